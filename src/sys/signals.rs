//! Signal dispositions, and what a handler may do while the library's state is in use.

use std::ffi::c_int;
use std::rc::Rc;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicU8, AtomicU32, AtomicUsize};
use std::{mem, ptr};

use super::lock::Lock;
use super::tty::{self, Modes};

/// Counts SIGWINCH, so that each screen can tell whether it has seen the last one.
pub static RESIZES: AtomicU32 = AtomicU32::new(0);

/// Work that a handler left for when the call that it interrupted has finished.
static DEFERRED: AtomicU8 = AtomicU8::new(0);

pub mod deferred {
    /// [`super::rescue`] gave a screen's terminal back.
    pub const RESCUED: u8 = 1;
    pub const SUSPEND: u8 = 2;
    pub const RESIZE: u8 = 4;
    pub const REFRESH: u8 = 8;
}

pub fn defer(work: u8) {
    DEFERRED.fetch_or(work, Relaxed);
}

#[inline(always)]
pub fn has_deferred() -> bool {
    DEFERRED.load(Relaxed) != 0
}

pub fn take_deferred() -> u8 {
    DEFERRED.swap(0, Relaxed)
}

pub fn was_rescued() -> bool {
    DEFERRED.load(Relaxed) & deferred::RESCUED != 0
}

/// All that it takes to give one terminal back, worked out beforehand.
pub struct Farewell {
    pub screen: usize,
    pub output_fd: c_int,
    pub bytes: Vec<u8>,
    pub tty_fd: c_int,
    pub modes: Modes,
}

/// One for each screen that has its terminal. There are two lists, changed in turn, so that a
/// handler always finds one that is whole.
static FAREWELLS: [Lock<Vec<Rc<Farewell>>>; 2] = [const { Lock::new(Vec::new()) }; 2];
static RESCUED_SCREEN: AtomicUsize = AtomicUsize::new(0);
static IS_EXITING: AtomicBool = AtomicBool::new(false);

pub fn set_farewell(screen: usize, farewell: Option<Farewell>) {
    let farewell = farewell.map(Rc::new);
    for list in &FAREWELLS {
        list.with(|farewells| {
            farewells.retain(|known| known.screen != screen);
            farewells.extend(farewell.clone());
        });
    }
}

fn for_each_farewell(action: &dyn Fn(&Farewell)) {
    let visit = |farewells: &mut Vec<Rc<Farewell>>| farewells.iter().for_each(|each| action(each));
    FAREWELLS.iter().find_map(|list| list.with(visit));
}

impl Farewell {
    /// There is nobody to tell if the terminal is gone.
    fn send(&self) {
        let _ = tty::write_all(self.output_fd, &self.bytes, || false);
        let _ = tty::set_modes(self.tty_fd, &self.modes);
    }
}

/// Gives back the screen's terminal, with nothing that is unsafe in a handler.
pub fn rescue(screen: usize) {
    for_each_farewell(&|farewell| {
        if farewell.screen == screen {
            farewell.send();
        }
    });
    RESCUED_SCREEN.store(screen, Relaxed);
    DEFERRED.fetch_and(!deferred::REFRESH, Relaxed);
    defer(deferred::RESCUED);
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

/// Gives back every terminal, and ends the process without running the program's exit handlers.
pub fn rescue_and_exit(status: c_int) -> ! {
    // Other threads must stop drawing first.
    IS_EXITING.store(true, Relaxed);
    defer(deferred::RESCUED);
    for_each_farewell(&|farewell| {
        if tty::is_terminal(farewell.output_fd) {
            farewell.send();
        }
    });
    // SAFETY: takes no pointers.
    unsafe { libc::_exit(status) }
}

/// Never returns if another thread is in [`rescue_and_exit`].
pub fn stay_if_exiting() {
    while IS_EXITING.load(Relaxed) {
        tty::sleep(1000);
    }
}

fn set_action(signal: c_int, action: Option<&libc::sigaction>) -> libc::sigaction {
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
    // Ignoring SIGWINCH is what its default does, so ncurses takes that for no choice.
    if action.sa_sigaction == libc::SIG_DFL
        || action.sa_sigaction == libc::SIG_IGN && signal == libc::SIGWINCH
    {
        (action.sa_sigaction, action.sa_flags) = (handler as usize, flags);
        set_action(signal, Some(&action));
    }
}

fn change_mask(how: c_int, signals: &[c_int]) -> libc::sigset_t {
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
