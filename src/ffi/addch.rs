//! Adding single characters.

use super::entry::status;
use super::types::{WINDOW, c_int, cchar_t, chtype};
use crate::error::{Error, Result};
use crate::library::Library;
use crate::window::{Canvas, Cell};

/// Adds a byte with its attributes at the cursor, and advances.
#[unsafe(no_mangle)]
pub extern "C" fn waddch(win: *mut WINDOW, ch: chtype) -> c_int {
    status(|library| library.draw(win, |canvas| canvas.add_byte(Cell::from_chtype(ch))))
}

/// Adds a complex character at the cursor, and advances.
#[unsafe(no_mangle)]
pub extern "C" fn wadd_wch(win: *mut WINDOW, wch: Option<&cchar_t>) -> c_int {
    status(|library| library.draw(win, |canvas| canvas.add_complex(wch.ok_or(Error::Refused)?)))
}

fn echo(
    library: &mut Library,
    win: *mut WINDOW,
    add: impl FnOnce(&mut Canvas) -> Result,
) -> Result {
    add(&mut library.windows.canvas(win)?)?;
    // The character is in the window, and that is what is reported.
    let _ = library.console_of(win)?.refresh(win);
    Ok(())
}

/// `waddch`, then `wrefresh`.
#[unsafe(no_mangle)]
pub extern "C" fn wechochar(win: *mut WINDOW, ch: chtype) -> c_int {
    status(|library| echo(library, win, |canvas| canvas.add_byte(Cell::from_chtype(ch))))
}

/// `wadd_wch`, then `wrefresh`.
#[unsafe(no_mangle)]
pub extern "C" fn wecho_wchar(win: *mut WINDOW, wch: Option<&cchar_t>) -> c_int {
    status(|library| echo(library, win, |canvas| canvas.add_complex(wch.ok_or(Error::Refused)?)))
}
