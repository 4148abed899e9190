//! A description bound to a file descriptor: C's `TERMINAL`.

use std::ffi::{CString, c_int};
use std::rc::Rc;
use std::sync::atomic::Ordering::Relaxed;

use recurses_terminfo::padding::{self, Padding};
use recurses_terminfo::template::VARIABLE_COUNT;
use recurses_terminfo::{Description, Number, Text};

use super::visible::Visible;
use crate::sys::{globals, tty};

/// What `tgetent` adds to a terminal.
pub(super) struct Termcap {
    /// The address of the program's buffer, which in real termcap would hold the entry.
    pub buffer: usize,
    pub reset: Option<CString>,
}

#[repr(C)]
pub struct Terminal {
    visible: Visible,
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

impl Terminal {
    pub(super) fn new(mut description: Description, name: &[u8], fd: c_int) -> Self {
        description.repack();
        Self {
            visible: Visible::new(&description),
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
        self.visible.set_number(number, value);
    }

    /// Gives `text` the value of `source`, or none.
    pub(super) fn set_text(&self, text: Text, source: Option<Text>) {
        let span = source.and_then(|source| self.description.texts[usize::from(source.0)].get());
        self.description.texts[usize::from(text.0)].set(span);
        self.visible.set_text(text, self.description.text(text));
    }
}
