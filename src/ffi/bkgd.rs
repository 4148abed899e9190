//! Window backgrounds.

use super::entry::{status, value, with_fields, with_fields_or};
use super::pointers::{In, Out};
use super::types::{ERR, OK, WINDOW, c_int, cchar_t, chtype};
use crate::access::SYSTEM;
use recurses_core::error::Result;
use recurses_core::window::{Cell, attrs};

fn apply(win: *mut WINDOW, background: cchar_t, from_byte: bool) -> c_int {
    status(move |state| {
        let has_colors = state.console_of(win)?.session.colors.pair_limit > 0;
        let mut canvas = state.windows.canvas(win)?;
        let cell = canvas.glyphs.cell(&background);
        let cell = if from_byte { cell.decoded(&SYSTEM) } else { cell };
        let has_changed = canvas.apply_background(cell, has_colors, from_byte);
        if has_changed { state.draw(win, |_| Ok(())) } else { Ok(()) }
    })
}

/// Sets the background, and applies it to every cell.
#[unsafe(no_mangle)]
pub extern "C" fn wbkgd(win: *mut WINDOW, ch: chtype) -> c_int {
    apply(win, cchar_t::from_chtype(ch), true)
}

/// Sets the background to a complex character, and applies it to every cell.
#[unsafe(no_mangle)]
pub extern "C" fn wbkgrnd(win: *mut WINDOW, wch: In<cchar_t>) -> c_int {
    wch.get().map_or(ERR, |wch| apply(win, wch, false))
}

/// Sets the background for later drawing.
#[unsafe(no_mangle)]
pub extern "C" fn wbkgdset(win: *mut WINDOW, ch: chtype) {
    let code = Cell::from_chtype(ch).decoded(&SYSTEM).code();
    set(win, Ok(cchar_t::new(code, ch & !attrs::CHARTEXT)));
}

/// Sets the background for later drawing to a complex character.
#[unsafe(no_mangle)]
pub extern "C" fn wbkgrndset(win: *mut WINDOW, wch: In<cchar_t>) {
    set(win, wch.required());
}

fn set(win: *mut WINDOW, background: Result<cchar_t>) {
    value(move |state| {
        let mut canvas = state.windows.canvas(win)?;
        let cell = canvas.glyphs.cell(&background?);
        canvas.set_background(cell);
        Ok(())
    })
}

/// The background.
#[unsafe(no_mangle)]
pub extern "C" fn getbkgd(win: *mut WINDOW) -> chtype {
    with_fields_or(win, || 0, |window| window._bkgd)
}

/// Gets the background as a complex character.
#[unsafe(no_mangle)]
pub extern "C" fn wgetbkgrnd(win: *mut WINDOW, wch: Out<cchar_t>) -> c_int {
    let Ok(wch) = wch.required() else { return ERR };
    // As with the macro of this name, a null window leaves `wch` alone and is no error.
    with_fields(win, |window| Some(window._bkgrnd)).inspect(|&background| wch.set(background));
    OK
}
