//! The undocumented symbols that ncurses' own form, menu and panel libraries, and its examples, import.

use std::ptr;

use super::entry::value;
use super::initscr::exit_curses;
use super::types::{SCREEN, WINDOW, c_char, c_int, c_void, wchar_t};
use crate::sys::locale;

#[unsafe(no_mangle)]
pub extern "C" fn _nc_screen_of(win: *mut WINDOW) -> *mut SCREEN {
    value(|state| state.screen_of(win))
}

/// Encodes `source`, or only counts its bytes if `target` is null.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn _nc_wcrtomb(
    target: *mut c_char,
    source: wchar_t,
    _state: *mut c_void,
) -> usize {
    let mut encoded = Vec::new();
    if !locale::encode(source as u32, &mut encoded) {
        return usize::MAX;
    }
    if !target.is_null() {
        // SAFETY: as for `wcrtomb`, `target` has room for one character.
        unsafe { ptr::copy_nonoverlapping(encoded.as_ptr(), target.cast(), encoded.len()) };
    }
    encoded.len()
}

#[unsafe(no_mangle)]
pub extern "C" fn _nc_free_and_exit(code: c_int) -> ! {
    exit_curses(code)
}
