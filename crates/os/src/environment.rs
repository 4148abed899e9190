//! Environment variables, with the care that a privileged process needs.

use std::ffi::CStr;

use crate::threads::is_only_thread;

/// A copy of the variable's value.
pub fn get(name: &CStr) -> Option<Vec<u8>> {
    // SAFETY: getenv returns null or a C string, which is copied at once.
    unsafe {
        let value = libc::getenv(name.as_ptr());
        (!value.is_null()).then(|| CStr::from_ptr(value).to_bytes().to_vec())
    }
}

/// Whether the process is setuid or setgid.
pub fn is_privileged() -> bool {
    // SAFETY: these calls only read numbers that the kernel keeps, and cannot fail.
    unsafe {
        libc::getauxval(libc::AT_SECURE) != 0
            || libc::getuid() != libc::geteuid()
            || libc::getgid() != libc::getegid()
    }
}

/// Gives the variable a number as its value, unless the process has other threads, which may be
/// reading the environment.
pub(crate) fn set_number(name: &CStr, value: i32) {
    if is_only_thread() {
        let text = format!("{value}\0");
        // SAFETY: both are C strings, which `setenv` copies, and no other thread exists to race with it.
        unsafe { libc::setenv(name.as_ptr(), text.as_ptr().cast(), 1) };
    }
}
