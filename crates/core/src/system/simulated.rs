//! A [`System`] in memory, for tests and examples.

use std::cell::{Cell, RefCell};
use std::ffi::{CStr, c_void};
use std::ptr;
use std::rc::Rc;

use recurses_terminfo::{Description, Variables};
use unicode_width::UnicodeWidthChar;

use super::{
    Decoded, Exported, Exports, Fd, LineSettings, Locale, ModeChange, Modes, MouseServer,
    Restoration, System, Tty,
};
use crate::error::{Error, Result};

/// A UTF-8 locale with no environment, and an xterm whose output is kept in a buffer.
#[derive(Default)]
pub struct Simulated {
    size: (i32, i32),
    output: RefCell<Vec<u8>>,
    numbers: [Cell<i32>; Exported::ReadsExtendedNames as usize + 1],
    terminal: Cell<*mut c_void>,
    variables: Variables,
}

impl Simulated {
    /// The result is never freed, since the core takes its system to last for ever.
    pub fn new(rows: i32, columns: i32) -> &'static Self {
        let terminal = Cell::new(ptr::null_mut());
        Box::leak(Box::new(Self { size: (rows, columns), terminal, ..Self::default() }))
    }

    /// What the terminal has been sent since the last call.
    pub fn take_output(&self) -> Vec<u8> {
        self.output.take()
    }
}

impl Locale for Simulated {
    fn charset_id(&self) -> usize {
        1
    }

    fn is_utf8(&self) -> bool {
        true
    }

    fn is_c_locale(&self) -> bool {
        false
    }

    fn is_cjk(&self) -> bool {
        false
    }

    fn width(&self, code: u32) -> i32 {
        char::from_u32(code).and_then(UnicodeWidthChar::width).map_or(-1, |width| width as i32)
    }

    fn is_printable(&self, code: u32) -> bool {
        self.width(code) >= 0
    }

    fn is_control(&self, code: u32) -> bool {
        char::from_u32(code).is_some_and(char::is_control)
    }

    fn is_letter(&self, code: u32) -> bool {
        char::from_u32(code).is_some_and(char::is_alphabetic)
    }

    fn is_printable_byte(&self, byte: u8) -> bool {
        (0x20..0x7f).contains(&byte)
    }

    fn is_control_byte(&self, byte: u8) -> bool {
        byte.is_ascii_control()
    }

    fn to_upper(&self, byte: u8) -> u8 {
        byte.to_ascii_uppercase()
    }

    fn to_byte(&self, code: u32) -> Option<u8> {
        u8::try_from(code).ok().filter(u8::is_ascii)
    }

    fn to_code(&self, byte: u8) -> Option<u32> {
        byte.is_ascii().then_some(byte.into())
    }

    fn decode(&self, bytes: &[u8]) -> Decoded {
        let first = bytes.utf8_chunks().next().and_then(|chunk| chunk.valid().chars().next());
        match (first, str::from_utf8(bytes)) {
            (Some(first), _) => Decoded::Char { code: first.into(), length: first.len_utf8() },
            (None, Err(error)) if error.error_len().is_some() => Decoded::Invalid,
            _ => Decoded::Incomplete,
        }
    }

    fn encode(&self, code: u32, output: &mut Vec<u8>) -> bool {
        char::from_u32(code).map(|it| output.extend(it.encode_utf8(&mut [0; 4]).bytes())).is_some()
    }
}

/// The terminal has no tty, and so no modes and no input.
impl Tty for Simulated {
    fn is_terminal(&self, _: Fd) -> bool {
        false
    }

    fn device(&self, _: Fd) -> Option<(u32, u32)> {
        None
    }

    fn size(&self, _: Fd) -> Result<(i32, i32)> {
        Ok(self.size)
    }

    fn resize_count(&self) -> u32 {
        0
    }

    fn modes(&self, _: Fd) -> Result<Modes> {
        Err(Error::NoTty)
    }

    fn set_modes(&self, _: Fd, _: &Modes) -> Result {
        Err(Error::NoTty)
    }

    fn change_modes(&self, _: &mut Modes, _: ModeChange, _: &Modes) {}

    fn line_settings(&self, _: &Modes) -> LineSettings {
        LineSettings::default()
    }

    fn send(&self, _: Fd, bytes: &mut [u8], _: u32) -> Result {
        self.output.borrow_mut().extend_from_slice(bytes);
        Ok(())
    }

    fn discard_input(&self, _: Fd) {}

    fn set_restoration(&self, _: usize, _: Option<Restoration>) {}

    fn connect_mouse_server(&self) -> Option<Box<dyn MouseServer>> {
        None
    }
}

impl System for Simulated {
    fn variable(&self, _: &CStr) -> Option<Vec<u8>> {
        None
    }

    fn set_variable(&self, _: &CStr, _: i32) {}

    fn is_privileged(&self) -> bool {
        false
    }

    fn process_id(&self) -> u32 {
        1
    }

    fn require_memory(&self) -> Result {
        Ok(())
    }

    fn hold_signals(&self) {}

    fn exports(&self) -> &dyn Exports {
        self
    }
}

impl Exports for Simulated {
    fn get(&self, number: Exported) -> i32 {
        self.numbers[number as usize].get()
    }

    fn set(&self, number: Exported, value: i32) {
        self.numbers[number as usize].set(value);
    }

    fn terminal(&self) -> *mut c_void {
        self.terminal.get()
    }

    fn set_terminal(&self, handle: *mut c_void, _: Option<&Rc<Description>>) {
        self.terminal.set(handle);
    }

    fn template_variables(&self) -> &Variables {
        &self.variables
    }
}
