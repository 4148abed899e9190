//! Making menus, and giving them items and windows.

use recurses_widgets::outcome::{Fault, ensure};

use super::lent::item_list;
use super::{ITEM, MENU, act, of_menu, on_menu, step};
use crate::ffi::form_menu::{made, report};
use crate::ffi::pointers::{Out, give_all};
use crate::ffi::types::{ERR, SCREEN, WINDOW, c_int, c_void};
use crate::ffi::variables::standard_window;

/// Makes a menu of the items in an array that ends with a null.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn new_menu_sp(sp: *mut SCREEN, items: *mut *mut ITEM) -> *mut MENU {
    made(step(|state| {
        // SAFETY: `items` is null, or an array that ends with a null and that the program keeps for
        // as long as the menu uses it.
        let list = unsafe { item_list(items) };
        let window = state.curses.session(sp).map(|session| session.stdscr).unwrap_or_default();
        let handle = state.menus.create(list, &mut state.curses.windows.glyphs.charset)?;
        let menu = state.menus.menu(handle)?;
        (menu.userwin, menu.usersub) = (window, window);
        if menu.is_connected() {
            report(Ok(()));
        }
        Ok(handle)
    }))
}

/// Deletes a menu that is not posted, but not its items.
#[unsafe(no_mangle)]
pub extern "C" fn free_menu(menu: *mut MENU) -> c_int {
    act(|state| state.menus.delete(menu))
}

/// Gives a menu other items, or for null none.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn set_menu_items(menu: *mut MENU, items: *mut *mut ITEM) -> c_int {
    act(|state| {
        // SAFETY: `items` is null, or an array that ends with a null and that the program keeps for
        // as long as the menu uses it.
        let list = unsafe { item_list(items) };
        state.menus.replace_items(menu, list, &mut state.curses.windows.glyphs.charset)
    })
}

/// The array that the menu was given.
#[unsafe(no_mangle)]
pub extern "C" fn menu_items(menu: *const MENU) -> *mut *mut ITEM {
    of_menu(menu, |menu| menu.items)
}

/// The number of items in the menu.
#[unsafe(no_mangle)]
pub extern "C" fn item_count(menu: *const MENU) -> c_int {
    step(|state| Ok(state.menus.menu(menu)?.nitems.into())).unwrap_or(ERR)
}

fn or_standard(window: *mut WINDOW) -> *mut WINDOW {
    if window.is_null() { standard_window() } else { window }
}

/// Sets the window around the items, in which clicks count. Null means `stdscr`.
#[unsafe(no_mangle)]
pub extern "C" fn set_menu_win(menu: *mut MENU, win: *mut WINDOW) -> c_int {
    act(|state| state.set_menu_window(menu, |menu| &mut menu.userwin, win))
}

/// The window around the items.
#[unsafe(no_mangle)]
pub extern "C" fn menu_win(menu: *const MENU) -> *mut WINDOW {
    or_standard(of_menu(menu, |menu| menu.userwin))
}

/// Sets the window in which the items show.
#[unsafe(no_mangle)]
pub extern "C" fn set_menu_sub(menu: *mut MENU, sub: *mut WINDOW) -> c_int {
    act(|state| state.set_menu_window(menu, |menu| &mut menu.usersub, sub))
}

/// The window in which the items show.
#[unsafe(no_mangle)]
pub extern "C" fn menu_sub(menu: *const MENU) -> *mut WINDOW {
    let sub = of_menu(menu, |menu| menu.usersub);
    if sub.is_null() { menu_win(menu) } else { sub }
}

/// Gets the size of window that the items need.
#[unsafe(no_mangle)]
pub extern "C" fn scale_menu(menu: *const MENU, rows: Out<c_int>, columns: Out<c_int>) -> c_int {
    act(|state| {
        let menu = state.menus.menu(menu)?;
        ensure(menu.is_connected(), Fault::NotConnected)?;
        give_all([rows, columns], [menu.height.into(), menu.width.into()]);
        Ok(())
    })
}

/// Keeps a pointer of the program's with the menu.
#[unsafe(no_mangle)]
pub extern "C" fn set_menu_userptr(menu: *mut MENU, userptr: *mut c_void) -> c_int {
    on_menu(menu, &|menu| menu.userptr = userptr)
}

/// What `set_menu_userptr` was given.
#[unsafe(no_mangle)]
pub extern "C" fn menu_userptr(menu: *const MENU) -> *mut c_void {
    of_menu(menu, |menu| menu.userptr)
}
