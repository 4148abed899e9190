//! The shortcut for strings of ASCII that needs AVX-512, and no call to measure the string.

use super::entry::in_row;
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
            unsafe { add_ascii(masked, win, text, limit) }
                .unwrap_or_else(|| general(win, text, limit))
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
