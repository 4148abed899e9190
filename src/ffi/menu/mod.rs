//! The menu library. A null menu or item mostly means the defaults for new ones.

pub mod driver;
pub mod hook;
pub mod item;
mod lent;
pub mod menus;
pub mod settings;

use recurses_widgets::menu::{MenuState, Menus};
use recurses_widgets::outcome::Outcome;

use self::lent::LentText;
use super::form_menu::{report, step_with};
use super::types::c_int;

pub type MENU = recurses_widgets::menu::Menu<LentText>;
pub type ITEM = recurses_widgets::menu::Item<LentText>;
pub type TEXT = LentText;
pub type Menu_Hook = recurses_widgets::menu::Hook<LentText>;
pub type Menu_Options = c_int;
pub type Item_Options = c_int;

/// Runs one step of a call under the lock.
pub fn step<R>(action: impl FnOnce(&mut MenuState<TEXT>) -> Outcome<R>) -> Outcome<R> {
    step_with(Menus::new, |curses, menus| action(&mut MenuState { menus, curses }))
}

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
fn act(action: impl FnOnce(&mut MenuState<TEXT>) -> Outcome) -> c_int {
    report(step(action))
}
