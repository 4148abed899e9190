//! What is known about where a screen's input comes from.

use std::ffi::c_int;

use recurses_terminfo::padding;

use crate::system::MouseServer;
use crate::terminal::Terminal;

/// A pseudo-terminal that is slower than this stands for a serial line, whose speed ssh passed on.
const SLOWEST_EMULATOR: i32 = 9600;

pub struct Source {
    /// Whether to decode more than the description says. Never so under `RECURSES_STRICT`.
    pub is_xterm_like: bool,
    /// Whether a lone Escape may be taken for the key sooner than `ESCDELAY` says.
    pub has_quick_escape: bool,
    /// The tty's size when the screen last took one.
    pub(super) tty_size: Option<(i32, i32)>,
    /// Whether the program has had a `KEY_RESIZE` for that size that no signal to us announced.
    pub(super) has_noticed_size: bool,
    /// Open while the program has the terminal and wants the console's mouse.
    pub gpm: Option<Box<dyn MouseServer>>,
}

/// Whether a terminal is at the end of a wire, and not a pseudo-terminal or a virtual console. The
/// numbers are those of the kernel's list of devices.
fn is_serial_line(device: (u32, u32)) -> bool {
    !matches!(device, (3 | 136..=143, _) | (4, 0..64))
}

impl Source {
    pub fn new(terminal: &Terminal, input_fd: c_int) -> Self {
        let system = terminal.system;
        let is_xterm_like = system.counts_as_xterm(&terminal.description);
        let speed = padding::baud_rate(system.line_settings(&terminal.shell_modes).speed_code);
        let has_quick_escape = is_xterm_like
            && system.number(c"ESCDELAY").is_none()
            && !(1..SLOWEST_EMULATOR).contains(&speed)
            && !system.device(input_fd).is_some_and(is_serial_line);
        let tty_size = system.size(terminal.fd).ok();
        Self { is_xterm_like, has_quick_escape, tty_size, has_noticed_size: false, gpm: None }
    }

    pub fn mouse_fd(&self) -> Option<c_int> {
        self.gpm.as_ref().map(|server| server.fd())
    }
}
