//! What signal handlers asked for while the library was busy, done once it is free.

use std::ptr;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicPtr, AtomicU64};

use recurses_core::State;
use recurses_core::arena::Handle;
use recurses_core::error::Result;
use recurses_core::window::Window;
use recurses_os::signals::{self, deferred};
use recurses_os::{heap, tty};

/// The rows and columns of a deferred `resizeterm`.
static WANTED_SIZE: AtomicU64 = AtomicU64::new(0);
/// The windows of deferred refreshes, in order.
static WANTED_WINDOWS: [AtomicPtr<Window>; 16] = [const { AtomicPtr::new(ptr::null_mut()) }; _];

/// Has the window refreshed when the interrupted call ends. With a null window, only `doupdate` is
/// run then.
pub fn defer_refresh(window: Handle<Window>) {
    let is_vacant = |slot: &&AtomicPtr<Window>| slot.load(Relaxed).is_null();
    WANTED_WINDOWS.iter().find(is_vacant).inspect(|slot| slot.store(window, Relaxed));
    signals::defer(deferred::REFRESH);
}

pub fn defer_resize(rows: i32, columns: i32) {
    WANTED_SIZE.store(u64::from(rows as u32) << 32 | u64::from(columns as u32), Relaxed);
    signals::defer(deferred::RESIZE);
}

/// Gives the terminal to the shell while the process is stopped.
pub(super) fn suspend(state: &mut State) -> Result {
    let mut console =
        state.console(state.current_screen).ok().filter(|console| !console.session.is_ended());
    heap::avoid_malloc(true);
    signals::release();
    signals::with_blocked(&[libc::SIGTSTP, libc::SIGALRM, libc::SIGWINCH], || {
        if let Some(console) = &mut console {
            if let Ok(terminal) = console.terminal().map(|terminal| &mut *terminal)
                && tty::is_foreground(terminal.fd)
            {
                let _ = terminal.record_program_modes();
            }
            // The shell may have taken the terminal already, if a parent stopped first.
            signals::release();
            signals::with_blocked(&[libc::SIGTTOU], || _ = console.end());
        }
        signals::release();
        signals::stop_process();
        if let Some(console) = &mut console {
            console.discard_input();
            // The user may have run `stty` meanwhile.
            let _ = console.record_shell_modes();
            let _ = console.update();
        }
    });
    heap::avoid_malloc(false);
    Ok(())
}

pub(super) fn run(state: &mut State) -> Result {
    let work = signals::take_deferred();
    if work & deferred::RESCUED != 0
        && let Ok(mut console) =
            state.console(ptr::without_provenance_mut(signals::rescued_screen()))
    {
        console.note_rescued();
    }
    if let Ok(mut console) = state.console(state.current_screen) {
        if work & deferred::RESIZE != 0 {
            let size = WANTED_SIZE.load(Relaxed);
            let _ = console.resize_and_notify((size >> 32) as i32, size as i32);
        }
        if work & deferred::REFRESH != 0 {
            for window in WANTED_WINDOWS.iter().map(|slot| slot.swap(ptr::null_mut(), Relaxed)) {
                let _ = console.stage_or_clear(window);
            }
            let _ = console.update();
        }
    }
    if work & deferred::SUSPEND != 0 { suspend(state) } else { Ok(()) }
}
