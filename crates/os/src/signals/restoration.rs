//! What it takes to give each terminal back, kept where a signal handler can reach it.

use std::sync::Arc;
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;

use recurses_core::system::Restoration;

use super::{deferred, frame};
use crate::lock::SignalSafe;
use crate::tty;

/// One for each screen that has its terminal, with the screen's address.
static RESTORATIONS: SignalSafe<Vec<(usize, Arc<Restoration>)>> = SignalSafe::new(Vec::new());
static RESCUED_SCREEN: AtomicUsize = AtomicUsize::new(0);

pub(crate) fn set_restoration(screen: usize, restoration: Option<Restoration>) {
    RESTORATIONS.with(|all| {
        all.retain(|known| known.0 != screen);
        all.extend(restoration.map(|restoration| (screen, Arc::new(restoration))));
    });
}

/// Each is taken out of the list in turn, so that signals can arrive while it is being sent.
fn by_screen() -> impl Iterator<Item = (usize, Arc<Restoration>)> {
    (0..).map_while(|index| RESTORATIONS.with(|all| all.get(index).cloned())?)
}

pub(super) fn restorations() -> impl Iterator<Item = Arc<Restoration>> {
    by_screen().map(|(_, restoration)| restoration)
}

fn restoration_of(screen: usize) -> Option<Arc<Restoration>> {
    by_screen().find(|known| known.0 == screen).map(|(_, restoration)| restoration)
}

/// Gives back the screen's terminal.
///
/// # Safety
/// The caller is a signal handler that has interrupted this thread's own use of the library's lock.
pub unsafe fn rescue(screen: usize) {
    // SAFETY: this is a handler that has interrupted the holder of the lock.
    unsafe { frame::blank_frame() };
    if let Some(restoration) = restoration_of(screen) {
        // There is nobody to tell if the terminal is gone.
        let _ = tty::write_all(restoration.output_fd, &restoration.bytes);
    }
    rescue_modes(screen);
    RESCUED_SCREEN.store(screen, Relaxed);
    deferred::cancel(deferred::REFRESH);
    deferred::defer(deferred::RESCUED);
}

/// Like [`rescue`], for the tty's modes alone.
pub fn rescue_modes(screen: usize) {
    if let Some(restoration) = restoration_of(screen) {
        let _ = tty::set_modes(restoration.tty_fd, &restoration.modes);
    }
}

pub fn rescued_screen() -> usize {
    RESCUED_SCREEN.load(Relaxed)
}
