//! Opening, switching and closing screens.

use super::panel;
use std::ptr;
use std::sync::atomic::Ordering::Relaxed;

use super::entry::{enter, or_failure, status, value};
use super::loading::{Part, Width, rebind_if_needed};
use super::pointers::Out;
use super::tinfo::report_setup;
use super::types::{ERR, FILE, OK, SCREEN, WINDOW, bytes, c_char, c_int, owned};
use super::variables::standard_window;
use super::variables::{publish, publish_symbols};
use crate::access::{SYSTEM, earlier_handler, handlers};
use crate::globals;
use recurses_core::error::Error;
use recurses_core::screen::Streams;
use recurses_core::terminal::SetupError;
use recurses_os::{environment, heap, signals, stdio, tty, unwinder};

/// # Safety
/// `output` and `input` are null or open streams.
unsafe fn open(
    name: Option<&[u8]>,
    output: *mut FILE,
    input: *mut FILE,
    width: Width,
    is_standard: bool,
) -> std::result::Result<*mut SCREEN, Option<SetupError>> {
    rebind_if_needed();
    earlier_handler::note();
    let is_narrow = width.is_narrow(Part::Curses);
    let or = |stream: *mut FILE, standard| if stream.is_null() { standard } else { stream };
    let (output, input) = (or(output, stdio::output()), or(input, stdio::input()));
    // SAFETY: both are open streams. What the program has printed so far must come first.
    let streams = unsafe {
        libc::fflush(output);
        Streams { output_fd: libc::fileno(output), input_fd: libc::fileno(input), is_narrow }
    };
    let opened = enter(move |state| {
        let name = owned(name);
        let opened = state.open_terminal(name.as_deref(), streams);
        if opened.is_ok() {
            handlers::install();
        }
        // This is recorded before the `ripoffline` callbacks run, because those of the C++ binding
        // call `initscr` again and must get this same screen.
        if is_standard && opened.is_ok() {
            let _ = state.note_initscr(state.current_screen);
        }
        publish(state);
        publish_symbols(state);
        Ok(opened.map(|owed| (state.current_screen, owed)))
    });
    let (screen, owed) = opened.map_err(|_| None)??;
    for (callback, window) in owed {
        unwinder::prepare();
        // SAFETY: the program gave this function to `ripoffline`.
        unsafe { callback(window, globals::COLS.load(Relaxed)) };
    }
    Ok(screen)
}

fn open_standard(width: Width) -> *mut WINDOW {
    let is_open = enter(|state| Ok(state.session(state.initscr_screen).is_ok()));
    if is_open == Ok(false) {
        let name = environment::get(c"TERM")
            .filter(|name| !name.is_empty())
            .unwrap_or(b"unknown".to_vec());
        // SAFETY: null stands for the standard streams.
        let opened = unsafe { open(Some(&name), ptr::null_mut(), ptr::null_mut(), width, true) };
        if let Err(error) = opened {
            let advice = error.map(|error| error.advice(&SYSTEM)).unwrap_or_default();
            let message =
                [b"Error opening terminal: ", &name[..], b".\n", advice.as_bytes()].concat();
            let _ = tty::write_all(libc::STDERR_FILENO, &message);
            std::process::exit(libc::EXIT_FAILURE);
        }
    }
    standard_window()
}

/// Starts curses on the terminal in `$TERM`, and returns `stdscr`. Exits with a message on failure.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn initscr() -> *mut WINDOW {
    open_standard(Width::WideOrUnversioned)
}

/// Starts curses on a terminal and makes it current. A null `type` means `$TERM`.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn newterm_sp(
    _sp: *mut SCREEN,
    r#type: *const c_char,
    outf: *mut FILE,
    inf: *mut FILE,
) -> *mut SCREEN {
    // SAFETY: `type` is null or a terminated string; `outf` and `inf` are null or open streams.
    unsafe { open(bytes(r#type, -1).ok(), outf, inf, Width::WideOrUnversioned, false) }
        .unwrap_or(ptr::null_mut())
}

// A program that is linked to the narrow library gets the three functions below when it calls
// `initscr`, `newterm` or `newterm_sp`. `packaging/link` gives them those names.

#[unsafe(no_mangle)]
extern "C-unwind" fn recurses_narrow_initscr() -> *mut WINDOW {
    open_standard(Width::Narrow)
}

#[unsafe(no_mangle)]
unsafe extern "C-unwind" fn recurses_narrow_newterm(
    name: *const c_char,
    outf: *mut FILE,
    inf: *mut FILE,
) -> *mut SCREEN {
    // SAFETY: `name` is null or a terminated string; `outf` and `inf` are null or open streams.
    unsafe { open(bytes(name, -1).ok(), outf, inf, Width::Narrow, false) }
        .unwrap_or(ptr::null_mut())
}

#[unsafe(no_mangle)]
unsafe extern "C-unwind" fn recurses_narrow_newterm_sp(
    _sp: *mut SCREEN,
    name: *const c_char,
    outf: *mut FILE,
    inf: *mut FILE,
) -> *mut SCREEN {
    // SAFETY: `name` is null or a terminated string; `outf` and `inf` are null or open streams.
    unsafe { recurses_narrow_newterm(name, outf, inf) }
}

/// A screen with no terminal yet, for the `_sp` calls that come before `newterm_sp`.
#[unsafe(no_mangle)]
pub extern "C" fn new_prescr() -> *mut SCREEN {
    value(move |state| state.blank_screen())
}

/// Gives the terminal back to the shell, until the next refresh.
#[unsafe(no_mangle)]
pub extern "C" fn endwin_sp(sp: *mut SCREEN) -> c_int {
    let ended = enter(|state| {
        // The caller may be a signal handler that interrupted the program's `malloc`, so memory
        // comes from our reserve instead.
        heap::avoid_malloc(true);
        let result = state.console(sp).and_then(|mut console| console.end());
        heap::avoid_malloc(false);
        result
    });
    match ended {
        // SAFETY: only a handler that interrupted this thread's own call finds the library busy.
        Err(Error::Busy) => unsafe { signals::rescue(sp.addr()) },
        result => return or_failure(result.map(|()| OK)),
    }
    OK
}

/// Whether `endwin` has been called since the last refresh.
#[unsafe(no_mangle)]
pub extern "C" fn isendwin_sp(sp: *mut SCREEN) -> bool {
    enter(|state| Ok(state.session(sp)?.is_ended())).unwrap_or_else(|_| signals::was_rescued())
}

/// Makes a screen current, and returns the one that was.
#[unsafe(no_mangle)]
pub extern "C" fn set_term(screen: *mut SCREEN) -> *mut SCREEN {
    value(move |state| {
        let old = state.set_current_screen(screen);
        publish(state);
        Ok(old)
    })
}

/// Frees a screen and all its windows.
#[unsafe(no_mangle)]
pub extern "C" fn delscreen(sp: *mut SCREEN) {
    or_failure(panel::enter(|state| {
        state.touch_uncovered();
        state.panels.drop_deck(sp);
        state.curses.delete_screen(sp).map(|()| publish(state.curses))
    }))
}

/// Goes on with another terminal description, keeping the windows and modes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn restartterm_sp(
    sp: *mut SCREEN,
    term: *const c_char,
    filedes: c_int,
    errret: Out<c_int>,
) -> c_int {
    // SAFETY: `term` is null or a terminated string.
    let name = unsafe { bytes(term, -1) }.ok();
    let outcome = enter(|state| {
        let outcome = state.terminals.setup(owned(name).as_deref(), filedes, false);
        if let (Ok(terminal), Ok(mut console)) = (&outcome, state.console(sp)) {
            console.switch_terminal(*terminal)?;
        }
        Ok(outcome.map(|_| ()))
    });
    outcome.map_or(ERR, |outcome| report_setup(outcome, errret))
}

fn set_filter(is_on: bool) {
    value(move |state| {
        state.preparation.is_filter = is_on;
        Ok(())
    })
}

/// Confines the next screen to one line.
#[unsafe(no_mangle)]
pub extern "C" fn filter_sp(_sp: *mut SCREEN) {
    set_filter(true);
}

/// Undoes `filter`.
#[unsafe(no_mangle)]
pub extern "C" fn nofilter_sp(_sp: *mut SCREEN) {
    set_filter(false);
}

/// Takes a row off the next screen's top (positive) or bottom, and has `init` called with it.
#[unsafe(no_mangle)]
pub extern "C" fn ripoffline_sp(
    _sp: *mut SCREEN,
    line: c_int,
    init: Option<unsafe extern "C-unwind" fn(*mut WINDOW, c_int) -> c_int>,
) -> c_int {
    status(move |state| state.preparation.rip_rows(if line < 0 { -1 } else { 1 }, init))
}

/// Sends what is pending, and exits.
#[unsafe(no_mangle)]
pub extern "C" fn exit_curses(code: c_int) -> ! {
    let _ = enter(|state| state.console(state.current_screen)?.output().flush());
    std::process::exit(code)
}
