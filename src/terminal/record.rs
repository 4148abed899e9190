//! A description bound to a file descriptor: C's `TERMINAL`.

use std::cell::Cell;
use std::ffi::{CString, c_int};
use std::ptr;
use std::rc::Rc;
use std::sync::atomic::Ordering::Relaxed;

use recurses_terminfo::padding::{self, Padding};
use recurses_terminfo::template::VARIABLE_COUNT;
use recurses_terminfo::{Description, Kind, Number, Span, Text};

use super::termcap::Termcap;
use crate::sys::{globals, tty};

/// C's `TERMTYPE`, which the capability macros of `term.h` read.
#[repr(C)]
struct VisibleType {
    names: *const u8,
    table: *const u8,
    flags: *const Cell<u8>,
    numbers: *const Cell<i16>,
    texts: *const Cell<*const u8>,
    extended_table: *const u8,
    extended_names: *const *const u8,
    counts: [u16; 3],
    extended_counts: [u16; 3],
}

/// What [`VisibleType`] points to. These are copies, since some programs write to them.
struct VisibleArrays {
    flags: Vec<Cell<u8>>,
    numbers: Vec<Cell<i16>>,
    texts: Vec<Cell<*const u8>>,
    extended_names: Vec<*const u8>,
}

#[repr(C)]
pub struct Terminal {
    visible: VisibleType,
    arrays: VisibleArrays,
    pub description: Rc<Description>,
    pub fd: c_int,
    /// The name that it was set up by.
    pub name: CString,
    pub shell_modes: tty::Modes,
    pub program_modes: tty::Modes,
    pub baud_rate: i32,
    pub padding: Padding,
    /// Present once `tgetent` has loaded this terminal.
    pub(super) termcap: Option<Termcap>,
    /// `%PA` to `%PZ`, kept here while another terminal is current.
    pub(super) static_variables: [i32; VARIABLE_COUNT],
}

fn shorten(number: i32) -> i16 {
    number.clamp(i16::MIN.into(), i16::MAX.into()) as i16
}

fn address(description: &Description, span: Option<Span>) -> *const u8 {
    span.map_or(ptr::null(), |span| description.bytes(span).as_ptr())
}

impl Terminal {
    pub(super) fn new(description: Description, name: &[u8], fd: c_int) -> Self {
        let at = |span| address(&description, span);
        let arrays = VisibleArrays {
            flags: description.flags.iter().map(|flag| Cell::new(flag.get().into())).collect(),
            numbers: description.numbers.iter().map(|n| Cell::new(shorten(n.get()))).collect(),
            texts: description.texts.iter().map(|span| Cell::new(at(span.get()))).collect(),
            extended_names: description.extended_names.iter().map(|&span| at(Some(span))).collect(),
        };
        let has_extended = !arrays.extended_names.is_empty();
        let visible = VisibleType {
            names: description.names().as_ptr(),
            table: description.names().as_ptr(),
            flags: arrays.flags.as_ptr(),
            numbers: arrays.numbers.as_ptr(),
            texts: arrays.texts.as_ptr(),
            extended_table: at(description.extended_names.first().copied()),
            extended_names: if has_extended { arrays.extended_names.as_ptr() } else { ptr::null() },
            counts: [arrays.flags.len(), arrays.numbers.len(), arrays.texts.len()]
                .map(|count| count as u16),
            extended_counts: [Kind::Flag, Kind::Number, Kind::Text]
                .map(|kind| description.extended_names_of(kind).len() as u16),
        };
        Self {
            visible,
            arrays,
            padding: Padding::new(&description, 0),
            description: Rc::new(description),
            fd,
            name: CString::new(name).unwrap_or_default(),
            shell_modes: tty::blank_modes(),
            program_modes: tty::blank_modes(),
            baud_rate: 0,
            termcap: None,
            static_variables: [0; VARIABLE_COUNT],
        }
    }

    /// `def_shell_mode`.
    pub fn record_shell_modes(&mut self) -> crate::error::Result {
        self.shell_modes = tty::modes(self.fd)?;
        Ok(())
    }

    /// `def_prog_mode`. Curses never lets the tty expand tabs.
    pub fn record_program_modes(&mut self) -> crate::error::Result {
        self.program_modes = tty::modes(self.fd)?;
        self.program_modes.c_oflag &= !libc::XTABS;
        Ok(())
    }

    /// Takes the line speed from `program_modes`, and publishes it in `ospeed`.
    pub fn update_speed(&mut self) {
        let code = tty::speed_code(&self.program_modes);
        globals::ospeed.store(code as i16, Relaxed);
        self.baud_rate = padding::baud_rate(code);
        self.padding = Padding::new(&self.description, self.baud_rate);
    }

    pub(super) fn set_number(&self, number: Number, value: i32) {
        self.description.numbers[usize::from(number.0)].set(value);
        self.arrays.numbers[usize::from(number.0)].set(value as i16);
    }

    /// Gives `text` the value of `source`, or none.
    pub(super) fn set_text(&self, text: Text, source: Option<Text>) {
        let span = source.and_then(|source| self.description.texts[usize::from(source.0)].get());
        self.description.texts[usize::from(text.0)].set(span);
        self.arrays.texts[usize::from(text.0)].set(address(&self.description, span));
    }
}
