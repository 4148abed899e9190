//! The undocumented symbols that ncurses' own libraries, its C++ binding and GnuCOBOL import.

use std::ptr;

use super::entry::{status, value};
use super::initscr::exit_curses;
use super::pointers::complex_characters;
use super::types::{OK, SCREEN, WINDOW, c_char, c_int, c_void, cchar_t, wchar_t};
use recurses_core::screen::RipCallback;
use recurses_os::locale;

#[unsafe(no_mangle)]
pub extern "C" fn _nc_screen_of(win: *mut WINDOW) -> *mut SCREEN {
    value(move |state| state.screen_of(win))
}

/// Encodes `source`, or only counts its bytes if `target` is null.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn _nc_wcrtomb(
    target: *mut c_char,
    source: wchar_t,
    _state: *mut c_void,
) -> usize {
    let mut buffer = [0; _];
    let Some(encoded) = locale::encode(source as u32, &mut buffer) else { return usize::MAX };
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

/// Frees what the library keeps only to save time. Screens and terminals stay usable, as in any
/// ncurses that was not built to hunt for leaks.
#[unsafe(no_mangle)]
pub extern "C" fn _nc_freeall() {
    value(move |state| {
        state.system.hold_signals();
        state.terminals.expander.forget_compiled();
        Ok(())
    })
}

/// `ripoffline` for several rows at once: off the top if `rows` is positive, or else the bottom.
#[unsafe(no_mangle)]
pub extern "C" fn _nc_ripoffline(rows: c_int, init: Option<RipCallback>) -> c_int {
    if rows == 0 { OK } else { status(move |state| state.preparation.rip_rows(rows, init)) }
}

/// The number of complex characters before the first that is empty.
///
/// # Safety
/// `text` is null, or ends with such a character.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn _nc_wchstrlen(text: *const cchar_t) -> c_int {
    // SAFETY: `text` is null, or ends with an empty complex character.
    unsafe { complex_characters(text, -1) }.map_or(0, |text| text.count() as c_int)
}
