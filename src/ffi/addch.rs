//! Adding single characters.

use super::entry::{add_in_row, apart, in_open_row, in_row, status};
use super::pointers::In;
use super::types::{ERR, WINDOW, c_int, cchar_t, chtype};
use super::variables::standard_window;
use super::window::wmove;
use crate::error::Result;
use crate::state::State;
use crate::window::{Canvas, Cell, attrs};

/// Adds a byte with its attributes at the cursor, and advances.
#[unsafe(no_mangle)]
pub extern "C" fn waddch(win: *mut WINDOW, ch: chtype) -> c_int {
    add_in_open_row(win, None, ch).unwrap_or_else(|| {
        apart(move || add_in_other_row(win, None, ch).unwrap_or_else(|| add_any_byte(win, ch)))
    })
}

#[inline(always)]
pub(super) fn add_in_open_row(
    win: *mut WINDOW,
    at: Option<(i16, i16)>,
    ch: chtype,
) -> Option<c_int> {
    in_open_row(
        win,
        at,
        #[inline(always)]
        |row, target| row.add(target, ch),
    )
}

#[inline(always)]
pub(super) fn add_in_other_row(
    win: *mut WINDOW,
    at: Option<(i16, i16)>,
    ch: chtype,
) -> Option<c_int> {
    // Opening a row for anything else would be wasted.
    (0x20..0x7f).contains(&(ch as u8)).then_some(())?;
    in_row(
        win,
        at,
        #[inline(always)]
        |row, target| row.add(target, ch),
    )
}

#[inline(never)]
extern "C" fn add_any_byte(win: *mut WINDOW, ch: chtype) -> c_int {
    status(|state| state.draw(win, |canvas| canvas.add_byte(Cell::from_chtype(ch))))
}

/// `waddch` after moving the window's cursor.
#[unsafe(no_mangle)]
pub extern "C" fn mvwaddch(win: *mut WINDOW, y: c_int, x: c_int, ch: chtype) -> c_int {
    let quickly =
        if let Some(at) = short_place(y, x) { add_in_open_row(win, Some(at), ch) } else { None };
    quickly.unwrap_or_else(|| add_elsewhere(win, y, x, ch))
}

#[inline(always)]
fn short_place(y: c_int, x: c_int) -> Option<(i16, i16)> {
    (0..=i16::MAX.into()).contains(&(y | x)).then_some((y as i16, x as i16))
}

#[cold]
#[inline(never)]
extern "C" fn add_elsewhere(win: *mut WINDOW, y: c_int, x: c_int, ch: chtype) -> c_int {
    short_place(y, x)
        .and_then(|at| add_in_other_row(win, Some(at), ch))
        .unwrap_or_else(|| if wmove(win, y, x) == ERR { ERR } else { add_any_byte(win, ch) })
}

/// `waddch` on `stdscr`, after moving its cursor.
#[unsafe(no_mangle)]
pub extern "C" fn mvaddch(y: c_int, x: c_int, ch: chtype) -> c_int {
    mvwaddch(standard_window(), y, x, ch)
}

/// Adds a complex character at the cursor, and advances.
#[unsafe(no_mangle)]
pub extern "C" fn wadd_wch(win: *mut WINDOW, wch: In<cchar_t>) -> c_int {
    let is_bare =
        |wch: &cchar_t| wch.chars[1] == 0 && wch.attr & attrs::CHARTEXT == 0 && wch.ext_color >= 0;
    let bare = move || wch.get().filter(is_bare);
    let quickly = match bare().and_then(|wch| wch.as_chtype()) {
        Some(ch) => add_in_open_row(win, None, ch),
        None => None,
    };
    quickly.unwrap_or_else(|| {
        apart(move || {
            bare()
                .and_then(|wch| add_in_row(win, wch.chars[0] as u32, wch.attr, wch.pair()))
                .unwrap_or_else(|| add_any_complex(win, wch))
        })
    })
}

#[inline(never)]
extern "C" fn add_any_complex(win: *mut WINDOW, wch: In<cchar_t>) -> c_int {
    status(|state| state.draw(win, |canvas| canvas.add_complex(&wch.required()?)))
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
    status(|state| echo(state, win, |canvas| canvas.add_complex(&wch.required()?)))
}
