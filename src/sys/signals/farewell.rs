//! What it takes to give each terminal back, kept where a signal handler can reach it.

use std::ffi::c_int;
use std::rc::Rc;
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;

use super::{deferred, frame};
use crate::sys::lock::Lock;
use crate::sys::tty::{self, Modes};

/// The bytes and tty modes that give one terminal back to the shell. They are worked out
/// beforehand, because a signal handler cannot use the library's state.
pub struct Farewell {
    pub screen: usize,
    /// The process that opened the screen, as opposed to its forked children.
    pub opener: u32,
    pub output_fd: c_int,
    /// What `endwin` sends, preceded by what undoes the modes that an interrupted frame may have
    /// left on, such as a scrolling region.
    pub bytes: Vec<u8>,
    /// The part of that which resets modes and leaves the picture alone.
    pub mode_bytes: Vec<u8>,
    pub tty_fd: c_int,
    pub modes: Modes,
}

/// One for each screen that has its terminal. There are two lists, changed in turn, so that a
/// handler always finds one that is whole.
static FAREWELLS: [Lock<Vec<Rc<Farewell>>>; 2] = [const { Lock::new(Vec::new) }; 2];
static RESCUED_SCREEN: AtomicUsize = AtomicUsize::new(0);

pub fn set_farewell(screen: usize, farewell: Option<Farewell>) {
    let farewell = farewell.map(Rc::new);
    for list in &FAREWELLS {
        list.with(|farewells| {
            farewells.retain(|known| known.screen != screen);
            farewells.extend(farewell.clone());
        });
    }
}

pub(super) fn for_each_farewell(action: &dyn Fn(&Farewell)) {
    let visit = |farewells: &mut Vec<Rc<Farewell>>| farewells.iter().for_each(|each| action(each));
    FAREWELLS.iter().find_map(|list| list.with(visit));
}

/// Gives back the screen's terminal, from a handler that interrupted one of our calls.
pub fn rescue(screen: usize) {
    frame::blank_frame();
    for_each_farewell(&|farewell| {
        if farewell.screen == screen {
            // There is nobody to tell if the terminal is gone.
            let _ = tty::write_all(farewell.output_fd, &farewell.bytes, || false);
        }
    });
    rescue_modes(screen);
    RESCUED_SCREEN.store(screen, Relaxed);
    deferred::cancel(deferred::REFRESH);
    deferred::defer(deferred::RESCUED);
}

/// Like [`rescue`], for the tty's modes alone.
pub fn rescue_modes(screen: usize) {
    for_each_farewell(&|farewell| {
        if farewell.screen == screen {
            let _ = tty::set_modes(farewell.tty_fd, &farewell.modes);
        }
    });
}

pub fn rescued_screen() -> usize {
    RESCUED_SCREEN.load(Relaxed)
}
