//! Clicks on a menu.

use recurses_core::arena::Handle;
use recurses_core::decoder::keys;

use super::MenuState;
use super::layout::Side;
use super::record::option;
use super::request::Request;
use super::{Item, Menu, Text};
use crate::outcome::{Fault, Outcome, allow};

// Events of the first button.
const CLICK: u32 = 4;
const DOUBLE_CLICK: u32 = 8;
const TRIPLE_CLICK: u32 = 16;

pub enum Click<T> {
    /// Above or below the items, which stands for a request.
    Outside(Request),
    OnItem {
        item: Handle<Item<T>>,
        is_double: bool,
    },
}

impl<T: Text> MenuState<'_, T> {
    /// Takes the waiting mouse event, and says what it means to the menu.
    pub(super) fn take_menu_click(&mut self, handle: Handle<Menu<T>>) -> Outcome<Click<T>> {
        let menu = self.menus.menus.get(handle)?;
        let (frame, surface) = (self.menu_frame(menu), self.menu_surface(menu));
        let returns_clicks = menu.has(option::RETURN_CLICKS);
        let console = self.curses.console_of(frame)?;
        allow(console.session.mouse.protocol.is_some())?;
        let event = console.session.mouse.take().map_err(|_| Fault::Denied)?;
        let clicks = event.bstate & (CLICK | DOUBLE_CLICK | TRIPLE_CLICK);
        if clicks == 0 || !console.windows.get(frame)?.encloses(event.y, event.x) {
            if returns_clicks {
                console.session.mouse.push(event);
                // A full queue drops the click, as it would any other key.
                let _ = console.session.queue.unget(keys::MOUSE);
            }
            return Err(Fault::Denied);
        }

        let surface = self.curses.windows.get(surface)?;
        let row = event.y - surface.position().0 - i32::from(surface._yoffset);
        if !(0..surface.size().0).contains(&row) {
            let (side, end) =
                if row < 0 { (Side::Up, Request::First) } else { (Side::Down, Request::Last) };
            return Ok(Click::Outside(match 1 << clicks.trailing_zeros() {
                CLICK => Request::ScrollLine(side),
                DOUBLE_CLICK => Request::ScrollPage(side),
                _ => end,
            }));
        }
        let (y, x) = surface.convert(event.y, event.x, false).ok_or(Fault::Denied)?;
        let menu = self.menus.menus.get(handle)?;
        let y = y + i32::from(menu.toprow) * i32::from(menu.spc_rows);
        let mut items = menu.list.iter().filter_map(|&item| self.menus.items.get(item).ok());
        let hit = items.find(|item| {
            let (row, left) = menu.corner_of(item);
            y == row && (0..menu.itemlen.into()).contains(&(x - left))
        });
        let hit = hit.ok_or(Fault::Denied)?;
        Ok(Click::OnItem { item: hit.handle, is_double: clicks & DOUBLE_CLICK != 0 })
    }
}
