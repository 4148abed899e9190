//! `ITEM`, and the measuring of its text.

use std::ffi::{c_int, c_short, c_void};
use std::ptr::null_mut;

use recurses_core::System;
use recurses_core::arena::Handle;
use recurses_core::charset::Charset;
use recurses_core::system::Decoded;

use super::MenuState;
use super::{Menu, Menus};
use crate::outcome::{Fault, Outcome, allow, ensure};

pub const SELECTABLE: i32 = 1;

/// An item's name or description. A C program keeps the bytes itself and may rewrite them, so they
/// are asked for afresh each time. The default is no text.
pub trait Text: AsRef<[u8]> + Default + 'static {}

impl Text for &'static str {}

#[repr(C)]
pub struct Item<T> {
    pub name: T,
    pub description: T,
    pub imenu: *mut Menu<T>,
    pub userptr: *mut c_void,
    pub opt: c_int,
    pub index: c_short,
    pub y: c_short,
    pub x: c_short,
    pub value: bool,
    pub left: *mut Item<T>,
    pub right: *mut Item<T>,
    pub up: *mut Item<T>,
    pub down: *mut Item<T>,
    /// Whether it was made through the narrow library, where every byte takes a column.
    is_narrow: bool,
    /// The program's pointer to the item. One made from a borrow would not outlast that borrow.
    pub(super) handle: Handle<Item<T>>,
}

impl<T: Text> Default for Item<T> {
    fn default() -> Self {
        Self {
            name: T::default(),
            description: T::default(),
            imenu: null_mut(),
            userptr: null_mut(),
            opt: SELECTABLE,
            index: 0,
            y: 0,
            x: 0,
            value: false,
            left: null_mut(),
            right: null_mut(),
            up: null_mut(),
            down: null_mut(),
            is_narrow: false,
            handle: null_mut(),
        }
    }
}

impl<T: Text> Item<T> {
    pub(super) fn is_selectable(&self) -> bool {
        self.opt & SELECTABLE != 0
    }

    /// The columns that its name or its description is given. As in ncurses, a combining mark gets one.
    pub(super) fn width_of(&self, text: &T, charset: &mut Charset) -> usize {
        let bytes = text.as_ref();
        if self.is_narrow || bytes.is_ascii() {
            return bytes.len();
        }
        let (system, charset) = (charset.system, charset.current());
        let widths =
            characters(system, bytes).map(|code| Some(charset.width(code?).max(1) as usize));
        widths.sum::<Option<usize>>().unwrap_or(bytes.len())
    }
}

/// The characters of `bytes`, with `None` for each byte that starts none.
fn characters(system: &dyn System, mut bytes: &[u8]) -> impl Iterator<Item = Option<u32>> {
    std::iter::from_fn(move || {
        let first = *bytes.first()?;
        let (code, length) = match first {
            ..0x80 => (Some(first.into()), 1),
            _ => match system.locale().decode(bytes) {
                Decoded::Char { code, length } => (Some(code), length),
                _ => (None, 1),
            },
        };
        bytes = &bytes[length..];
        Some(code)
    })
}

/// Whether text may be an item's name or description: it must be printable, and not empty. Text
/// that does not decode is accepted, since windows show it harmlessly.
pub(super) fn is_presentable(bytes: &[u8], is_narrow: bool, charset: &mut Charset) -> bool {
    let system = charset.system;
    let is_printable = if is_narrow {
        bytes.iter().all(|&byte| system.locale().is_printable_byte(byte))
    } else {
        let is_shown = |code| system.locale().is_printable(code) || charset.current().is_new(code);
        characters(system, bytes).any(|code| code.is_none())
            || characters(system, bytes).flatten().all(is_shown)
    };
    is_printable && !bytes.is_empty()
}

impl<T: Text> Menus<T> {
    /// `free_item`.
    pub fn delete_item(&mut self, handle: Handle<Item<T>>) -> Outcome {
        ensure(self.item(handle)?.imenu.is_null(), Fault::Connected)?;
        Ok(self.items.remove(handle).map(drop)?)
    }

    /// `item_visible`.
    pub fn is_in_view(&self, handle: *const Item<T>) -> Outcome<bool> {
        let item = self.items.get(handle)?;
        let menu = self.menus.get(item.imenu)?;
        let row = i32::from(item.y) - i32::from(menu.toprow);
        Ok(menu.is_posted() && (0..menu.arows.into()).contains(&row))
    }
}

impl<T: Text> MenuState<'_, T> {
    /// `new_item`.
    pub fn create_item(
        &mut self,
        name: T,
        description: T,
        is_narrow: bool,
    ) -> Outcome<Handle<Item<T>>> {
        let charset = &mut self.curses.windows.glyphs.charset;
        ensure(is_presentable(name.as_ref(), is_narrow, charset), Fault::BadArgument)?;
        let is_described = is_presentable(description.as_ref(), is_narrow, charset);
        let description = if is_described { description } else { T::default() };
        let item = Item { name, description, is_narrow, ..self.menus.model_item };
        let handle = self.menus.items.insert(item)?;
        self.menus.item(handle)?.handle = handle;
        Ok(handle)
    }

    /// `set_item_opts`: turns some options off, then some on.
    pub fn change_item_options(&mut self, handle: Handle<Item<T>>, off: i32, on: i32) -> Outcome {
        ensure(off & !SELECTABLE == 0, Fault::BadArgument)?;
        let item = self.menus.item_or_model(handle)?;
        let options = (item.opt & !off | on) & SELECTABLE;
        if std::mem::replace(&mut item.opt, options) != options && !handle.is_null() {
            item.value &= item.is_selectable();
            self.redraw_item(handle);
        }
        Ok(())
    }

    /// `set_item_value`.
    pub fn select_item(&mut self, handle: Handle<Item<T>>, value: bool) -> Outcome {
        let owner = self.menus.item_or_model(handle)?.imenu;
        let may_select = self.menus.menu(owner).map_or(true, |menu| menu.allows_many());
        let item = self.menus.item_or_model(handle)?;
        allow(handle.is_null() || item.is_selectable() && may_select)?;
        if std::mem::replace(&mut item.value, value) != value {
            self.redraw_item(handle);
        }
        Ok(())
    }
}
