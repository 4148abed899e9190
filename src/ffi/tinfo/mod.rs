//! The terminfo and termcap calls, which need no screen.

mod lookup;
mod names;
mod output;
mod parameters;
mod plain;
mod setup;
mod termattrs;
mod termcap;
mod tools;

use plain::{SCREEN, current_screen, terminal_of};

use super::types::c_char;
use crate::error::Result;
use crate::library::Library;
use crate::terminfo::Terminal;

/// The screen's terminal, or with no screen the current one.
fn terminal(library: &Library, screen: *mut SCREEN) -> Result<&Terminal> {
    library.terminals.arena.get(terminal_of(library, screen))
}

/// For C, a string of the library's own that has a NUL after it.
fn c_string(text: Option<&[u8]>) -> *mut c_char {
    text.map_or(std::ptr::null_mut(), |text| text.as_ptr().cast_mut().cast())
}
