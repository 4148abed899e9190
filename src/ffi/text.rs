//! The ways by which text reaches a window, quickest first: in the open row, in a row that is
//! opened for it, and by the general code. Each way is a function of its own, so that none pays for
//! the registers of the next.

use super::addch::{add_in_open_row, add_in_other_row};
use super::entry::{add_in_row, apart, in_open_row, in_row, status, try_enter};
use super::types::{ERR, OK, WINDOW, bytes, c_char, c_int, wide_text};
use crate::sys::locale::decode_utf8;
use crate::sys::unmeasured::Terminator;
use crate::window::Ascii;
use crate::window::row::{Unit, vectorized};

/// Adds a string of one byte.
#[inline(always)]
pub fn add_only_byte(win: *mut WINDOW, byte: u8) -> c_int {
    add_in_open_row(win, None, byte.into()).unwrap_or_else(|| {
        apart(move || {
            add_in_other_row(win, None, byte.into()).unwrap_or_else(|| add_any_text(win, &[byte]))
        })
    })
}

/// Adds a string of one wide character.
#[inline(always)]
pub fn add_only_code(win: *mut WINDOW, code: u32) -> c_int {
    let quickly = if code <= u8::MAX.into() { add_in_open_row(win, None, code) } else { None };
    quickly.unwrap_or_else(|| {
        apart(move || {
            add_in_row(win, code, 0, 0).unwrap_or_else(|| add_any_wide_text(win, &[code]))
        })
    })
}

/// Adds a string of two bytes.
#[inline(always)]
pub fn add_two_bytes(win: *mut WINDOW, text: [u8; 2]) -> c_int {
    add_few(win, &text).unwrap_or_else(|| apart(move || add_elsewhere(win, &text)))
}

/// Adds what `printw` has made, which is often a mere character or two.
#[inline(always)]
pub fn add_formatted(win: *mut WINDOW, text: &[u8]) -> c_int {
    let quickly = if text.len() < 4 { add_few(win, text) } else { None };
    quickly.unwrap_or_else(|| add_elsewhere(win, text))
}

#[inline(always)]
fn add_few(win: *mut WINDOW, text: &[u8]) -> Option<c_int> {
    let text = Ascii::new(text)?;
    in_open_row(
        win,
        None,
        #[inline(always)]
        |row, target| row.add_text(target, text),
    )
}

/// # Safety
/// As for [`bytes`].
#[inline(always)]
pub unsafe fn add_string(win: *mut WINDOW, text: *const c_char, limit: c_int) -> c_int {
    #[cfg_attr(target_arch = "x86_64", cold)]
    #[inline(never)]
    unsafe extern "C" fn measure(win: *mut WINDOW, text: *const u8, limit: c_int) -> c_int {
        // SAFETY: the caller's promise.
        unsafe { bytes(text.cast(), limit) }.map_or(ERR, |text| add_text(win, text))
    }
    // SAFETY: the caller's promise.
    unsafe {
        add_unmeasured((win, text.cast(), limit), |win, text, limit| measure(win, text, limit))
    }
}

/// # Safety
/// As for [`wide_text`].
#[inline(always)]
pub unsafe fn add_wide_string(win: *mut WINDOW, text: *const u32, limit: c_int) -> c_int {
    #[cfg_attr(target_arch = "x86_64", cold)]
    #[inline(never)]
    unsafe extern "C" fn measure(win: *mut WINDOW, text: *const u32, limit: c_int) -> c_int {
        // SAFETY: the caller's promise.
        let Ok(text) = (unsafe { wide_text(text.cast(), limit) }) else { return ERR };
        vectorized(
            #[inline(always)]
            move || add_ascii(win, text),
        )
        .unwrap_or_else(|| add_any_wide_text(win, text))
    }
    // SAFETY: the caller's promise.
    unsafe { add_unmeasured((win, text, limit), |win, text, limit| measure(win, text, limit)) }
}

/// Tries the shortcut for ASCII that needs AVX2, and otherwise calls `general`.
///
/// # Safety
/// The text is null, or readable up to its terminator or the limit.
#[inline(always)]
unsafe fn add_unmeasured<T: Unit + Terminator>(
    arguments: (*mut WINDOW, *const T, c_int),
    general: impl Fn(*mut WINDOW, *const T, c_int) -> c_int + Copy,
) -> c_int {
    #[cfg(target_arch = "x86_64")]
    // SAFETY: the caller's promise.
    return unsafe { super::unmeasured_text::add(arguments, general) };
    #[cfg(not(target_arch = "x86_64"))]
    general(arguments.0, arguments.1, arguments.2)
}

#[inline(never)]
fn add_elsewhere(win: *mut WINDOW, text: &[u8]) -> c_int {
    add_text(win, text)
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
        return try_enter(|_, state| state.windows.get_quickly(win)?.is_simple().then_some(OK));
    }
    let text = Ascii::new(text)?;
    in_row(
        win,
        None,
        #[inline(always)]
        |row, target| row.add_text(target, text),
    )
}

#[inline(never)]
fn add_any_text(win: *mut WINDOW, text: &[u8]) -> c_int {
    add_only_character(win, text)
        .unwrap_or_else(|| status(|state| state.draw_some(win, |canvas| canvas.add_bytes(text))))
}

/// The shortcut for one character of UTF-8, such as the line between two columns.
#[inline(always)]
fn add_only_character(win: *mut WINDOW, text: &[u8]) -> Option<c_int> {
    let (code, _) = decode_utf8(text).filter(|&(_, length)| length == text.len())?;
    try_enter(|_, state| {
        let is_utf8 = state.windows.glyphs.charset.is_utf8();
        (is_utf8 && state.windows.get_quickly(win)?.decodes_bytes()).then_some(())
    })?;
    // This fails if the locale has changed since.
    add_in_row(win, code, 0, 0)
}

#[inline(never)]
fn add_any_wide_text(win: *mut WINDOW, text: &[u32]) -> c_int {
    status(|state| state.draw_some(win, |canvas| canvas.add_wide_text(text)))
}
