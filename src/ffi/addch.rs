//! Adding single characters.

use super::entry::{enter_keeping_row, or_failure, out_of_line, status, try_enter};
use super::pointers::In;
use super::types::{OK, WINDOW, c_int, cchar_t, chtype};
use super::variables::standard_window;
use crate::error::Result;
use crate::state::{Library, State};
use crate::window::{Canvas, Cell};

/// Adds `cell`, which is printable ASCII, if the row at `at` or at the cursor is open.
#[inline(always)]
pub(super) fn add_in_open_row(
    win: *mut WINDOW,
    at: Option<(c_int, c_int)>,
    cell: Cell,
) -> Option<c_int> {
    try_enter(
        #[inline(always)]
        move |Library { row, state, .. }| row.resume(&mut state.windows, win, at)?.add(cell),
    )
    .map(|()| OK)
}

#[inline(always)]
fn add_byte(win: *mut WINDOW, at: Option<(c_int, c_int)>, ch: chtype) -> c_int {
    let cell = Cell::from_chtype(ch);
    if cell.is_plain()
        && let Some(result) = add_in_open_row(win, at, cell)
    {
        return result;
    }
    out_of_line(move || {
        let added = enter_keeping_row(|Library { row, state, .. }| {
            state.add_byte(row, win, at, Cell::from_chtype(ch))
        });
        or_failure(added.map(|()| OK))
    })
}

/// Adds a byte with its attributes at the cursor, and advances.
#[unsafe(no_mangle)]
pub extern "C" fn waddch(win: *mut WINDOW, ch: chtype) -> c_int {
    add_byte(win, None, ch)
}

/// `waddch` after moving the window's cursor.
#[unsafe(no_mangle)]
pub extern "C" fn mvwaddch(win: *mut WINDOW, y: c_int, x: c_int, ch: chtype) -> c_int {
    add_byte(win, Some((y, x)), ch)
}

/// `waddch` on `stdscr`, after moving its cursor.
#[unsafe(no_mangle)]
pub extern "C" fn mvaddch(y: c_int, x: c_int, ch: chtype) -> c_int {
    mvwaddch(standard_window(), y, x, ch)
}

/// Adds a complex character at the cursor, and advances.
#[unsafe(no_mangle)]
pub extern "C" fn wadd_wch(win: *mut WINDOW, wch: In<cchar_t>) -> c_int {
    if let Some(cell) = wch.get().and_then(|wch| wch.bare_cell())
        && cell.is_plain()
        && let Some(result) = add_in_open_row(win, None, cell)
    {
        return result;
    }
    out_of_line(move || {
        let added = wch.required().and_then(|wch| {
            enter_keeping_row(|Library { row, state, .. }| state.add_complex(row, win, &wch))
        });
        or_failure(added.map(|()| OK))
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
    status(|state| echo(state, win, |canvas| canvas.add_byte(Cell::from_chtype(ch))))
}

/// `wadd_wch`, then `wrefresh`.
#[unsafe(no_mangle)]
pub extern "C" fn wecho_wchar(win: *mut WINDOW, wch: In<cchar_t>) -> c_int {
    let wch = wch.required();
    status(|state| echo(state, win, |canvas| canvas.add_complex(&wch?)))
}
