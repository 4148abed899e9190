//! A lock that a signal handler, `longjmp` and `fork` cannot turn into a deadlock.

use std::cell::UnsafeCell;
use std::ffi::{c_int, c_void};
use std::sync::atomic::Ordering::{Acquire, Relaxed, Release, SeqCst};
use std::sync::atomic::{AtomicBool, AtomicU8, AtomicUsize, compiler_fence};
use std::thread;
use std::time::Duration;

use super::cancellation;

const FREE: usize = 0;
const ONLY_THREAD: usize = 1;
/// In place of a frame: above every stack, so never taken for one that was jumped out of.
const HELD_FOR_FORK: usize = usize::MAX;

unsafe extern "C" {
    safe static __libc_single_threaded: AtomicU8;
    #[link_name = "recurses_walk_stack"]
    fn _Unwind_Backtrace(
        visit: extern "C" fn(*mut c_void, &mut StackWalk) -> c_int,
        walk: &mut StackWalk,
    ) -> c_int;
    fn _Unwind_GetIPInfo(frame: *mut c_void, was_interrupted: &mut c_int) -> usize;
    fn _Unwind_GetCFA(frame: *mut c_void) -> usize;
}

pub struct Lock<T> {
    owner: AtomicUsize,
    /// A stack address near the frame of the call that holds the lock.
    frame: AtomicUsize,
    value: UnsafeCell<T>,
    /// Called, with the lock held, when the last holder turns out to have been jumped out of.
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
        } else if !self.acquire_contended() {
            return false;
        }
        let marker = std::mem::MaybeUninit::<u8>::uninit();
        self.frame.store(marker.as_ptr().addr(), Relaxed);
        compiler_fence(SeqCst);
        true
    }

    #[inline(never)]
    fn acquire_contended(&self) -> bool {
        if take_or_wait(&self.owner) {
            return true;
        }
        let is_abandoned = was_jumped_out_of(self.frame.load(Relaxed));
        if is_abandoned && let Some(recover) = self.recover {
            // SAFETY: this thread owns the lock, and the frame that used the value is gone.
            recover(unsafe { &mut *self.value.get() });
        }
        is_abandoned
    }

    /// Takes the lock before `fork`, so that the child never inherits another thread's hold.
    pub fn hold_for_fork(&self) {
        if self.acquire_contended() {
            self.frame.store(HELD_FOR_FORK, Relaxed);
        }
    }

    /// Undoes [`Self::hold_for_fork`], and nothing else.
    pub fn release_after_fork(&self) {
        if self.frame.compare_exchange(HELD_FOR_FORK, 0, Relaxed, Relaxed).is_ok() {
            self.owner.store(FREE, Release);
        }
    }
}

/// Makes this thread the owner. False if it is already.
#[inline(never)]
fn take_or_wait(owner: &AtomicUsize) -> bool {
    let this_thread = this_thread();
    let mut attempts = 0_u32;
    loop {
        match owner.compare_exchange(FREE, this_thread, Acquire, Relaxed) {
            Ok(_) => return true,
            Err(owner) if owner == this_thread || owner == ONLY_THREAD => return false,
            Err(_) if attempts < 100 => thread::yield_now(),
            Err(_) => cancellation::postponed(|| thread::sleep(Duration::from_micros(50))),
        }
        attempts = attempts.saturating_add(1);
    }
}

#[inline(always)]
pub fn is_only_thread() -> bool {
    __libc_single_threaded.load(Relaxed) != 0
}

/// Our copy of the unwinder sets up its tables on its first walk. Cancellation starts in glibc's
/// copy, and needs them when it reaches our frames.
pub fn prepare_unwinder() {
    static IS_READY: AtomicBool = AtomicBool::new(false);
    if !IS_READY.load(Acquire) {
        was_jumped_out_of(0);
        IS_READY.store(true, Release);
    }
}

/// Has `before` called ahead of every `fork`, and `after` in both processes.
pub fn around_fork(before: extern "C" fn(), after: extern "C" fn()) {
    // SAFETY: both are safe functions that live as long as the library.
    unsafe { libc::pthread_atfork(Some(before), Some(after), Some(after)) };
}

fn this_thread() -> usize {
    // SAFETY: takes no pointers and cannot fail.
    unsafe { libc::pthread_self() as usize }
}

#[repr(C)]
struct StackWalk {
    saw_signal: bool,
    outermost: usize,
}

/// Whether a handler left the call at `frame` by `longjmp`: the stack is walked past that address,
/// and no signal is being handled.
#[cold]
fn was_jumped_out_of(frame: usize) -> bool {
    extern "C" fn visit(frame: *mut c_void, walk: &mut StackWalk) -> c_int {
        let mut was_interrupted = 0;
        // SAFETY: `frame` is the unwinder's own context, valid during this callback.
        unsafe {
            _Unwind_GetIPInfo(frame, &mut was_interrupted);
            walk.outermost = walk.outermost.max(_Unwind_GetCFA(frame));
        }
        walk.saw_signal |= was_interrupted != 0;
        // Anything but zero ends the walk.
        was_interrupted
    }
    let mut walk = StackWalk { saw_signal: false, outermost: 0 };
    // SAFETY: `visit` and `walk` outlive the call.
    unsafe { _Unwind_Backtrace(visit, &mut walk) };
    !walk.saw_signal && walk.outermost > frame
}
