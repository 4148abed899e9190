//! Turns the result of a call on the library into what C expects.

use std::ptr;

use super::types::{ERR, OK, SCREEN, WINDOW, c_int, chtype};
use crate::error::{Error, Result};
use crate::screen::Console;
use crate::state::{Library, State};
pub use crate::state::{enter, enter_keeping_row, guarded, try_enter};
use crate::sys;

/// What a C function of this return type gives when it fails.
pub trait Failure {
    const FAILED: Self;
}

impl Failure for c_int {
    const FAILED: Self = ERR;
}

impl Failure for chtype {
    const FAILED: Self = chtype::MAX;
}

impl Failure for bool {
    const FAILED: Self = false;
}

impl Failure for () {
    const FAILED: Self = ();
}

impl<T> Failure for *mut T {
    const FAILED: Self = ptr::null_mut();
}

impl<T> Failure for *const T {
    const FAILED: Self = ptr::null();
}

/// The value, or what C expects on failure.
#[inline(always)]
pub fn or_failure<R: Failure>(result: Result<R>) -> R {
    result.unwrap_or_else(|error| {
        if error == Error::NoMemory {
            sys::set_errno(libc::ENOMEM);
        }
        R::FAILED
    })
}

/// [`enter`] for a function that returns a value.
#[inline(always)]
pub fn value<R: Failure>(action: impl FnOnce(&mut State) -> Result<R>) -> R {
    or_failure(enter(action))
}

/// [`enter`] for a function that returns `OK` or `ERR`.
#[inline(always)]
pub fn status(action: impl FnOnce(&mut State) -> Result) -> c_int {
    or_failure(enter(action).map(|()| OK))
}

/// Runs `general` in a function of its own, so that a shortcut before it does not pay for the
/// registers that it needs.
#[cold]
#[inline(never)]
pub fn out_of_line<R>(general: impl FnOnce() -> R) -> R {
    general()
}

/// For a very frequent call. `shortcut` either does the whole job, or changes nothing and gives
/// `None`, and then `general` is run. The open row stays open for the shortcut.
#[inline(always)]
pub fn with_shortcut<R>(
    shortcut: impl Fn(&mut Library) -> Option<R> + Copy,
    general: impl FnOnce() -> R,
) -> R {
    try_enter(shortcut).unwrap_or_else(|| {
        out_of_line(move || {
            enter_keeping_row(|library| Ok(shortcut(library)))
                .ok()
                .flatten()
                .unwrap_or_else(general)
        })
    })
}

/// Returns the result of `action`, which only reads or sets the window's public fields. So the open
/// row can stay open.
#[inline(always)]
pub fn with_fields<R>(win: *const WINDOW, action: impl Fn(&mut WINDOW) -> R + Copy) -> Result<R> {
    match try_enter(move |library| library.state.windows.get_early(win).map(action)) {
        Some(result) => Ok(result),
        None => out_of_line(move || {
            enter_keeping_row(|library| library.state.windows.get_mut(win).map(action))
        }),
    }
}

/// [`with_fields`] for a function whose only failure is a pointer that names no window.
#[inline(always)]
pub fn on_window(win: *const WINDOW, action: impl Fn(&mut WINDOW) + Copy) -> c_int {
    with_fields(win, action).map_or(ERR, |()| OK)
}

/// [`value`] for a function of one screen.
#[inline(always)]
pub fn on_screen<R: Failure>(sp: *mut SCREEN, action: impl FnOnce(&mut Console) -> Result<R>) -> R {
    value(|state| action(&mut state.console(sp)?))
}
