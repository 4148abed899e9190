//! Our signal handlers.

use std::ffi::c_int;
use std::sync::atomic::Ordering::Relaxed;

use recurses_core::System;
use recurses_core::error::Error;
use recurses_os::signals::{self, deferred};
use recurses_os::{errno, set_errno};

use super::catch_up::suspend;
use super::{SYSTEM, enter};

pub fn install() {
    // SAFETY: each handler uses only atomics, calls that a handler may make, and the library's state
    // if the lock shows that no call is using it.
    unsafe {
        signals::handle_if_default(libc::SIGTSTP, on_suspend, libc::SA_RESTART);
        signals::handle_if_default(libc::SIGINT, on_terminate, libc::SA_RESTART);
        signals::handle_if_default(libc::SIGTERM, on_terminate, libc::SA_RESTART);
        signals::handle_if_default(libc::SIGWINCH, on_resize, 0);
    }
    if !<dyn System>::is_strict(&SYSTEM) {
        signals::handle_fatal_signals();
    }
}

pub(super) fn is_resize_handler(address: usize) -> bool {
    address == (on_resize as *const ()).addr()
}

extern "C" fn on_resize(_: c_int) {
    signals::RESIZES.fetch_add(1, Relaxed);
}

extern "C" fn on_terminate(_: c_int) {
    signals::with_blocked(&[libc::SIGINT, libc::SIGTERM, libc::SIGTSTP, libc::SIGTTOU], || {
        signals::rescue_and_exit(libc::EXIT_FAILURE)
    });
}

extern "C" fn on_suspend(_: c_int) {
    let saved_errno = errno();
    if enter(suspend) == Err(Error::Busy) {
        signals::defer(deferred::SUSPEND);
    }
    set_errno(saved_errno);
}
