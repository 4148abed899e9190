//! Loading, choosing and freeing terminals.

use std::sync::atomic::Ordering::Relaxed;

use super::SCREEN;
use crate::ffi::entry::{enter, status, value};
use crate::ffi::pointers::Out;
use crate::ffi::types::{ERR, NCURSES_BOOL, OK, bytes, c_char, c_int, c_uint, owned};
use crate::globals;
use recurses_core::terminal::{SetupError, Terminal};
use recurses_os::tty;

pub type TERMINAL = Terminal;

/// Loads the terminal `term`, or `$TERM`, for output on `filedes`. With no `errret` to store the
/// outcome in, failure prints a message and exits.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn setupterm(
    term: *const c_char,
    filedes: c_int,
    errret: Out<c_int>,
) -> c_int {
    // SAFETY: `term` is null or a terminated string.
    let name = unsafe { bytes(term, -1) }.ok();
    let outcome =
        enter(|state| Ok(state.terminals.setup(owned(name).as_deref(), filedes, false).map(drop)));
    outcome.map_or(ERR, |outcome| report_setup(outcome, errret))
}

/// Ends a call that has an `errret` parameter. It may exit, so it runs outside `enter`.
pub fn report_setup(outcome: Result<(), SetupError>, errret: Out<c_int>) -> c_int {
    match &outcome {
        Ok(()) => errret.give(1),
        Err(error) if !errret.is_null() => errret.give(error.code()),
        Err(error) => {
            _ = tty::write_all(libc::STDERR_FILENO, error.message().as_bytes());
            exit_terminfo(libc::EXIT_FAILURE);
        }
    }
    outcome.map_or(ERR, |()| OK)
}

/// Makes `nterm` the current terminal, and returns the one that was.
#[unsafe(no_mangle)]
pub extern "C" fn set_curterm_sp(_sp: *mut SCREEN, nterm: *mut TERMINAL) -> *mut TERMINAL {
    value(move |state| Ok(state.terminals.set_current(nterm)))
}

/// Frees a terminal and its strings.
#[unsafe(no_mangle)]
pub extern "C" fn del_curterm_sp(_sp: *mut SCREEN, oterm: *mut TERMINAL) -> c_int {
    status(move |state| state.terminals.delete(oterm))
}

/// Says whether `$LINES`, `$COLUMNS` and the window's size override the description.
#[unsafe(no_mangle)]
pub extern "C" fn use_env_sp(_sp: *mut SCREEN, flag: NCURSES_BOOL) {
    _ = enter(|state| {
        state.terminals.size_sources.use_env = flag != 0;
        Ok(())
    });
}

/// Says whether the window's size overrides `$LINES` and `$COLUMNS`.
#[unsafe(no_mangle)]
pub extern "C" fn use_tioctl_sp(_sp: *mut SCREEN, flag: NCURSES_BOOL) {
    _ = enter(|state| {
        state.terminals.size_sources.use_tioctl = flag != 0;
        Ok(())
    });
}

/// Says whether terminals loaded later have their extended capabilities; returns the old setting.
#[unsafe(no_mangle)]
pub extern "C" fn use_extended_names(enable: NCURSES_BOOL) -> c_int {
    globals::_nc_user_definable.swap((enable != 0).into(), Relaxed).into()
}

/// The release of ncurses whose behaviour this library has.
#[unsafe(no_mangle)]
pub extern "C" fn curses_version() -> *const c_char {
    c"ncurses 6.4.20221231".as_ptr()
}

/// Returns the former trace mask: always 0, as in any ncurses built without tracing.
#[unsafe(no_mangle)]
pub extern "C" fn curses_trace(_mask: c_uint) -> c_uint {
    0
}

/// Ends the program with the status `code`.
#[unsafe(no_mangle)]
pub extern "C" fn exit_terminfo(code: c_int) -> ! {
    // SAFETY: no state of the library is borrowed while exit handlers run.
    unsafe { libc::exit(code) }
}
