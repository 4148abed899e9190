//! What recurses needs of Linux and libc, behind safe functions: ttys, the locale, signals, memory,
//! and the lock around the library's state.

pub mod cancellation;
pub mod environment;
mod gpm;
pub mod heap;
pub mod locale;
pub mod lock;
pub mod memory;
mod modes;
pub mod parsing;
pub mod processor;
pub mod program;
pub mod signals;
pub mod stdio;
mod threads;
pub mod tty;
pub mod unwinder;

use std::ffi::{CStr, c_int};

use recurses_core::error::Result;
use recurses_core::system::{Exports, Locale, System};

/// The core's [`System`] on Linux, with the variables that the library exports.
pub struct Linux(pub &'static (dyn Exports + Sync));

impl System for Linux {
    #[inline]
    fn locale(&self) -> &dyn Locale {
        locale::current()
    }

    fn stand_in_for_missing_locale(&self) {
        locale::stand_in_if_missing();
    }

    fn variable(&self, name: &CStr) -> Option<Vec<u8>> {
        environment::get(name)
    }

    fn set_variable(&self, name: &CStr, value: i32) {
        environment::set_number(name, value);
    }

    fn is_privileged(&self) -> bool {
        environment::is_privileged()
    }

    fn process_id(&self) -> u32 {
        std::process::id()
    }

    fn require_memory(&self) -> Result {
        heap::require_memory()
    }

    fn hold_signals(&self) {
        lock::without_jumps(|| ());
    }

    fn exports(&self) -> &dyn Exports {
        self.0
    }
}

pub fn errno() -> c_int {
    // SAFETY: libc returns the address of this thread's own errno, which lives as long as the thread.
    unsafe { *libc::__errno_location() }
}

pub fn set_errno(code: c_int) {
    // SAFETY: libc returns the address of this thread's own errno, which lives as long as the thread.
    unsafe { *libc::__errno_location() = code }
}
