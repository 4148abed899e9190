//! Reading keys and characters.

use super::entry::{enter, enter_keeping_row, or_failure, status, to_status};
use super::pointers::Out;
use super::types::{ERR, OK, SCREEN, WINDOW, c_int, wchar_t, wint_t};
use crate::access::Library;
use crate::read_loop::{Input, read_character, read_key};
use recurses_core::error::require;

const KEY_CODE_YES: c_int = 0o400;

/// Reads a byte or a key code, after refreshing the window if it changed.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn wgetch(win: *mut WINDOW) -> c_int {
    or_failure(read_key(win))
}

/// Reads a character and returns `OK`, or a key code and returns `KEY_CODE_YES`.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn wget_wch(win: *mut WINDOW, wch: Out<wint_t>) -> c_int {
    let (code, result) = match read_character(win) {
        Ok(Input::Character(code)) => (code, OK),
        Ok(Input::FunctionKey(key)) => (key as wint_t, KEY_CODE_YES),
        Err(_) => (0, ERR),
    };
    wch.give(code);
    result
}

/// Makes `ch` the next key to be read.
#[unsafe(no_mangle)]
pub extern "C" fn ungetch_sp(sp: *mut SCREEN, ch: c_int) -> c_int {
    status(move |state| state.console(sp)?.session.queue.unget(ch))
}

/// Makes `wch` the next character to be read.
#[unsafe(no_mangle)]
pub extern "C" fn unget_wch_sp(sp: *mut SCREEN, wch: wchar_t) -> c_int {
    to_status(enter_keeping_row(move |Library { state, bytes, .. }| {
        bytes.clear();
        require(state.system.locale().encode(wch as u32, bytes))?;
        state.console(sp)?.session.queue.unget_all(bytes)
    }))
}

/// Whether the terminal has a sequence for this key code.
#[unsafe(no_mangle)]
pub extern "C" fn has_key_sp(sp: *mut SCREEN, ch: c_int) -> c_int {
    enter(|state| Ok(state.session(sp)?.keymap.has(ch))).unwrap_or(false).into()
}
