//! Work that a handler leaves for when the call that it interrupted has finished.

use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicU8, AtomicU32};

/// Counts SIGWINCH, so that each screen can tell whether it has seen the last one.
pub static RESIZES: AtomicU32 = AtomicU32::new(0);

/// The kinds of work, as bits. This one says that a handler has given a screen's terminal back to
/// the shell, which the screen's state does not reflect yet.
pub const RESCUED: u8 = 1;
pub const SUSPEND: u8 = 2;
pub const RESIZE: u8 = 4;
pub const REFRESH: u8 = 8;
/// This one is the call's own: it has held signals back, and must let them through.
pub(super) const RELEASE: u8 = 16;

static WORK: AtomicU8 = AtomicU8::new(0);

pub fn defer(work: u8) {
    WORK.fetch_or(work, Relaxed);
}

pub(super) fn cancel(work: u8) {
    WORK.fetch_and(!work, Relaxed);
}

#[inline]
pub fn has_deferred() -> bool {
    WORK.load(Relaxed) != 0
}

pub fn take_deferred() -> u8 {
    WORK.fetch_and(RELEASE, Relaxed)
}

#[inline]
pub(super) fn is_deferred(work: u8) -> bool {
    WORK.load(Relaxed) & work != 0
}

#[inline]
pub fn was_rescued() -> bool {
    is_deferred(RESCUED)
}
