//! A lock that a signal handler, `longjmp` and `fork` cannot turn into a deadlock.

use std::cell::UnsafeCell;
use std::sync::atomic::Ordering::{Acquire, Relaxed, Release, SeqCst};
use std::sync::atomic::{AtomicUsize, compiler_fence};
use std::thread;
use std::time::Duration;

use super::threads::{is_only_thread, this_thread};
use super::unwinder::was_jumped_out_of;
use super::{cancellation, stall};

const FREE: usize = 0;
const ONLY_THREAD: usize = 1;
/// In a child of `fork`: the holder was another thread, which the child does not have.
const ORPHANED: usize = 2;
/// In place of a frame: above every stack, so never taken for one that was jumped out of.
const HELD_FOR_FORK: usize = usize::MAX;

pub struct Lock<T> {
    owner: AtomicUsize,
    /// A stack address near the frame of the call that holds the lock.
    frame: AtomicUsize,
    value: UnsafeCell<T>,
    /// Called, with the lock held, when the last holder was jumped out of or lost in a `fork`.
    recover: Option<fn(&mut T)>,
}

// SAFETY: `value` is reached only through `with`, by one thread at a time. The library's state is
// not tied to a thread: its raw pointers are keys, or belong to the program.
unsafe impl<T> Sync for Lock<T> {}

impl<T> Lock<T> {
    pub const fn new(value: T) -> Self {
        Self::with_recovery(value, None)
    }

    pub const fn with_recovery(value: T, recover: Option<fn(&mut T)>) -> Self {
        Self {
            owner: AtomicUsize::new(FREE),
            frame: AtomicUsize::new(0),
            value: UnsafeCell::new(value),
            recover,
        }
    }

    /// Runs `action`, which must not unwind, on the value. Waits for other threads. Gives `None`
    /// in a signal handler that interrupted this thread's own use of the value.
    #[inline(always)]
    pub fn with<R>(&self, action: impl FnOnce(&mut T) -> R) -> Option<R> {
        if !self.acquire() {
            return None;
        }
        // SAFETY: this thread owns the lock, and no live frame of its own uses the value.
        let result = action(unsafe { &mut *self.value.get() });
        self.owner.store(FREE, Release);
        Some(result)
    }

    /// Not inlined: there are hundreds of entry points.
    #[inline(never)]
    fn acquire(&self) -> bool {
        // Drawing calls take a few nanoseconds, so an atomic exchange would double their cost.
        if is_only_thread() && self.owner.load(Relaxed) == FREE {
            self.owner.store(ONLY_THREAD, Relaxed);
        } else if !self.acquire_contended(|| false) {
            return false;
        }
        let marker = std::mem::MaybeUninit::<u8>::uninit();
        self.frame.store(marker.as_ptr().addr(), Relaxed);
        compiler_fence(SeqCst);
        true
    }

    /// Fails if this thread is using the value already, or if `gives_up` ends the wait.
    #[inline(never)]
    fn acquire_contended(&self, gives_up: fn() -> bool) -> bool {
        let needs_recovery = match take_or_wait(&self.owner, gives_up) {
            Taken::Free => false,
            Taken::Orphaned => true,
            Taken::AlreadyOurs if was_jumped_out_of(self.frame.load(Relaxed)) => true,
            Taken::AlreadyOurs | Taken::No => return false,
        };
        if needs_recovery && let Some(recover) = self.recover {
            // SAFETY: this thread owns the lock, and the frame that used the value is gone.
            recover(unsafe { &mut *self.value.get() });
        }
        true
    }

    /// Makes sure that no other thread changes the value during a `fork`: takes the lock, or, if
    /// its holder is waiting for the terminal, keeps that thread waiting.
    pub fn hold_for_fork(&self) {
        if self.acquire_contended(stall::pin) {
            self.frame.store(HELD_FOR_FORK, Relaxed);
        }
    }

    /// Undoes [`Self::hold_for_fork`], and nothing else.
    pub fn release_after_fork(&self, is_child: bool) {
        if stall::unpin() {
            if is_child {
                self.owner.store(ORPHANED, Release);
            }
        } else if self.frame.compare_exchange(HELD_FOR_FORK, 0, Relaxed, Relaxed).is_ok() {
            self.owner.store(FREE, Release);
        }
    }
}

enum Taken {
    Free,
    Orphaned,
    AlreadyOurs,
    No,
}

/// Makes this thread the owner, unless `gives_up` says to stop waiting for another.
#[inline(never)]
fn take_or_wait(owner: &AtomicUsize, gives_up: fn() -> bool) -> Taken {
    let this_thread = this_thread();
    let take = |from| owner.compare_exchange(from, this_thread, Acquire, Relaxed);
    let mut attempts = 0_u32;
    loop {
        match take(FREE) {
            Ok(_) => return Taken::Free,
            Err(owner) if owner == this_thread || owner == ONLY_THREAD => {
                return Taken::AlreadyOurs;
            }
            Err(ORPHANED) if take(ORPHANED).is_ok() => return Taken::Orphaned,
            Err(ORPHANED) => {}
            Err(_) if gives_up() => return Taken::No,
            Err(_) if attempts < 100 => thread::yield_now(),
            Err(_) => cancellation::postponed(|| thread::sleep(Duration::from_micros(50))),
        }
        attempts = attempts.saturating_add(1);
    }
}

/// Has `before` called ahead of every `fork`, and then one of the others in each process.
pub fn around_fork(before: extern "C" fn(), in_parent: extern "C" fn(), in_child: extern "C" fn()) {
    // SAFETY: all are safe functions that live as long as the library.
    unsafe { libc::pthread_atfork(Some(before), Some(in_parent), Some(in_child)) };
}
