//! Lends the library's state to one call at a time.
//!
//! Nothing that waits for input or calls back into the program may run inside [`enter`]: take
//! what is needed, leave, wait or call, and enter again.

use std::panic::{AssertUnwindSafe, catch_unwind};

use super::{Library, handlers};
use crate::error::{Error, Result};
use crate::sys::lock::{self, Lock};
use crate::sys::{environment, signals};

/// Built on first use, so that loading the library costs nothing.
static LIBRARY: Lock<Option<Box<Library>>> = Lock::with_recovery(None, Some(recover));

fn recover(slot: &mut Option<Box<Library>>) {
    let _ = guarded(|| slot.as_mut().map_or(Ok(()), |library| library.recover()));
}

/// Runs `action` on the library's state. Fails if it panics, and with [`Error::Busy`] if the
/// caller is a signal handler that interrupted another call.
#[inline(always)]
pub fn enter<R>(action: impl FnOnce(&mut Library) -> Result<R>) -> Result<R> {
    let result = enter_directly(action);
    if signals::has_deferred() {
        handlers::run_deferred();
    }
    result
}

#[inline(always)]
pub(super) fn enter_directly<R>(action: impl FnOnce(&mut Library) -> Result<R>) -> Result<R> {
    let result = LIBRARY.with(|slot| guarded(|| action(slot.get_or_insert_with(start))));
    result.unwrap_or(Err(Error::Busy))
}

/// Keeps a panic in `action` from crossing into C.
#[inline(always)]
pub fn guarded<R>(action: impl FnOnce() -> Result<R>) -> Result<R> {
    catch_unwind(AssertUnwindSafe(action)).unwrap_or_else(|payload| Err(after_panic(payload)))
}

#[cold]
fn after_panic(_: Box<dyn std::any::Any + Send>) -> Error {
    if environment::get_trusted(c"RECURSES_ABORT_ON_PANIC").is_some() {
        std::process::abort();
    }
    Error::Refused
}

#[cold]
fn start() -> Box<Library> {
    extern "C" fn before_fork() {
        LIBRARY.hold_for_fork();
    }
    extern "C" fn after_fork() {
        LIBRARY.release_after_fork();
    }
    lock::around_fork(before_fork, after_fork);
    Box::default()
}
