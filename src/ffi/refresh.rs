//! Sending windows to the terminal, and the record of what changed in them.

use super::entry::{status, to_status, value};
use super::types::{ERR, OK, SCREEN, WINDOW, c_int};
use crate::access::{defer_refresh, enter_or};
use recurses_core::State;
use recurses_core::error::{Error, Result};
use recurses_os::lock::Purpose;

/// Runs `action`. In a signal handler that interrupted another call, the refresh is put off until
/// that call ends, and the handler gets `OK`.
fn now_or_deferred(win: *mut WINDOW, action: impl FnOnce(&mut State) -> Result) -> c_int {
    let failed = move |error| match error {
        Error::Busy => {
            defer_refresh(win);
            OK
        }
        _ => ERR,
    };
    enter_or(Purpose::Other, (), move |library, ()| to_status(action(library.close_row())), failed)
}

/// `wnoutrefresh`, then `doupdate`. For `curscr`, repaints the whole terminal.
#[unsafe(no_mangle)]
pub extern "C" fn wrefresh(win: *mut WINDOW) -> c_int {
    now_or_deferred(win, move |state| state.console_of(win)?.refresh(win))
}

/// Copies what changed in a window to the next frame.
#[unsafe(no_mangle)]
pub extern "C" fn wnoutrefresh(win: *mut WINDOW) -> c_int {
    now_or_deferred(win, move |state| state.console_of(win)?.stage(win))
}

/// Makes the terminal show the next frame.
#[unsafe(no_mangle)]
pub extern "C" fn doupdate_sp(sp: *mut SCREEN) -> c_int {
    now_or_deferred(std::ptr::null_mut(), move |state| state.console(sp)?.update())
}

/// Has the next refresh send these rows again, whatever the terminal is thought to show.
#[unsafe(no_mangle)]
pub extern "C" fn wredrawln(win: *mut WINDOW, beg_line: c_int, num_lines: c_int) -> c_int {
    status(move |state| state.console_of(win)?.redraw_rows(win, beg_line, num_lines))
}

/// `wredrawln` for the whole window.
#[unsafe(no_mangle)]
pub extern "C" fn redrawwin(win: *mut WINDOW) -> c_int {
    wredrawln(win, 0, c_int::MAX)
}

/// Marks `n` rows as changed or unchanged.
#[unsafe(no_mangle)]
pub extern "C" fn wtouchln(win: *mut WINDOW, y: c_int, n: c_int, changed: c_int) -> c_int {
    status(move |state| state.windows.get_mut(win)?.touch_lines(y, n, changed != 0))
}

/// Marks `count` rows as changed.
#[unsafe(no_mangle)]
pub extern "C" fn touchline(win: *mut WINDOW, start: c_int, count: c_int) -> c_int {
    wtouchln(win, start, count, 1)
}

/// Marks the whole window as changed.
#[unsafe(no_mangle)]
pub extern "C" fn touchwin(win: *mut WINDOW) -> c_int {
    wtouchln(win, 0, c_int::MAX, 1)
}

/// Marks the whole window as unchanged.
#[unsafe(no_mangle)]
pub extern "C" fn untouchwin(win: *mut WINDOW) -> c_int {
    wtouchln(win, 0, c_int::MAX, 0)
}

/// Whether a row changed since the last refresh.
#[unsafe(no_mangle)]
pub extern "C" fn is_linetouched(win: *mut WINDOW, line: c_int) -> bool {
    value(move |state| {
        Ok(state.windows.get(win)?.touched().get(line as usize).is_some_and(|row| row.is_some()))
    })
}

/// Whether the window changed since the last refresh.
#[unsafe(no_mangle)]
pub extern "C" fn is_wintouched(win: *mut WINDOW) -> bool {
    value(move |state| Ok(state.windows.get(win)?.is_touched()))
}
