//! Holding signals back.

use std::ffi::c_int;
use std::sync::atomic::AtomicU64;
use std::sync::atomic::Ordering::Relaxed;

use super::deferred;
use crate::unwinder::finally;

/// A set of signals as the kernel has it.
pub(super) const fn set_of(mut signals: &[c_int]) -> u64 {
    let mut set = 0;
    while let [signal, rest @ ..] = signals {
        (set, signals) = (set | 1 << (*signal - 1), rest);
    }
    set
}

/// The kernel kills a process that has a fault while its signal is blocked, and libc keeps signals 32
/// and 33 for itself.
const ALL: u64 = !set_of(&[
    libc::SIGSEGV,
    libc::SIGBUS,
    libc::SIGILL,
    libc::SIGFPE,
    libc::SIGTRAP,
    libc::SIGSYS,
    libc::SIGKILL,
    libc::SIGSTOP,
    32,
    33,
]);

/// The signals that [`hold`] has blocked. Only the holder of the library's lock uses this.
static HELD: AtomicU64 = AtomicU64::new(0);

/// Returns the signals that were blocked before.
pub(super) fn change_mask(how: c_int, set: u64) -> u64 {
    let mut old = 0_u64;
    // SAFETY: both sets have the eight bytes that are announced.
    unsafe { libc::syscall(libc::SYS_rt_sigprocmask, how, &raw const set, &raw mut old, 8_usize) };
    old
}

/// Blocks `set`, and returns those of its signals that were not blocked already.
fn block(set: u64) -> u64 {
    set & !change_mask(libc::SIG_BLOCK, set)
}

fn unblock(set: u64) {
    if set != 0 {
        change_mask(libc::SIG_UNBLOCK, set);
    }
}

/// Runs `action`, in which no handler can run but that of a fault.
pub(crate) fn with_all_blocked<R>(action: impl FnOnce() -> R) -> R {
    let blocked = block(ALL);
    finally(action, || unblock(blocked))
}

/// Runs `action` with `signals` held back. Signals must not be on [`hold`] when it starts.
pub fn with_blocked(signals: &[c_int], action: impl FnOnce()) {
    let blocked = block(set_of(signals));
    action();
    unblock(blocked);
}

/// Blocks signals until [`release`].
pub(crate) fn hold() {
    if HELD.load(Relaxed) == 0 {
        HELD.store(block(ALL), Relaxed);
        deferred::defer(deferred::RELEASE);
    }
}

/// Lets the signals through that were held back for an allocation.
#[inline]
pub fn release() {
    if deferred::is_deferred(deferred::RELEASE) {
        deferred::cancel(deferred::RELEASE);
        unblock(HELD.swap(0, Relaxed));
    }
}
