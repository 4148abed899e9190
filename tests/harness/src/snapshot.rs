//! What a terminal shows at one moment, and the modes that it is in.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::{self, Write};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Colour {
    #[default]
    Default,
    Indexed(u8),
    Rgb(u8, u8, u8),
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Attributes {
    pub bold: bool,
    pub dim: bool,
    pub italic: bool,
    pub underline: bool,
    pub blink: bool,
    pub reverse: bool,
    pub invisible: bool,
    pub struck: bool,
}

impl fmt::Debug for Attributes {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let names = [
            (self.bold, "bold"),
            (self.dim, "dim"),
            (self.italic, "italic"),
            (self.underline, "underline"),
            (self.blink, "blink"),
            (self.reverse, "reverse"),
            (self.invisible, "invisible"),
            (self.struck, "struck"),
        ];
        let set: Vec<&str> = names.iter().filter(|(on, _)| *on).map(|(_, name)| *name).collect();
        write!(formatter, "[{}]", set.join(" "))
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Cell {
    /// `None` in the second column of a wide character.
    pub character: Option<char>,
    /// Combining characters.
    pub marks: String,
    pub attributes: Attributes,
    pub foreground: Colour,
    pub background: Colour,
}

impl Cell {
    /// Drops what cannot be seen on a blank.
    pub fn normalised(mut self) -> Cell {
        let Attributes { underline, struck, reverse, .. } = self.attributes;
        if self.character != Some(' ') || !self.marks.is_empty() || underline || struck {
            return self;
        }
        self.attributes = Attributes { reverse, ..Attributes::default() };
        *(if reverse { &mut self.background } else { &mut self.foreground }) = Colour::Default;
        self
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CursorLook {
    Hidden,
    Normal,
    VeryVisible,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Snapshot {
    pub rows: Vec<Vec<Cell>>,
    /// Row and column, from zero.
    pub cursor: (usize, usize),
    pub cursor_look: CursorLook,
    pub alternate_screen: bool,
    pub application_keypad: bool,
    /// DEC private modes that are set, such as 1 for cursor keys and 1000 for the mouse.
    pub modes: BTreeSet<u16>,
    /// Colours that the program has redefined.
    pub palette: BTreeMap<usize, (u8, u8, u8)>,
    pub bells: usize,
    pub flashes: usize,
}

impl Snapshot {
    /// The text of one row, without trailing blanks.
    pub fn line(&self, row: usize) -> String {
        let cells = self.rows[row].iter();
        let text: String =
            cells.flat_map(|cell| cell.character.into_iter().chain(cell.marks.chars())).collect();
        text.trim_end_matches(' ').to_owned()
    }

    pub fn lines(&self) -> Vec<String> {
        (0..self.rows.len()).map(|row| self.line(row)).collect()
    }

    pub fn contains(&self, text: &str) -> bool {
        self.lines().iter().any(|line| line.contains(text))
    }

    /// For programs that use `leaveok`: where a hidden cursor is cannot be seen.
    pub fn forget_hidden_cursor(&mut self) {
        if self.cursor_look == CursorLook::Hidden {
            self.cursor = (0, 0);
        }
    }

    /// We ask tmux and screen for the newer form of mouse report, and the reference does not.
    pub fn forget_mouse_form(&mut self) {
        self.modes.remove(&1006);
    }

    fn state(&self) -> String {
        let Snapshot { cursor, cursor_look, modes, palette, bells, flashes, .. } = self;
        format!(
            "cursor {cursor:?} {cursor_look:?}, alternate screen {}, keypad {}, modes {modes:?}, \
             {bells} bells, {flashes} flashes, palette {palette:?}",
            self.alternate_screen, self.application_keypad,
        )
    }

    /// Both screens and the first cells that differ, or `None` if all is the same.
    pub fn difference(&self, actual: &Snapshot) -> Option<String> {
        if self == actual {
            return None;
        }
        let mut report = format!("expected:\n{self}actual:\n{actual}");
        let rows = self.rows.iter().zip(&actual.rows).enumerate();
        let cells = rows.flat_map(|(y, (left, right))| {
            left.iter().zip(right).enumerate().map(move |(x, pair)| (y, x, pair))
        });
        let differing: Vec<_> = cells.filter(|(_, _, (left, right))| left != right).collect();
        let _ = writeln!(report, "{} cells differ", differing.len());
        for (y, x, (left, right)) in differing.iter().take(5) {
            let _ = writeln!(report, "({y}, {x}) expected {left:?}\n({y}, {x})   actual {right:?}");
        }
        Some(report)
    }
}

impl fmt::Display for Snapshot {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let lines = self.lines();
        let used = lines.iter().rposition(|line| !line.is_empty()).map_or(0, |last| last + 1);
        for (row, line) in lines[..used].iter().enumerate() {
            writeln!(formatter, "{row:3}|{line}")?;
        }
        writeln!(formatter, "    {}", self.state())
    }
}
