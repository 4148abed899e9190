//! Reading a window's content, from the cursor on.

use super::entry::{enter, or_failure, status};
use super::pointers::Out;
use super::types::{ERR, OK, WINDOW, c_char, c_int, cchar_t, chtype, store_terminated, wchar_t};
use crate::error::Result;
use crate::window::Canvas;

/// The character and attributes at the cursor.
#[unsafe(no_mangle)]
pub extern "C" fn winch(win: *mut WINDOW) -> chtype {
    let found = enter(|state| {
        let canvas = state.windows.canvas(win)?;
        Ok(canvas.chtype(canvas.cell_at_cursor()?))
    });
    found.unwrap_or(0)
}

/// Gets the complex character at the cursor.
#[unsafe(no_mangle)]
pub extern "C" fn win_wch(win: *mut WINDOW, wcval: Out<cchar_t>) -> c_int {
    status(|state| {
        let canvas = state.windows.canvas(win)?;
        wcval.required()?.set(canvas.glyphs.complex(canvas.cell_at_cursor()?));
        Ok(())
    })
}

/// Stores what `read` finds, with a terminator, and returns how many items that was.
///
/// # Safety
/// `buffer` is null, or has room for those items and the terminator.
unsafe fn read_into<T: Copy + Default>(
    win: *mut WINDOW,
    buffer: *mut T,
    read: impl FnOnce(&Canvas) -> Result<Vec<T>>,
) -> c_int {
    let items = enter(|state| read(&state.windows.canvas(win)?));
    // SAFETY: the caller's promise.
    or_failure(items.and_then(|items| unsafe { store_terminated(buffer, &items) }))
}

/// Gets at most `n` cells and a terminator, and returns their number.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn winchnstr(win: *mut WINDOW, chstr: *mut chtype, n: c_int) -> c_int {
    // SAFETY: `chstr` is null, or has room for `n` cells and a terminator.
    unsafe { read_into(win, chstr, |canvas| Ok(canvas.read_chtypes(n))) }
}

/// Gets the rest of the row as cells, and returns their number.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn winchstr(win: *mut WINDOW, chstr: *mut chtype) -> c_int {
    // SAFETY: `chstr` is null, or has room for the rest of the row and a terminator.
    unsafe { winchnstr(win, chstr, -1) }
}

/// Gets at most `n` bytes of text and a terminator, and returns their number.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn winnstr(win: *mut WINDOW, str: *mut c_char, n: c_int) -> c_int {
    // SAFETY: `str` is null, or has room for `n` bytes and a terminator.
    unsafe { read_into(win, str.cast::<u8>(), |canvas| Ok(canvas.read_bytes(n))) }
}

/// Gets the rest of the row as text, and returns its length.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn winstr(win: *mut WINDOW, str: *mut c_char) -> c_int {
    // SAFETY: `str` is null, or has room for the rest of the row and a terminator.
    unsafe { winnstr(win, str, -1) }
}

/// Gets at most `n` wide characters and a terminator, and returns their number.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn winnwstr(win: *mut WINDOW, wstr: *mut wchar_t, n: c_int) -> c_int {
    let text = enter(|state| {
        state.windows.canvas(win).map_or(Ok(Vec::new()), |canvas| canvas.read_wide(n))
    });
    match text {
        Ok(text) if text.is_empty() && !wstr.is_null() => 0,
        // SAFETY: `wstr` is null, or has room for `n` characters and a terminator.
        text => or_failure(text.and_then(|text| unsafe { store_terminated(wstr.cast(), &text) })),
    }
}

/// Gets the rest of the row as wide text.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn winwstr(win: *mut WINDOW, wstr: *mut wchar_t) -> c_int {
    // SAFETY: `wstr` is null, or has room for the rest of the row and a terminator.
    if unsafe { winnwstr(win, wstr, c_int::MAX) } > 0 { OK } else { ERR }
}

/// Gets the complex characters of at most `n` columns, and a terminator.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn win_wchnstr(win: *mut WINDOW, wchstr: *mut cchar_t, n: c_int) -> c_int {
    // SAFETY: `wchstr` is null, or has room for `n` cells and a terminator.
    unsafe { read_into(win, wchstr, |canvas| Ok(canvas.read_complex(n))) }.min(OK)
}

/// Gets the rest of the row as complex characters.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn win_wchstr(win: *mut WINDOW, wchstr: *mut cchar_t) -> c_int {
    // SAFETY: `wchstr` is null, or has room for the rest of the row and a terminator.
    unsafe { win_wchnstr(win, wchstr, -1) }
}
