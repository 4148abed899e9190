//! Erasing and scrolling.

use super::entry::status;
use super::types::{WINDOW, c_int};
use recurses_core::error::Result;
use recurses_core::window::Canvas;

/// Fills the window with its background, and homes the cursor.
#[unsafe(no_mangle)]
pub extern "C" fn werase(win: *mut WINDOW) -> c_int {
    status(move |state| state.draw(win, |canvas| canvas.erase()))
}

/// `werase`, and has the next refresh clear the terminal first.
#[unsafe(no_mangle)]
pub extern "C" fn wclear(win: *mut WINDOW) -> c_int {
    status(move |state| {
        state.draw(win, |canvas| canvas.erase())?;
        state.windows.get_mut(win).map(|window| window._clear = true)
    })
}

/// Erases from the cursor to the end of its row.
#[unsafe(no_mangle)]
pub extern "C" fn wclrtoeol(win: *mut WINDOW) -> c_int {
    status(move |state| state.draw(win, |canvas| canvas.clear_to_line_end()))
}

/// Erases from the cursor to the end of the window.
#[unsafe(no_mangle)]
pub extern "C" fn wclrtobot(win: *mut WINDOW) -> c_int {
    status(move |state| state.draw(win, |canvas| canvas.clear_to_bottom()))
}

/// Runs `scroll`. Scrolling by zero rows changes nothing, so it does not refresh a window that has
/// `immedok` set.
fn scroll_by(win: *mut WINDOW, n: c_int, scroll: impl FnOnce(&mut Canvas) -> Result) -> c_int {
    status(
        |state| {
            if n == 0 { scroll(&mut state.windows.canvas(win)?) } else { state.draw(win, scroll) }
        },
    )
}

/// Scrolls the scrolling region up `n` rows, or down if `n` is negative. Needs `scrollok`.
#[unsafe(no_mangle)]
pub extern "C" fn wscrl(win: *mut WINDOW, n: c_int) -> c_int {
    scroll_by(win, n, |canvas| canvas.scroll(n))
}

/// Scrolls the scrolling region up one row.
#[unsafe(no_mangle)]
pub extern "C" fn scroll(win: *mut WINDOW) -> c_int {
    wscrl(win, 1)
}

/// Inserts `n` rows at the cursor, or deletes them if `n` is negative.
#[unsafe(no_mangle)]
pub extern "C" fn winsdelln(win: *mut WINDOW, n: c_int) -> c_int {
    scroll_by(win, n, |canvas| canvas.insert_rows(n))
}

/// Inserts a row at the cursor.
#[unsafe(no_mangle)]
pub extern "C" fn winsertln(win: *mut WINDOW) -> c_int {
    winsdelln(win, 1)
}

/// Deletes the cursor's row.
#[unsafe(no_mangle)]
pub extern "C" fn wdeleteln(win: *mut WINDOW) -> c_int {
    winsdelln(win, -1)
}
