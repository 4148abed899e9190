//! The shortcuts for strings of ASCII that need AVX-512, and no call to measure the string.

use super::entry::{in_open_row, in_row};
use super::types::{WINDOW, c_int};
use crate::sys::processor::Masked;
use crate::sys::unmeasured::{Items, Terminator};
use crate::window::row::Unit;

/// Adds the text, or else calls `general` with the same arguments.
///
/// # Safety
/// The text is null, or readable up to its terminator or the limit.
#[inline(always)]
pub unsafe fn add<T: Unit + Terminator>(
    masked: Masked,
    arguments: (*mut WINDOW, *const T, c_int),
    general: impl Fn(*mut WINDOW, *const T, c_int) -> c_int + Copy,
) -> c_int {
    masked.run(
        arguments,
        #[inline(always)]
        move |win, text, limit| {
            // SAFETY: the caller's promise.
            if let Some(done) = unsafe { add_short(masked, win, text, limit) } {
                return done;
            }
            masked.run_apart(
                (win, text, limit),
                #[inline(always)]
                move |win, text, limit| {
                    // SAFETY: the same.
                    unsafe { add_ascii(masked, win, text, limit) }
                        .unwrap_or_else(|| general(win, text, limit))
                },
            )
        },
    )
}

/// For text that fits in one vector, and in the row that is open.
///
/// # Safety
/// As for [`add`].
#[inline(always)]
unsafe fn add_short<T: Unit + Terminator>(
    masked: Masked,
    win: *mut WINDOW,
    text: *const T,
    limit: c_int,
) -> Option<c_int> {
    // SAFETY: the caller's promise.
    let (text, length) = masked.short(unsafe { Items::new(text, limit) }.ok()?)?;
    in_open_row(
        win,
        None,
        #[inline(always)]
        |row, target| {
            row.add_by(
                target,
                length,
                #[inline(always)]
                |cells, style| text.widen(cells, style),
            )
        },
    )
}

/// # Safety
/// As for [`add`].
#[inline(always)]
unsafe fn add_ascii<T: Unit + Terminator>(
    masked: Masked,
    win: *mut WINDOW,
    text: *const T,
    limit: c_int,
) -> Option<c_int> {
    // SAFETY: the caller's promise.
    let text = masked.printable(unsafe { Items::new(text, limit) }.ok()?)?;
    in_row(
        win,
        None,
        #[inline(always)]
        |row, target| {
            row.add_by(
                target,
                text.len(),
                #[inline(always)]
                |cells, style| masked.widen(cells, text, style),
            )
        },
    )
}
