//! Posting a menu, moving in it and giving it input.

use std::ptr;

use recurses_widgets::menu::driver;
use recurses_widgets::menu::request::NAMES;
use recurses_widgets::outcome::Fault;

use super::{ITEM, MENU, act, of_menu, step};
use crate::ffi::form_menu::{copied, report, request_code, request_name};
use crate::ffi::host::Program;
use crate::ffi::types::{ERR, bytes, c_char, c_int};

/// Draws the menu in its subwindow, and makes it take input.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn post_menu(menu: *mut MENU) -> c_int {
    report(driver::post(&Program, menu))
}

/// Erases the menu from its subwindow.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn unpost_menu(menu: *mut MENU) -> c_int {
    report(driver::unpost(&Program, menu))
}

/// Gives the menu a request, a byte of a name to look for, or `KEY_MOUSE`.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn menu_driver(menu: *mut MENU, c: c_int) -> c_int {
    report(driver::drive(&Program, menu, c))
}

/// Puts the window's cursor back on the current item.
#[unsafe(no_mangle)]
pub extern "C" fn pos_menu_cursor(menu: *const MENU) -> c_int {
    act(|state| state.place_menu_cursor(menu))
}

/// Makes an item current, and scrolls to it.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn set_current_item(menu: *mut MENU, item: *mut ITEM) -> c_int {
    report(driver::choose_item(&Program, menu, item))
}

/// The item that the cursor is on.
#[unsafe(no_mangle)]
pub extern "C" fn current_item(menu: *const MENU) -> *mut ITEM {
    of_menu(menu, |menu| if menu.is_connected() { menu.curitem } else { ptr::null_mut() })
}

/// Scrolls a row to the top, and makes its first item current.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn set_top_row(menu: *mut MENU, row: c_int) -> c_int {
    report(driver::choose_top(&Program, menu, row))
}

/// The first row of items that shows.
#[unsafe(no_mangle)]
pub extern "C" fn top_row(menu: *const MENU) -> c_int {
    of_menu(menu, |menu| menu.is_connected().then_some(menu.toprow.into())).unwrap_or(ERR)
}

/// Goes to an item whose name starts with `pattern`.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn set_menu_pattern(menu: *mut MENU, pattern: *const c_char) -> c_int {
    // SAFETY: `pattern` is null or a terminated string.
    let pattern = unsafe { bytes(pattern, -1) }.map_err(Fault::from);
    report(
        pattern
            .and_then(copied)
            .and_then(|pattern| driver::choose_by_pattern(&Program, menu, &pattern)),
    )
}

/// The start of a name that has been typed so far.
#[unsafe(no_mangle)]
pub extern "C" fn menu_pattern(menu: *const MENU) -> *mut c_char {
    let pattern = step(|state| Ok(state.menus.menu(menu)?.pattern));
    pattern
        .map_or(ptr::null_mut(), |text| if text.is_null() { c"".as_ptr().cast_mut() } else { text })
}

/// A request's name, without `REQ_`.
#[unsafe(no_mangle)]
pub extern "C" fn menu_request_name(request: c_int) -> *const c_char {
    request_name(&NAMES, request)
}

/// The request with this name, in either case, or `E_NO_MATCH`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn menu_request_by_name(name: *const c_char) -> c_int {
    // SAFETY: `name` is null or a terminated string.
    unsafe { request_code(&NAMES, name) }
}
