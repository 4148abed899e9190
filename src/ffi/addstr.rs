//! Adding strings.

use super::addch::add_in_open_row;
use super::entry::{out_of_line, status, to_status, with_library};
use super::pointers::complex_characters;
use super::types::{
    ERR, WINDOW, bytes, c_char, c_int, cchar_t, chtype, only_item, terminated, wchar_t, wide_text,
};
use crate::access::Library;
use recurses_core::window::{Cell, attrs};

/// Adds a string of one byte or one wide character of ASCII, or none if that is NUL. Many programs
/// draw with such strings.
#[inline(always)]
pub(super) fn add_only<const IS_WIDE: bool>(win: *mut WINDOW, byte: u8) -> c_int {
    with_library((win, byte), |library, (win, byte)| {
        add_in_open_row(library, win, Cell::new(byte.into())).unwrap_or_else(|| {
            out_of_line((win, byte), library, |Library { row, state, .. }, (win, byte)| {
                to_status(match byte {
                    0 => state.add_bytes(row, win, &[]),
                    _ if IS_WIDE => state.add_wide_text(row, win, &[byte.into()]),
                    _ => state.add_bytes(row, win, &[byte]),
                })
            })
        })
    })
}

/// # Safety
/// `text` is null, or is readable up to its terminator or for `limit` bytes.
#[inline(never)]
unsafe extern "C" fn add_string(win: *mut WINDOW, text: *const c_char, limit: c_int) -> c_int {
    // SAFETY: `text` is null, or is readable up to its terminator or for `limit` bytes.
    let Ok(text) = (unsafe { bytes(text, limit) }) else { return ERR };
    with_library(text, move |Library { row, state, .. }, text| {
        to_status(state.add_bytes(row, win, text))
    })
}

/// # Safety
/// `text` is null, or is readable up to its terminator or for `limit` characters.
#[inline(never)]
unsafe extern "C" fn add_wide_string(
    win: *mut WINDOW,
    text: *const wchar_t,
    limit: c_int,
) -> c_int {
    // SAFETY: `text` is null, or is readable up to its terminator or for `limit` characters.
    let Ok(text) = (unsafe { wide_text(text, limit) }) else { return ERR };
    with_library(text, move |Library { row, state, .. }, text| {
        to_status(state.add_wide_text(row, win, text))
    })
}

/// Adds at most `n` bytes of text at the cursor; all of it if `n` is negative.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn waddnstr(win: *mut WINDOW, str: *const c_char, n: c_int) -> c_int {
    // SAFETY: `str` is null, or is readable up to its terminator or for `n` bytes.
    unsafe {
        match only_item(str.cast::<u8>(), n) {
            Some(byte) => add_only::<false>(win, byte),
            None => add_string(win, str, n),
        }
    }
}

/// Adds text at the cursor.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn waddstr(win: *mut WINDOW, str: *const c_char) -> c_int {
    // SAFETY: `str` is null or a terminated string.
    unsafe { waddnstr(win, str, -1) }
}

/// Adds at most `n` wide characters at the cursor; all of them if `n` is negative.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn waddnwstr(win: *mut WINDOW, wstr: *const wchar_t, n: c_int) -> c_int {
    // SAFETY: `wstr` is null, or is readable up to its terminator or for `n` characters.
    unsafe {
        match only_item(wstr, n) {
            Some(code @ 0x20..0x7f) => add_only::<true>(win, code as u8),
            _ => add_wide_string(win, wstr, n),
        }
    }
}

/// Adds wide text at the cursor.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn waddwstr(win: *mut WINDOW, wstr: *const wchar_t) -> c_int {
    // SAFETY: `wstr` is null or a terminated string.
    unsafe { waddnwstr(win, wstr, -1) }
}

/// Copies at most `n` cells to the cursor's row as they are, without moving the cursor.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn waddchnstr(win: *mut WINDOW, chstr: *const chtype, n: c_int) -> c_int {
    let is_end = |&ch: &chtype| ch & attrs::CHARTEXT == 0;
    status(move |state| {
        // SAFETY: `chstr` is null, or is readable up to its terminator or for `n` cells.
        if n <= 0 && unsafe { terminated(chstr, (n < 0).into(), is_end) }?.is_empty() {
            // Nothing to copy, so no `immedok` refresh either.
            return state.windows.get(win).map(|_| ());
        }
        state.draw(win, |canvas| {
            // SAFETY: `chstr` is null, or is readable up to its terminator or for `n` cells.
            let text = unsafe { terminated(chstr, canvas.room(n), is_end) };
            canvas.put_chtypes(text?, n)
        })
    })
}

/// Copies cells to the cursor's row as they are, without moving the cursor.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn waddchstr(win: *mut WINDOW, chstr: *const chtype) -> c_int {
    // SAFETY: `chstr` is null, or ends with a zero.
    unsafe { waddchnstr(win, chstr, -1) }
}

/// Copies at most `n` complex characters to the cursor's row, without moving the cursor.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn wadd_wchnstr(win: *mut WINDOW, wchstr: *const cchar_t, n: c_int) -> c_int {
    // SAFETY: `wchstr` is null, or is readable up to its terminator or for `n` cells.
    let text = unsafe { complex_characters(wchstr, n) };
    status(move |state| {
        let text = text?;
        if n <= 0 && text.clone().next().is_none() {
            return state.windows.get(win).map(|_| ());
        }
        state.draw(win, |canvas| canvas.put_complex(text, n))
    })
}

/// Copies complex characters to the cursor's row, without moving the cursor.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn wadd_wchstr(win: *mut WINDOW, wchstr: *const cchar_t) -> c_int {
    // SAFETY: `wchstr` is null, or ends with an empty complex character.
    unsafe { wadd_wchnstr(win, wchstr, -1) }
}
