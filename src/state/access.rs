//! Lends the library's state to one call at a time.
//!
//! Nothing that waits for input or calls back into the program may run inside [`enter`]: take
//! what is needed, leave, wait or call, and enter again.

use std::any::Any;
use std::panic::{AssertUnwindSafe, catch_unwind};

use super::State;
use super::extensions::Extensions;
use crate::error::{Error, Result};
use crate::printf;
use crate::sys::lock::{self, Lock};
use crate::sys::{self, environment, signals};
use crate::window::OpenRow;

pub struct Library {
    pub row: OpenRow,
    pub state: State,
    pub print_buffer: printf::Buffer,
    extensions: Extensions,
}

/// Built on first use, so that loading the library costs nothing.
static STATE: Lock<Library> = Lock::with_recovery(start, Some(recover));

fn recover(all: &mut Library) {
    // The open row may be half set up. Recovery takes every row to have been written.
    all.row = OpenRow::default();
    let _ = guarded(|| all.state.recover());
}

/// Runs `action` on the library's state. Fails if it panics, and with [`Error::Busy`] if the
/// caller is a signal handler that interrupted another call.
#[inline(always)]
pub fn enter<R>(action: impl FnOnce(&mut State) -> Result<R>) -> Result<R> {
    then_catch_up(enter_directly(action))
}

/// [`enter`] for a call that deals with the open row itself.
#[inline(always)]
pub fn enter_keeping_row<R>(action: impl FnOnce(&mut Library) -> Result<R>) -> Result<R> {
    then_catch_up(
        STATE
            .with(
                #[inline(always)]
                |all| {
                    guarded(
                        #[inline(always)]
                        || action(all),
                    )
                },
            )
            .unwrap_or(Err(Error::Busy)),
    )
}

/// [`enter_keeping_row`], if the lock is to be had at once.
#[inline(always)]
pub fn try_enter<R>(action: impl FnOnce(&mut Library) -> Option<R>) -> Option<R> {
    let attempt = STATE.try_with(
        #[inline(always)]
        |all| {
            guarded(
                #[inline(always)]
                || Ok(action(all)),
            )
            .ok()?
        },
    );
    attempt.map(|result| if signals::has_deferred() { catch_up_and_give(result) } else { result })
}

/// Taking and returning the result lets a shortcut jump here, and so do without a stack frame.
#[cold]
#[inline(never)]
extern "C" fn catch_up_and_give<R>(result: R) -> R {
    run_deferred();
    std::hint::black_box(result)
}

/// [`enter`] for forms, menus or panels, which also get their own state, a `T`.
#[inline(always)]
pub fn enter_with<T: Any + Default, R>(
    action: impl FnOnce(&mut State, &mut T) -> Result<R>,
) -> Result<R> {
    then_catch_up(locked(|all| action(&mut all.state, all.extensions.get()?)))
}

/// [`enter`], without then doing what signal handlers have put off.
#[inline(always)]
pub(super) fn enter_directly<R>(action: impl FnOnce(&mut State) -> Result<R>) -> Result<R> {
    locked(|all| action(&mut all.state))
}

#[inline(always)]
fn locked<R>(action: impl FnOnce(&mut Library) -> Result<R>) -> Result<R> {
    let result = STATE.with(
        #[inline(always)]
        |all| {
            guarded(|| {
                all.row.close(&mut all.state.windows);
                action(all)
            })
        },
    );
    result.unwrap_or(Err(Error::Busy))
}

#[inline(always)]
fn then_catch_up<R>(result: R) -> R {
    if signals::has_deferred() {
        run_deferred();
    }
    result
}

#[cold]
#[inline(never)]
fn run_deferred() {
    let errno = sys::errno();
    signals::stay_if_exiting();
    // Inside a signal handler the library may still be busy. The loop then stops, and the call that
    // was interrupted does this work when it ends.
    while signals::has_deferred() && enter_directly(|state| state.catch_up()) != Err(Error::Busy) {}
    sys::set_errno(errno);
}

/// Keeps a panic in `action` from crossing into C.
#[inline(always)]
pub fn guarded<R>(action: impl FnOnce() -> Result<R>) -> Result<R> {
    catch_unwind(AssertUnwindSafe(action)).unwrap_or_else(|payload| Err(after_panic(payload)))
}

#[cold]
fn after_panic(_: Box<dyn Any + Send>) -> Error {
    if environment::get_trusted(c"RECURSES_ABORT_ON_PANIC").is_some() {
        std::process::abort();
    }
    Error::Refused
}

fn start() -> Library {
    extern "C" fn before_fork() {
        STATE.hold_for_fork();
    }
    extern "C" fn in_parent() {
        STATE.release_after_fork(false);
    }
    extern "C" fn in_child() {
        STATE.release_after_fork(true);
    }
    sys::processor::choose_vectors();
    lock::around_fork(before_fork, in_parent, in_child);
    Library {
        row: OpenRow::default(),
        print_buffer: [0; _],
        state: State::default(),
        extensions: Extensions::default(),
    }
}
