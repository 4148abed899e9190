//! Adding strings.

use super::addch::add_in_other_row;
use super::entry::{add_in_row, apart, in_open_row, in_row, status, try_enter};
use super::types::{
    ERR, OK, WINDOW, bytes, c_char, c_int, cchar_t, chtype, only_item, terminated, wchar_t,
    wide_text,
};
use crate::sys::unmeasured::Items;
use crate::window::row::{Unit, vectorized};
use crate::window::{Ascii, attrs};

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

/// # Safety
/// As for [`bytes`].
#[inline(never)]
pub(super) unsafe extern "C" fn add_string(
    win: *mut WINDOW,
    text: *const c_char,
    limit: c_int,
) -> c_int {
    // SAFETY: the caller's promise.
    unsafe { bytes(text, limit) }.map_or(ERR, |text| add_text(win, text))
}

#[inline(always)]
fn add_text(win: *mut WINDOW, text: &[u8]) -> c_int {
    vectorized(
        #[inline(always)]
        move || add_ascii(win, text).unwrap_or_else(|| add_any_text(win, text)),
    )
}

#[inline(always)]
fn add_ascii<T: Unit>(win: *mut WINDOW, text: &[T]) -> Option<c_int> {
    if text.is_empty() {
        return try_enter(|_, state| state?.windows.get_quickly(win)?.is_simple().then_some(OK));
    }
    let text = Ascii::new(text)?;
    in_row(
        win,
        None,
        #[inline(always)]
        |row| row.add_text(win, text),
    )
}

/// Adds what `printw` has made, which is often a mere character or two.
#[inline(always)]
pub(super) fn add_formatted(win: *mut WINDOW, text: &[u8]) -> c_int {
    let short = if text.len() < 4 { Ascii::new(text) } else { None };
    short
        .and_then(|text| in_open_row(|row| row.add_text(win, text)))
        .unwrap_or_else(|| add_elsewhere(win, text))
}

/// Adds a string of one byte.
#[inline(always)]
pub(super) fn add_only_byte(win: *mut WINDOW, byte: u8) -> c_int {
    in_open_row(|row| row.add(win, None, byte.into())).unwrap_or_else(|| {
        apart(move || {
            add_in_other_row(win, None, byte.into()).unwrap_or_else(|| add_any_text(win, &[byte]))
        })
    })
}

/// Adds a string of two bytes.
#[inline(always)]
pub(super) fn add_two_bytes(win: *mut WINDOW, text: [u8; 2]) -> c_int {
    Ascii::new(&text)
        .and_then(
            #[inline(always)]
            |text| {
                in_open_row(
                    #[inline(always)]
                    |row| row.add_text(win, text),
                )
            },
        )
        .unwrap_or_else(|| apart(move || add_elsewhere(win, &text)))
}

#[inline(never)]
fn add_elsewhere(win: *mut WINDOW, text: &[u8]) -> c_int {
    add_text(win, text)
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
    let Ok(text) = (unsafe { wide_text(wstr, n) }) else { return ERR };
    let quickly = match *text {
        [code] => add_in_row(win, code, 0, 0),
        _ => vectorized(
            #[inline(always)]
            move || add_ascii(win, text),
        ),
    };
    quickly.unwrap_or_else(|| {
        apart(move || status(|state| state.draw_some(win, |canvas| canvas.add_wide_text(text))))
    })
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
