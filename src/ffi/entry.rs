//! The one way from a C call to the library's state.
//!
//! Nothing that blocks for input or calls back into the program may run inside [`enter`]: take
//! what is needed, leave, wait or call, and enter again.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::ptr;

use super::types::{ERR, OK, c_int, chtype};
use crate::error::{Error, Result};
use crate::library::Library;
use crate::sys::lock::Lock;
use crate::sys::{self, environment};

/// Built on first use, so that loading the library costs nothing.
static LIBRARY: Lock<Option<Library>> = Lock::new(None);

/// Runs `action` on the library's state. Fails if it panics, or if the caller is a signal handler
/// that interrupted another call.
#[inline(always)]
pub fn enter<R>(action: impl FnOnce(&mut Library) -> Result<R>) -> Result<R> {
    let result = LIBRARY.with(|slot| {
        guarded(|| match slot {
            Some(library) => action(library),
            None => action(start(slot)),
        })
    });
    result.unwrap_or(Err(Error::Refused))
}

#[cold]
fn start(slot: &mut Option<Library>) -> &mut Library {
    slot.insert(Library::default())
}

/// Keeps a panic in `action` from crossing into C.
#[inline(always)]
pub fn guarded<R>(action: impl FnOnce() -> Result<R>) -> Result<R> {
    catch_unwind(AssertUnwindSafe(action)).unwrap_or_else(|_| Err(after_panic()))
}

#[cold]
fn after_panic() -> Error {
    if environment::get_trusted(c"RECURSES_ABORT_ON_PANIC").is_some() {
        std::process::abort();
    }
    Error::Refused
}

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
pub fn value<R: Failure>(action: impl FnOnce(&mut Library) -> Result<R>) -> R {
    or_failure(enter(action))
}

/// [`enter`] for a function that returns `OK` or `ERR`.
#[inline(always)]
pub fn status(action: impl FnOnce(&mut Library) -> Result) -> c_int {
    value(|library| action(library).map(|()| OK))
}
