//! Where `pthread_cancel` may act: in waits that hold no lock, and not while output is half sent.
//!
//! glibc cancels a thread by unwinding its stack, so no `catch_unwind` may surround these waits,
//! and the entry points that lead to them are `C-unwind`.

use std::ffi::{c_int, c_void};

use super::threads::is_only_thread;
use super::unwinder;

const CANCEL_DISABLE: c_int = 1;

unsafe extern "C" {
    safe fn pthread_setcancelstate(state: c_int, old: &mut c_int) -> c_int;
}

// These are declared here because the libc crate declares them as never unwinding, whereas a
// cancellation unwinds out of them.
unsafe extern "C-unwind" {
    pub(crate) fn read(fd: c_int, buffer: *mut c_void, count: usize) -> isize;
    pub(crate) fn poll(
        requests: *mut libc::pollfd,
        count: libc::nfds_t,
        milliseconds: c_int,
    ) -> c_int;
    pub(crate) fn nanosleep(time: *const libc::timespec, left: *mut libc::timespec) -> c_int;
}

/// To be called before a wait in which the thread may be cancelled.
#[inline]
pub fn expect() {
    if !is_only_thread() {
        unwinder::prepare();
    }
}

/// Runs `action`, leaving any request to cancel for a later wait.
#[inline(always)]
pub fn postponed<R>(action: impl FnOnce() -> R) -> R {
    let (mut old, is_threaded) = (0, !is_only_thread());
    if is_threaded {
        pthread_setcancelstate(CANCEL_DISABLE, &mut old);
    }
    let result = action();
    if is_threaded {
        pthread_setcancelstate(old, &mut 0);
    }
    result
}
