//! Drawing items on the sheet, and copying the rows in view to the program's window.

use std::ptr::null_mut;

use recurses_core::arena::Handle;
use recurses_core::window::{Canvas, Cell, Rectangle, Window};

use super::MenuState;
use super::layout::clamped;
use super::record::{option, state};
use super::{Item, Menu, Text};
use crate::outcome::{Fault, Outcome, ensure};

/// Draws on the sheet. Its last cell cannot advance the cursor, so failures mean nothing here.
struct Painter<'a, T> {
    sheet: Canvas<'a>,
    menu: &'a Menu<T>,
}

impl<T: Text> Painter<'_, T> {
    fn go_to(&mut self, (y, x): (i32, i32)) {
        let _ = self.sheet.window.move_to(y, x);
    }

    fn repeat(&mut self, byte: u8, count: i32) {
        for _ in 0..count {
            let _ = self.sheet.add_byte(Cell::new(byte.into()));
        }
    }

    fn text(&mut self, item: &Item<T>, text: &T, room: i16) {
        let _ = self.sheet.add_bytes(text.as_ref());
        let width = clamped(item.width_of(text, &mut self.sheet.glyphs.charset));
        self.repeat(b' ', i32::from(room) - i32::from(width));
    }

    fn cursor(&self) -> (i32, i32) {
        (self.sheet.window._cury.into(), self.sheet.window._curx.into())
    }

    /// Draws `length` blanks, of which the one at offset `middle` is the menu's pad character
    /// instead. Returns the column of that character, or -1 if none was drawn.
    fn filler(&mut self, length: i32, middle: i32) -> i32 {
        let mut column = -1;
        for offset in 0..length {
            if offset == middle {
                column = self.cursor().1;
            }
            self.repeat(if offset == middle { self.menu.pad } else { b' ' }, 1);
        }
        column
    }

    fn with<R>(&mut self, look: u32, draw: impl FnOnce(&mut Self) -> R) -> R {
        self.sheet.window.attrs_on(look);
        let result = draw(self);
        self.sheet.window.attrs_off(look);
        result
    }

    fn mark(&mut self) {
        let _ = self.sheet.add_bytes(self.menu.mark_text());
    }

    /// Draws at the cursor, and leaves that after the item.
    fn item(&mut self, item: &Item<T>) {
        let (menu, (y, x)) = (self.menu, self.cursor());
        let is_current = std::ptr::eq(item, menu.curitem);
        let stands_out = is_current || item.value;
        self.with(menu.back, |painter| {
            if !stands_out {
                painter.repeat(b' ', menu.marklen.into());
            } else if menu.marklen > 0 && !is_current && menu.allows_many() {
                painter.with(menu.fore, Self::mark);
            } else {
                painter.mark();
            }
        });
        let look = match (item.is_selectable(), stands_out) {
            (false, _) => menu.grey,
            (true, true) => menu.fore,
            (true, false) => menu.back,
        };
        let pad_column = self.with(look, |painter| {
            painter.text(item, &item.name, menu.namelen);
            menu.shows_descriptions().then(|| {
                let column = painter.filler(menu.spc_desc.into(), i32::from(menu.spc_desc) / 2);
                painter.text(item, &item.description, menu.desclen);
                column
            })
        });
        if let Some(column) = pad_column
            && item.y + 1 < menu.rows
            && menu.spc_rows > 1
        {
            let end = self.cursor();
            self.with(menu.back, |painter| {
                for row in 1..i32::from(menu.spc_rows) {
                    painter.go_to((y + row, x));
                    painter.filler(menu.itemlen.into(), column - x);
                }
            });
            self.go_to(end);
        }
    }
}

impl<T: Text> MenuState<'_, T> {
    pub(super) fn standard_window(&self) -> Handle<Window> {
        self.curses.session(self.curses.current_screen).map_or(null_mut(), |session| session.stdscr)
    }

    /// The window in which clicks belong to the menu.
    pub fn menu_frame(&self, menu: &Menu<T>) -> Handle<Window> {
        if menu.userwin.is_null() { self.standard_window() } else { menu.userwin }
    }

    /// The window in which the items show.
    pub fn menu_surface(&self, menu: &Menu<T>) -> Handle<Window> {
        if menu.usersub.is_null() { self.menu_frame(menu) } else { menu.usersub }
    }

    pub(super) fn open_sheet(&mut self, handle: Handle<Menu<T>>) -> Outcome {
        let menu = self.menus.menus.get(handle)?;
        let surface = self.menu_surface(menu);
        let (lines, view, width) =
            (menu.lines_for(menu.rows), i32::from(menu.height), i32::from(menu.width));
        let room = self.curses.windows.get(surface).map_err(|_| Fault::System)?.size();
        let home = self.curses.session(self.curses.screen_of(surface)?)?.home;
        let sheet =
            self.curses.windows.create_pad(&home, (lines, width)).map_err(|_| Fault::System)?;
        let view = self.curses.windows.derive(
            &home,
            sheet,
            (view.min(room.0).min(lines), width.min(room.1)),
            (0, 0),
        );
        let view = view.map_err(|_| {
            let _ = self.curses.windows.delete(sheet);
            Fault::System
        })?;
        let menu = self.menus.menu(handle)?;
        (menu.win, menu.sub) = (sheet, view);
        Ok(())
    }

    /// Erases the menu from the program's window, which may be gone, and ends its posting.
    pub(super) fn close_sheet(&mut self, handle: Handle<Menu<T>>) -> Outcome {
        let surface = self.menu_surface(self.menus.menus.get(handle)?);
        let _ = self.curses.draw(surface, |canvas| canvas.erase());
        let _ = self.curses.windows.sync_up(surface);
        let menu = self.menus.menu(handle)?;
        menu.status &= !state::POSTED;
        for window in [&mut menu.sub, &mut menu.win] {
            let _ = self.curses.windows.delete(std::mem::take(window));
        }
        Ok(())
    }

    pub(super) fn paint_item(&mut self, menu: Handle<Menu<T>>, item: Handle<Item<T>>) -> Outcome {
        let (menu, item) = (self.menus.menus.get(menu)?, self.menus.items.get(item)?);
        let mut painter = Painter { sheet: self.curses.windows.canvas(menu.win)?, menu };
        painter.go_to(menu.corner_of(item));
        painter.item(item);
        Ok(())
    }

    pub(super) fn paint_menu(&mut self, handle: Handle<Menu<T>>) -> Outcome {
        let menu = self.menus.menus.get(handle)?;
        let mut painter = Painter { sheet: self.curses.windows.canvas(menu.win)?, menu };
        // What no item covers has the look of an ordinary item.
        painter.sheet.set_background(Cell::from_chtype(menu.back));
        painter.sheet.erase()?;
        painter.sheet.set_background(Cell::BLANK);
        // Each item is drawn where the one before it ended. Its column is not worked out from
        // `itemlen`, which may still include descriptions that have since been hidden.
        for row in 0..menu.rows.into() {
            painter.go_to((row * i32::from(menu.spc_rows), 0));
            for (column, item) in menu.row_of_items(row).enumerate() {
                if column > 0 {
                    painter.with(menu.back, |painter| painter.repeat(b' ', menu.spc_cols.into()));
                }
                painter.item(self.menus.items.get(item)?);
            }
        }
        Ok(())
    }

    /// Shows a change to one item, if its menu is posted.
    pub(super) fn redraw_item(&mut self, handle: Handle<Item<T>>) {
        if let Ok(&Item { imenu, .. }) = self.menus.items.get(handle)
            && self.paint_item(imenu, handle).is_ok()
        {
            self.show_menu(imenu);
        }
    }

    /// Shows a change to the whole menu, if it is posted.
    pub(super) fn redraw_menu(&mut self, handle: Handle<Menu<T>>) {
        if self.paint_menu(handle).is_ok() {
            self.show_menu(handle);
        }
    }

    /// Copies the rows in view to the program's window. While a hook runs this does nothing, and
    /// the call that ran the hook shows the changes afterwards.
    pub(super) fn show_menu(&mut self, handle: Handle<Menu<T>>) {
        let Ok(menu) = self.menus.menus.get(handle) else { return };
        let surface = self.menu_surface(menu);
        let Ok((rows, columns)) = self.curses.windows.get(surface).map(Window::size) else {
            return;
        };
        if menu.is_posted() && !menu.is(state::IN_HOOK) {
            let top = i32::from(menu.toprow) * i32::from(menu.spc_rows);
            let (bottom, right) =
                (rows.min(menu.height.into()) - 1, columns.min(menu.width.into()) - 1);
            let _ = self.curses.windows.move_in_parent(menu.sub, top, 0);
            let area = Rectangle { top: 0, left: 0, bottom, right };
            let _ = self.curses.windows.copy(menu.sub, surface, (0, 0), area, false);
            let _ = self.place_menu_cursor(handle);
        }
    }

    /// `pos_menu_cursor`.
    pub fn place_menu_cursor(&mut self, handle: *const Menu<T>) -> Outcome {
        let menu = self.menus.menus.get(handle)?;
        ensure(menu.is_posted(), Fault::NotPosted)?;
        let (y, mut x) = menu.corner_of(self.menus.items.get(menu.curitem)?);
        if menu.has(option::SHOW_MATCH) && menu.pindex > 0 {
            x += i32::from(menu.marklen) + i32::from(menu.pindex) - 1;
        }
        let y = y - i32::from(menu.toprow) * i32::from(menu.spc_rows);
        let surface = self.menu_surface(menu);
        // An item that the window is too small to show leaves the cursor where it was.
        let _ = self.curses.windows.get_mut(surface)?.move_to(y, x);
        if surface != self.menu_frame(menu) {
            self.curses.windows.sync_cursor_up(surface)?;
            self.curses.windows.sync_up(surface)?;
            self.curses.windows.get_mut(surface)?.touch_lines(0, i32::MAX, false)?;
        }
        Ok(())
    }
}
