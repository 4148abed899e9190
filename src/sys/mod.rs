//! Safe wrappers around libc.

pub mod cancellation;
pub mod environment;
pub mod globals;
pub mod gpm;
pub mod heap;
pub mod lent;
pub mod locale;
pub mod lock;
pub mod memory;
pub mod parsing;
pub mod processor;
pub mod signals;
pub mod stall;
pub mod stdio;
pub mod threads;
pub mod tty;
pub mod unwinder;
pub mod varargs;

use std::ffi::c_int;

/// Tells the compiler to keep the calling branch out of the straight path.
#[cold]
#[inline(always)]
pub fn seldom() {}

pub fn errno() -> c_int {
    // SAFETY: libc returns this thread's own, always valid, errno.
    unsafe { *libc::__errno_location() }
}

pub fn set_errno(code: c_int) {
    // SAFETY: as in `errno`.
    unsafe { *libc::__errno_location() = code }
}

pub static VARIABLES: recurses_terminfo::Variables = recurses_terminfo::Variables::new();
