//! Sends a screen's output so that none of it can follow an `endwin` in a signal handler.
//!
//! The writer checks for such an `endwin` before each `write`, but the signal may come between the
//! check and the call, and the kernel itself repeats a blocked `write` after a handler with
//! `SA_RESTART`. The frame would then land on the shell's screen, and leave its colours on there.
//! So the handler overwrites the frame with NULs, which terminals ignore.

use std::ffi::c_int;
use std::ptr;
use std::sync::atomic::Ordering::{Relaxed, SeqCst};
use std::sync::atomic::{AtomicPtr, AtomicUsize, compiler_fence};

use super::deferred::was_rescued;
use crate::{lock, tty};
use recurses_core::error::Result;

/// The bytes that are being sent. The length is zero when there are none.
static START: AtomicPtr<u8> = AtomicPtr::new(ptr::null_mut());
static LENGTH: AtomicUsize = AtomicUsize::new(0);

/// Sends `bytes`, and then pauses. The caller holds the library's lock.
#[inline]
pub(crate) fn send_frame(fd: c_int, bytes: &mut [u8], pause_milliseconds: u32) -> Result {
    let bytes = ptr::from_mut(bytes);
    START.store(bytes.cast(), Relaxed);
    compiler_fence(SeqCst);
    LENGTH.store(bytes.len(), Relaxed);
    compiler_fence(SeqCst);
    let result = lock::while_waiting(|| {
        // SAFETY: the bytes are borrowed for the whole of this call.
        unsafe { tty::write_changeable(fd, bytes, was_rescued) }?;
        if pause_milliseconds > 0 {
            tty::sleep(pause_milliseconds);
        }
        Ok(())
    });
    forget_frame();
    result
}

/// Must also be called after a `longjmp` out of [`send_frame`], before the state is used again.
pub fn forget_frame() {
    LENGTH.store(0, Relaxed);
    compiler_fence(SeqCst);
}

/// # Safety
/// The caller is a handler that has found its own thread holding the library's lock.
pub(super) unsafe fn blank_frame() {
    let length = LENGTH.load(Relaxed);
    if length > 0 {
        // SAFETY: only the lock's holder sends frames, and that is the call which this handler
        // interrupted. It lent the bytes mutably, and nothing but the kernel reads them.
        unsafe { START.load(Relaxed).write_bytes(0, length) };
    }
}
