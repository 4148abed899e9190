//! Which thread this is. Both questions may be asked in a signal handler.

use std::sync::atomic::AtomicU8;
use std::sync::atomic::Ordering::Relaxed;

unsafe extern "C" {
    safe static __libc_single_threaded: AtomicU8;
}

/// A small number that is zero unless this is the only thread.
#[inline]
pub fn only_thread_flag() -> usize {
    __libc_single_threaded.load(Relaxed).into()
}

#[inline]
pub fn is_only_thread() -> bool {
    only_thread_flag() != 0
}

/// An address that stands for this thread, and so is never a small number.
#[inline]
pub fn this_thread() -> usize {
    // SAFETY: `pthread_self` cannot fail, and reads only the thread's own register.
    unsafe { libc::pthread_self() as usize }
}
