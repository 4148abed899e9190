//! The terminfo and termcap calls, which need no screen.

pub(super) mod lookup;
pub(super) mod names;
pub(super) mod output;
pub(super) mod parameters;
pub(super) mod setup;
pub(super) mod termattrs;
pub(super) mod termcap;
pub(super) mod tools;

pub use output::{NCURSES_OUTC, NCURSES_SP_OUTC};
pub use setup::report_setup;

use super::types::{SCREEN, c_char};
use super::variables::current_screen;
use recurses_core::State;
use recurses_core::error::Result;
use recurses_core::terminal::Terminal;

/// The screen's terminal, or with no screen the current one.
fn terminal(state: &State, screen: *mut SCREEN) -> Result<&Terminal> {
    state.terminals.arena.get(state.terminal_of(screen))
}

/// Gives C a pointer to `text`, or null. The text must be the library's own, with a NUL stored
/// after it.
fn c_string(text: Option<&[u8]>) -> *mut c_char {
    text.map_or(std::ptr::null_mut(), |text| text.as_ptr().cast_mut().cast())
}
