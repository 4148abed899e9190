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

pub use item::{Item, SELECTABLE, Text};
pub use record::{Hook, Menu};
pub use settings::Look;

use recurses_core::arena::{Arena, Handle};
use recurses_core::charset::Charset;
use recurses_core::{State, System};

use crate::outcome::{Fault, Outcome, ensure};

/// An array of items, which a C program keeps itself and may rearrange at any time.
pub type ItemArray<T> = Box<dyn AsRef<[Handle<Item<T>>]>>;

/// The items for a menu.
pub struct ItemList<T> {
    /// What `menu_items` is to give back, or null for no items. It is never followed.
    pub address: *mut Handle<Item<T>>,
    pub items: ItemArray<T>,
}

impl<T> ItemList<T> {
    fn entries(&self) -> &[Handle<Item<T>>] {
        (*self.items).as_ref()
    }
}

/// Every menu and item, and the models that new ones are copied from.
///
/// ```
/// use recurses_widgets::menu::{ItemList, driver};
/// use recurses_widgets::{Host, Standalone};
///
/// let host = Standalone::new(2, 20)?;
/// let menu = host.with_menus(|state| {
///     let mut items = vec![state.create_item("tea", "hot", false)?];
///     items.push(state.create_item("juice", "cold", false)?);
///     let list = ItemList { address: items.as_mut_ptr(), items: Box::new(items) };
///     state.menus.create(list, &mut state.curses.windows.glyphs.charset)
/// })?;
/// driver::post(&host, menu)?;
/// driver::drive(&host, menu, b'j'.into())?;
/// assert_eq!(host.refresh()?, [" tea   hot", "-juice cold"]);
/// # Ok::<(), recurses_widgets::outcome::Fault>(())
/// ```
pub struct Menus<T> {
    pub menus: Arena<Menu<T>>,
    pub items: Arena<Item<T>>,
    model_menu: Menu<T>,
    model_item: Item<T>,
    system: &'static dyn System,
}

fn release<T>(items: &mut Arena<Item<T>>, list: &[Handle<Item<T>>]) {
    for &item in list {
        if let Ok(item) = items.get_mut(item) {
            (item.imenu, item.index) = (std::ptr::null_mut(), 0);
        }
    }
}

/// What a call on menus works with while it holds the lock.
pub struct MenuState<'a, T> {
    pub menus: &'a mut Menus<T>,
    pub curses: &'a mut State,
}

impl<T: Text> Menus<T> {
    pub fn new(system: &'static dyn System) -> Self {
        let (model_menu, model_item) = Default::default();
        Self {
            menus: Arena::new(system),
            items: Arena::new(system),
            model_menu,
            model_item,
            system,
        }
    }

    pub fn menu(&mut self, handle: *const Menu<T>) -> Outcome<&mut Menu<T>> {
        Ok(self.menus.get_mut(handle)?)
    }

    pub fn item(&mut self, handle: *const Item<T>) -> Outcome<&mut Item<T>> {
        Ok(self.items.get_mut(handle)?)
    }

    pub fn menu_or_model(&mut self, handle: *const Menu<T>) -> Outcome<&mut Menu<T>> {
        if handle.is_null() { Ok(&mut self.model_menu) } else { self.menu(handle) }
    }

    pub fn item_or_model(&mut self, handle: *const Item<T>) -> Outcome<&mut Item<T>> {
        if handle.is_null() { Ok(&mut self.model_item) } else { self.item(handle) }
    }

    /// The menu or the model, for a change that a posted menu cannot take.
    pub fn unposted(&mut self, handle: *const Menu<T>) -> Outcome<&mut Menu<T>> {
        let menu = self.menu_or_model(handle)?;
        ensure(!menu.is_posted(), Fault::Posted).map(|()| menu)
    }

    /// `new_menu`.
    pub fn create(&mut self, list: ItemList<T>, charset: &mut Charset) -> Outcome<Handle<Menu<T>>> {
        let handle = self.menus.insert(self.model_menu.offspring(self.system)?)?;
        if !list.entries().is_empty()
            && let Err(fault) = self.connect(handle, list, charset)
        {
            self.menus.remove(handle)?;
            return Err(if fault == Fault::System { fault } else { Fault::NotConnected });
        }
        Ok(handle)
    }

    /// `free_menu`.
    pub fn delete(&mut self, handle: Handle<Menu<T>>) -> Outcome {
        self.disconnect(handle)?;
        Ok(self.menus.remove(handle).map(drop)?)
    }

    /// `set_menu_items`.
    pub fn replace_items(
        &mut self,
        handle: Handle<Menu<T>>,
        list: ItemList<T>,
        charset: &mut Charset,
    ) -> Outcome {
        ensure(list.address.is_null() || !list.entries().is_empty(), Fault::BadArgument)?;
        self.disconnect(handle)?;
        if list.address.is_null() { Ok(()) } else { self.connect(handle, list, charset) }
    }

    /// Takes in the changes that the program has made to its array of items, such as sorting it. As
    /// in ncurses, `item_index` still gives each item's old number. The changes are ignored if the
    /// array now holds a stale item, or one that belongs to another menu.
    fn reread_items(&mut self, handle: Handle<Menu<T>>) -> Outcome {
        let menu = self.menus.get_mut(handle)?;
        let now = menu.lent.as_deref().map_or(&[][..], AsRef::as_ref);
        let is_available = |item: &Item<T>| item.imenu == handle || item.imenu.is_null();
        if now != menu.list
            && now.len() == menu.list.len()
            && now.iter().all(|&item| self.items.get(item).is_ok_and(is_available))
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

    fn disconnect(&mut self, handle: Handle<Menu<T>>) -> Outcome {
        let menu = self.menus.get_mut(handle)?;
        ensure(!menu.is_posted(), Fault::Posted)?;
        self.system.hold_signals();
        release(&mut self.items, &std::mem::take(&mut menu.list));
        (menu.items, menu.nitems, menu.lent) = (std::ptr::null_mut(), 0, None);
        menu.drop_pattern();
        Ok(())
    }

    fn connect(
        &mut self,
        handle: Handle<Menu<T>>,
        list: ItemList<T>,
        charset: &mut Charset,
    ) -> Outcome {
        let (array, items) = (list.address, list.entries());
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
        (menu.items, menu.nitems, menu.lent) = (array, count, Some(list.items));
        menu.reshape();
        Ok(())
    }
}
