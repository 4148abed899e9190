//! Adding through an [`OpenRow`] does just what the general code does.

use proptest::collection::vec;
use proptest::prelude::*;
use recurses_core::arena::Handle;
use recurses_core::error::Result;
use recurses_core::window::{Cell, OpenRow, Window, flag};

use crate::calls::{COLUMNS, Call, ROWS, Screen, WINDOWS, any_attrs, any_call, wide};

const TEXTS: &[&str] = &[
    "",
    " ",
    "x",
    "a c",
    "nine text",
    "a text of twenty one.",
    "é─",
    "日本",
    "e\u{301}",
    "\t\n\x08\x01",
];

/// A write to a public field. The cursor may be put outside the window, but sizes only shrink.
#[derive(Clone, Copy, Debug)]
enum Field {
    Row(i16),
    Column(i16),
    FewerRows(i16),
    FewerColumns(i16),
    Attrs(u32),
    Color(i32),
    Immediate(bool),
    Synchronized(bool),
    Scrolls(bool),
    Flags(i16),
}

#[derive(Clone, Debug)]
enum Step {
    /// A call, and whether it first tries [`OpenRow::resume`], as `waddch` does.
    Call(Call, bool),
    Set(Field),
}

fn any_step() -> impl Strategy<Value = Step> {
    let field = prop_oneof![
        (-1..=ROWS as i16).prop_map(Field::Row),
        (-1..=COLUMNS as i16).prop_map(Field::Column),
        (0..3_i16).prop_map(Field::FewerRows),
        (0..10_i16).prop_map(Field::FewerColumns),
        any_attrs().prop_map(Field::Attrs),
        prop_oneof![0..4, Just(300)].prop_map(Field::Color),
        prop::bool::weighted(0.3).prop_map(Field::Immediate),
        prop::bool::weighted(0.3).prop_map(Field::Synchronized),
        any::<bool>().prop_map(Field::Scrolls),
        prop_oneof![Just(flag::JUST_WRAPPED), Just(flag::CURSOR_MOVED)].prop_map(Field::Flags),
    ];
    prop_oneof![
        4 => (any_call(TEXTS), any::<bool>()).prop_map(|(call, resumes)| Step::Call(call, resumes)),
        1 => field.prop_map(Step::Set),
    ]
}

fn set(window: &mut Window, field: Field, (last_row, last_column): (i16, i16)) {
    match field {
        Field::Row(y) => window._cury = y,
        Field::Column(x) => window._curx = x,
        Field::FewerRows(count) => window._maxy = last_row - count,
        Field::FewerColumns(count) => window._maxx = last_column - count,
        Field::Attrs(attrs) => window._attrs = attrs,
        Field::Color(pair) => window._color = pair,
        Field::Immediate(is_on) => window._immed = is_on,
        Field::Synchronized(is_on) => window._sync = is_on,
        Field::Scrolls(is_on) => window._scroll = is_on,
        Field::Flags(flags) => window._flags ^= flags,
    }
}

fn with_shortcuts(
    screen: &mut Screen,
    row: &mut OpenRow,
    window: Handle<Window>,
    call: &Call,
    resumes: bool,
) -> Result {
    let state = &mut screen.state;
    match *call {
        Call::Byte(at, value) => {
            let cell = Cell::from_chtype(value);
            let mut resume = || row.resume(&mut state.windows, window)?.add(cell);
            if resumes && at.is_none() && cell.is_plain() && resume().is_some() {
                return Ok(());
            }
            state.add_byte(row, window, at, cell)
        }
        Call::Complex(ref complex) => state.add_complex(row, window, complex),
        Call::Bytes(text) => state.add_bytes(row, window, text.as_bytes()),
        Call::Wide(text) => state.add_wide_text(row, window, &wide(text)),
        // These only set public fields, and so leave the row open.
        Call::Move(..) | Call::Attrs(_) => screen.make(window, call),
        _ => {
            row.close(&mut state.windows);
            screen.make(window, call)
        }
    }
}

fn fields(screen: &Screen, index: usize) -> (i16, i16, i16, u32, i32) {
    let window = screen.state.windows.get(screen.windows[index]).unwrap();
    (window._cury, window._curx, window._flags, window._attrs, window._color)
}

fn touched(screen: &Screen, index: usize) -> impl PartialEq + std::fmt::Debug {
    let window = screen.state.windows.get(screen.windows[index]).unwrap();
    (window.touched().to_vec(), window.next_touched(0))
}

proptest! {
    #![proptest_config(crate::seeded(500))]

    #[test]
    fn shortcuts_equal_the_general_path(
        runs in vec((0..WINDOWS, vec(any_step(), 1..20), prop::bool::weighted(0.3)), 1..10),
    ) {
        let (mut quick, mut general, mut row) = (Screen::new(), Screen::new(), OpenRow::default());
        // New windows are wholly touched, which would hide what the calls touch.
        for screen in [&mut quick, &mut general] {
            screen.windows.into_iter().try_for_each(|window| screen.make(window, &Call::Refresh)).unwrap();
        }
        let limits = general.windows.map(|handle| {
            general.state.windows.get(handle).map(|window| (window._maxy, window._maxx)).unwrap()
        });
        for (number, (index, steps, closes)) in (1..).zip(&runs) {
            let (own, other) = (quick.windows[*index], general.windows[*index]);
            for step in steps {
                match step {
                    Step::Call(call, resumes) => prop_assert_eq!(
                        with_shortcuts(&mut quick, &mut row, own, call, *resumes),
                        general.make(other, call),
                        "{:?}", step
                    ),
                    Step::Set(field) => {
                        set(quick.state.windows.get_mut(own).unwrap(), *field, limits[*index]);
                        set(general.state.windows.get_mut(other).unwrap(), *field, limits[*index]);
                    }
                }
                prop_assert_eq!(fields(&quick, *index), fields(&general, *index), "{:?}", step);
            }
            // Cells may be read while the row is open.
            prop_assert_eq!(quick.cells(own), general.cells(other));
            if *closes || number == runs.len() {
                row.close(&mut quick.state.windows);
                for index in 0..WINDOWS {
                    prop_assert_eq!(touched(&quick, index), touched(&general, index));
                }
            }
        }
        // A refresh also relies on what the grid has noted of each row's shape.
        for index in 0..WINDOWS {
            let [actual, expected] = [&mut quick, &mut general].map(|screen| {
                let window = screen.windows[index];
                let result = screen.make(window, &Call::Refresh);
                let curscr = screen.state.session(screen.state.current_screen).unwrap().curscr;
                (result, screen.cells(window), screen.cells(curscr), screen.system.take_output())
            });
            prop_assert_eq!(actual, expected);
        }
    }
}

/// Without this, the property would also hold of shortcuts that were never taken.
#[test]
fn a_row_stays_open_after_each_kind_of_add() {
    let complex = recurses_core::window::cchar_t::new('c'.into(), 0);
    for call in [Call::Byte(None, 98), Call::Complex(complex), Call::Bytes("ab"), Call::Wide("ab")]
    {
        let (mut screen, mut row) = (Screen::new(), OpenRow::default());
        let window = screen.windows[2];
        assert_eq!(with_shortcuts(&mut screen, &mut row, window, &call, false), Ok(()));
        let writer = row.resume(&mut screen.state.windows, window);
        assert_eq!(writer.and_then(|writer| writer.add(Cell::BLANK)), Some(()), "{call:?}");
    }
}
