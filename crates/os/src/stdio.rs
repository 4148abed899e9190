//! C's standard streams, which programs mix their own output with.

use std::ffi::c_int;

use libc::FILE;

use super::cancellation;

unsafe extern "C" {
    static stdin: *mut FILE;
    static stdout: *mut FILE;
    static stderr: *mut FILE;
    fn fwide(stream: *mut FILE, mode: c_int) -> c_int;
}

pub fn input() -> *mut FILE {
    // SAFETY: libc sets the variable before any code of ours runs, and it is only copied.
    unsafe { stdin }
}

pub fn output() -> *mut FILE {
    // SAFETY: libc sets the variable before any code of ours runs, and it is only copied.
    unsafe { stdout }
}

/// Whether anything was ever written to standard output's stream, which gives it an orientation.
pub fn has_printed() -> bool {
    // SAFETY: a standard stream stays allocated even after `fclose`, and mode 0 changes nothing.
    unsafe { fwide(output(), 0) != 0 }
}

pub fn flush() {
    // SAFETY: a standard stream stays allocated even after `fclose`, and locks itself.
    cancellation::postponed(|| unsafe { libc::fflush(output()) });
}

/// Flushes both streams that a program's output function may have buffered bytes in.
pub fn flush_with_errors() {
    flush();
    // SAFETY: a standard stream stays allocated even after `fclose`, and locks itself.
    cancellation::postponed(|| unsafe { libc::fflush(stderr) });
}

/// `putchar`, which in glibc would take the stream's lock even with no other thread to fear.
pub fn put(byte: c_int) {
    // SAFETY: a standard stream stays allocated even after `fclose`, and locks itself.
    unsafe { libc::fputc(byte, output()) };
}

pub fn put_all(bytes: &[u8]) {
    if let [byte] = *bytes {
        return put(byte.into());
    }
    // SAFETY: the bytes are borrowed, and `stdout` stays allocated and locks itself.
    cancellation::postponed(|| unsafe {
        libc::fwrite(bytes.as_ptr().cast(), 1, bytes.len(), output())
    });
}
