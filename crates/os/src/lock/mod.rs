//! Lends the library's state to one call at a time.
//!
//! A fair mutex keeps other threads out, and a process with one thread skips it. A mark says that a
//! call is in progress, for when its own thread asks again. That is either a signal handler which has
//! interrupted the call, and is refused, or the program after a handler left the call by `longjmp`.
//! The stack shows which.

pub mod fork;
mod mutex;
mod signal_safe;

use std::any::Any;
use std::cell::UnsafeCell;
use std::ffi::{c_int, c_void};
use std::marker::PhantomData;
use std::mem::MaybeUninit;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::ptr;
use std::sync::atomic::Ordering::{Relaxed, SeqCst};
use std::sync::atomic::{AtomicUsize, compiler_fence};

use recurses_core::error::{Error, Result};

use self::mutex::Mutex;
pub use self::mutex::Purpose;
pub use self::signal_safe::SignalSafe;
use crate::threads::{is_only_thread, only_thread_flag};
use crate::unwinder::Call;
use crate::{environment, errno, set_errno, signals};

/// Values of [`FUNCTION`] that are no function's address.
const NO_CALL: usize = 0;
const NEVER_CALLED: usize = 256;

static MUTEX: Mutex = Mutex::new();
/// The mark: the address of the [`run`] that is in progress, and an address in its stack frame.
static FUNCTION: AtomicUsize = AtomicUsize::new(NEVER_CALLED);
static FRAME: AtomicUsize = AtomicUsize::new(0);

/// Proof that this call, and no other, may use what is [`Guarded`].
pub struct Held(PhantomData<*mut ()>);

/// A value that only the holder of the lock can reach.
pub struct Guarded<T>(UnsafeCell<T>);

// SAFETY: the value is reached only with a `Held`, of which at most one is in use at any time.
unsafe impl<T: Send> Sync for Guarded<T> {}

impl<T> Guarded<T> {
    pub const fn new(value: T) -> Self {
        Self(UnsafeCell::new(value))
    }

    #[inline]
    pub fn get<'a>(&'a self, _: &'a mut Held) -> &'a mut T {
        // SAFETY: only one `Held` is in use, and it stays borrowed for as long as the result.
        unsafe { &mut *self.0.get() }
    }
}

/// What the owner of the state does around calls.
pub trait Owner {
    /// Runs before the first call, and after one that will never finish: a handler left it by
    /// `longjmp`, or its thread did not come along through `fork`.
    fn prepare(held: &mut Held);
    /// Runs after a call during which a signal handler put work off.
    fn catch_up();
}

/// Runs `action` with the lock held. If that panics, gives what `failed` makes of
/// [`Error::Refused`], and in a signal handler that interrupted another call, of [`Error::Busy`].
///
/// `arguments` is handed on to `action`. It and the closure each stay in registers if they take two
/// words at most, and the call is then a jump.
#[inline(always)]
pub fn with<O: Owner, A, R>(
    purpose: Purpose,
    arguments: A,
    action: impl FnOnce(&mut Held, A) -> R,
    failed: impl FnOnce(Error) -> R,
) -> R {
    // True only if there is one thread, and no call.
    if FUNCTION.load(Relaxed) < only_thread_flag() {
        run::<O, _, _, _, _>(arguments, action, failed)
    } else {
        run_with_care::<O, _, _, _, _>(arguments, action, failed, purpose)
    }
}

/// The caller has made sure that no other call is in progress. This has a stack frame of its own, by
/// which a later caller can tell whether it still is. As a C function, it is known not to unwind.
#[inline(never)]
extern "C" fn run<O: Owner, A, R, F: FnOnce(&mut Held, A) -> R, G: FnOnce(Error) -> R>(
    arguments: A,
    action: F,
    failed: G,
) -> R {
    let mut held = Held(PhantomData);
    FRAME.store(stack_address(), Relaxed);
    FUNCTION.store(run::<O, A, R, F, G> as *const () as usize, Relaxed);
    compiler_fence(SeqCst);
    let result = catch_unwind(AssertUnwindSafe(
        #[inline(always)]
        || action(&mut held, arguments),
    ));
    let result = result.unwrap_or_else(|payload| fail_after_panic(payload, failed));
    compiler_fence(SeqCst);
    FUNCTION.store(NO_CALL, Relaxed);
    if signals::has_deferred() { catch_up_and_give::<O, R>(result) } else { result }
}

#[cold]
#[inline(never)]
fn fail_after_panic<R>(payload: Box<dyn Any + Send>, failed: impl FnOnce(Error) -> R) -> R {
    failed(after_panic(payload))
}

/// Taking and returning the result spares the caller a register to keep it in.
#[cold]
#[inline(never)]
extern "C" fn catch_up_and_give<O: Owner, R>(result: R) -> R {
    let saved_errno = errno();
    signals::release();
    signals::stay_if_exiting();
    if signals::has_deferred() {
        O::catch_up();
    }
    set_errno(saved_errno);
    std::hint::black_box(result)
}

#[inline(always)]
fn stack_address() -> usize {
    let local = MaybeUninit::<u8>::uninit();
    local.as_ptr().addr()
}

#[inline(never)]
extern "C" fn run_with_care<O: Owner, A, R, F: FnOnce(&mut Held, A) -> R, G: FnOnce(Error) -> R>(
    arguments: A,
    action: F,
    failed: G,
    purpose: Purpose,
) -> R {
    let prepare = || run::<O, _, _, _, _>((), |held, ()| O::prepare(held), drop);
    let mut cleanup = MaybeUninit::uninit();
    match Turn::take(purpose, &mut cleanup, prepare) {
        Some(_turn) => run::<O, _, _, _, _>(arguments, action, failed),
        None => failed(Error::Busy),
    }
}

/// glibc's `struct _pthread_cleanup_buffer`.
type Cleanup = MaybeUninit<[usize; 4]>;

// glibc runs such a function when `longjmp` or `pthread_exit` leaves the frame of its buffer.
unsafe extern "C" {
    fn _pthread_cleanup_push(buffer: *mut Cleanup, run: extern "C" fn(*mut c_void), _: *mut c_void);
    fn _pthread_cleanup_pop(buffer: *mut Cleanup, is_run: c_int);
}

/// The right to start a call. If it had to take the mutex, it has the buffer by which glibc lets other
/// threads in after a `longjmp`.
struct Turn<'a>(Option<*mut Cleanup>, PhantomData<&'a mut Cleanup>);

impl<'a> Turn<'a> {
    /// Waits for other threads. Fails if this thread's own call is still in progress.
    #[inline(never)]
    fn take(purpose: Purpose, cleanup: &'a mut Cleanup, prepare: fn()) -> Option<Self> {
        extern "C" fn after_jump(_: *mut c_void) {
            if MUTEX.is_mine() {
                MUTEX.unlock();
            }
        }
        let (function, had_mutex) = (|| FUNCTION.load(Relaxed), MUTEX.is_mine());
        let marked = || Call { function: function(), frame: FRAME.load(Relaxed) };
        let is_own_mark = (had_mutex || is_only_thread()) && function() > NEVER_CALLED;
        if is_own_mark && !marked().was_abandoned() {
            return None;
        }
        let mut turn = Self(None, PhantomData);
        // With no mark, this thread has the mutex for a `fork`, or for a call that is just starting
        // or ending, and which will release it.
        if !is_only_thread() && (!had_mutex || is_own_mark) {
            let cleanup = turn.0.insert(cleanup);
            // SAFETY: the buffer stays in place and borrowed until `drop` takes it off glibc's list.
            unsafe { _pthread_cleanup_push(*cleanup, after_jump, ptr::null_mut()) };
            if !had_mutex {
                MUTEX.lock(purpose);
            }
        }
        if function() != NO_CALL {
            // A call that began before there were other threads has a mark and no mutex.
            if !is_own_mark && function() > NEVER_CALLED && marked().is_on_stack() {
                return None;
            }
            prepare();
        }
        Some(turn)
    }
}

impl Drop for Turn<'_> {
    #[inline(never)]
    fn drop(&mut self) {
        if let Some(cleanup) = self.0 {
            MUTEX.unlock();
            // SAFETY: `take` put this buffer on glibc's list, and any later one has been taken off.
            unsafe { _pthread_cleanup_pop(cleanup, 0) };
        }
    }
}

/// Whether this thread is inside a call.
fn is_inside() -> bool {
    FUNCTION.load(Relaxed) > NEVER_CALLED
        && (is_only_thread() || MUTEX.is_mine())
        && stack_address() <= FRAME.load(Relaxed).saturating_add(4096)
}

/// Runs `action`, which allocates or frees, where no signal handler can jump out of it. Inside a call,
/// signals stay held back until it ends or waits, since its pointers are yet to be brought up to date.
pub fn without_jumps<R>(action: impl FnOnce() -> R) -> R {
    if is_inside() {
        signals::hold();
        action()
    } else {
        signals::with_all_blocked(action)
    }
}

/// Runs `wait`, which may wait for the terminal and leaves the library's state alone. Meanwhile
/// signals arrive, and another thread may `fork`.
#[inline]
pub fn while_waiting<R>(wait: impl FnOnce() -> R) -> R {
    signals::release();
    fork::allowed_during(wait)
}

/// Keeps a panic in `action` from crossing into C.
pub fn guarded<R>(action: impl FnOnce() -> Result<R>) -> Result<R> {
    catch_unwind(AssertUnwindSafe(action)).unwrap_or_else(|payload| Err(after_panic(payload)))
}

#[cold]
#[inline(never)]
fn after_panic(_: Box<dyn Any + Send>) -> Error {
    if environment::get(c"RECURSES_ABORT_ON_PANIC").is_some() && !environment::is_privileged() {
        std::process::abort();
    }
    Error::Refused
}

#[cfg(test)]
mod tests {
    use std::thread;

    use super::*;

    struct Nothing;

    impl Owner for Nothing {
        fn prepare(_: &mut Held) {}
        fn catch_up() {}
    }

    fn enter<R>(action: impl FnOnce(&mut Held) -> R) -> Result<R> {
        with::<Nothing, _, _>(Purpose::Other, (), |held, ()| Ok(action(held)), Err)
    }

    #[test]
    fn no_update_is_lost() {
        static TOTAL: Guarded<u64> = Guarded::new(0);
        let count = |held: &mut Held| *TOTAL.get(held) = std::hint::black_box(*TOTAL.get(held)) + 1;
        thread::scope(|scope| {
            for _ in 0..4 {
                scope.spawn(|| (0..2000).for_each(|_| enter(count).unwrap()));
            }
        });
        assert_eq!(enter(|held| *TOTAL.get(held)), Ok(8000));
    }

    #[test]
    fn a_call_within_a_call_is_refused() {
        fn nest(depth: u32) -> Result<u32> {
            enter(|_| if depth == 0 { Ok(0) } else { nest(depth - 1) })?
        }
        assert_eq!([nest(0), nest(1), nest(0)], [Ok(0), Err(Error::Busy), Ok(0)]);
        assert_eq!(enter(|_| enter(|_| ())), Ok(Err(Error::Busy)));
    }
}
