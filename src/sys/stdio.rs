//! C's standard streams, which programs mix their own output with.

use std::ffi::c_int;

use libc::FILE;

use super::cancellation;

unsafe extern "C" {
    static stdin: *mut FILE;
    static stdout: *mut FILE;
    static stderr: *mut FILE;
}

pub fn input() -> *mut FILE {
    // SAFETY: libc's own variable.
    unsafe { stdin }
}

pub fn output() -> *mut FILE {
    // SAFETY: libc's own variable.
    unsafe { stdout }
}

pub fn flush() {
    // SAFETY: libc's own stream.
    cancellation::postponed(|| unsafe { libc::fflush(output()) });
}

/// Flushes both streams that a program's output function may have buffered bytes in.
pub fn flush_with_errors() {
    flush();
    // SAFETY: libc's own stream.
    cancellation::postponed(|| unsafe { libc::fflush(stderr) });
}

pub fn put(byte: c_int) {
    // SAFETY: takes no pointers.
    unsafe { libc::putchar(byte) };
}
