//! Runs one binary on the system's ncurses and on `build/lib`, and compares what it does.
//!
//! `docs/testing.md` shows how to write a test.

#![deny(unsafe_code)]

mod corrections;
mod emulator;
mod idle;
mod keys;
mod launch;
mod locale;
mod paths;
mod platform;
mod program;
mod scenario;
mod session;
mod snapshot;
#[allow(unsafe_code)]
mod sys;

pub use emulator::Emulator;
pub use launch::{Library, Output};
pub use locale::Locale;
pub use paths::{headers, root, scratch};
pub use platform::{build_folder, command_for, compiler, is_reference_newer};
pub use program::{Build, Program, output_of};
pub use scenario::Scenario;
pub use session::Session;
pub use snapshot::{Attributes, Cell, Colour, CursorLook, Snapshot};

/// The terminal types that [`Emulator`] is faithful to.
pub const TERMINALS: [&str; 7] = [
    "xterm",
    "xterm-256color",
    "xterm-direct",
    "tmux-256color",
    "screen-256color",
    "linux",
    "vt100",
];
