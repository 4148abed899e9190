//! What signals do, and which of them are held back.

use std::ffi::c_int;
use std::{mem, ptr};

pub(super) fn set_action(signal: c_int, action: Option<&libc::sigaction>) -> libc::sigaction {
    // SAFETY: all zeros is a valid sigaction, and both pointers are valid or null.
    unsafe {
        let mut old = mem::zeroed();
        libc::sigaction(signal, action.map_or(ptr::null(), ptr::from_ref), &mut old);
        old
    }
}

/// Installs `handler` unless the program has chosen what `signal` does.
pub fn handle_if_default(signal: c_int, handler: extern "C" fn(c_int), flags: c_int) {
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

pub(super) fn change_mask(how: c_int, signals: &[c_int]) -> libc::sigset_t {
    // SAFETY: both sets are valid, and `set` is initialised before use.
    unsafe {
        let (mut set, mut old) = (mem::zeroed(), mem::zeroed());
        libc::sigemptyset(&mut set);
        signals.iter().for_each(|&signal| _ = libc::sigaddset(&mut set, signal));
        libc::pthread_sigmask(how, &set, &mut old);
        old
    }
}

/// Runs `action` with `signals` held back.
pub fn with_blocked(signals: &[c_int], action: impl FnOnce()) {
    let old = change_mask(libc::SIG_BLOCK, signals);
    action();
    // SAFETY: `old` is a mask that libc filled in.
    unsafe { libc::pthread_sigmask(libc::SIG_SETMASK, &old, ptr::null_mut()) };
}

/// Stops the process as SIGTSTP would without a handler, and returns when it is continued.
pub fn stop_process() {
    let handled = set_action(libc::SIGTSTP, None);
    set_action(libc::SIGTSTP, Some(&libc::sigaction { sa_sigaction: libc::SIG_DFL, ..handled }));
    // SAFETY: takes no pointers.
    unsafe { libc::raise(libc::SIGTSTP) };
    change_mask(libc::SIG_UNBLOCK, &[libc::SIGTSTP]);
    change_mask(libc::SIG_BLOCK, &[libc::SIGTSTP]);
    set_action(libc::SIGTSTP, Some(&handled));
}
