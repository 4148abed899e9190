//! Window backgrounds.

use super::entry::{status, value, with_window};
use super::types::{ERR, OK, WINDOW, c_int, cchar_t, chtype};
use crate::error::Error;

fn apply(win: *mut WINDOW, background: cchar_t, from_byte: bool) -> c_int {
    status(|library| {
        let has_colors = library.console_of(win)?.session.colors.pair_limit > 0;
        let mut canvas = library.windows.canvas(win)?;
        let cell = canvas.glyphs.cell(&background);
        let has_changed = canvas.apply_background(cell, has_colors, from_byte);
        if has_changed { library.draw(win, |_| Ok(())) } else { Ok(()) }
    })
}

/// Sets the background, and applies it to every cell.
#[unsafe(no_mangle)]
pub extern "C" fn wbkgd(win: *mut WINDOW, ch: chtype) -> c_int {
    apply(win, cchar_t::from_chtype(ch), true)
}

/// Sets the background to a complex character, and applies it to every cell.
#[unsafe(no_mangle)]
pub extern "C" fn wbkgrnd(win: *mut WINDOW, wch: Option<&cchar_t>) -> c_int {
    wch.map_or(ERR, |&wch| apply(win, wch, false))
}

/// Sets the background for later drawing.
#[unsafe(no_mangle)]
pub extern "C" fn wbkgdset(win: *mut WINDOW, ch: chtype) {
    wbkgrndset(win, Some(&cchar_t::from_chtype(ch)));
}

/// Sets the background for later drawing to a complex character.
#[unsafe(no_mangle)]
pub extern "C" fn wbkgrndset(win: *mut WINDOW, wch: Option<&cchar_t>) {
    let background = wch.copied();
    value(|library| {
        let mut canvas = library.windows.canvas(win)?;
        let cell = canvas.glyphs.cell(&background.ok_or(Error::Refused)?);
        canvas.set_background(cell);
        Ok(())
    })
}

/// The background.
#[unsafe(no_mangle)]
pub extern "C" fn getbkgd(win: *mut WINDOW) -> chtype {
    with_window(win, |window| window._bkgd).unwrap_or(0)
}

/// Gets the background as a complex character.
#[unsafe(no_mangle)]
pub extern "C" fn wgetbkgrnd(win: *mut WINDOW, wch: Option<&mut cchar_t>) -> c_int {
    let Some(wch) = wch else { return ERR };
    // As with the macro of this name, a null window leaves `wch` alone and is no error.
    *wch = with_window(win, |window| window._bkgrnd).unwrap_or(*wch);
    OK
}
