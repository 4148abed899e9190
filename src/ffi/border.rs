//! Borders and lines.

use super::entry::status;
use super::pointers::In;
use super::types::{WINDOW, c_int, cchar_t, chtype};
use super::variables::{symbol, wide_symbol};
use crate::access::SYSTEM;
use recurses_core::window::{Canvas, Cell, Halves};

/// The VT100's names for left, right, top, bottom and the four corners.
const DEFAULT_BORDER: [u8; 8] = *b"xxqqlkmj";

fn or_symbol(ch: chtype, name: u8) -> chtype {
    if ch == 0 { symbol(name) } else { ch }
}

fn line_cell(ch: chtype) -> Cell {
    Cell::from_chtype(ch).decoded(&SYSTEM)
}

fn or_wide_symbol(canvas: &mut Canvas, wch: In<cchar_t>, name: u8) -> Cell {
    canvas.glyphs.cell(&wch.get().unwrap_or_else(|| wide_symbol(name)))
}

/// Draws a border on the window's edge. Zero takes the usual line or corner.
#[unsafe(no_mangle)]
pub extern "C" fn wborder(
    win: *mut WINDOW,
    ls: chtype,
    rs: chtype,
    ts: chtype,
    bs: chtype,
    tl: chtype,
    tr: chtype,
    bl: chtype,
    br: chtype,
) -> c_int {
    let sides = [ls, rs, ts, bs, tl, tr, bl, br];
    let border =
        std::array::from_fn(|side| line_cell(or_symbol(sides[side], DEFAULT_BORDER[side])));
    status(move |state| state.draw(win, |canvas| canvas.border(border, Halves::Blanked)))
}

/// Draws a border of complex characters. Null takes the usual line or corner.
#[unsafe(no_mangle)]
pub extern "C" fn wborder_set(
    win: *mut WINDOW,
    ls: In<cchar_t>,
    rs: In<cchar_t>,
    ts: In<cchar_t>,
    bs: In<cchar_t>,
    tl: In<cchar_t>,
    tr: In<cchar_t>,
    bl: In<cchar_t>,
    br: In<cchar_t>,
) -> c_int {
    let sides = [ls, rs, ts, bs, tl, tr, bl, br];
    status(move |state| {
        state.draw(win, |canvas| {
            let border = std::array::from_fn(|side| {
                or_wide_symbol(canvas, sides[side], DEFAULT_BORDER[side])
            });
            canvas.border(border, Halves::Kept)
        })
    })
}

/// `wborder` with the usual corners.
#[unsafe(no_mangle)]
pub extern "C" fn r#box(win: *mut WINDOW, verch: chtype, horch: chtype) -> c_int {
    wborder(win, verch, verch, horch, horch, 0, 0, 0, 0)
}

/// `wborder_set` with the usual corners.
#[unsafe(no_mangle)]
pub extern "C" fn box_set(win: *mut WINDOW, verch: In<cchar_t>, horch: In<cchar_t>) -> c_int {
    wborder_set(win, verch, verch, horch, horch, In::NULL, In::NULL, In::NULL, In::NULL)
}

/// Draws a line of at most `n` cells rightwards from the cursor.
#[unsafe(no_mangle)]
pub extern "C" fn whline(win: *mut WINDOW, ch: chtype, n: c_int) -> c_int {
    let cell = line_cell(or_symbol(ch, b'q'));
    status(move |state| state.draw(win, |canvas| canvas.horizontal_line(cell, n, Halves::Blanked)))
}

/// Draws a line of at most `n` cells downwards from the cursor.
#[unsafe(no_mangle)]
pub extern "C" fn wvline(win: *mut WINDOW, ch: chtype, n: c_int) -> c_int {
    status(move |state| {
        state.draw(win, |canvas| {
            canvas.vertical_line(line_cell(or_symbol(ch, b'x')), n, Halves::Blanked)
        })
    })
}

/// `whline` with a complex character.
#[unsafe(no_mangle)]
pub extern "C" fn whline_set(win: *mut WINDOW, wch: In<cchar_t>, n: c_int) -> c_int {
    status(move |state| {
        state.draw(win, |canvas| {
            let cell = or_wide_symbol(canvas, wch, b'q');
            canvas.horizontal_line(cell, n, Halves::Kept)
        })
    })
}

/// `wvline` with a complex character.
#[unsafe(no_mangle)]
pub extern "C" fn wvline_set(win: *mut WINDOW, wch: In<cchar_t>, n: c_int) -> c_int {
    status(move |state| {
        state.draw(win, |canvas| {
            let cell = or_wide_symbol(canvas, wch, b'x');
            canvas.vertical_line(cell, n, Halves::Kept)
        })
    })
}
