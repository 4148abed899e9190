//! Inserting and deleting within a row. None of these moves the cursor.

use super::entry::{status, to_status, with_library};
use super::pointers::In;
use super::types::{WINDOW, bytes, c_char, c_int, cchar_t, chtype, wchar_t, wide_text};
use crate::access::{Library, SYSTEM};
use recurses_core::error::{Error, Result, require};
use recurses_core::system::{Decoded, System};
use recurses_core::window::Cell;

/// Inserts a byte with its attributes before the cursor.
#[unsafe(no_mangle)]
pub extern "C" fn winsch(win: *mut WINDOW, ch: chtype) -> c_int {
    status(move |state| state.draw_some(win, |canvas| canvas.insert_byte(Cell::from_chtype(ch))))
}

/// Inserts a complex character before the cursor.
#[unsafe(no_mangle)]
pub extern "C" fn wins_wch(win: *mut WINDOW, wch: In<cchar_t>) -> c_int {
    status(move |state| state.draw_some(win, |canvas| canvas.insert_complex(&wch.required()?)))
}

/// The calls that insert text take a count of zero, like a negative one, to mean no limit.
fn limit(n: c_int) -> c_int {
    if n == 0 { -1 } else { n }
}

/// The first `limit` characters of multibyte text, which need not be terminated after those.
///
/// # Safety
/// `text` is null, or readable up to its terminator or that many characters.
unsafe fn characters(text: *const c_char, limit: c_int, codes: &mut Vec<u32>) -> Result<&[u32]> {
    require(!text.is_null())?;
    codes.clear();
    let (mut start, mut length) = (0, 1);
    while codes.len() < limit as usize {
        // SAFETY: a byte is read only if it is part of one of the first `limit` characters.
        let next = unsafe { bytes(text.add(start), length) }?;
        match SYSTEM.locale().decode(next) {
            _ if next.is_empty() => break,
            Decoded::Incomplete if next.len() == length as usize => length += 1,
            Decoded::Char { code, .. } => {
                codes.try_reserve(1)?;
                codes.push(code);
                (start, length) = (start + next.len(), 1);
            }
            _ => return Err(Error::Refused),
        }
    }
    Ok(codes)
}

/// Inserts at most `n` characters of text before the cursor; all of it if `n` is not positive.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn winsnstr(win: *mut WINDOW, str: *const c_char, n: c_int) -> c_int {
    with_library((), move |Library { row, state, codes, .. }, ()| {
        row.close(&mut state.windows);
        to_status(state.draw(win, |canvas| {
            // SAFETY: `str` is null, or is readable up to its terminator or for `n` characters.
            match canvas.inserts_characters().then(|| unsafe { characters(str, limit(n), codes) }) {
                Some(Ok(text)) if canvas.insert_wide_text(text).is_ok() => Ok(()),
                // SAFETY: `str` is null, or is readable up to its terminator or for `n` characters.
                _ => canvas.insert_bytes(unsafe { bytes(str, limit(n)) }?),
            }
        }))
    })
}

/// Inserts text before the cursor.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn winsstr(win: *mut WINDOW, str: *const c_char) -> c_int {
    // SAFETY: `str` is null or a terminated string.
    unsafe { winsnstr(win, str, -1) }
}

/// Inserts at most `n` wide characters before the cursor; all of them if `n` is not positive.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn wins_nwstr(win: *mut WINDOW, wstr: *const wchar_t, n: c_int) -> c_int {
    // SAFETY: `wstr` is null, or is readable up to its terminator or for `n` characters.
    let text = unsafe { wide_text(wstr, limit(n)) };
    status(move |state| {
        text.and_then(|text| state.draw_some(win, |canvas| canvas.insert_wide_text(text)))
    })
}

/// Inserts wide text before the cursor.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn wins_wstr(win: *mut WINDOW, wstr: *const wchar_t) -> c_int {
    // SAFETY: `wstr` is null or a terminated string.
    unsafe { wins_nwstr(win, wstr, -1) }
}

/// Deletes the cell at the cursor.
#[unsafe(no_mangle)]
pub extern "C" fn wdelch(win: *mut WINDOW) -> c_int {
    status(move |state| state.draw(win, |canvas| canvas.delete_cell()))
}
