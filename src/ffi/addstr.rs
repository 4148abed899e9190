//! Adding strings.

use super::entry::status;
use super::text::{add_only_byte, add_only_code, add_string, add_wide_string};
use super::types::{WINDOW, c_char, c_int, cchar_t, chtype, only_item, terminated, wchar_t};
use crate::sys::unmeasured::Items;
use crate::window::attrs;

/// Adds at most `n` bytes of text at the cursor; all of it if `n` is negative.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn waddnstr(win: *mut WINDOW, str: *const c_char, n: c_int) -> c_int {
    // SAFETY: `str` is null, or is readable up to its terminator or for `n` bytes.
    match unsafe { only_item(str.cast::<u8>(), n) } {
        Some(byte) => add_only_byte(win, byte),
        // SAFETY: the same.
        None => unsafe { add_string(win, str, n) },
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
    match unsafe { only_item(wstr.cast::<u32>(), n) } {
        Some(code) => add_only_code(win, code),
        // SAFETY: the same.
        None => unsafe { add_wide_string(win, wstr.cast(), n) },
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
    let text = unsafe { Items::new(wchstr, n) };
    status(|state| {
        let text = text?;
        if text.first().is_none() && n <= 0 {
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
