//! What signals do.

use std::ffi::c_int;
use std::{mem, ptr};

use super::mask::{change_mask, release, set_of};

pub(super) fn set_action(signal: c_int, action: Option<&libc::sigaction>) -> libc::sigaction {
    // SAFETY: all zeros is a valid sigaction, and both pointers are valid or null.
    unsafe {
        let mut old = mem::zeroed();
        libc::sigaction(signal, action.map_or(ptr::null(), ptr::from_ref), &mut old);
        old
    }
}

/// Installs `handler` unless the program has chosen what `signal` does.
///
/// # Safety
/// `handler` is sound whichever code of whichever thread it interrupts.
pub unsafe fn handle_if_default(signal: c_int, handler: extern "C" fn(c_int), flags: c_int) {
    let mut action = set_action(signal, None);
    // SIGWINCH is ignored by default, so ncurses does not count `SIG_IGN` for it as the program's
    // choice.
    if action.sa_sigaction == libc::SIG_DFL
        || action.sa_sigaction == libc::SIG_IGN && signal == libc::SIGWINCH
    {
        (action.sa_sigaction, action.sa_flags) = (handler as usize, flags);
        set_action(signal, Some(&action));
    }
}

/// The address of the function that handles `signal`, if one does.
pub fn handler_of(signal: c_int) -> Option<usize> {
    Some(set_action(signal, None).sa_sigaction).filter(|&address| address > libc::SIG_IGN)
}

/// Whether a `read` goes on after `signal`.
pub fn restarts(signal: c_int) -> bool {
    let action = set_action(signal, None);
    action.sa_sigaction <= libc::SIG_IGN || action.sa_flags & libc::SA_RESTART != 0
}

pub fn all_restart() -> bool {
    (1..=libc::SIGRTMAX()).all(restarts)
}

/// Stops the process as SIGTSTP would without a handler, and returns when it is continued.
pub fn stop_process() {
    release();
    let handled = set_action(libc::SIGTSTP, None);
    set_action(libc::SIGTSTP, Some(&libc::sigaction { sa_sigaction: libc::SIG_DFL, ..handled }));
    // SAFETY: the signal has its default action, so no code runs but the kernel's.
    unsafe { libc::raise(libc::SIGTSTP) };
    change_mask(libc::SIG_UNBLOCK, set_of(&[libc::SIGTSTP]));
    change_mask(libc::SIG_BLOCK, set_of(&[libc::SIGTSTP]));
    set_action(libc::SIGTSTP, Some(&handled));
}

pub(crate) fn is_on_signal_stack() -> bool {
    // SAFETY: all zeros is a valid stack_t, and with a null first argument nothing is changed.
    unsafe {
        let mut stack: libc::stack_t = mem::zeroed();
        libc::sigaltstack(ptr::null(), &mut stack) == 0 && stack.ss_flags & libc::SS_ONSTACK != 0
    }
}

/// Whether the signal mask is one that a running handler would have, unless it has changed it: some
/// signal is blocked, or has a handler that does not block it.
pub(crate) fn may_be_in_handler() -> bool {
    let defers_nothing = |signal| set_action(signal, None).sa_flags & libc::SA_NODEFER != 0;
    change_mask(libc::SIG_BLOCK, 0) != 0 || (1..=libc::SIGRTMAX()).any(defers_nothing)
}
