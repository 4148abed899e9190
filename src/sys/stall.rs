//! Lets `fork` go ahead while the thread that holds the library's state waits for the terminal.
//!
//! A stopped terminal can keep a write waiting for ever, so `fork` cannot wait for the lock. It
//! needs only that the state stays still while it is copied. The writer says when it is waiting;
//! the forking thread *pins* it there, and the writer cannot go on until it is unpinned.

use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::{AcqRel, Acquire, Release};
use std::thread;

use super::threads::{is_only_thread, this_thread};

const RUNNING: usize = 0;
const WAITING: usize = 1;

/// `RUNNING`, `WAITING`, or the thread that has pinned the holder.
static HOLDER: AtomicUsize = AtomicUsize::new(RUNNING);

/// Runs `wait`, which leaves the library's state alone. The caller holds the library's lock.
#[inline(always)]
pub fn during<R>(wait: impl FnOnce() -> R) -> R {
    let is_threaded = !is_only_thread();
    if is_threaded {
        HOLDER.store(WAITING, Release);
    }
    let result = wait();
    if is_threaded {
        end();
    }
    result
}

/// Ends the wait, as soon as no `fork` relies on it. It must also be called for a wait that a
/// `longjmp` has left.
pub fn end() {
    while HOLDER
        .compare_exchange(WAITING, RUNNING, AcqRel, Acquire)
        .is_err_and(|now| now != RUNNING)
    {
        thread::yield_now();
    }
}

/// Keeps the holder waiting, if it is waiting now.
pub fn pin() -> bool {
    HOLDER.compare_exchange(WAITING, this_thread(), AcqRel, Acquire).is_ok()
}

/// Undoes this thread's [`pin`], and says whether there was one.
pub fn unpin() -> bool {
    HOLDER.compare_exchange(this_thread(), WAITING, AcqRel, Acquire).is_ok()
}
