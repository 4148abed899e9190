//! Keeps the library's state still while `fork` copies it.
//!
//! A stopped terminal can keep a write waiting for ever, so `fork` cannot just wait for the lock. The
//! writer says when it is waiting. The forking thread then *pins* it there, and the writer cannot go
//! on until it is unpinned.

use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::{AcqRel, Acquire, Relaxed, Release};
use std::thread;

use super::MUTEX;
use crate::threads::{is_only_thread, this_thread};

const RUNNING: usize = 0;
const WAITING: usize = 1;

/// `RUNNING`, `WAITING`, or the thread that has pinned the lock's holder.
static HOLDER: AtomicUsize = AtomicUsize::new(RUNNING);
/// The thread that has taken the mutex for a `fork`, or zero.
static FORKER: AtomicUsize = AtomicUsize::new(0);

/// Runs `wait`, which leaves the library's state alone.
#[inline]
pub(super) fn allowed_during<R>(wait: impl FnOnce() -> R) -> R {
    let is_threaded = !is_only_thread() && MUTEX.is_mine();
    if is_threaded {
        HOLDER.store(WAITING, Release);
    }
    let result = wait();
    if is_threaded {
        end_wait();
    }
    result
}

/// Ends the wait, as soon as no `fork` relies on it. It must also be called for a wait that a
/// `longjmp` has left.
pub fn end_wait() {
    while HOLDER
        .compare_exchange(WAITING, RUNNING, AcqRel, Acquire)
        .is_err_and(|now| now != RUNNING)
    {
        thread::yield_now();
    }
}

extern "C" fn before_fork() {
    while !is_only_thread() && !MUTEX.is_mine() {
        if MUTEX.try_lock() {
            FORKER.store(this_thread(), Relaxed);
        } else if HOLDER.compare_exchange(WAITING, this_thread(), AcqRel, Acquire).is_ok() {
            return;
        } else {
            thread::yield_now();
        }
    }
}

/// Undoes [`before_fork`], and says whether that had pinned another thread.
fn after_fork() -> bool {
    if FORKER.compare_exchange(this_thread(), 0, Relaxed, Relaxed).is_ok() {
        MUTEX.unlock();
    }
    HOLDER.compare_exchange(this_thread(), WAITING, AcqRel, Acquire).is_ok()
}

/// Has every later `fork` take care of the lock.
pub fn watch() {
    extern "C" fn in_parent() {
        after_fork();
    }
    extern "C" fn in_child() {
        MUTEX.forget_waiters();
        // The child does not have the pinned thread. Its mark stays, so the next call recovers.
        if after_fork() {
            MUTEX.unlock();
        }
    }
    // SAFETY: all three are safe functions that live as long as the library, which is never unloaded.
    unsafe { libc::pthread_atfork(Some(before_fork), Some(in_parent), Some(in_child)) };
}
