//! A description bound to a file descriptor: C's `TERMINAL`.

use std::ffi::{CString, c_int};
use std::rc::Rc;

use recurses_terminfo::padding::{self, Padding};
use recurses_terminfo::template::VARIABLE_COUNT;
use recurses_terminfo::{Description, Number, Text};

use super::visible::Visible;
use crate::system::{Exported, ModeChange, Modes, System};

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
    pub system: &'static dyn System,
    pub fd: c_int,
    /// The name that it was set up by.
    pub name: CString,
    pub shell_modes: Modes,
    pub program_modes: Modes,
    pub baud_rate: i32,
    pub padding: Padding,
    /// Present once `tgetent` has loaded this terminal.
    pub(super) termcap: Option<Termcap>,
    /// `%PA` to `%PZ`, kept here while another terminal is current.
    pub(super) static_variables: [i32; VARIABLE_COUNT],
}

impl Terminal {
    pub(super) fn new(
        system: &'static dyn System,
        mut description: Description,
        name: &[u8],
        fd: c_int,
    ) -> Self {
        description.repack();
        Self {
            visible: Visible::new(&description),
            padding: Padding::new(&description, 0),
            description: Rc::new(description),
            system,
            fd,
            name: CString::new(name).unwrap_or_default(),
            shell_modes: Modes::default(),
            program_modes: Modes::default(),
            baud_rate: 0,
            termcap: None,
            static_variables: [0; VARIABLE_COUNT],
        }
    }

    /// `def_shell_mode`.
    pub fn record_shell_modes(&mut self) -> crate::error::Result {
        self.shell_modes = self.system.modes(self.fd)?;
        Ok(())
    }

    /// `def_prog_mode`. Curses never lets the tty expand tabs.
    pub fn record_program_modes(&mut self) -> crate::error::Result {
        self.program_modes = self.system.modes(self.fd)?;
        self.system.change_modes(&mut self.program_modes, ModeChange::KeepTabs, &self.shell_modes);
        Ok(())
    }

    /// Takes the line speed from `program_modes`, and publishes it in `ospeed`.
    pub fn update_speed(&mut self) {
        let code = self.system.line_settings(&self.program_modes).speed_code;
        self.system.exports().set(Exported::SpeedCode, code as i32);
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
