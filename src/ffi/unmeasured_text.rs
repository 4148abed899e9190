//! The shortcut for strings of ASCII that needs AVX2, and no call to measure the string.

use super::entry::in_row;
use super::types::{WINDOW, c_int};
use crate::sys::processor::{Known, Masked, Peeking};
use crate::sys::seldom;
use crate::sys::unmeasured::{Items, Terminator};
use crate::window::Cell;
use crate::window::row::Unit;

type Arguments<T> = (*mut WINDOW, *const T, c_int);

/// Adds the text, or else calls `general` with the same arguments.
///
/// # Safety
/// The text is null, or readable up to its terminator or the limit.
#[inline(always)]
pub unsafe fn add<T: Unit + Terminator>(
    arguments: Arguments<T>,
    general: impl Fn(*mut WINDOW, *const T, c_int) -> c_int + Copy,
) -> c_int {
    let known = Known::now();
    if let Some(masked) = Masked::among(known) {
        masked.run(
            arguments,
            #[inline(always)]
            move |win, text, limit| {
                // SAFETY: the caller's promise.
                unsafe {
                    add_ascii(
                        masked.peeking(),
                        (win, text, limit),
                        #[inline(always)]
                        |cells, text, style| masked.widen(cells, text, style),
                    )
                }
                .unwrap_or_else(|| general(win, text, limit))
            },
        )
    } else if let Some(peeking) = Peeking::among(known) {
        peeking.run(
            arguments,
            #[inline(always)]
            move |win, text, limit| {
                // SAFETY: the caller's promise.
                unsafe {
                    add_ascii(
                        peeking,
                        (win, text, limit),
                        #[inline(always)]
                        |cells, text, style| peeking.widen(cells, text, style),
                    )
                }
                .unwrap_or_else(|| general(win, text, limit))
            },
        )
    } else {
        seldom();
        general(arguments.0, arguments.1, arguments.2)
    }
}

/// # Safety
/// As for [`add`].
#[inline(always)]
unsafe fn add_ascii<T: Unit + Terminator>(
    peeking: Peeking,
    (win, text, limit): Arguments<T>,
    widen: impl FnOnce(&mut [Cell], &[T], Cell),
) -> Option<c_int> {
    // SAFETY: the caller's promise.
    let text = peeking.printable(unsafe { Items::new(text, limit) }.ok()?)?;
    in_row(
        win,
        None,
        #[inline(always)]
        |row, target| {
            row.add_by(
                target,
                text.len(),
                #[inline(always)]
                |cells, style| widen(cells, text, style),
            )
        },
    )
}
