//! Menus and panels that draw into a buffer.

use proptest::prelude::*;
use recurses_core::arena::Handle;
use recurses_widgets::menu::request::NAMES;
use recurses_widgets::menu::{ItemList, Menu, driver};
use recurses_widgets::outcome::Fault;
use recurses_widgets::panel::End;
use recurses_widgets::{Host, Standalone};

const FRUIT: [&str; 5] = ["apple", "banana", "cherry", "chestnut", "date"];

/// A posted menu that shows two of its items at a time.
fn fruit_menu() -> (Standalone, Handle<Menu<&'static str>>) {
    let host = Standalone::new(2, 12).unwrap();
    let made = host.with_menus(|state| {
        let mut items = FRUIT.map(|name| state.create_item(name, "", false).unwrap()).to_vec();
        let list = ItemList { address: items.as_mut_ptr(), items: Box::new(items) };
        let menu = state.menus.create(list, &mut state.curses.windows.glyphs.charset)?;
        state.menus.set_format(menu, 2, 1).map(|()| menu)
    });
    let menu = made.unwrap();
    driver::post(&host, menu).unwrap();
    (host, menu)
}

#[test]
fn typing_finds_an_item_and_unposting_erases_the_menu() {
    let (host, menu) = fruit_menu();
    "CHES".bytes().for_each(|byte| driver::drive(&host, menu, byte.into()).unwrap());
    assert_eq!(driver::drive(&host, menu, b'x'.into()), Err(Fault::NoMatch));
    assert_eq!(host.refresh().unwrap(), [" cherry", "-chestnut"]);
    driver::unpost(&host, menu).unwrap();
    assert_eq!(host.refresh().unwrap(), ["", ""]);
}

#[test]
fn panels_whose_links_form_a_ring_are_still_drawn() {
    let host = Standalone::new(1, 12).unwrap();
    let window = host.window("ring", (0, 0)).unwrap();
    let tangled = host.with_panels(|state| {
        let panel = state.create_panel(window)?;
        state.panels.arena.get_mut(panel).map(|it| it.above = panel)
    });
    assert_eq!(tangled, Ok(()));
    assert_eq!(host.refresh().unwrap(), ["ring"]);
}

proptest! {
    #[test]
    fn a_menu_scrolls_just_enough_to_show_its_current_item(downs: Vec<bool>) {
        let ((host, menu), mut current, mut top) = (fruit_menu(), 0_usize, 0);
        for is_down in downs {
            let (name, step) = if is_down { ("DOWN_ITEM", 1) } else { ("UP_ITEM", -1) };
            let next = current.checked_add_signed(step).filter(|&next| next < FRUIT.len());
            let outcome = driver::drive(&host, menu, NAMES.code(name.as_bytes()).unwrap());
            prop_assert_eq!(outcome, next.map(drop).ok_or(Fault::Denied));
            current = next.unwrap_or(current);
            top = top.clamp(current.saturating_sub(1), current);
        }
        let line = |row: usize| format!("{}{}", if row == current { '-' } else { ' ' }, FRUIT[row]);
        prop_assert_eq!(host.refresh().unwrap(), [top, top + 1].map(line));
    }

    #[test]
    fn panels_show_as_if_painted_from_the_bottom_up(
        changes in prop::collection::vec((0..4_usize, 0..4, 0..4_i32, 0..8_i32), 1..30),
    ) {
        let (host, letters) = (Standalone::new(6, 12).unwrap(), ["a", "b", "c", "d"]);
        let panels = letters.map(|letter| {
            let window = host.window(&vec![letter.repeat(5); 3].join("\n"), (0, 0)).unwrap();
            host.with_panels(|state| state.create_panel(window)).unwrap()
        });
        let (mut stack, mut corners) = (vec![0, 1, 2, 3], [(0, 0); 4]);
        for (index, kind, y, x) in changes {
            if kind < 3 {
                stack.retain(|&other| other != index);
            }
            let changed = host.with_panels(|state| match kind {
                0 => state.place_panel(panels[index], End::Top).map(|()| stack.push(index)),
                1 => state.place_panel(panels[index], End::Bottom).map(|()| stack.insert(0, index)),
                2 => state.withdraw_panel(panels[index]),
                _ => state.shift_panel(panels[index], y, x).map(|()| corners[index] = (y, x)),
            });
            prop_assert_eq!(changed, Ok(()));
            let mut rows = [[" "; 12]; 6];
            for &index in &stack {
                let (y, x) = (corners[index].0 as usize, corners[index].1 as usize);
                rows[y..y + 3].iter_mut().for_each(|row| row[x..x + 5].fill(letters[index]));
            }
            prop_assert_eq!(host.refresh().unwrap(), rows.map(|row| row.concat().trim_end().to_owned()));
        }
    }
}
