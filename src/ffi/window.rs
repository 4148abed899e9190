//! Making, moving, copying and deleting windows.

use super::entry::{on_screen, on_window, status, to_status, value, with_fields};
use super::types::{ERR, NCURSES_BOOL, OK, SCREEN, WINDOW, c_int};
use recurses_core::window::Rectangle;

/// Makes a window. A zero dimension reaches the edge of the screen.
#[unsafe(no_mangle)]
pub extern "C" fn newwin_sp(
    sp: *mut SCREEN,
    nlines: c_int,
    ncols: c_int,
    begin_y: c_int,
    begin_x: c_int,
) -> *mut WINDOW {
    on_screen(sp, move |console| {
        console.windows.create(&console.session.home, (nlines, ncols), (begin_y, begin_x))
    })
}

/// Makes a window on cells of `orig`, placed relative to it.
#[unsafe(no_mangle)]
pub extern "C" fn derwin(
    orig: *mut WINDOW,
    nlines: c_int,
    ncols: c_int,
    begin_y: c_int,
    begin_x: c_int,
) -> *mut WINDOW {
    value(move |state| {
        let console = state.console_of(orig)?;
        console.windows.derive(&console.session.home, orig, (nlines, ncols), (begin_y, begin_x))
    })
}

/// Makes a window on cells of `orig`, placed relative to the screen.
#[unsafe(no_mangle)]
pub extern "C" fn subwin(
    orig: *mut WINDOW,
    nlines: c_int,
    ncols: c_int,
    begin_y: c_int,
    begin_x: c_int,
) -> *mut WINDOW {
    let (top, left) = with_fields(orig, |window| Some(window.position())).unwrap_or_default();
    derwin(orig, nlines, ncols, begin_y.saturating_sub(top), begin_x.saturating_sub(left))
}

/// Makes a copy of a window.
#[unsafe(no_mangle)]
pub extern "C" fn dupwin(win: *mut WINDOW) -> *mut WINDOW {
    value(move |state| state.windows.duplicate(win))
}

/// Deletes a window that has no subwindows left.
#[unsafe(no_mangle)]
pub extern "C" fn delwin(win: *mut WINDOW) -> c_int {
    // Many programs delete each window along with its panel, which must not end a run of panel calls.
    to_status(super::panel::enter(move |state| state.curses.console_of(win)?.delete_window(win)))
}

/// Moves a window on the screen.
#[unsafe(no_mangle)]
pub extern "C" fn mvwin(win: *mut WINDOW, y: c_int, x: c_int) -> c_int {
    status(move |state| state.console_of(win)?.move_window(win, y, x))
}

/// Makes a subwindow show other cells of its parent.
#[unsafe(no_mangle)]
pub extern "C" fn mvderwin(win: *mut WINDOW, par_y: c_int, par_x: c_int) -> c_int {
    status(move |state| state.windows.move_in_parent(win, par_y, par_x))
}

/// Changes a window's size.
#[unsafe(no_mangle)]
pub extern "C" fn wresize(win: *mut WINDOW, lines: c_int, columns: c_int) -> c_int {
    status(move |state| state.windows.resize(win, lines, columns))
}

/// Moves the cursor.
#[unsafe(no_mangle)]
pub extern "C" fn wmove(win: *mut WINDOW, y: c_int, x: c_int) -> c_int {
    with_fields(win, move |window| window.move_to(y, x).map_or(ERR, |()| OK))
}

/// Has every change to the window touch its ancestors too.
#[unsafe(no_mangle)]
pub extern "C" fn syncok(win: *mut WINDOW, bf: NCURSES_BOOL) -> c_int {
    on_window(win, move |window| window._sync = bf != 0)
}

/// Touches in the window's ancestors what is touched in it.
#[unsafe(no_mangle)]
pub extern "C" fn wsyncup(win: *mut WINDOW) {
    value(move |state| state.windows.sync_up(win))
}

/// Touches in the window what is touched in its ancestors.
#[unsafe(no_mangle)]
pub extern "C" fn wsyncdown(win: *mut WINDOW) {
    value(move |state| state.windows.sync_down(win))
}

/// Puts the cursors of the window's ancestors where its own is.
#[unsafe(no_mangle)]
pub extern "C" fn wcursyncup(win: *mut WINDOW) {
    value(move |state| state.windows.sync_cursor_up(win))
}

/// Copies what is not blank, where the two windows overlap.
#[unsafe(no_mangle)]
pub extern "C" fn overlay(srcwin: *const WINDOW, dstwin: *mut WINDOW) -> c_int {
    status(move |state| state.windows.copy_overlap(srcwin, dstwin, true))
}

/// Copies everything, where the two windows overlap.
#[unsafe(no_mangle)]
pub extern "C" fn overwrite(srcwin: *const WINDOW, dstwin: *mut WINDOW) -> c_int {
    status(move |state| state.windows.copy_overlap(srcwin, dstwin, false))
}

/// Copies into a rectangle of `dstwin`, leaving out blanks if `overlay` is set.
#[unsafe(no_mangle)]
pub extern "C" fn copywin(
    srcwin: *const WINDOW,
    dstwin: *mut WINDOW,
    sminrow: c_int,
    smincol: c_int,
    dminrow: c_int,
    dmincol: c_int,
    dmaxrow: c_int,
    dmaxcol: c_int,
    overlay: c_int,
) -> c_int {
    let area = Rectangle { top: dminrow, left: dmincol, bottom: dmaxrow, right: dmaxcol };
    status(move |state| state.windows.copy(srcwin, dstwin, (sminrow, smincol), area, overlay != 0))
}
