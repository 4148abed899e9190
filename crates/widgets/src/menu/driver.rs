//! The calls that run the program's hooks. Each is a series of steps, and a hook may have changed
//! anything between two of them.

use recurses_core::arena::{Arena, Handle};
use recurses_core::decoder::keys;

use super::MenuState;
use super::mouse::Click;
use super::record::{Place, state};
use super::request::Request;
use super::{Item, Menu, Menus, Text};
use crate::Host;
use crate::outcome::{Fault, Outcome, allow, ensure};

impl<T: Text> Menus<T> {
    /// The menu, unless one of its hooks is running.
    fn idle(&mut self, handle: Handle<Menu<T>>) -> Outcome<&mut Menu<T>> {
        let menu = self.menu(handle)?;
        ensure(!menu.is(state::IN_HOOK), Fault::BadState).map(|()| menu)
    }

    fn present_place(&self, handle: Handle<Menu<T>>) -> Outcome<Place<T>> {
        let menu = self.menus.get(handle)?;
        Ok(Place { top: menu.toprow.into(), item: menu.curitem })
    }

    /// The menu and the items, with each item given its row and column, so that the caller can
    /// choose where to move. Fails while one of the menu's hooks is running.
    fn arranged(&mut self, handle: Handle<Menu<T>>) -> Outcome<(&mut Menu<T>, &Arena<Item<T>>)> {
        ensure(self.idle(handle)?.is_connected(), Fault::NotConnected)?;
        if !self.menu(handle)?.is_posted() {
            self.reread_items(handle)?;
        }
        let menu = self.menus.get_mut(handle)?;
        menu.arrange(&mut self.items)?;
        Ok((menu, &self.items))
    }
}

/// Moves the view and the highlight, telling the hooks of whichever changes.
fn go_to<T: Text>(host: &impl Host<Text = T>, handle: Handle<Menu<T>>, place: Place<T>) -> Outcome {
    let (old, is_posted) = host.with_menus(|state| {
        Ok((state.menus.present_place(handle)?, state.menus.menu(handle)?.is_posted()))
    })?;
    let (scrolls, moves) = (is_posted && place.top != old.top, is_posted && place.item != old.item);
    let call_if = |is_due, which| if is_due { host.call_menu_hook(handle, which) } else { Ok(()) };
    call_if(moves, |menu| menu.itemterm)?;
    call_if(scrolls, |menu| menu.menuterm)?;
    host.with_menus(|state| {
        let menu = state.menus.menu(handle)?;
        (menu.toprow, menu.curitem) = (place.top.min(menu.last_top()) as i16, place.item);
        Ok(())
    })?;
    call_if(scrolls, |menu| menu.menuinit)?;
    if moves {
        host.with_menus(|state| {
            [old.item, place.item].into_iter().try_for_each(|item| state.paint_item(handle, item))
        })?;
    }
    call_if(moves, |menu| menu.iteminit)?;
    host.with_menus(|state| {
        if moves || scrolls {
            state.show_menu(handle);
        } else {
            let _ = state.place_menu_cursor(handle);
        }
        Ok(())
    })
}

/// `post_menu`.
pub fn post<T: Text>(host: &impl Host<Text = T>, handle: Handle<Menu<T>>) -> Outcome {
    host.with_menus(|state| {
        ensure(!state.menus.idle(handle)?.is_posted(), Fault::Posted)?;
        ensure(state.menus.menu(handle)?.is_connected(), Fault::NotConnected)?;
        state.open_sheet(handle)?;
        let (menu, _) = state.menus.arranged(handle)?;
        menu.status |= state::POSTED;
        if menu.allows_many() {
            state.menus.deselect_all(handle)?;
        }
        state.paint_menu(handle)
    })?;
    host.call_menu_hook(handle, |menu| menu.menuinit)?;
    host.call_menu_hook(handle, |menu| menu.iteminit)?;
    host.with_menus(|state| {
        state.show_menu(handle);
        Ok(())
    })
}

/// `unpost_menu`.
pub fn unpost<T: Text>(host: &impl Host<Text = T>, handle: Handle<Menu<T>>) -> Outcome {
    host.with_menus(|state| ensure(state.menus.idle(handle)?.is_posted(), Fault::NotPosted))?;
    host.call_menu_hook(handle, |menu| menu.itemterm)?;
    host.call_menu_hook(handle, |menu| menu.menuterm)?;
    host.with_menus(|state| state.close_sheet(handle))
}

/// `set_current_item`.
pub fn choose_item<T: Text>(
    host: &impl Host<Text = T>,
    handle: Handle<Menu<T>>,
    item: Handle<Item<T>>,
) -> Outcome {
    let place = host.with_menus(|state| {
        ensure(state.menus.item(item)?.imenu == handle, Fault::BadArgument)?;
        if state.menus.idle(handle)?.curitem == item {
            return Ok(None);
        }
        let (menu, items) = state.menus.arranged(handle)?;
        menu.clear_pattern();
        let place = menu.place_jumping_to(items.get(item)?);
        // The hooks do not hear of this scrolling.
        menu.toprow = place.top as i16;
        Ok(Some(place))
    })?;
    place.map_or(Ok(()), |place| go_to(host, handle, place))
}

/// `set_top_row`.
pub fn choose_top<T: Text>(
    host: &impl Host<Text = T>,
    handle: Handle<Menu<T>>,
    top: i32,
) -> Outcome {
    let place = host.with_menus(|state| {
        let menu = state.menus.idle(handle)?;
        ensure(menu.is_connected(), Fault::NotConnected)?;
        ensure((0..=menu.last_top()).contains(&top), Fault::BadArgument)?;
        if top == menu.toprow.into() {
            return Ok(None);
        }
        let (menu, _) = state.menus.arranged(handle)?;
        menu.clear_pattern();
        Ok(Some(Place { top, item: menu.row_of_items(top).next().ok_or(Fault::BadArgument)? }))
    })?;
    place.map_or(Ok(()), |place| go_to(host, handle, place))
}

/// `set_menu_pattern`.
pub fn choose_by_pattern<T: Text>(
    host: &impl Host<Text = T>,
    handle: Handle<Menu<T>>,
    pattern: &[u8],
) -> Outcome {
    let place = host.with_menus(|state| {
        ensure(state.menus.menu(handle)?.is_connected(), Fault::NotConnected)?;
        state.menus.idle(handle)?.clear_pattern();
        let (mut place, system) = (Ok(None), state.curses.system);
        if !pattern.is_empty() {
            let (menu, items) = state.menus.arranged(handle)?;
            let found = pattern.iter().try_fold(items.get(menu.curitem)?, |item, &byte| {
                ensure(system.locale().is_printable_byte(byte), Fault::NoMatch)?;
                menu.extend_pattern(system, items, item.index.into(), byte)
            });
            place = found.map(|item| Some(menu.place_jumping_to(item)));
            if place.is_err() {
                menu.clear_pattern();
            }
        }
        if !matches!(place, Ok(Some(_))) {
            let _ = state.place_menu_cursor(handle);
        }
        place
    })?;
    place.map_or(Ok(()), |place| go_to(host, handle, place))
}

/// `menu_driver`.
pub fn drive<T: Text>(host: &impl Host<Text = T>, handle: Handle<Menu<T>>, code: i32) -> Outcome {
    let request = host.with_menus(|state| {
        ensure(state.menus.idle(handle)?.is_posted(), Fault::NotPosted)?;
        Ok(Request::decode(state.curses.system, code))
    })?;
    if code != keys::MOUSE {
        return obey(host, handle, request.ok_or(Fault::UnknownCommand)?);
    }
    match host.with_menus(|state| state.take_menu_click(handle))? {
        Click::Outside(request) => obey(host, handle, request),
        Click::OnItem { item, is_double } => {
            let place = host.with_menus(|state| {
                let (menu, items) = state.menus.arranged(handle)?;
                let top = menu.toprow.into();
                Ok(if is_double {
                    Place { top, item }
                } else {
                    menu.place_showing(items.get(item)?, top)
                })
            })?;
            go_to(host, handle, place)?;
            if is_double {
                // The program is told of the double click even if nothing can be selected.
                let _ = obey(host, handle, Request::Toggle);
            }
            ensure(!is_double, Fault::UnknownCommand)
        }
    }
}

fn obey<T: Text>(host: &impl Host<Text = T>, handle: Handle<Menu<T>>, request: Request) -> Outcome {
    let place = host.with_menus(|state| {
        let menus = &mut state.menus;
        let place =
            menus.menus.get_mut(handle)?.follow(state.curses.system, &menus.items, request)?;
        if request == Request::Toggle {
            toggle(state, handle)?;
        }
        Ok(place)
    })?;
    go_to(host, handle, place)
}

fn toggle<T: Text>(state: &mut MenuState<T>, handle: Handle<Menu<T>>) -> Outcome {
    let menu = state.menus.menu(handle)?;
    allow(menu.allows_many())?;
    let current = menu.curitem;
    let item = state.menus.item(current)?;
    ensure(item.is_selectable(), Fault::NotSelectable)?;
    item.value = !item.value;
    state.paint_item(handle, current)?;
    state.show_menu(handle);
    Ok(())
}
