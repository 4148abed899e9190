//! Menus: grids of items that the user chooses from.
//!
//! A posted menu is drawn whole on a pad, its sheet, and the rows in view are copied from there.

mod display;
pub mod driver;
mod item;
mod layout;
mod mouse;
mod pattern;
mod record;
pub mod request;
mod settings;

pub use item::{Item, SELECTABLE};
pub use record::{Hook, Menu};
pub use settings::Look;

use crate::form_menu::{Fault, Outcome, ensure, step_with};
use crate::sys::lent::LentArray;
use crate::sys::locale::Charset;
use recurses_core::State;
use recurses_core::arena::{Arena, Handle};

/// The program's array of items, which may be null, and what it holds.
#[derive(Clone, Copy)]
pub struct ItemList {
    pub array: *mut Handle<Item>,
    pub items: LentArray<Handle<Item>>,
}

/// Every menu and item, and the models that new ones are copied from.
pub struct Menus {
    pub menus: Arena<Menu>,
    pub items: Arena<Item>,
    model_menu: Menu,
    model_item: Item,
}
impl Default for Menus {
    fn default() -> Self {
        Self {
            menus: Arena::new(&crate::access::SYSTEM),
            items: Arena::new(&crate::access::SYSTEM),
            model_menu: Default::default(),
            model_item: Default::default(),
        }
    }
}

fn release(items: &mut Arena<Item>, list: &[Handle<Item>]) {
    for &item in list {
        if let Ok(item) = items.get_mut(item) {
            (item.imenu, item.index) = (std::ptr::null_mut(), 0);
        }
    }
}

/// What a call on menus works with while it holds the lock.
pub struct MenuState<'a> {
    pub menus: &'a mut Menus,
    pub curses: &'a mut State,
}

/// Runs one step of a call under the lock.
pub fn step<R>(action: impl FnOnce(&mut MenuState) -> Outcome<R>) -> Outcome<R> {
    step_with(|curses, menus| action(&mut MenuState { menus, curses }))
}

impl Menus {
    pub fn menu(&mut self, handle: *const Menu) -> Outcome<&mut Menu> {
        Ok(self.menus.get_mut(handle)?)
    }

    pub fn item(&mut self, handle: *const Item) -> Outcome<&mut Item> {
        Ok(self.items.get_mut(handle)?)
    }

    pub fn menu_or_model(&mut self, handle: *const Menu) -> Outcome<&mut Menu> {
        if handle.is_null() { Ok(&mut self.model_menu) } else { self.menu(handle) }
    }

    pub fn item_or_model(&mut self, handle: *const Item) -> Outcome<&mut Item> {
        if handle.is_null() { Ok(&mut self.model_item) } else { self.item(handle) }
    }

    /// The menu or the model, for a change that a posted menu cannot take.
    pub fn unposted(&mut self, handle: *const Menu) -> Outcome<&mut Menu> {
        let menu = self.menu_or_model(handle)?;
        ensure(!menu.is_posted(), Fault::Posted).map(|()| menu)
    }

    /// `new_menu`.
    pub fn create(&mut self, list: ItemList, charset: &mut Charset) -> Outcome<Handle<Menu>> {
        let handle = self.menus.insert(self.model_menu.offspring()?)?;
        if !list.items.entries().is_empty()
            && let Err(fault) = self.connect(handle, list, charset)
        {
            self.menus.remove(handle)?;
            return Err(if fault == Fault::System { fault } else { Fault::NotConnected });
        }
        Ok(handle)
    }

    /// `free_menu`.
    pub fn delete(&mut self, handle: Handle<Menu>) -> Outcome {
        self.disconnect(handle)?;
        Ok(self.menus.remove(handle).map(drop)?)
    }

    /// `set_menu_items`.
    pub fn replace_items(
        &mut self,
        handle: Handle<Menu>,
        list: ItemList,
        charset: &mut Charset,
    ) -> Outcome {
        ensure(list.array.is_null() || !list.items.entries().is_empty(), Fault::BadArgument)?;
        self.disconnect(handle)?;
        if list.array.is_null() { Ok(()) } else { self.connect(handle, list, charset) }
    }

    /// Takes in the changes that the program has made to its array of items, such as sorting it. As
    /// in ncurses, `item_index` still gives each item's old number. The changes are ignored if the
    /// array now holds a stale item, or one that belongs to another menu.
    fn reread_items(&mut self, handle: Handle<Menu>) -> Outcome {
        let menu = self.menus.get_mut(handle)?;
        let now = menu.lent.entries();
        let is_available = |item: &Item| item.imenu == handle || item.imenu.is_null();
        if now != menu.list && now.iter().all(|&item| self.items.get(item).is_ok_and(is_available))
        {
            for &item in &menu.list {
                let _ = self.items.get_mut(item).map(|item| item.imenu = std::ptr::null_mut());
            }
            menu.list.copy_from_slice(now);
            for &item in &menu.list {
                self.items.get_mut(item)?.imenu = handle;
            }
            if self.items.get(menu.curitem).is_ok_and(|item| item.imenu != handle) {
                menu.curitem = menu.item_at(0);
            }
            menu.status |= record::state::UNARRANGED;
        }
        Ok(())
    }

    fn disconnect(&mut self, handle: Handle<Menu>) -> Outcome {
        let menu = self.menus.get_mut(handle)?;
        ensure(!menu.is_posted(), Fault::Posted)?;
        release(&mut self.items, &std::mem::take(&mut menu.list));
        (menu.items, menu.nitems, menu.lent) = (std::ptr::null_mut(), 0, LentArray::default());
        menu.drop_pattern();
        Ok(())
    }

    fn connect(&mut self, handle: Handle<Menu>, list: ItemList, charset: &mut Charset) -> Outcome {
        let (array, items) = (list.array, list.items.entries());
        let count = i16::try_from(items.len()).map_err(|_| Fault::BadArgument)?;
        ensure(count > 0, Fault::BadArgument)?;
        for &item in items {
            if !self.item(item)?.imenu.is_null() {
                // As in ncurses, the failure disconnects every item of the array from its menu, so
                // a second try succeeds.
                release(&mut self.items, items);
                return Err(Fault::Connected);
            }
        }
        let menu = self.menus.get_mut(handle)?;
        menu.list.try_reserve_exact(items.len())?;
        menu.measure_text(items, &self.items, charset)?;
        menu.list.extend_from_slice(items);
        for (index, &item) in (0..count).zip(items) {
            let item = self.items.get_mut(item)?;
            (item.imenu, item.index) = (handle, index);
            item.value &= menu.allows_many();
        }
        (menu.items, menu.nitems, menu.lent) = (array, count, list.items);
        menu.reshape();
        Ok(())
    }
}
