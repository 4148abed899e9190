//! Items.

use recurses_widgets::menu::SELECTABLE;

use super::{ITEM, Item_Options, TEXT, act, of_item, step};
use crate::ffi::form_menu::made;
use crate::ffi::loading::{Part, Width};
use crate::ffi::types::{ERR, NCURSES_BOOL, c_char, c_int, c_void};

/// # Safety
/// Each string is null, or lasts as long as the item is used.
unsafe fn create(name: *const c_char, description: *const c_char, width: Width) -> *mut ITEM {
    let is_narrow = width.is_narrow(Part::Menus);
    // SAFETY: each string is null or terminated, and lasts as long as the item that gets it.
    let (name, description) = unsafe { (TEXT::new(name), TEXT::new(description)) };
    made(step(|state| state.create_item(name, description, is_narrow)))
}

/// Makes an item. The two strings are not copied, and must last as long as it does.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn new_item(name: *const c_char, description: *const c_char) -> *mut ITEM {
    // SAFETY: each string is null, or is terminated and lasts as long as the item.
    unsafe { create(name, description, Width::WideOrUnversioned) }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn recurses_narrow_new_item(
    name: *const c_char,
    description: *const c_char,
) -> *mut ITEM {
    // SAFETY: each string is null, or is terminated and lasts as long as the item.
    unsafe { create(name, description, Width::Narrow) }
}

/// Deletes an item that is in no menu.
#[unsafe(no_mangle)]
pub extern "C" fn free_item(item: *mut ITEM) -> c_int {
    act(|state| state.menus.delete_item(item))
}

/// The name that the item was given.
#[unsafe(no_mangle)]
pub extern "C" fn item_name(item: *const ITEM) -> *const c_char {
    of_item(item, |item| item.name.as_ptr())
}

/// The description that the item was given, unless that was empty or not printable.
#[unsafe(no_mangle)]
pub extern "C" fn item_description(item: *const ITEM) -> *const c_char {
    of_item(item, |item| item.description.as_ptr())
}

/// The item's number in its menu, from zero.
#[unsafe(no_mangle)]
pub extern "C" fn item_index(item: *const ITEM) -> c_int {
    of_item(item, |item| (!item.imenu.is_null()).then_some(item.index.into())).unwrap_or(ERR)
}

/// Whether the item is in the rows that a posted menu shows.
#[unsafe(no_mangle)]
pub extern "C" fn item_visible(item: *const ITEM) -> bool {
    step(|state| state.menus.is_in_view(item)) == Ok(true)
}

/// Selects or deselects an item, in a menu without `O_ONEVALUE`.
#[unsafe(no_mangle)]
pub extern "C" fn set_item_value(item: *mut ITEM, value: NCURSES_BOOL) -> c_int {
    act(|state| state.select_item(item, value != 0))
}

/// Whether the item is selected.
#[unsafe(no_mangle)]
pub extern "C" fn item_value(item: *const ITEM) -> bool {
    of_item(item, |item| item.value)
}

#[inline(never)]
fn change_options(item: *mut ITEM, off: Item_Options, on: Item_Options) -> c_int {
    act(|state| state.change_item_options(item, off, on))
}

/// Sets all of an item's options.
#[unsafe(no_mangle)]
pub extern "C" fn set_item_opts(item: *mut ITEM, opts: Item_Options) -> c_int {
    change_options(item, SELECTABLE, opts)
}

/// Turns some of an item's options on.
#[unsafe(no_mangle)]
pub extern "C" fn item_opts_on(item: *mut ITEM, opts: Item_Options) -> c_int {
    change_options(item, 0, opts)
}

/// Turns some of an item's options off.
#[unsafe(no_mangle)]
pub extern "C" fn item_opts_off(item: *mut ITEM, opts: Item_Options) -> c_int {
    change_options(item, opts, 0)
}

/// An item's options.
#[unsafe(no_mangle)]
pub extern "C" fn item_opts(item: *const ITEM) -> Item_Options {
    of_item(item, |item| item.opt)
}

/// Keeps a pointer of the program's with the item.
#[unsafe(no_mangle)]
pub extern "C" fn set_item_userptr(item: *mut ITEM, userptr: *mut c_void) -> c_int {
    act(|state| state.menus.item_or_model(item).map(|item| item.userptr = userptr))
}

/// What `set_item_userptr` was given.
#[unsafe(no_mangle)]
pub extern "C" fn item_userptr(item: *const ITEM) -> *mut c_void {
    of_item(item, |item| item.userptr)
}
