//! Which thread and process this is. Everything here may be asked in a signal handler.

use std::sync::atomic::AtomicU8;
use std::sync::atomic::Ordering::Relaxed;

unsafe extern "C" {
    safe static __libc_single_threaded: AtomicU8;
}

#[inline(always)]
pub fn is_only_thread() -> bool {
    __libc_single_threaded.load(Relaxed) != 0
}

/// An address that stands for this thread, and so is never a small number.
pub fn this_thread() -> usize {
    // SAFETY: takes no pointers and cannot fail.
    unsafe { libc::pthread_self() as usize }
}
