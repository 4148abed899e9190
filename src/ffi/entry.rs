//! Turns the result of a call on the library into what C expects.

use std::ptr;

use super::types::{ERR, OK, SCREEN, WINDOW, c_int, chtype};
use crate::error::{Error, Result};
use crate::screen::{Console, Session};
use crate::state::State;
pub use crate::state::{enter, guarded, try_enter};
use crate::sys;
use crate::window::{Cell, OpenRow, Target, Windows};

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

/// Tries a shortcut in the row that is open, at the window's cursor or at row and column `at`.
/// Gives `OK` if that did the job.
#[inline(always)]
pub fn in_open_row(
    window: *mut WINDOW,
    at: Option<(i16, i16)>,
    quick: impl FnOnce(&mut OpenRow, Target) -> Option<()>,
) -> Option<c_int> {
    try_enter(
        #[inline(always)]
        |row, _| quick(row, Target { window, at, may_wrap: false }).map(|()| OK),
    )
}

/// [`in_open_row`], after opening the row that is needed, if the windows pass `is_allowed`.
#[inline(always)]
fn in_row_if(
    window: *mut WINDOW,
    at: Option<(i16, i16)>,
    is_allowed: impl FnOnce(&Windows) -> bool,
    quick: impl FnOnce(&mut OpenRow, Target) -> Option<()>,
) -> Option<c_int> {
    try_enter(
        #[inline(always)]
        |row, state| {
            is_allowed(&state.windows).then_some(())?;
            if at.is_some() || !row.has_cursor_of(window) {
                // SAFETY: `enter` closes the row, and the other shortcuts keep to what it allows.
                unsafe { row.open(&mut state.windows, window, at) }?;
            }
            quick(row, Target { window, at, may_wrap: true }).map(|()| OK)
        },
    )
}

#[inline(always)]
pub fn in_row(
    window: *mut WINDOW,
    at: Option<(i16, i16)>,
    quick: impl FnOnce(&mut OpenRow, Target) -> Option<()>,
) -> Option<c_int> {
    in_row_if(window, at, |_| true, quick)
}

/// Tries the shortcut for adding one wide character, which has no marks.
#[inline(always)]
pub fn add_in_row(win: *mut WINDOW, code: u32, attrs: chtype, pair: c_int) -> Option<c_int> {
    in_row_if(
        win,
        None,
        #[inline(always)]
        |windows| {
            (0x20..0x7f).contains(&code)
                || code >= 0xa0 && windows.glyphs.charset.is_known_single(code)
        },
        #[inline(always)]
        |row, target| row.add_single(target, Cell::new(code).with_style(attrs, pair)),
    )
}

/// Tries a shortcut that answers a very frequent question about a screen.
#[inline(always)]
pub fn ask_screen(sp: *mut SCREEN, quick: impl FnOnce(&Session) -> Option<c_int>) -> Option<c_int> {
    try_enter(
        #[inline(always)]
        |_, state| quick(state.session_quickly(sp)?),
    )
}

/// Keeps the general path out of line, so that a shortcut does not pay for the registers that it
/// saves. The shortcut can jump here because a C function does not unwind, and takes a closure of up
/// to 16 bytes in registers. A general path with more arguments must be such a function itself.
///
/// It is cold so that the shortcut runs straight through: a jump that is taken costs as much as
/// several tests.
#[cold]
#[inline(never)]
pub extern "C" fn apart<R>(general: impl FnOnce() -> R) -> R {
    general()
}

/// [`on_window`] for a very frequent call that only sets a few fields.
#[inline(always)]
pub fn on_window_quickly(win: *const WINDOW, action: impl FnOnce(&mut WINDOW) + Copy) -> c_int {
    try_enter(|_, state| state.windows.get_quickly(win).map(action).map(|()| OK))
        .unwrap_or_else(|| apart(move || on_window(win, action)))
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

/// [`with_window`] for a very frequent call that only reads a field. That must not be the record of
/// what is touched, which lags behind the open row.
#[inline(always)]
pub fn read_window<R>(win: *const WINDOW, read: impl Fn(&WINDOW) -> R + Copy, otherwise: R) -> R {
    try_enter(|_, state| state.windows.get_quickly(win).map(|window| read(window))).unwrap_or_else(
        || apart(move || with_window(win, |window| read(window)).unwrap_or(otherwise)),
    )
}

/// [`status`] for a function whose only failure is a pointer that names no window.
#[inline(always)]
pub fn on_window(win: *const WINDOW, action: impl FnOnce(&mut WINDOW)) -> c_int {
    or_failure(with_window(win, action).map(|()| OK))
}
