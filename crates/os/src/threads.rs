//! Which thread this is. Both questions may be asked in a signal handler.

use std::sync::atomic::AtomicU8;
use std::sync::atomic::Ordering::Relaxed;

unsafe extern "C" {
    safe static __libc_single_threaded: AtomicU8;
}

#[inline]
pub fn is_only_thread() -> bool {
    __libc_single_threaded.load(Relaxed) != 0
}

/// An address that stands for this thread, and so is never a small number.
#[inline]
pub fn this_thread() -> usize {
    // SAFETY: `pthread_self` takes no pointers.
    unsafe { libc::pthread_self() as usize }
}
