//! Support for unwinding through our frames, and a test of whether a call is still on the stack.

use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::{Acquire, Release};

unsafe extern "C" {
    safe fn recurses_start_unwinder();
    safe fn recurses_outermost_frame() -> usize;
}

/// To be called before anything that may unwind through our frames: a wait in which the thread may
/// be cancelled, or a callback that may throw. Those start in the process's own copy of the
/// unwinder, but go on in ours, which sets up its tables only on its first walk.
pub fn prepare() {
    static IS_READY: AtomicBool = AtomicBool::new(false);
    if !IS_READY.load(Acquire) {
        recurses_start_unwinder();
        IS_READY.store(true, Release);
    }
}

/// Runs a callback of the program's, then `cleanup`, even if the callback throws a C++ exception.
pub fn finally<R>(callback: impl FnOnce() -> R, cleanup: impl FnMut()) -> R {
    struct Guard<F: FnMut()>(F);
    impl<F: FnMut()> Drop for Guard<F> {
        fn drop(&mut self) {
            (self.0)();
        }
    }
    prepare();
    let _guard = Guard(cleanup);
    callback()
}

/// Whether a handler left the call at `frame` by `longjmp`: the stack is walked past that address,
/// and no signal is being handled.
#[cold]
pub fn was_jumped_out_of(frame: usize) -> bool {
    recurses_outermost_frame() > frame
}
