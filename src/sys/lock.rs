//! A lock that a signal handler, `longjmp` and `fork` cannot turn into a deadlock.
//!
//! A drawing call takes a few nanoseconds, and an atomic exchange would double that. But nearly every
//! program draws from one thread, even if it has others. So the first thread to use a lock, its
//! *resident*, gets in by a plain store to a word of its own, for as long as the lock *favours* it.
//! Any other thread takes `owner` by an exchange, ends the favour, and pays for a barrier on all
//! processors, after which it can trust that word. The favour returns once the resident has had the
//! lock to itself for a while.

use std::cell::UnsafeCell;
use std::mem::MaybeUninit;
use std::sync::atomic::Ordering::{Acquire, Relaxed, Release, SeqCst};
use std::sync::atomic::{AtomicBool, AtomicU32, AtomicUsize, compiler_fence};
use std::thread;
use std::time::Duration;

use super::threads::{barrier_on_all_threads, stack_address, this_thread};
use super::unwinder::was_jumped_out_of;
use super::{cancellation, seldom, stall};

const FREE: usize = 0;
/// The value of `owner` in a child of `fork` when the lock was held by another thread, which the
/// child does not have.
const ORPHANED: usize = 1;
const NOBODY: usize = 0;
/// The favour has been withdrawn, but the resident may not have seen that yet.
const ENDING: usize = 1;
/// The value of `owner_frame` during a `fork`. It is above every stack, so it is never taken for a
/// frame that a `longjmp` has left.
const HELD_FOR_FORK: usize = usize::MAX;
/// How many times in a row the resident must take the lock the slow way before it is favoured
/// again. That many turns outweigh the cost of the barrier that ends a favour.
const TURNS_TO_FAVOUR: u32 = 4096;

#[repr(C)]
pub struct Lock<T> {
    /// The resident while it is favoured, and otherwise `NOBODY` or `ENDING`.
    favoured: AtomicUsize,
    /// While the resident is inside by favour, a stack address near its call's frame; else `FREE`.
    resident_frame: AtomicUsize,
    /// Made by the first thread that takes the lock, which is before any is favoured.
    value: UnsafeCell<MaybeUninit<T>>,
    is_made: AtomicBool,
    make: fn() -> T,
    resident: AtomicUsize,
    turns: AtomicU32,
    /// The thread that is inside without favour, and a stack address near its call's frame.
    owner: AtomicUsize,
    owner_frame: AtomicUsize,
    /// Called, with the lock held, when the last holder was jumped out of or lost in a `fork`.
    recover: Option<fn(&mut T)>,
}

// SAFETY: `value` is reached only through `with` and `try_with`, by one thread at a time. The
// library's state is not tied to a thread: its raw pointers are keys, or belong to the program.
unsafe impl<T> Sync for Lock<T> {}

impl<T> Lock<T> {
    pub const fn new(make: fn() -> T) -> Self {
        Self::with_recovery(make, None)
    }

    pub const fn with_recovery(make: fn() -> T, recover: Option<fn(&mut T)>) -> Self {
        Self {
            favoured: AtomicUsize::new(NOBODY),
            resident_frame: AtomicUsize::new(FREE),
            value: UnsafeCell::new(MaybeUninit::uninit()),
            is_made: AtomicBool::new(false),
            make,
            resident: AtomicUsize::new(NOBODY),
            turns: AtomicU32::new(TURNS_TO_FAVOUR),
            owner: AtomicUsize::new(FREE),
            owner_frame: AtomicUsize::new(0),
            recover,
        }
    }

    /// Runs `action`, which must not unwind, on the value. Waits for other threads. Gives `None`
    /// in a signal handler that interrupted this thread's own use of the value.
    #[inline(always)]
    pub fn with<R>(&self, action: impl FnOnce(&mut T) -> R) -> Option<R> {
        let held = if self.enter_by_favour() { &self.resident_frame } else { self.acquire()? };
        // SAFETY: this thread holds the lock, so the value is made, and no live frame of its own
        // uses it.
        let result = action(unsafe { (*self.value.get()).assume_init_mut() });
        held.store(FREE, Release);
        Some(result)
    }

    /// Like [`Self::with`], but gives `None` unless this thread is the favoured resident, and so
    /// can enter without an atomic exchange.
    #[inline(always)]
    pub fn try_with<R>(&self, action: impl FnOnce(&mut T) -> Option<R>) -> Option<R> {
        self.enter_by_favour().then_some(())?;
        // SAFETY: as in `with`.
        let result = action(unsafe { (*self.value.get()).assume_init_mut() });
        self.resident_frame.store(FREE, Release);
        result
    }

    #[inline(always)]
    fn enter_by_favour(&self) -> bool {
        let this_thread = this_thread();
        #[cfg(target_arch = "x86_64")]
        // SAFETY: the same steps as below, on the struct's first two words. The compiler would
        // load each into a register first.
        unsafe {
            std::arch::asm!(
                "cmp [{lock}], {thread}",
                "jne {refuse}",
                "cmp qword ptr [{lock} + 8], {free}",
                "jne {refuse}",
                "mov [{lock} + 8], rsp",
                "cmp [{lock}], {thread}",
                "jne {leave}",
                lock = in(reg) self,
                thread = in(reg) this_thread,
                free = const FREE,
                refuse = label { seldom(); return false },
                leave = label { return self.turn_back() },
                options(nostack),
            );
        }
        #[cfg(not(target_arch = "x86_64"))]
        {
            if self.favoured.load(Relaxed) != this_thread
                || self.resident_frame.load(Relaxed) != FREE
            {
                seldom();
                return false;
            }
            self.resident_frame.store(stack_address(), Relaxed);
            // The store above must be visible before the load below. Only the compiler is restrained
            // here: a thread that ends the favour issues a barrier on all processors, which does the
            // rest.
            compiler_fence(SeqCst);
            if self.favoured.load(Relaxed) != this_thread {
                return self.turn_back();
            }
            compiler_fence(SeqCst);
        }
        true
    }

    #[inline(always)]
    fn turn_back(&self) -> bool {
        seldom();
        self.resident_frame.store(FREE, Release);
        false
    }

    /// Takes the lock, and returns the word that must be set to `FREE` to release it.
    #[cold]
    #[inline(never)]
    fn acquire(&self) -> Option<&AtomicUsize> {
        self.take(|| false)?;
        let this_thread = this_thread();
        if self.resident.load(Relaxed) == NOBODY {
            self.resident.store(this_thread, Relaxed);
        }
        let is_resident = self.resident.load(Relaxed) == this_thread;
        let turns = if is_resident { self.turns.load(Relaxed) + 1 } else { 0 };
        self.turns.store(turns, Relaxed);
        if turns <= TURNS_TO_FAVOUR {
            return Some(&self.owner);
        }
        self.turns.store(0, Relaxed);
        // The resident's word is set before `owner` is cleared, so that a signal handler finds the
        // lock held at every moment.
        self.resident_frame.store(stack_address(), SeqCst);
        self.favoured.store(this_thread, SeqCst);
        self.owner.store(FREE, Release);
        Some(&self.resident_frame)
    }

    /// Makes this thread the owner, with nobody else inside. Fails if this thread is using the
    /// value already, or if `gives_up` ends the wait for another.
    #[inline(never)]
    fn take(&self, gives_up: fn() -> bool) -> Option<()> {
        let this_thread = this_thread();
        let is_resident = self.resident.load(Relaxed) == this_thread;
        let frame = self.resident_frame.load(Relaxed);
        if is_resident && frame != FREE {
            was_jumped_out_of(frame).then_some(())?;
            // The lock stays held meanwhile, so that no other thread sees the value before it has
            // been mended.
            self.resident_frame.store(stack_address(), Relaxed);
            self.recover();
            self.resident_frame.store(FREE, Release);
        }
        let mut needs_recovery = true;
        if self.owner.load(Relaxed) == this_thread {
            was_jumped_out_of(self.owner_frame.load(Relaxed)).then_some(())?;
        } else {
            let take =
                |from| self.owner.compare_exchange(from, this_thread, Acquire, Relaxed).is_ok();
            wait_until(gives_up, || {
                needs_recovery = !take(FREE);
                !needs_recovery || take(ORPHANED)
            })?;
        }
        self.owner_frame.store(stack_address(), Relaxed);
        compiler_fence(SeqCst);
        if self.end_favour(gives_up).is_none() {
            self.owner.store(FREE, Release);
            return None;
        }
        if !self.is_made.load(Relaxed) {
            // SAFETY: this thread holds the lock.
            unsafe { (*self.value.get()).write((self.make)()) };
            self.is_made.store(true, Release);
        } else if needs_recovery {
            self.recover();
        }
        Some(())
    }

    /// Called by the owner. Withdraws the resident's favour, so that it cannot come in again, and
    /// waits until it has left.
    fn end_favour(&self, gives_up: fn() -> bool) -> Option<()> {
        if self.favoured.load(Relaxed) == this_thread() {
            self.favoured.store(NOBODY, SeqCst);
            self.turns.store(TURNS_TO_FAVOUR, Relaxed);
        } else if self.favoured.load(Relaxed) != NOBODY {
            self.favoured.store(ENDING, SeqCst);
            barrier_on_all_threads();
            self.favoured.store(NOBODY, SeqCst);
        }
        wait_until(gives_up, || self.resident_frame.load(Acquire) == FREE)
    }

    fn recover(&self) {
        // SAFETY: this thread holds the lock, the value is made, and the frame that used it is gone.
        self.recover.inspect(|recover| recover(unsafe { (*self.value.get()).assume_init_mut() }));
    }

    /// Makes sure that no other thread changes the value during a `fork`: takes the lock, or, if
    /// its holder is waiting for the terminal, keeps that thread waiting.
    pub fn hold_for_fork(&self) {
        if self.take(stall::pin).is_some() {
            self.owner_frame.store(HELD_FOR_FORK, Relaxed);
        }
    }

    /// Undoes [`Self::hold_for_fork`], and nothing else.
    pub fn release_after_fork(&self, is_child: bool) {
        let was_pinned = stall::unpin();
        if is_child && self.resident.load(Relaxed) != this_thread() {
            // The resident is another thread, which the child does not have.
            self.resident_frame.store(FREE, Relaxed);
            self.favoured.store(NOBODY, Relaxed);
            self.resident.store(NOBODY, Relaxed);
        }
        if was_pinned {
            if is_child {
                self.owner.store(ORPHANED, Release);
            }
        } else if self.owner.load(Relaxed) == this_thread()
            && self.owner_frame.compare_exchange(HELD_FOR_FORK, 0, Relaxed, Relaxed).is_ok()
        {
            self.owner.store(FREE, Release);
        }
    }
}

fn wait_until(gives_up: fn() -> bool, mut is_done: impl FnMut() -> bool) -> Option<()> {
    let mut attempts = 0_u32;
    while !is_done() {
        match attempts {
            _ if gives_up() => return None,
            ..100 => thread::yield_now(),
            _ => cancellation::postponed(|| thread::sleep(Duration::from_micros(50))),
        }
        attempts = attempts.saturating_add(1);
    }
    Some(())
}

/// Has `before` called ahead of every `fork`, and then one of the others in each process.
pub fn around_fork(before: extern "C" fn(), in_parent: extern "C" fn(), in_child: extern "C" fn()) {
    // SAFETY: all are safe functions that live as long as the library.
    unsafe { libc::pthread_atfork(Some(before), Some(in_parent), Some(in_child)) };
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The resident never rests, so most of the visitor's turns must end a favour that is in use.
    #[test]
    fn no_update_is_lost_as_the_favour_comes_and_goes() {
        const VISITS: u64 = 200;
        let (lock, is_done) = (Lock::new(|| 0_u64), AtomicBool::new(false));
        let count = || lock.with(|total| *total = std::hint::black_box(*total) + 1).unwrap();
        let mut own_turns = 1;
        count();
        thread::scope(|scope| {
            scope.spawn(|| {
                for _ in 0..VISITS {
                    wait_until(|| false, || lock.favoured.load(Relaxed) > ENDING);
                    count();
                }
                is_done.store(true, Relaxed);
            });
            while !is_done.load(Relaxed) {
                count();
                own_turns += 1;
            }
        });
        assert_eq!(lock.with(|total| *total), Some(own_turns + VISITS));
    }
}
