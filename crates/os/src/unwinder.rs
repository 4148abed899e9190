//! Support for unwinding through our frames, and a test of whether a call is still on the stack.

use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::{Acquire, Release};

use crate::signals;

/// No handler's frames take this many bytes, so a frame that is further off is on another stack.
const DEEPEST_HANDLER: usize = 8 << 20;

/// `struct walk` of `stack.c`.
#[derive(Default)]
#[repr(C)]
struct Walk {
    function: usize,
    outermost: usize,
    saw_function: bool,
    saw_signal: bool,
}

unsafe extern "C" {
    safe fn recurses_walk_stack(walk: &mut Walk);
}

/// To be called before anything that may unwind through our frames: a wait in which the thread may
/// be cancelled, or a callback that may throw. Those start in the process's own copy of the
/// unwinder, but go on in ours, which sets up its tables only on its first walk.
pub fn prepare() {
    static IS_READY: AtomicBool = AtomicBool::new(false);
    if !IS_READY.load(Acquire) {
        recurses_walk_stack(&mut Walk::default());
        IS_READY.store(true, Release);
    }
}

/// Runs `action`, then `cleanup`, even if `action` unwinds.
pub fn finally<R>(action: impl FnOnce() -> R, cleanup: impl FnMut()) -> R {
    struct Guard<F: FnMut()>(F);
    impl<F: FnMut()> Drop for Guard<F> {
        fn drop(&mut self) {
            (self.0)();
        }
    }
    let _guard = Guard(cleanup);
    action()
}

/// A call that this thread started and has not finished.
pub(crate) struct Call {
    /// Where its function starts, and an address in its stack frame.
    pub function: usize,
    pub frame: usize,
}

impl Call {
    fn walk(&self) -> Walk {
        let mut walk = Walk { function: self.function, ..Walk::default() };
        recurses_walk_stack(&mut walk);
        walk
    }

    /// Whether it is surely among our callers.
    pub fn is_on_stack(&self) -> bool {
        self.walk().saw_function
    }

    /// Whether a signal handler has left it by `longjmp`.
    #[cold]
    pub fn was_abandoned(&self) -> bool {
        let walk = self.walk();
        if walk.saw_function || walk.saw_signal || signals::is_on_signal_stack() {
            return false;
        }
        // The walk ends early at code without unwind tables, which may be a handler's. But a handler
        // that interrupted the call would be a little below it, with its signal blocked.
        let depth = self.frame.wrapping_sub(walk.outermost);
        depth > DEEPEST_HANDLER || !signals::may_be_in_handler()
    }
}
