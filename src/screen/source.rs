//! What is known about where a screen's input comes from.

use std::ffi::c_int;

use recurses_terminfo::padding;

use crate::sys::{environment, gpm, tty};
use crate::terminal::{Terminal, counts_as_xterm};

/// A pseudo-terminal that is slower than this stands for a serial line, whose speed ssh passed on.
const SLOWEST_EMULATOR: i32 = 9600;

pub struct Source {
    /// Whether to decode more than the description says. Never so under `RECURSES_STRICT`.
    pub is_xterm_like: bool,
    /// Whether a lone Escape may be taken for the key sooner than `ESCDELAY` says.
    pub has_quick_escape: bool,
    /// Open while the program has the terminal and wants the console's mouse.
    pub gpm: Option<gpm::Connection>,
}

impl Source {
    pub fn new(terminal: &Terminal, input_fd: c_int) -> Self {
        let is_xterm_like = counts_as_xterm(&terminal.description);
        let speed = padding::baud_rate(tty::speed_code(&terminal.shell_modes));
        let has_quick_escape = is_xterm_like
            && environment::number(c"ESCDELAY").is_none()
            && !(1..SLOWEST_EMULATOR).contains(&speed)
            && !tty::is_serial_line(input_fd);
        Self { is_xterm_like, has_quick_escape, gpm: None }
    }

    pub fn mouse_fd(&self) -> Option<c_int> {
        self.gpm.as_ref().map(gpm::Connection::fd)
    }
}
