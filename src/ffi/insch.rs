//! Inserting and deleting within a row. None of these moves the cursor.

use super::entry::status;
use super::types::{WINDOW, bytes, c_char, c_int, cchar_t, chtype, wchar_t, wide_text};
use crate::error::Error;
use crate::window::Cell;

/// Inserts a byte with its attributes before the cursor.
#[unsafe(no_mangle)]
pub extern "C" fn winsch(win: *mut WINDOW, ch: chtype) -> c_int {
    status(|library| library.draw_some(win, |canvas| canvas.insert_byte(Cell::from_chtype(ch))))
}

/// Inserts a complex character before the cursor.
#[unsafe(no_mangle)]
pub extern "C" fn wins_wch(win: *mut WINDOW, wch: Option<&cchar_t>) -> c_int {
    status(|library| {
        library.draw_some(win, |canvas| canvas.insert_complex(wch.ok_or(Error::Refused)?))
    })
}

/// For these calls zero, too, means no limit.
fn limit(n: c_int) -> c_int {
    if n == 0 { -1 } else { n }
}

/// Inserts at most `n` bytes of text before the cursor; all of it if `n` is not positive.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn winsnstr(win: *mut WINDOW, str: *const c_char, n: c_int) -> c_int {
    // SAFETY: the module's contract.
    let text = unsafe { bytes(str, limit(n)) };
    status(|library| library.draw(win, |canvas| canvas.insert_bytes(text?)))
}

/// Inserts text before the cursor.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn winsstr(win: *mut WINDOW, str: *const c_char) -> c_int {
    // SAFETY: the module's contract.
    unsafe { winsnstr(win, str, -1) }
}

/// Inserts at most `n` wide characters before the cursor; all of them if `n` is not positive.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn wins_nwstr(win: *mut WINDOW, wstr: *const wchar_t, n: c_int) -> c_int {
    // SAFETY: the module's contract.
    let text = unsafe { wide_text(wstr, limit(n)) };
    status(|library| {
        text.and_then(|text| library.draw_some(win, |canvas| canvas.insert_wide_text(text)))
    })
}

/// Inserts wide text before the cursor.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn wins_wstr(win: *mut WINDOW, wstr: *const wchar_t) -> c_int {
    // SAFETY: the module's contract.
    unsafe { wins_nwstr(win, wstr, -1) }
}

/// Deletes the cell at the cursor.
#[unsafe(no_mangle)]
pub extern "C" fn wdelch(win: *mut WINDOW) -> c_int {
    status(|library| library.draw(win, |canvas| canvas.delete_cell()))
}
