//! The panel library.

use recurses_core::error::Result;
use recurses_widgets::panel::{End, PanelState};

use super::entry::{Failure, or_failure};
use super::types::{OK, SCREEN, WINDOW, c_int, c_void};
use super::variables::current_screen;
use crate::access::enter_keeping_row;

pub type PANEL = recurses_widgets::panel::Panel;

/// Runs `action` under the lock.
pub fn enter<R>(action: impl FnOnce(&mut PanelState) -> Result<R>) -> Result<R> {
    enter_keeping_row(|library| action(&mut library.with_panels()))
}

fn value<R: Failure>(action: impl FnOnce(&mut PanelState) -> Result<R>) -> R {
    or_failure(enter(action))
}

fn status(action: impl FnOnce(&mut PanelState) -> Result) -> c_int {
    value(|state| action(state).map(|()| OK))
}

/// Makes a panel of a window, on top of its screen's stack.
#[unsafe(no_mangle)]
pub extern "C" fn new_panel(win: *mut WINDOW) -> *mut PANEL {
    value(|state| state.create_panel(win))
}

/// Deletes a panel, but not its window.
#[unsafe(no_mangle)]
pub extern "C" fn del_panel(pan: *mut PANEL) -> c_int {
    status(|state| {
        state.withdraw_panel(pan)?;
        state.panels.arena.remove(pan).map(drop)
    })
}

/// Takes a panel out of the stack.
#[unsafe(no_mangle)]
pub extern "C" fn hide_panel(pan: *mut PANEL) -> c_int {
    status(|state| state.withdraw_panel(pan))
}

/// Puts a panel, hidden or not, on top of the stack.
#[unsafe(no_mangle)]
pub extern "C" fn show_panel(pan: *mut PANEL) -> c_int {
    status(|state| state.place_panel(pan, End::Top))
}

/// The same as `show_panel`.
#[unsafe(no_mangle)]
pub extern "C" fn top_panel(pan: *mut PANEL) -> c_int {
    show_panel(pan)
}

/// Puts a panel, hidden or not, at the bottom of the stack.
#[unsafe(no_mangle)]
pub extern "C" fn bottom_panel(pan: *mut PANEL) -> c_int {
    status(|state| state.place_panel(pan, End::Bottom))
}

/// Moves a panel's window on the screen.
#[unsafe(no_mangle)]
pub extern "C" fn move_panel(pan: *mut PANEL, starty: c_int, startx: c_int) -> c_int {
    status(|state| state.shift_panel(pan, starty, startx))
}

/// Gives a panel another window.
#[unsafe(no_mangle)]
pub extern "C" fn replace_panel(pan: *mut PANEL, window: *mut WINDOW) -> c_int {
    status(|state| state.swap_panel_window(pan, window))
}

/// A panel's window.
#[unsafe(no_mangle)]
pub extern "C" fn panel_window(pan: *const PANEL) -> *mut WINDOW {
    value(|state| Ok(state.panels.arena.get(pan)?.win))
}

/// `TRUE` if the panel is out of the stack, `FALSE` if it is in it.
#[unsafe(no_mangle)]
pub extern "C" fn panel_hidden(pan: *const PANEL) -> c_int {
    value(|state| Ok((!state.panels.is_shown(pan)?).into()))
}

/// The next panel up; for null, the bottom one.
#[unsafe(no_mangle)]
pub extern "C" fn panel_above(pan: *const PANEL) -> *mut PANEL {
    if pan.is_null() {
        return ground_panel(current_screen());
    }
    value(|state| state.panels.neighbour(pan, End::Top))
}

/// The next panel down; for null, the top one.
#[unsafe(no_mangle)]
pub extern "C" fn panel_below(pan: *const PANEL) -> *mut PANEL {
    if pan.is_null() {
        return ceiling_panel(current_screen());
    }
    value(|state| state.panels.neighbour(pan, End::Bottom))
}

fn or_current(sp: *mut SCREEN) -> *mut SCREEN {
    if sp.is_null() { current_screen() } else { sp }
}

/// A screen's bottom panel.
#[unsafe(no_mangle)]
pub extern "C" fn ground_panel(sp: *mut SCREEN) -> *mut PANEL {
    value(|state| state.panels.last(or_current(sp), End::Bottom))
}

/// A screen's top panel.
#[unsafe(no_mangle)]
pub extern "C" fn ceiling_panel(sp: *mut SCREEN) -> *mut PANEL {
    value(|state| state.panels.last(or_current(sp), End::Top))
}

/// Keeps a pointer of the program's with the panel.
#[unsafe(no_mangle)]
pub extern "C" fn set_panel_userptr(pan: *mut PANEL, ptr: *const c_void) -> c_int {
    status(|state| state.panels.arena.get_mut(pan).map(|panel| panel.user = ptr))
}

/// What `set_panel_userptr` was given.
#[unsafe(no_mangle)]
pub extern "C" fn panel_userptr(pan: *const PANEL) -> *const c_void {
    value(|state| Ok(state.panels.arena.get(pan)?.user))
}

/// Copies `stdscr` and the stack to the next frame, for `doupdate` to show.
#[unsafe(no_mangle)]
pub extern "C" fn update_panels_sp(sp: *mut SCREEN) {
    value(|state| state.stage_panels(sp))
}

/// Pointers to the screen's top panel, its bottom one, and that of `stdscr`.
#[unsafe(no_mangle)]
pub extern "C" fn _nc_panelhook_sp(sp: *mut SCREEN) -> *mut c_void {
    value(|state| state.deck(sp)).cast()
}
