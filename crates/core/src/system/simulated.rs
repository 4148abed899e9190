//! A [`System`] in memory, for tests and examples.

use std::cell::{Cell, RefCell};
use std::ffi::{CStr, c_void};
use std::ptr;
use std::rc::Rc;

use recurses_terminfo::{Description, Variables};

use super::{
    Exported, Exports, Fd, LineSettings, Locale, ModeChange, Modes, MouseServer, Restoration,
    System, Tty, Utf8,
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
    fn locale(&self) -> &dyn Locale {
        &Utf8
    }

    fn stand_in_for_missing_locale(&self) {}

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
