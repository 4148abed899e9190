//! A menu's hooks.

use super::{MENU, Menu_Hook, of_menu, on_menu};
use crate::ffi::types::c_int;

/// Sets the function to call after posting, and after the top row changes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn set_menu_init(menu: *mut MENU, func: Menu_Hook) -> c_int {
    on_menu(menu, &|menu| menu.menuinit = func)
}

/// The function that is called after posting, and after the top row changes.
#[unsafe(no_mangle)]
pub extern "C" fn menu_init(menu: *const MENU) -> Menu_Hook {
    of_menu(menu, |menu| menu.menuinit)
}

/// Sets the function to call before unposting, and before the top row changes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn set_menu_term(menu: *mut MENU, func: Menu_Hook) -> c_int {
    on_menu(menu, &|menu| menu.menuterm = func)
}

/// The function that is called before unposting, and before the top row changes.
#[unsafe(no_mangle)]
pub extern "C" fn menu_term(menu: *const MENU) -> Menu_Hook {
    of_menu(menu, |menu| menu.menuterm)
}

/// Sets the function to call after an item becomes current.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn set_item_init(menu: *mut MENU, func: Menu_Hook) -> c_int {
    on_menu(menu, &|menu| menu.iteminit = func)
}

/// The function that is called after an item becomes current.
#[unsafe(no_mangle)]
pub extern "C" fn item_init(menu: *const MENU) -> Menu_Hook {
    of_menu(menu, |menu| menu.iteminit)
}

/// Sets the function to call before an item stops being current.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn set_item_term(menu: *mut MENU, func: Menu_Hook) -> c_int {
    on_menu(menu, &|menu| menu.itemterm = func)
}

/// The function that is called before an item stops being current.
#[unsafe(no_mangle)]
pub extern "C" fn item_term(menu: *const MENU) -> Menu_Hook {
    of_menu(menu, |menu| menu.itemterm)
}
