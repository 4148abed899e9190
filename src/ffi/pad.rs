//! Pads: windows of any size, shown a rectangle at a time.

use std::ptr;

use super::entry::{enter, on_screen, status};
use super::opaque::is_pad;
use super::pointers::In;
use super::types::{OK, SCREEN, WINDOW, c_int, cchar_t, chtype};
use super::{addch, window};
use recurses_core::window::Rectangle;

/// Makes a pad.
#[unsafe(no_mangle)]
pub extern "C" fn newpad_sp(sp: *mut SCREEN, nlines: c_int, ncols: c_int) -> *mut WINDOW {
    on_screen(sp, move |console| console.windows.create_pad(&console.session.home, (nlines, ncols)))
}

/// Makes a pad on cells of the pad `orig`.
#[unsafe(no_mangle)]
pub extern "C" fn subpad(
    orig: *mut WINDOW,
    nlines: c_int,
    ncols: c_int,
    begin_y: c_int,
    begin_x: c_int,
) -> *mut WINDOW {
    if is_pad(orig) {
        window::derwin(orig, nlines, ncols, begin_y, begin_x)
    } else {
        ptr::null_mut()
    }
}

/// Puts part of a pad in a rectangle of the next frame.
#[unsafe(no_mangle)]
pub extern "C" fn pnoutrefresh(
    pad: *mut WINDOW,
    pminrow: c_int,
    pmincol: c_int,
    sminrow: c_int,
    smincol: c_int,
    smaxrow: c_int,
    smaxcol: c_int,
) -> c_int {
    let area = Rectangle { top: sminrow, left: smincol, bottom: smaxrow, right: smaxcol };
    status(move |state| state.console_of(pad)?.stage_pad(pad, (pminrow, pmincol), area))
}

/// `pnoutrefresh`, then `doupdate`.
#[unsafe(no_mangle)]
pub extern "C" fn prefresh(
    pad: *mut WINDOW,
    pminrow: c_int,
    pmincol: c_int,
    sminrow: c_int,
    smincol: c_int,
    smaxrow: c_int,
    smaxcol: c_int,
) -> c_int {
    match pnoutrefresh(pad, pminrow, pmincol, sminrow, smincol, smaxrow, smaxcol) {
        OK => status(move |state| state.console_of(pad)?.update()),
        failure => failure,
    }
}

/// Succeeds even for a pad that has not been shown yet, or has no room for the character.
fn show_again(pad: *mut WINDOW) -> c_int {
    let _ = enter(|state| state.console_of(pad)?.refresh(pad));
    OK
}

/// `waddch`, then `prefresh` with the pad's last arguments.
#[unsafe(no_mangle)]
pub extern "C" fn pechochar(pad: *mut WINDOW, ch: chtype) -> c_int {
    if !is_pad(pad) {
        return addch::wechochar(pad, ch);
    }
    addch::waddch(pad, ch);
    show_again(pad)
}

/// `wadd_wch`, then `prefresh` with the pad's last arguments.
#[unsafe(no_mangle)]
pub extern "C" fn pecho_wchar(pad: *mut WINDOW, wch: In<cchar_t>) -> c_int {
    if !is_pad(pad) {
        return addch::wecho_wchar(pad, wch);
    }
    addch::wadd_wch(pad, wch);
    show_again(pad)
}
