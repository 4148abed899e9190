//! Changing a menu's format, options and looks. A null menu means the model, from which new menus
//! take their settings.

use recurses_core::arena::Handle;
use recurses_core::system::Exported;
use recurses_core::window::{Window, attrs};

use super::MenuState;
use super::item::is_presentable;
use super::layout::clamped;
use super::record::{option, state};
use super::{Menu, Menus, Text};
use crate::outcome::{Fault, Outcome, ensure};

const MAX_ROW_SPACING: i32 = 3;

/// Picks one of a menu's three sets of attributes.
pub type Look<T> = fn(&mut Menu<T>) -> &mut u32;

impl<T: Text> Menus<T> {
    /// `set_menu_format`. Zero keeps a dimension as it is.
    pub fn set_format(&mut self, handle: Handle<Menu<T>>, rows: i32, columns: i32) -> Outcome {
        ensure(rows >= 0 && columns >= 0, Fault::BadArgument)?;
        let menu = self.unposted(handle)?;
        ensure(handle.is_null() || menu.is_connected(), Fault::NotConnected)?;
        for (limit, wanted) in [(&mut menu.frows, rows), (&mut menu.fcols, columns)] {
            if wanted > 0 {
                *limit = clamped(wanted);
            }
        }
        if menu.is_connected() {
            menu.reshape();
        }
        Ok(())
    }

    /// `set_menu_spacing`. Zero means one.
    pub fn set_spacing(&mut self, handle: Handle<Menu<T>>, spacing: [i32; 3]) -> Outcome {
        let tab = self.system.exports().get(Exported::TabSize);
        let menu = self.unposted(handle)?;
        let mut limited = spacing.iter().zip([tab, MAX_ROW_SPACING, tab]);
        ensure(limited.all(|(value, most)| (0..=most).contains(value)), Fault::BadArgument)?;
        [menu.spc_desc, menu.spc_rows, menu.spc_cols] = spacing.map(|value| clamped(value.max(1)));
        menu.measure_view();
        Ok(())
    }

    /// `set_menu_opts`: turns some options off, then some on.
    pub fn change_options(&mut self, handle: Handle<Menu<T>>, off: i32, on: i32) -> Outcome {
        let menu = self.unposted(handle)?;
        let options = (menu.opt & !off | on) & option::ALL;
        let flipped = menu.opt ^ options;
        // As in ncurses, the grid is reshaped before the new options are stored. So a change of
        // `O_ROWMAJOR`, like hiding the descriptions, affects the menu's size only at the next
        // `set_menu_format`.
        if menu.is_connected() && flipped & option::ROW_MAJOR != 0 {
            menu.reshape();
        }
        menu.opt = options;
        if !handle.is_null() && menu.has(option::SHOW_DESCRIPTIONS) {
            menu.measure_view();
        }
        if menu.is_connected() && !menu.allows_many() { self.deselect_all(handle) } else { Ok(()) }
    }

    pub(super) fn deselect_all(&mut self, handle: Handle<Menu<T>>) -> Outcome {
        for &item in &self.menus.get(handle)?.list {
            self.items.get_mut(item)?.value = false;
        }
        Ok(())
    }
}

impl<T: Text> MenuState<'_, T> {
    /// `set_menu_win` and `set_menu_sub`.
    pub fn set_menu_window(
        &mut self,
        handle: Handle<Menu<T>>,
        which: fn(&mut Menu<T>) -> &mut Handle<Window>,
        window: Handle<Window>,
    ) -> Outcome {
        let standard = self.standard_window();
        let menu = self.menus.unposted(handle)?;
        *which(menu) = if window.is_null() && !handle.is_null() { standard } else { window };
        menu.measure_view();
        Ok(())
    }

    /// `set_menu_fore`, `set_menu_back` and `set_menu_grey`.
    pub fn set_menu_look(
        &mut self,
        handle: Handle<Menu<T>>,
        look: Look<T>,
        wanted: u32,
    ) -> Outcome {
        ensure(wanted & attrs::CHARTEXT == 0, Fault::BadArgument)?;
        if std::mem::replace(look(self.menus.menu_or_model(handle)?), wanted) != wanted {
            self.redraw_menu(handle);
        }
        Ok(())
    }

    /// `set_menu_pad`.
    pub fn set_menu_filler(&mut self, handle: Handle<Menu<T>>, pad: u8) -> Outcome {
        ensure(self.curses.system.locale().is_printable_byte(pad), Fault::BadArgument)?;
        self.menus.menu_or_model(handle)?.pad = pad;
        self.redraw_menu(handle);
        Ok(())
    }

    /// `set_menu_mark`. A mark that is not printable counts as none.
    pub fn set_menu_marker(&mut self, handle: Handle<Menu<T>>, text: &[u8]) -> Outcome {
        let is_narrow = self
            .curses
            .session(self.curses.current_screen)
            .is_ok_and(|session| session.home.is_narrow);
        let is_printable = is_presentable(text, is_narrow, &mut self.curses.windows.glyphs.charset);
        let text = if is_printable { text } else { &[] };
        let length = i16::try_from(text.len()).map_err(|_| Fault::BadArgument)?;
        let menu = self.menus.menu_or_model(handle)?;
        ensure(!menu.is_posted() || length == menu.marklen, Fault::BadArgument)?;
        menu.store_mark(self.curses.system, text)?;
        menu.marklen = length;
        if length > 0 {
            menu.status |= state::OWN_MARK;
        }
        if !menu.is_posted() {
            menu.measure_view();
        }
        self.redraw_menu(handle);
        Ok(())
    }
}
