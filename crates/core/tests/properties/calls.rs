//! Drawing calls to choose from, and a screen to make them on.

use proptest::prelude::*;
use proptest::sample::select;
use recurses_core::State;
use recurses_core::arena::Handle;
use recurses_core::error::Result;
use recurses_core::system::Simulated;
use recurses_core::window::{Cell, Window, attrs, cchar_t};

pub const ROWS: i32 = 8;
pub const COLUMNS: i32 = 30;
pub const WINDOWS: usize = 3;
/// The colours of pairs 1 to 3.
pub const PAIRS: [(i32, i32); 3] = [(1, 4), (2, 0), (200, 17)];

pub struct Screen {
    pub system: &'static Simulated,
    pub state: State,
    /// `stdscr`, a window over it, and a subwindow of that.
    pub windows: [Handle<Window>; WINDOWS],
}

impl Screen {
    pub fn new() -> Self {
        let system = Simulated::new(ROWS, COLUMNS);
        let mut state = system.open_screen().unwrap();
        let mut console = state.console(state.current_screen).unwrap();
        console.start_color();
        for (pair, (foreground, background)) in (1..).zip(PAIRS) {
            console.define_pair(pair, foreground, background).unwrap();
        }
        let home = console.session.home;
        let parent = console.windows.create(&home, (5, 20), (1, 3)).unwrap();
        let child = console.windows.derive(&home, parent, (3, 12), (1, 4)).unwrap();
        Self { system, windows: [console.session.stdscr, parent, child], state }
    }

    /// The general path: no row is kept open.
    pub fn make(&mut self, window: Handle<Window>, call: &Call) -> Result {
        let state = &mut self.state;
        match *call {
            Call::Byte(at, value) => {
                if let Some((y, x)) = at {
                    state.windows.get_mut(window)?.move_to(y, x)?;
                }
                state.draw(window, |canvas| canvas.add_byte(Cell::from_chtype(value)))
            }
            Call::Complex(ref complex) => state.draw(window, |canvas| canvas.add_complex(complex)),
            Call::Bytes(text) => {
                state.draw_some(window, |canvas| canvas.add_bytes(text.as_bytes()))
            }
            Call::Wide(text) => state.draw_some(window, |canvas| canvas.add_wide_text(&wide(text))),
            Call::Move(y, x) => state.windows.get_mut(window)?.move_to(y, x),
            Call::Attrs(attrs) => state.windows.get_mut(window).map(|it| it.set_attrs(attrs)),
            Call::Background(value) => state
                .windows
                .canvas(window)
                .map(|mut it| it.set_background(Cell::from_chtype(value))),
            Call::Insert(text) => state.draw(window, |canvas| canvas.insert_wide_text(&wide(text))),
            Call::Delete => state.draw(window, |canvas| canvas.delete_cell()),
            Call::ClearLine => state.draw(window, |canvas| canvas.clear_to_line_end()),
            Call::Erase => state.draw(window, |canvas| canvas.erase()),
            Call::InsertRows(count) => state.draw(window, |canvas| canvas.insert_rows(count)),
            Call::Refresh => state.console_of(window)?.refresh(window),
        }
    }

    /// Every cell of a window, as a program would read it.
    pub fn cells(&mut self, window: Handle<Window>) -> Vec<Vec<cchar_t>> {
        let canvas = self.state.windows.canvas(window).unwrap();
        let row = |y| canvas.row(y).iter().map(|&cell| canvas.glyphs.complex(cell)).collect();
        (0..canvas.window.height()).map(row).collect()
    }
}

#[derive(Clone, Debug)]
pub enum Call {
    /// A `chtype`, and perhaps where to move first.
    Byte(Option<(i32, i32)>, u32),
    Complex(cchar_t),
    Bytes(&'static str),
    Wide(&'static str),
    Move(i32, i32),
    Attrs(u32),
    Background(u32),
    Insert(&'static str),
    Delete,
    ClearLine,
    Erase,
    InsertRows(i32),
    Refresh,
}

pub fn wide(text: &str) -> Vec<u32> {
    text.chars().map(u32::from).collect()
}

pub fn any_attrs() -> impl Strategy<Value = u32> {
    let video = select(&[0, 0, attrs::BOLD, attrs::UNDERLINE, attrs::REVERSE | attrs::ITALIC]);
    (video, select(&[0, 0, 1, 2, 3])).prop_map(|(video, pair)| video | attrs::color_pair(pair))
}

/// A call whose text is among `texts`, and whose characters and bytes are among theirs.
pub fn any_call(texts: &'static [&'static str]) -> impl Strategy<Value = Call> {
    let place = || prop_oneof![(0..3, 0..12), (-1..=ROWS, -1..=COLUMNS)];
    let byte = prop_oneof![4 => select(b"ab #"), 1 => select(texts.concat().into_bytes())];
    let chtype = (byte, any_attrs()).prop_map(|(byte, attrs)| u32::from(byte) | attrs);
    let code = select(wide(&texts.concat()));
    let complex = (code, any_attrs(), 0..4, prop::bool::weighted(0.3)).prop_map(
        |(code, attrs, pair, is_marked)| {
            let mut complex = cchar_t::styled(code, attrs, pair);
            complex.chars[1] = if is_marked && (0x61..0x7b).contains(&code) { 0x301 } else { 0 };
            complex
        },
    );
    let background = (select(b"   ."), any_attrs()).prop_map(|(byte, it)| u32::from(byte) | it);
    prop_oneof![
        12 => (prop::option::weighted(0.3, place()), chtype).prop_map(|(at, it)| Call::Byte(at, it)),
        6 => complex.prop_map(Call::Complex),
        6 => select(texts).prop_map(Call::Bytes),
        6 => select(texts).prop_map(Call::Wide),
        5 => place().prop_map(|(y, x)| Call::Move(y, x)),
        3 => any_attrs().prop_map(Call::Attrs),
        1 => background.prop_map(Call::Background),
        1 => select(texts).prop_map(Call::Insert),
        1 => (-2..3).prop_map(Call::InsertRows),
        2 => select(&[Call::Delete, Call::ClearLine, Call::ClearLine, Call::Erase]),
        3 => Just(Call::Refresh),
    ]
}
