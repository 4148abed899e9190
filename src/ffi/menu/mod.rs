//! The menu library. A null menu or item mostly means the defaults for new ones.

pub mod driver;
pub mod hook;
pub mod item;
pub mod menus;
pub mod settings;

use super::form_menu::report;
use super::types::c_int;
use crate::form_menu::Outcome;
use crate::menu::{MenuState, step};

pub type MENU = crate::menu::Menu;
pub type ITEM = crate::menu::Item;
pub type TEXT = crate::sys::lent::LentText;
pub type Menu_Hook = crate::menu::Hook;
pub type Menu_Options = c_int;
pub type Item_Options = c_int;

/// Reads from a menu, or for null from the defaults. A stale menu gives zero.
fn of_menu<R: Default>(menu: *const MENU, read: fn(&MENU) -> R) -> R {
    step(|state| Ok(read(state.menus.menu_or_model(menu)?))).unwrap_or_default()
}

/// Reads from an item, or for null from the defaults. A stale item gives zero.
fn of_item<R: Default>(item: *const ITEM, read: fn(&ITEM) -> R) -> R {
    step(|state| Ok(read(state.menus.item_or_model(item)?))).unwrap_or_default()
}

/// Changes a menu, or for null the defaults.
#[inline(never)]
fn on_menu(menu: *mut MENU, change: &dyn Fn(&mut MENU)) -> c_int {
    act(|state| state.menus.menu_or_model(menu).map(change))
}

/// Runs `action` on the menus' state and [`report`]s its outcome. It suits a call that runs none of
/// the program's hooks, and so can hold the lock throughout.
fn act(action: impl FnOnce(&mut MenuState) -> Outcome) -> c_int {
    report(step(action))
}
