//! The tty that a tool runs on.

use std::fs::File;
use std::os::fd::{AsFd, BorrowedFd};

use rustix::stdio::{stderr, stdin, stdout};
use rustix::termios::{
    OptionalActions, Termios, Winsize, tcgetattr, tcgetwinsize, tcsetattr, tcsetwinsize,
};

use crate::command::{Command, Failure, cause};

/// `tput` and `tset` add the system's error number to this for their exit status.
const SYSTEM_ERROR_BASE: i32 = 4;

pub struct Device {
    descriptor: Box<dyn AsFd>,
    /// As the tool found them.
    pub modes: Termios,
}

/// The failure for an error from the system, which `what` is the subject of.
pub fn system_failure(command: &Command, what: &str, error: &std::io::Error) -> Failure {
    let status = SYSTEM_ERROR_BASE + error.raw_os_error().unwrap_or_default();
    command.failure(status as u8, format!("{what}: {}\n", cause(error)))
}

impl Device {
    pub fn on(descriptor: BorrowedFd<'static>) -> Option<Self> {
        Some(Self { modes: tcgetattr(descriptor).ok()?, descriptor: Box::new(descriptor) })
    }

    /// Standard error comes first, so that `$(tput cols)` still finds the terminal.
    pub fn inherited() -> Option<Self> {
        [stderr(), stdout(), stdin()].into_iter().find_map(Self::on)
    }

    /// An inherited tty, or else the process's controlling terminal.
    pub fn required(command: &Command) -> Result<Self, Failure> {
        let open = || {
            let file = File::options().read(true).write(true).open("/dev/tty")?;
            Ok(Self { modes: tcgetattr(&file)?, descriptor: Box::new(file) })
        };
        Self::inherited()
            .map_or_else(open, Ok)
            .map_err(|error| system_failure(command, "terminal attributes", &error))
    }

    /// Rows and columns, each zero if the system does not know it.
    pub fn size(&self) -> [i32; 2] {
        tcgetwinsize(&self.descriptor)
            .map_or([0, 0], |size| [size.ws_row.into(), size.ws_col.into()])
    }

    /// Tells the system the size, unless it knows one. Returns the size to work with.
    pub fn agree_on_size(&self, [rows, columns]: [i32; 2]) -> [i32; 2] {
        let known = self.size();
        if let (Ok(ws_row), Ok(ws_col), [0, 0]) = (rows.try_into(), columns.try_into(), known) {
            // A tty that has no notion of a size works as well without.
            let _ = tcsetwinsize(
                &self.descriptor,
                Winsize { ws_row, ws_col, ws_xpixel: 0, ws_ypixel: 0 },
            );
        }
        if known.contains(&0) { [rows, columns] } else { known }
    }

    pub fn set_modes(&self, modes: &Termios) {
        // As in ncurses, the strings are still worth sending to a tty that refuses a mode.
        let _ = tcsetattr(&self.descriptor, OptionalActions::Drain, modes);
    }
}
