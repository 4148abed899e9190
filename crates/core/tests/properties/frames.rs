//! After a refresh, a terminal shows what the windows hold.

use harness::{Attributes, Colour, Emulator, Locale};
use proptest::collection::vec;
use proptest::prelude::*;
use recurses_core::window::{Part, attrs, cchar_t};

use crate::calls::{COLUMNS, Call, PAIRS, ROWS, Screen, any_call, wide};

const NARROW: &[&str] = &["x", "a c", "a text of twenty one.", "===========", "é─", "\t\n\x01"];
/// Marks come only with their characters: as in ncurses, one that is added later touches nothing.
const WIDE: &[&str] = &["x", "a c", "a text of twenty one.", "日本語", "a語\n"];

/// Whether each wide character has both its halves. Other rows are laid out anew, as the `drawing`
/// suite checks.
fn is_whole(mut row: &[cchar_t]) -> bool {
    while let Some(&lead) = row.split_off_first() {
        let tail = cchar_t { attr: lead.attr & !attrs::CHARTEXT | Part::Tail as u32, ..lead };
        let is_wide = wide("日本語").contains(&(lead.chars[0] as u32));
        if is_wide && (lead == tail || row.split_off_first() != Some(&tail)) {
            return false;
        }
    }
    true
}

/// How a terminal should show a cell.
fn look(cell: &cchar_t) -> harness::Cell {
    let is_tail = cell.attr & attrs::CHARTEXT == Part::Tail as u32;
    let mut text =
        cell.text().iter().filter(|_| !is_tail).map(|&it| char::from_u32(it as u32).unwrap());
    let (foreground, background) =
        if cell.pair() == 0 { (7, 0) } else { PAIRS[cell.pair() as usize - 1] };
    let has = |attribute| cell.attr & attribute != 0;
    let attributes = Attributes {
        bold: has(attrs::BOLD),
        italic: has(attrs::ITALIC),
        underline: has(attrs::UNDERLINE),
        reverse: has(attrs::REVERSE),
        ..Attributes::default()
    };
    harness::Cell {
        character: text.next(),
        marks: text.collect(),
        attributes,
        foreground: Colour::Indexed(foreground as u8),
        background: Colour::Indexed(background as u8),
    }
}

/// Makes each run of calls on one of the windows and refreshes that. The terminal must then show that
/// window, and elsewhere what it showed before.
fn check(runs: &[(usize, Vec<Call>)], edits_lines: bool) -> Result<(), TestCaseError> {
    let mut screen = Screen::new();
    let mut terminal =
        Emulator::new("xterm-256color", Locale::Utf8, ROWS as usize, COLUMNS as usize);
    screen.state.console_of(screen.windows[0]).unwrap().session.renderer.options.edits_lines =
        edits_lines;
    screen.make(screen.windows[0], &Call::Refresh).unwrap();
    let (mut expected, mut previous) = (screen.cells(screen.windows[0]), 0);
    for (index, calls) in runs {
        let handle = screen.windows[*index];
        let window = screen.state.windows.get_mut(handle).unwrap();
        (window._scroll, window._idlok) = (true, edits_lines);
        if std::mem::replace(&mut previous, *index) != *index {
            window.touch_all();
        }
        // After a stray part of a character, a control character is stored as it is.
        let is_stray = |call: &Call| matches!(call, Call::Byte(_, value) if value & 0x80 != 0);
        for call in calls.iter().filter(|call| !is_stray(call)).chain([&Call::Refresh]) {
            let result = screen.make(handle, call);
            if !matches!(call, Call::Refresh) {
                continue;
            }
            prop_assert_eq!(result, Ok(()));
            let window = screen.state.windows.get(handle).unwrap();
            let (top, left) = (window._begy as usize, window._begx as usize);
            let cursor = (top + window._cury as usize, left + window._curx as usize);
            for (row, cells) in expected[top..].iter_mut().zip(screen.cells(handle)) {
                row[left..][..cells.len()].copy_from_slice(&cells);
            }
            terminal.feed(&screen.system.take_output());
            let shown = terminal.snapshot();
            for (y, row) in expected.iter().enumerate().filter(|(_, row)| is_whole(row)) {
                for (x, cell) in row.iter().map(look).enumerate() {
                    let actual = &shown.rows[y][x];
                    let is_same = match cell.character {
                        Some(_) => *actual == cell.clone().normalised(),
                        None => actual.character.is_none(),
                    };
                    prop_assert!(is_same, "at {y},{x}: {actual:?}, not {cell:?}\n{shown}");
                }
            }
            if is_whole(&expected[cursor.0]) {
                prop_assert_eq!(shown.cursor, cursor);
            }
            // As in ncurses, mending one half alone may blank the cell beside it.
            for y in (0..expected.len()).filter(|&y| !is_whole(&expected[y])) {
                screen.state.windows.get_mut(handle).unwrap().set_touched(y..y + 1, true);
            }
        }
    }
    Ok(())
}

proptest! {
    #![proptest_config(crate::seeded(100))]

    #[test]
    fn windows_that_overlap(
        runs in vec((0..3_usize, vec(any_call(NARROW), 1..20)), 1..8),
        edits_lines: bool,
    ) {
        check(&runs, edits_lines)?;
    }

    /// On one window, since another's edge would cut them in two.
    #[test]
    fn wide_characters_and_marks(calls in vec(any_call(WIDE), 1..80), edits_lines: bool) {
        check(&[(0, calls)], edits_lines)?;
    }
}
