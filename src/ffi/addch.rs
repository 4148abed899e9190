//! Adding single characters.

use super::entry::{out_of_line, status, to_status, with_library};
use super::pointers::In;
use super::types::{OK, WINDOW, c_int, cchar_t, chtype};
use super::variables::standard_window;
use crate::access::Library;
use recurses_core::State;
use recurses_core::error::Result;
use recurses_core::window::{Canvas, Cell};

/// Adds `cell`, if it is printable ASCII, and the cursor's row is open.
#[inline(always)]
pub(super) fn add_in_open_row(
    Library { row, state, .. }: &mut Library,
    win: *mut WINDOW,
    cell: Cell,
) -> Option<c_int> {
    cell.is_plain().then_some(())?;
    row.resume(&mut state.windows, win)?.add(cell).map(|()| OK)
}

/// Adds a byte with its attributes at the cursor, and advances.
#[unsafe(no_mangle)]
pub extern "C" fn waddch(win: *mut WINDOW, ch: chtype) -> c_int {
    with_library((win, ch), |library, (win, ch)| {
        add_in_open_row(library, win, Cell::from_chtype(ch)).unwrap_or_else(|| {
            out_of_line((win, ch), library, |Library { row, state, .. }, (win, ch)| {
                to_status(state.add_byte(row, win, None, Cell::from_chtype(ch)))
            })
        })
    })
}

/// `waddch` after moving the window's cursor.
#[unsafe(no_mangle)]
pub extern "C" fn mvwaddch(win: *mut WINDOW, y: c_int, x: c_int, ch: chtype) -> c_int {
    with_library((win, ch), move |Library { row, state, .. }, (win, ch)| {
        to_status(state.add_byte(row, win, Some((y, x)), Cell::from_chtype(ch)))
    })
}

/// `waddch` on `stdscr`, after moving its cursor.
#[unsafe(no_mangle)]
pub extern "C" fn mvaddch(y: c_int, x: c_int, ch: chtype) -> c_int {
    mvwaddch(standard_window(), y, x, ch)
}

/// Adds a complex character at the cursor, and advances.
#[unsafe(no_mangle)]
pub extern "C" fn wadd_wch(win: *mut WINDOW, wch: In<cchar_t>) -> c_int {
    with_library((win, wch), |Library { row, state, .. }, (win, wch)| {
        to_status(wch.required().and_then(|wch| state.add_complex(row, win, &wch)))
    })
}

fn echo(state: &mut State, win: *mut WINDOW, add: impl FnOnce(&mut Canvas) -> Result) -> Result {
    let mut canvas = state.windows.canvas(win)?;
    if let Err(error) = add(&mut canvas) {
        if canvas.has_cleared {
            state.after_drawing(win);
        }
        return Err(error);
    }
    // The character is in the window, so the call succeeds even if the refresh fails.
    let _ = state.console_of(win)?.refresh(win);
    Ok(())
}

/// `waddch`, then `wrefresh`.
#[unsafe(no_mangle)]
pub extern "C" fn wechochar(win: *mut WINDOW, ch: chtype) -> c_int {
    status(move |state| echo(state, win, |canvas| canvas.add_byte(Cell::from_chtype(ch))))
}

/// `wadd_wch`, then `wrefresh`.
#[unsafe(no_mangle)]
pub extern "C" fn wecho_wchar(win: *mut WINDOW, wch: In<cchar_t>) -> c_int {
    let wch = wch.required();
    status(move |state| echo(state, win, |canvas| canvas.add_complex(&wch?)))
}
