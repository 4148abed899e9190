//! Adding single characters.

use super::entry::status;
use super::pointers::In;
use super::types::{WINDOW, c_int, cchar_t, chtype};
use crate::error::Result;
use crate::state::State;
use crate::window::{Canvas, Cell};

/// Adds a byte with its attributes at the cursor, and advances.
#[unsafe(no_mangle)]
pub extern "C" fn waddch(win: *mut WINDOW, ch: chtype) -> c_int {
    status(|state| state.draw(win, |canvas| canvas.add_byte(Cell::from_chtype(ch))))
}

/// Adds a complex character at the cursor, and advances.
#[unsafe(no_mangle)]
pub extern "C" fn wadd_wch(win: *mut WINDOW, wch: In<cchar_t>) -> c_int {
    status(|state| state.draw(win, |canvas| canvas.add_complex(&wch.required()?)))
}

fn echo(state: &mut State, win: *mut WINDOW, add: impl FnOnce(&mut Canvas) -> Result) -> Result {
    add(&mut state.windows.canvas(win)?)?;
    // The character is in the window, and that is what is reported.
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
