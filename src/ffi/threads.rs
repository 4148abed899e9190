//! Calling back with a window or a screen. Each curses call takes the lock by itself.

use super::initscr::set_term;
use super::types::{ERR, SCREEN, WINDOW, c_int, c_void};
use recurses_os::unwinder;

pub type NCURSES_WINDOW_CB = Option<unsafe extern "C-unwind" fn(*mut WINDOW, *mut c_void) -> c_int>;
pub type NCURSES_SCREEN_CB = Option<unsafe extern "C-unwind" fn(*mut SCREEN, *mut c_void) -> c_int>;

/// Returns `func(win, data)`.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn use_window(
    win: *mut WINDOW,
    func: NCURSES_WINDOW_CB,
    data: *mut c_void,
) -> c_int {
    // SAFETY: `func` is a function of the declared type, and `data` is only handed back to it.
    func.map_or(ERR, |func| unsafe { func(win, data) })
}

/// Returns `func(scr, data)`, with `scr` current during the call.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn use_screen(
    scr: *mut SCREEN,
    func: NCURSES_SCREEN_CB,
    data: *mut c_void,
) -> c_int {
    let previous = set_term(scr);
    // SAFETY: `func` is a function of the declared type, and `data` is only handed back to it.
    let call = || func.map_or(ERR, |func| unsafe { func(scr, data) });
    unwinder::finally(call, || _ = set_term(previous))
}
