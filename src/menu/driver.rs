//! The calls that run the program's hooks. Each is a series of steps, and a hook may have changed
//! anything between two of them.

use super::MenuState;
use super::mouse::Click;
use super::record::{Hook, Place, state};
use super::request::Request;
use super::step;
use super::{Item, Menu, Menus};
use crate::form_menu::{Fault, Outcome, allow, ensure};
use recurses_core::arena::Handle;
use recurses_core::decoder::keys;
use {crate::sys::locale, recurses_os::unwinder};

impl Menus {
    /// The menu, unless one of its hooks is running.
    fn idle(&mut self, handle: Handle<Menu>) -> Outcome<&mut Menu> {
        let menu = self.menu(handle)?;
        ensure(!menu.is(state::IN_HOOK), Fault::BadState).map(|()| menu)
    }

    fn present_place(&self, handle: Handle<Menu>) -> Outcome<Place> {
        let menu = self.menus.get(handle)?;
        Ok(Place { top: menu.toprow.into(), item: menu.curitem })
    }

    /// The menu and the items, with each item given its row and column, so that the caller can
    /// choose where to move. Fails while one of the menu's hooks is running.
    fn arranged(
        &mut self,
        handle: Handle<Menu>,
    ) -> Outcome<(&mut Menu, &recurses_core::arena::Arena<Item>)> {
        ensure(self.idle(handle)?.is_connected(), Fault::NotConnected)?;
        if !self.menu(handle)?.is_posted() {
            self.reread_items(handle)?;
        }
        let menu = self.menus.get_mut(handle)?;
        menu.arrange(&mut self.items)?;
        Ok((menu, &self.items))
    }
}

fn call_hook(handle: Handle<Menu>, which: fn(&Menu) -> Hook) -> Outcome {
    let hook = step(|state| {
        let menu = state.menus.menu(handle)?;
        Ok(which(menu).inspect(|_| menu.status |= state::IN_HOOK))
    })?;
    let Some(hook) = hook else { return Ok(()) };
    let mut outcome = Ok(());
    unwinder::finally(
        || hook(handle),
        || {
            outcome =
                step(|state| state.menus.menu(handle).map(|menu| menu.status &= !state::IN_HOOK));
        },
    );
    outcome
}

/// Moves the view and the highlight, telling the hooks of whichever changes.
fn go_to(handle: Handle<Menu>, place: Place) -> Outcome {
    let (old, is_posted) = step(|state| {
        Ok((state.menus.present_place(handle)?, state.menus.menu(handle)?.is_posted()))
    })?;
    let (scrolls, moves) = (is_posted && place.top != old.top, is_posted && place.item != old.item);
    let call_if = |is_due, which| if is_due { call_hook(handle, which) } else { Ok(()) };
    call_if(moves, |menu| menu.itemterm)?;
    call_if(scrolls, |menu| menu.menuterm)?;
    step(|state| {
        let menu = state.menus.menu(handle)?;
        (menu.toprow, menu.curitem) = (place.top.min(menu.last_top()) as i16, place.item);
        Ok(())
    })?;
    call_if(scrolls, |menu| menu.menuinit)?;
    if moves {
        step(|state| {
            [old.item, place.item].into_iter().try_for_each(|item| state.paint_item(handle, item))
        })?;
    }
    call_if(moves, |menu| menu.iteminit)?;
    step(|state| {
        if moves || scrolls {
            state.show_menu(handle);
        } else {
            let _ = state.place_menu_cursor(handle);
        }
        Ok(())
    })
}

/// `post_menu`.
pub fn post(handle: Handle<Menu>) -> Outcome {
    step(|state| {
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
    call_hook(handle, |menu| menu.menuinit)?;
    call_hook(handle, |menu| menu.iteminit)?;
    step(|state| {
        state.show_menu(handle);
        Ok(())
    })
}

/// `unpost_menu`.
pub fn unpost(handle: Handle<Menu>) -> Outcome {
    step(|state| ensure(state.menus.idle(handle)?.is_posted(), Fault::NotPosted))?;
    call_hook(handle, |menu| menu.itemterm)?;
    call_hook(handle, |menu| menu.menuterm)?;
    step(|state| state.close_sheet(handle))
}

/// `set_current_item`.
pub fn choose_item(handle: Handle<Menu>, item: Handle<Item>) -> Outcome {
    let place = step(|state| {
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
    place.map_or(Ok(()), |place| go_to(handle, place))
}

/// `set_top_row`.
pub fn choose_top(handle: Handle<Menu>, top: i32) -> Outcome {
    let place = step(|state| {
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
    place.map_or(Ok(()), |place| go_to(handle, place))
}

/// `set_menu_pattern`.
pub fn choose_by_pattern(handle: Handle<Menu>, pattern: Vec<u8>) -> Outcome {
    let place = step(move |state| {
        ensure(state.menus.menu(handle)?.is_connected(), Fault::NotConnected)?;
        state.menus.idle(handle)?.clear_pattern();
        let mut place = Ok(None);
        if !pattern.is_empty() {
            let (menu, items) = state.menus.arranged(handle)?;
            let found = pattern.iter().try_fold(items.get(menu.curitem)?, |item, &byte| {
                ensure(locale::is_printable_byte(byte), Fault::NoMatch)?;
                menu.extend_pattern(items, item.index.into(), byte)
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
    place.map_or(Ok(()), |place| go_to(handle, place))
}

/// `menu_driver`.
pub fn drive(handle: Handle<Menu>, code: i32) -> Outcome {
    step(|state| ensure(state.menus.idle(handle)?.is_posted(), Fault::NotPosted))?;
    if code != keys::MOUSE {
        return obey(handle, Request::decode(code).ok_or(Fault::UnknownCommand)?);
    }
    match step(|state| state.take_menu_click(handle))? {
        Click::Outside(request) => obey(handle, request),
        Click::OnItem { item, is_double } => {
            let place = step(|state| {
                let (menu, items) = state.menus.arranged(handle)?;
                let top = menu.toprow.into();
                Ok(if is_double {
                    Place { top, item }
                } else {
                    menu.place_showing(items.get(item)?, top)
                })
            })?;
            go_to(handle, place)?;
            if is_double {
                // The program is told of the double click even if nothing can be selected.
                let _ = obey(handle, Request::Toggle);
            }
            ensure(!is_double, Fault::UnknownCommand)
        }
    }
}

fn obey(handle: Handle<Menu>, request: Request) -> Outcome {
    let place = step(|state| {
        let menus = &mut state.menus;
        let place = menus.menus.get_mut(handle)?.follow(&menus.items, request)?;
        if request == Request::Toggle {
            toggle(state, handle)?;
        }
        Ok(place)
    })?;
    go_to(handle, place)
}

fn toggle(state: &mut MenuState, handle: Handle<Menu>) -> Outcome {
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
