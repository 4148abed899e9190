//! Turns the result of a call on the library into what C expects.

use std::ptr;

use super::types::{ERR, OK, SCREEN, WINDOW, c_int, chtype};
use crate::access::{Library, enter_or};
pub use crate::access::{enter, enter_keeping_row, guarded};
use recurses_core::State;
use recurses_core::error::{Error, Result};
use recurses_core::screen::Console;
use recurses_os::lock::Purpose;
use recurses_os::set_errno;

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

impl<T> Failure for Option<T> {
    const FAILED: Self = None;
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

/// What C expects of a call that fails for this reason.
#[inline]
pub fn failure<R: Failure>(error: Error) -> R {
    match error {
        Error::NoMemory => set_errno(libc::ENOMEM),
        Error::NoTty => set_errno(libc::ENOTTY),
        Error::NoPrinter => set_errno(libc::ENODEV),
        Error::Refused | Error::Busy => {}
    }
    R::FAILED
}

/// The value, or what C expects on failure.
#[inline]
pub fn or_failure<R: Failure>(result: Result<R>) -> R {
    result.unwrap_or_else(failure)
}

/// `OK` or `ERR`.
#[inline]
pub fn to_status(result: Result) -> c_int {
    or_failure(result.map(|()| OK))
}

/// Runs `action`, which gives the function's own result, with the open row left open.
#[inline(always)]
pub fn with_library<A, R: Failure>(arguments: A, action: impl FnOnce(&mut Library, A) -> R) -> R {
    enter_or(Purpose::Other, arguments, action, |_| R::FAILED)
}

/// [`enter`] for a function that returns a value.
#[inline]
pub fn value<R: Failure>(action: impl FnOnce(&mut State) -> Result<R>) -> R {
    with_library((), move |library, ()| or_failure(action(library.close_row())))
}

/// [`enter`] for a function that returns `OK` or `ERR`.
#[inline]
pub fn status(action: impl FnOnce(&mut State) -> Result) -> c_int {
    with_library((), move |library, ()| to_status(action(library.close_row())))
}

/// Runs the general path of a very frequent call in a function of its own, so that the shortcut
/// before it does not pay for the registers that it needs.
#[cold]
#[inline(never)]
pub fn out_of_line<A, R>(
    arguments: A,
    library: &mut Library,
    general: impl FnOnce(&mut Library, A) -> R,
) -> R {
    general(library, arguments)
}

/// Returns the result of `action`, which only reads or sets the window's public fields. So the open
/// row can stay open. Gives `otherwise` if there is no such window.
#[inline(always)]
pub fn with_fields_or<R>(
    win: *const WINDOW,
    otherwise: impl Fn() -> R + Copy,
    action: impl FnOnce(&mut WINDOW) -> R,
) -> R {
    enter_or(
        Purpose::Other,
        win,
        #[inline(always)]
        move |library, win| match library.state.windows.get_early(win) {
            Some(window) => action(window),
            None => out_of_line(win, library, move |library, win| {
                library.state.windows.get_mut(win).map_or_else(|_| otherwise(), action)
            }),
        },
        move |_| otherwise(),
    )
}

/// [`with_fields_or`] for a function that fails in the usual way.
#[inline(always)]
pub fn with_fields<R: Failure>(win: *const WINDOW, action: impl FnOnce(&mut WINDOW) -> R) -> R {
    with_fields_or(win, || R::FAILED, action)
}

/// [`with_fields`] for a function whose only failure is a pointer that names no window.
#[inline(always)]
pub fn on_window(win: *const WINDOW, action: impl FnOnce(&mut WINDOW)) -> c_int {
    with_fields(win, move |window| {
        action(window);
        OK
    })
}

/// [`value`] for a function of one screen.
#[inline]
pub fn on_screen<R: Failure>(sp: *mut SCREEN, action: impl FnOnce(&mut Console) -> Result<R>) -> R {
    value(move |state| action(&mut state.console(sp)?))
}
