//! Walks this thread's stack, to learn whether a call is still in progress.

use std::ffi::{c_int, c_void};
use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::{Acquire, Release};

unsafe extern "C" {
    #[link_name = "recurses_walk_stack"]
    fn _Unwind_Backtrace(
        visit: extern "C" fn(*mut c_void, &mut StackWalk) -> c_int,
        walk: &mut StackWalk,
    ) -> c_int;
    fn _Unwind_GetIPInfo(frame: *mut c_void, was_interrupted: &mut c_int) -> usize;
    fn _Unwind_GetCFA(frame: *mut c_void) -> usize;
}

/// Our copy of the unwinder sets up its tables on its first walk. Cancellation starts in glibc's
/// copy, and needs them when it reaches our frames.
pub fn prepare() {
    static IS_READY: AtomicBool = AtomicBool::new(false);
    if !IS_READY.load(Acquire) {
        was_jumped_out_of(0);
        IS_READY.store(true, Release);
    }
}

#[repr(C)]
struct StackWalk {
    saw_signal: bool,
    outermost: usize,
}

/// Whether a handler left the call at `frame` by `longjmp`: the stack is walked past that address,
/// and no signal is being handled.
#[cold]
pub fn was_jumped_out_of(frame: usize) -> bool {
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
