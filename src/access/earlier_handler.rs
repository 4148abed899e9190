//! A SIGWINCH handler that was there before the screen, and so keeps the signal from us.

use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicUsize};

use recurses_os::{program, signals};

/// Its address, or 0 if there is none or the program follows the size by itself.
static ADDRESS: AtomicUsize = AtomicUsize::new(0);
static IS_READLINE: AtomicBool = AtomicBool::new(false);

/// To be called outside the library's lock, since it takes the loader's.
pub fn note() {
    let is_foreign = |&address: &usize| !super::handlers::is_resize_handler(address);
    let address = signals::handler_of(libc::SIGWINCH).filter(is_foreign).filter(|&address| {
        IS_READLINE.store(program::is_in_file_named(address, b"readline"), Relaxed);
        let resizes_itself = || program::holds(&[b"resizeterm", b"resize_term"]) != Some(false);
        IS_READLINE.load(Relaxed) || !resizes_itself()
    });
    ADDRESS.store(address.unwrap_or(0), Relaxed);
}

/// Whether we must look at the terminal's size to learn of a change.
pub fn hides_resizes() -> bool {
    let address = ADDRESS.load(Relaxed);
    address != 0 && signals::handler_of(libc::SIGWINCH) == Some(address)
}

/// readline's handler serves only its own prompt, so no program counts on the reads that it breaks.
pub fn is_readline() -> bool {
    IS_READLINE.load(Relaxed)
}
