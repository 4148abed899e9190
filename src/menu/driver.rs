//! The calls that run the program's hooks. Each is a series of steps, and a hook may have changed
//! anything between two of them.

use super::mouse::Click;
use super::record::{Hook, Place, state};
use super::request::Request;
use super::{Item, Menu, Menus};
use crate::arena::Handle;
use crate::eti::{Fault, Outcome, allow, ensure, step};
use crate::input::keys;
use crate::library::Library;
use crate::sys::locale;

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

    /// An idle menu's items, arranged, for choosing a new place among.
    fn arranged(
        &mut self,
        handle: Handle<Menu>,
    ) -> Outcome<(&mut Menu, &crate::arena::Arena<Item>)> {
        ensure(self.idle(handle)?.is_connected(), Fault::NotConnected)?;
        let menu = self.menus.get_mut(handle)?;
        menu.arrange(&mut self.items)?;
        Ok((menu, &self.items))
    }
}

fn call_hook(handle: Handle<Menu>, which: fn(&Menu) -> Hook) -> Outcome {
    let hook = step(|library| {
        let menu = library.menus.menu(handle)?;
        Ok(which(menu).inspect(|_| menu.status |= state::IN_HOOK))
    })?;
    let Some(hook) = hook else { return Ok(()) };
    hook(handle);
    step(|library| library.menus.menu(handle).map(|menu| menu.status &= !state::IN_HOOK))
}

/// Moves the view and the highlight, telling the hooks of whichever changes.
fn go_to(handle: Handle<Menu>, place: Place) -> Outcome {
    let (old, is_posted) = step(|library| {
        Ok((library.menus.present_place(handle)?, library.menus.menu(handle)?.is_posted()))
    })?;
    let (scrolls, moves) = (is_posted && place.top != old.top, is_posted && place.item != old.item);
    let call_if = |is_due, which| if is_due { call_hook(handle, which) } else { Ok(()) };
    call_if(moves, |menu| menu.itemterm)?;
    call_if(scrolls, |menu| menu.menuterm)?;
    step(|library| {
        let menu = library.menus.menu(handle)?;
        (menu.toprow, menu.curitem) = (place.top.min(menu.last_top()) as i16, place.item);
        Ok(())
    })?;
    call_if(scrolls, |menu| menu.menuinit)?;
    if moves {
        step(|library| {
            [old.item, place.item].into_iter().try_for_each(|item| library.paint_item(handle, item))
        })?;
    }
    call_if(moves, |menu| menu.iteminit)?;
    step(|library| {
        if moves || scrolls {
            library.show_menu(handle);
        } else {
            let _ = library.place_menu_cursor(handle);
        }
        Ok(())
    })
}

/// `post_menu`.
pub fn post(handle: Handle<Menu>) -> Outcome {
    step(|library| {
        ensure(!library.menus.idle(handle)?.is_posted(), Fault::Posted)?;
        ensure(library.menus.menu(handle)?.is_connected(), Fault::NotConnected)?;
        library.open_sheet(handle)?;
        let (menu, _) = library.menus.arranged(handle)?;
        menu.status |= state::POSTED;
        if menu.allows_many() {
            library.menus.deselect_all(handle)?;
        }
        library.paint_menu(handle)
    })?;
    call_hook(handle, |menu| menu.menuinit)?;
    call_hook(handle, |menu| menu.iteminit)?;
    step(|library| {
        library.show_menu(handle);
        Ok(())
    })
}

/// `unpost_menu`.
pub fn unpost(handle: Handle<Menu>) -> Outcome {
    step(|library| ensure(library.menus.idle(handle)?.is_posted(), Fault::NotPosted))?;
    call_hook(handle, |menu| menu.itemterm)?;
    call_hook(handle, |menu| menu.menuterm)?;
    step(|library| library.close_sheet(handle))
}

/// `set_current_item`.
pub fn choose_item(handle: Handle<Menu>, item: Handle<Item>) -> Outcome {
    let place = step(|library| {
        ensure(library.menus.item(item)?.imenu == handle, Fault::BadArgument)?;
        if library.menus.idle(handle)?.curitem == item {
            return Ok(None);
        }
        let (menu, items) = library.menus.arranged(handle)?;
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
    let place = step(|library| {
        let menu = library.menus.idle(handle)?;
        ensure(menu.is_connected(), Fault::NotConnected)?;
        ensure((0..=menu.last_top()).contains(&top), Fault::BadArgument)?;
        if top == menu.toprow.into() {
            return Ok(None);
        }
        let (menu, _) = library.menus.arranged(handle)?;
        menu.clear_pattern();
        Ok(Some(Place { top, item: menu.row_of_items(top).next().ok_or(Fault::BadArgument)? }))
    })?;
    place.map_or(Ok(()), |place| go_to(handle, place))
}

/// `set_menu_pattern`.
pub fn choose_by_pattern(handle: Handle<Menu>, pattern: Vec<u8>) -> Outcome {
    let place = step(move |library| {
        ensure(library.menus.menu(handle)?.is_connected(), Fault::NotConnected)?;
        library.menus.idle(handle)?.clear_pattern();
        let mut place = Ok(None);
        if !pattern.is_empty() {
            let (menu, items) = library.menus.arranged(handle)?;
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
            let _ = library.place_menu_cursor(handle);
        }
        place
    })?;
    place.map_or(Ok(()), |place| go_to(handle, place))
}

/// `menu_driver`.
pub fn drive(handle: Handle<Menu>, code: i32) -> Outcome {
    step(|library| ensure(library.menus.idle(handle)?.is_posted(), Fault::NotPosted))?;
    if code != keys::MOUSE {
        return obey(handle, Request::decode(code).ok_or(Fault::UnknownCommand)?);
    }
    match step(|library| library.take_menu_click(handle))? {
        Click::Outside(request) => obey(handle, request),
        Click::OnItem { item, is_double } => {
            let place = step(|library| {
                let (menu, items) = library.menus.arranged(handle)?;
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
    let place = step(|library| {
        let menus = &mut library.menus;
        let place = menus.menus.get_mut(handle)?.follow(&menus.items, request)?;
        if request == Request::Toggle {
            toggle(library, handle)?;
        }
        Ok(place)
    })?;
    go_to(handle, place)
}

fn toggle(library: &mut Library, handle: Handle<Menu>) -> Outcome {
    let menu = library.menus.menu(handle)?;
    allow(menu.allows_many())?;
    let current = menu.curitem;
    let item = library.menus.item(current)?;
    ensure(item.is_selectable(), Fault::NotSelectable)?;
    item.value = !item.value;
    library.paint_item(handle, current)?;
    library.show_menu(handle);
    Ok(())
}
