//! Adding single characters.

use super::entry::{quick_on_row_or, status};
use super::pointers::In;
use super::types::{ERR, WINDOW, c_int, cchar_t, chtype};
use super::variables::standard_window;
use super::window::wmove;
use crate::error::Result;
use crate::state::State;
use crate::window::{Canvas, Cell, OpenRow, Windows};

/// Adds a byte with its attributes at the cursor, and advances.
#[unsafe(no_mangle)]
pub extern "C" fn waddch(win: *mut WINDOW, ch: chtype) -> c_int {
    add_byte(win, None, ch, move || add_any_byte(win, ch))
}

/// Adds the byte in the open row; or else opens its row and adds it there; or else calls `general`.
#[inline(always)]
pub(super) fn add_byte(
    win: *mut WINDOW,
    at: Option<(i32, i32)>,
    ch: chtype,
    general: impl FnOnce() -> c_int,
) -> c_int {
    let open_and_add = move |row: &mut OpenRow, windows: Option<&mut Windows>| {
        // SAFETY: `enter` closes the row, and the other shortcuts keep to what it allows.
        unsafe { row.open(windows?, win, at.map(|(y, _)| y)) }?;
        row.add(win, at, ch)
    };
    quick_on_row_or(
        #[inline(always)]
        |row, _| row.add(win, at, ch),
        move || quick_on_row_or(open_and_add, general),
    )
}

fn add_any_byte(win: *mut WINDOW, ch: chtype) -> c_int {
    status(|state| state.draw(win, |canvas| canvas.add_byte(Cell::from_chtype(ch))))
}

/// `waddch` after moving the window's cursor.
#[unsafe(no_mangle)]
pub extern "C" fn mvwaddch(win: *mut WINDOW, y: c_int, x: c_int, ch: chtype) -> c_int {
    add_byte(win, Some((y, x)), ch, move || {
        if wmove(win, y, x) == ERR { ERR } else { add_any_byte(win, ch) }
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
    status(|state| state.draw(win, |canvas| canvas.add_complex(&wch.required()?)))
}

fn echo(state: &mut State, win: *mut WINDOW, add: impl FnOnce(&mut Canvas) -> Result) -> Result {
    add(&mut state.windows.canvas(win)?)?;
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
    status(|state| echo(state, win, |canvas| canvas.add_complex(&wch.required()?)))
}
