//! Saving and restoring the tty's modes.

use super::entry::{enter, or_failure, status};
use super::types::{OK, SCREEN, c_int};
use recurses_core::error::Error;
use recurses_os::signals;

/// Records the tty's modes as those to use in curses.
#[unsafe(no_mangle)]
pub extern "C" fn def_prog_mode_sp(sp: *mut SCREEN) -> c_int {
    status(move |state| state.terminal_for_modes(sp)?.record_program_modes())
}

/// Records the tty's modes as those that `endwin` restores.
#[unsafe(no_mangle)]
pub extern "C" fn def_shell_mode_sp(sp: *mut SCREEN) -> c_int {
    status(move |state| match state.console(sp) {
        Ok(mut console) => console.record_shell_modes(),
        Err(_) => state.terminal_for_modes(sp)?.record_shell_modes(),
    })
}

/// Puts the tty in the modes that curses uses.
#[unsafe(no_mangle)]
pub extern "C" fn reset_prog_mode_sp(sp: *mut SCREEN) -> c_int {
    status(move |state| state.console(sp)?.restore_program_modes())
}

/// Puts the tty in the shell's modes.
#[unsafe(no_mangle)]
pub extern "C" fn reset_shell_mode_sp(sp: *mut SCREEN) -> c_int {
    match enter(|state| state.console(sp)?.restore_shell_modes()) {
        Err(Error::Busy) => signals::rescue_modes(sp.addr()),
        result => return or_failure(result.map(|()| OK)),
    }
    OK
}

/// Records the tty's modes for `resetty`.
#[unsafe(no_mangle)]
pub extern "C" fn savetty_sp(sp: *mut SCREEN) -> c_int {
    status(move |state| state.console(sp)?.save_tty())
}

/// Puts the tty in the modes that `savetty` recorded.
#[unsafe(no_mangle)]
pub extern "C" fn resetty_sp(sp: *mut SCREEN) -> c_int {
    status(move |state| state.console(sp)?.restore_tty())
}
