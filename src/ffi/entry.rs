//! Turns the result of a call on the library into what C expects.

use std::ptr;

use super::types::{ERR, OK, SCREEN, WINDOW, c_int, chtype};
use crate::error::{Error, Result};
use crate::screen::{Console, Session};
use crate::state::State;
pub use crate::state::{enter, guarded, try_enter};
use crate::sys;
use crate::window::{OpenRow, Windows};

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
    value(|state| action(state).map(|()| OK))
}

/// Tries the shortcut `quick`, which either does the whole job, or changes nothing and gives
/// `None`. Returns `OK` in the first case, and the result of `general` in the second.
#[inline(always)]
pub fn quick_or(
    quick: impl FnOnce(&mut Windows) -> Option<()>,
    general: impl FnOnce() -> c_int,
) -> c_int {
    quick_on_row_or(
        #[inline(always)]
        |_, windows| quick(windows?),
        general,
    )
}

/// [`quick_or`] for a shortcut that uses the open row.
#[inline(always)]
pub fn quick_on_row_or(
    quick: impl FnOnce(&mut OpenRow, Option<&mut Windows>) -> Option<()>,
    general: impl FnOnce() -> c_int,
) -> c_int {
    let attempt = try_enter(
        #[inline(always)]
        |row, state| quick(row, state.map(|state| &mut state.windows)),
    );
    match attempt {
        Some(()) => OK,
        None => apart(general),
    }
}

/// Answers a very frequent question about a screen: by the shortcut `quick` if that can, and
/// otherwise by `general`.
#[inline(always)]
pub fn ask_screen<R>(
    sp: *mut SCREEN,
    quick: impl FnOnce(&Session) -> Option<R>,
    general: impl FnOnce(&mut Console) -> Result<R>,
) -> Result<R> {
    let answer = try_enter(
        #[inline(always)]
        |_, state| quick(state?.session_quickly(sp)?),
    );
    answer.map_or_else(|| apart(move || enter(|state| general(&mut state.console(sp)?))), Ok)
}

/// Keeps the general path out of line, so that a shortcut does not pay for the registers that it saves.
#[inline(never)]
fn apart<R>(general: impl FnOnce() -> R) -> R {
    general()
}

/// [`on_window`] for a very frequent call that only sets a few fields.
#[inline(always)]
pub fn on_window_quickly(win: *const WINDOW, action: impl FnOnce(&mut WINDOW) + Copy) -> c_int {
    quick_or(|windows| windows.get_quickly(win).map(action), move || on_window(win, action))
}

/// [`value`] for a function of one screen.
#[inline(always)]
pub fn on_screen<R: Failure>(sp: *mut SCREEN, action: impl FnOnce(&mut Console) -> Result<R>) -> R {
    value(|state| action(&mut state.console(sp)?))
}

/// Looks the window up, and returns the result of `action` on it.
#[inline(always)]
pub fn with_window<R>(win: *const WINDOW, action: impl FnOnce(&mut WINDOW) -> R) -> Result<R> {
    enter(|state| state.windows.get_mut(win).map(action))
}

/// [`status`] for a function whose only failure is a pointer that names no window.
#[inline(always)]
pub fn on_window(win: *const WINDOW, action: impl FnOnce(&mut WINDOW)) -> c_int {
    or_failure(with_window(win, action).map(|()| OK))
}
