//! Adding strings.

use super::addch::add_byte;
use super::entry::{quick_on_row_or, status};
use super::types::{
    ERR, WINDOW, bytes, c_char, c_int, cchar_t, chtype, terminated, wchar_t, wide_text,
};
use crate::window::attrs;

/// Adds at most `n` bytes of text at the cursor; all of it if `n` is negative.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn waddnstr(win: *mut WINDOW, str: *const c_char, n: c_int) -> c_int {
    // SAFETY: `str` is null, or is readable up to its terminator or for `n` bytes.
    unsafe { bytes(str, n) }.map_or(ERR, |text| add_text(win, text))
}

#[inline(always)]
pub(super) fn add_text(win: *mut WINDOW, text: &[u8]) -> c_int {
    match *text {
        [byte] => add_byte(win, None, byte.into(), move || add_any_text(win, &[byte])),
        _ => add_longer_text(win, text),
    }
}

#[inline(never)]
fn add_longer_text(win: *mut WINDOW, text: &[u8]) -> c_int {
    quick_on_row_or(
        #[inline(always)]
        |row, windows| {
            if !row.has_cursor_of(win) {
                // SAFETY: `enter` closes the row, and the other shortcuts keep to what it allows.
                unsafe { row.open(windows?, win, None) }?;
            }
            row.add_text(win, text)
        },
        move || add_any_text(win, text),
    )
}

#[inline(never)]
fn add_any_text(win: *mut WINDOW, text: &[u8]) -> c_int {
    status(|state| state.draw_some(win, |canvas| canvas.add_bytes(text)))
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
    let text = unsafe { wide_text(wstr, n) };
    status(|state| text.and_then(|text| state.draw_some(win, |canvas| canvas.add_wide_text(text))))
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
    status(|state| {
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
    let text = unsafe { terminated(wchstr, n, |wch| wch.chars[0] == 0) };
    status(|state| {
        let text = text?;
        if text.is_empty() && n <= 0 {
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
