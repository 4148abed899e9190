//! Options for input.

use std::ptr;
use std::sync::atomic::Ordering::Relaxed;

use recurses_terminfo::cap;

use super::entry::{on_window, or_failure, status, value};
use super::types::{NCURSES_BOOL, OK, SCREEN, WINDOW, c_int};
use crate::globals;
use crate::read_loop::choose_escape_delay;
use recurses_core::error::require;

/// Hands over each key as it is typed.
#[unsafe(no_mangle)]
pub extern "C" fn cbreak_sp(sp: *mut SCREEN) -> c_int {
    status(move |state| state.console(sp)?.set_cbreak(true))
}

/// Hands over input a line at a time.
#[unsafe(no_mangle)]
pub extern "C" fn nocbreak_sp(sp: *mut SCREEN) -> c_int {
    status(move |state| state.console(sp)?.set_cbreak(false))
}

/// Like `cbreak`, and passes on the keys that would raise signals or stop output.
#[unsafe(no_mangle)]
pub extern "C" fn raw_sp(sp: *mut SCREEN) -> c_int {
    status(move |state| state.console(sp)?.set_raw(true))
}

/// Leaves raw and cbreak mode.
#[unsafe(no_mangle)]
pub extern "C" fn noraw_sp(sp: *mut SCREEN) -> c_int {
    status(move |state| state.console(sp)?.set_raw(false))
}

/// Has `getch` add what is typed to the window.
#[unsafe(no_mangle)]
pub extern "C" fn echo_sp(sp: *mut SCREEN) -> c_int {
    status(move |state| state.console(sp).map(|console| console.session.modes.echo = true))
}

/// Stops `getch` adding what is typed to the window.
#[unsafe(no_mangle)]
pub extern "C" fn noecho_sp(sp: *mut SCREEN) -> c_int {
    status(move |state| state.console(sp).map(|console| console.session.modes.echo = false))
}

/// Has Return read as a newline.
#[unsafe(no_mangle)]
pub extern "C" fn nl_sp(sp: *mut SCREEN) -> c_int {
    status(move |state| state.console(sp).map(|console| console.session.modes.newline = true))
}

/// Has Return read as a carriage return.
#[unsafe(no_mangle)]
pub extern "C" fn nonl_sp(sp: *mut SCREEN) -> c_int {
    status(move |state| state.console(sp).map(|console| console.session.modes.newline = false))
}

/// 1 if `cbreak` is in force, 0 if not, and -1 with no screen.
#[unsafe(no_mangle)]
pub extern "C" fn is_cbreak_sp(sp: *mut SCREEN) -> c_int {
    value(move |state| Ok(state.session(sp)?.modes.cbreak.into()))
}

/// 1 if `echo` is in force, 0 if not, and -1 with no screen.
#[unsafe(no_mangle)]
pub extern "C" fn is_echo_sp(sp: *mut SCREEN) -> c_int {
    value(move |state| Ok(state.session(sp)?.modes.echo.into()))
}

/// 1 if `nl` is in force, 0 if not, and -1 with no screen.
#[unsafe(no_mangle)]
pub extern "C" fn is_nl_sp(sp: *mut SCREEN) -> c_int {
    value(move |state| Ok(state.session(sp)?.modes.newline.into()))
}

/// 1 if `raw` is in force, 0 if not, and -1 with no screen.
#[unsafe(no_mangle)]
pub extern "C" fn is_raw_sp(sp: *mut SCREEN) -> c_int {
    value(move |state| Ok(state.session(sp)?.modes.raw.into()))
}

/// Like `cbreak`, but reading gives up after `tenths` of a second.
#[unsafe(no_mangle)]
pub extern "C" fn halfdelay_sp(sp: *mut SCREEN, tenths: c_int) -> c_int {
    status(move |state| state.console(sp)?.set_half_delay(tenths))
}

/// Sets whether the interrupt, quit and suspend keys discard pending output.
#[unsafe(no_mangle)]
pub extern "C" fn intrflush_sp(sp: *mut SCREEN, _win: *mut WINDOW, bf: NCURSES_BOOL) -> c_int {
    status(move |state| state.console(sp)?.set_flush_on_signal(bf != 0))
}

/// Has the interrupt, quit and suspend keys discard pending input and output.
#[unsafe(no_mangle)]
pub extern "C" fn qiflush_sp(sp: *mut SCREEN) {
    intrflush_sp(sp, ptr::null_mut(), 1);
}

/// Stops the interrupt, quit and suspend keys discarding pending input and output.
#[unsafe(no_mangle)]
pub extern "C" fn noqiflush_sp(sp: *mut SCREEN) {
    intrflush_sp(sp, ptr::null_mut(), 0);
}

/// Sets whether reading from the window turns escape sequences into key codes.
#[unsafe(no_mangle)]
pub extern "C" fn keypad(win: *mut WINDOW, bf: NCURSES_BOOL) -> c_int {
    status(move |state| {
        state.windows.get_mut(win)?._use_keypad = bf != 0;
        state.console_of(win).map(|mut console| console.set_keypad_mode(bf != 0))
    })
}

/// Sets whether input keeps its eighth bit.
#[unsafe(no_mangle)]
pub extern "C" fn meta(win: *mut WINDOW, bf: NCURSES_BOOL) -> c_int {
    status(move |state| {
        let mut console = if win.is_null() {
            state.console(state.current_screen)
        } else {
            state.console_of(win)
        }?;
        console.session.modes.meta = bf != 0;
        console.put(if bf != 0 { cap::META_ON } else { cap::META_OFF });
        Ok(())
    })
}

/// Sets whether reading from the window fails at once when there is no input.
#[unsafe(no_mangle)]
pub extern "C" fn nodelay(win: *mut WINDOW, bf: NCURSES_BOOL) -> c_int {
    on_window(win, move |window| window._delay = if bf != 0 { 0 } else { -1 })
}

/// Sets whether reading waits without limit for the rest of an escape sequence.
#[unsafe(no_mangle)]
pub extern "C" fn notimeout(win: *mut WINDOW, bf: NCURSES_BOOL) -> c_int {
    on_window(win, move |window| window._notimeout = bf != 0)
}

/// Sets the milliseconds that reading from the window waits; negative is for ever.
#[unsafe(no_mangle)]
pub extern "C" fn wtimeout(win: *mut WINDOW, delay: c_int) {
    on_window(win, move |window| window._delay = delay);
}

/// Names the input that may postpone a refresh. As in ncurses 6.4, a frame is always finished.
#[unsafe(no_mangle)]
pub extern "C" fn typeahead_sp(sp: *mut SCREEN, _fd: c_int) -> c_int {
    status(move |state| state.session(sp).map(|_| ()))
}

/// Discards input that has not been read yet.
#[unsafe(no_mangle)]
pub extern "C" fn flushinp_sp(sp: *mut SCREEN) -> c_int {
    status(move |state| {
        state.system.discard_input(state.terminals.arena.get(state.terminal_of(sp))?.fd);
        state.console(sp).into_iter().for_each(|mut console| console.discard_input());
        Ok(())
    })
}

/// Sets `ESCDELAY`.
#[unsafe(no_mangle)]
pub extern "C" fn set_escdelay_sp(_sp: *mut SCREEN, ms: c_int) -> c_int {
    or_failure(require(ms >= 0).map(|()| choose_escape_delay(ms)).map(|()| OK))
}

/// `ESCDELAY`.
#[unsafe(no_mangle)]
pub extern "C" fn get_escdelay_sp(_sp: *mut SCREEN) -> c_int {
    globals::ESCAPE_DELAY.variable().load(Relaxed)
}

/// Sets `TABSIZE`.
#[unsafe(no_mangle)]
pub extern "C" fn set_tabsize_sp(_sp: *mut SCREEN, cols: c_int) -> c_int {
    or_failure(require(cols > 0).map(|()| globals::TABSIZE.store(cols, Relaxed)).map(|()| OK))
}
