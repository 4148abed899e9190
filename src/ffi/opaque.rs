//! A window's fields, for programs that do not use the macros.

use super::entry::{with_fields, with_fields_or};
use super::pointers::{Out, give_all};
use super::types::{ERR, OK, WINDOW, c_int};
use recurses_core::window::flag;

/// The cursor's row.
#[unsafe(no_mangle)]
pub extern "C" fn getcury(win: *const WINDOW) -> c_int {
    with_fields(win, move |window| window._cury.into())
}

/// The cursor's column.
#[unsafe(no_mangle)]
pub extern "C" fn getcurx(win: *const WINDOW) -> c_int {
    with_fields(win, move |window| window._curx.into())
}

/// The screen row at which the window starts.
#[unsafe(no_mangle)]
pub extern "C" fn getbegy(win: *const WINDOW) -> c_int {
    with_fields(win, move |window| window._begy.into())
}

/// The screen column at which the window starts.
#[unsafe(no_mangle)]
pub extern "C" fn getbegx(win: *const WINDOW) -> c_int {
    with_fields(win, move |window| window._begx.into())
}

/// The number of rows.
#[unsafe(no_mangle)]
pub extern "C" fn getmaxy(win: *const WINDOW) -> c_int {
    with_fields(win, move |window| window.size().0)
}

/// The number of columns.
#[unsafe(no_mangle)]
pub extern "C" fn getmaxx(win: *const WINDOW) -> c_int {
    with_fields(win, move |window| window.size().1)
}

/// The parent's row at which a subwindow starts, or -1.
#[unsafe(no_mangle)]
pub extern "C" fn getpary(win: *const WINDOW) -> c_int {
    with_fields(win, move |window| window._pary)
}

/// The parent's column at which a subwindow starts, or -1.
#[unsafe(no_mangle)]
pub extern "C" fn getparx(win: *const WINDOW) -> c_int {
    with_fields(win, move |window| window._parx)
}

/// What `clearok` set.
#[unsafe(no_mangle)]
pub extern "C" fn is_cleared(win: *const WINDOW) -> bool {
    with_fields(win, move |window| window._clear)
}

/// What `idcok` set.
#[unsafe(no_mangle)]
pub extern "C" fn is_idcok(win: *const WINDOW) -> bool {
    with_fields(win, move |window| window._idcok)
}

/// What `idlok` set.
#[unsafe(no_mangle)]
pub extern "C" fn is_idlok(win: *const WINDOW) -> bool {
    with_fields(win, move |window| window._idlok)
}

/// What `immedok` set.
#[unsafe(no_mangle)]
pub extern "C" fn is_immedok(win: *const WINDOW) -> bool {
    with_fields(win, move |window| window._immed)
}

/// What `keypad` set.
#[unsafe(no_mangle)]
pub extern "C" fn is_keypad(win: *const WINDOW) -> bool {
    with_fields(win, move |window| window._use_keypad)
}

/// What `leaveok` set.
#[unsafe(no_mangle)]
pub extern "C" fn is_leaveok(win: *const WINDOW) -> bool {
    with_fields(win, move |window| window._leaveok)
}

/// What `nodelay` set.
#[unsafe(no_mangle)]
pub extern "C" fn is_nodelay(win: *const WINDOW) -> bool {
    with_fields(win, move |window| window._delay == 0)
}

/// What `notimeout` set.
#[unsafe(no_mangle)]
pub extern "C" fn is_notimeout(win: *const WINDOW) -> bool {
    with_fields(win, move |window| window._notimeout)
}

/// What `scrollok` set.
#[unsafe(no_mangle)]
pub extern "C" fn is_scrollok(win: *const WINDOW) -> bool {
    with_fields(win, move |window| window._scroll)
}

/// What `syncok` set.
#[unsafe(no_mangle)]
pub extern "C" fn is_syncok(win: *const WINDOW) -> bool {
    with_fields(win, move |window| window._sync)
}

/// Whether the window is a pad.
#[unsafe(no_mangle)]
pub extern "C" fn is_pad(win: *const WINDOW) -> bool {
    with_fields(win, move |window| window.is_pad())
}

/// Whether the window is on another's cells.
#[unsafe(no_mangle)]
pub extern "C" fn is_subwin(win: *const WINDOW) -> bool {
    with_fields(win, move |window| window.has(flag::SUBWINDOW))
}

/// The current attributes.
#[unsafe(no_mangle)]
pub extern "C" fn getattrs(win: *const WINDOW) -> c_int {
    with_fields_or(win, || 0, move |window| window._attrs as c_int)
}

/// What `wtimeout` set.
#[unsafe(no_mangle)]
pub extern "C" fn wgetdelay(win: *const WINDOW) -> c_int {
    with_fields_or(win, || 0, move |window| window._delay)
}

/// The parent of a subwindow, or null.
#[unsafe(no_mangle)]
pub extern "C" fn wgetparent(win: *const WINDOW) -> *mut WINDOW {
    with_fields(win, move |window| window._parent)
}

/// Gets the first and last row of the scrolling region.
#[unsafe(no_mangle)]
pub extern "C" fn wgetscrreg(win: *const WINDOW, top: Out<c_int>, bottom: Out<c_int>) -> c_int {
    if top.is_null() || bottom.is_null() {
        return ERR;
    }
    let region = with_fields(win, |window| Some([window._regtop.into(), window._regbottom.into()]));
    region.map(|region| give_all([top, bottom], region)).map_or(ERR, |()| OK)
}
