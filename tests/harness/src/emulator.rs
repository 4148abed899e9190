//! A terminal to feed output to and read screens from.

use std::mem;

use alacritty_terminal::grid::Dimensions;
use alacritty_terminal::index::{Column, Line};
use alacritty_terminal::term::TermMode;
use alacritty_terminal::term::cell::{self, Flags};
use alacritty_terminal::vte::ansi::{Color, Processor};

use crate::corrections::Terminal;
use crate::{Attributes, Cell, Colour, CursorLook, Locale, Snapshot, sys};

/// Sequences that Alacritty does not know, each with an equivalent that it does.
const SYNONYMS: [(&[u8], &[u8]); 6] = [
    (b"\x1b[!p", b"\x1b7\x1b[r\x1b8\x1b[m\x1b(B\x0f\x1b[?25;7h\x1b[4l\x1b[?1l\x1b>"),
    (b"\x1bg", b"\x1b[?5h\x1b[?5l"),
    (b"\x1b[?8c", b"\x1b[?12h"),
    (b"\x1b[?0c", b"\x1b[?12l"),
    (b"\x1b]R", b"\x1b]104\x07"),
    (b"\x1bc", b"\x1bc\x1b]104\x07"),
];
/// Seven hexadecimal digits follow, with no terminator.
const LINUX_SET_COLOUR: &[u8] = b"\x1b]P";

pub struct Emulator {
    terminal: Terminal,
    parser: Processor,
    name: String,
    locale: Locale,
    undecoded: Vec<u8>,
    unparsed: Vec<u8>,
}

impl Emulator {
    /// `name` is the terminal type, as in `TERM`.
    pub fn new(name: &str, locale: Locale, rows: usize, columns: usize) -> Emulator {
        Emulator {
            terminal: Terminal::new(name, locale, rows, columns),
            parser: Processor::new(),
            name: name.to_owned(),
            locale,
            undecoded: Vec::new(),
            unparsed: Vec::new(),
        }
    }

    /// Takes output as it leaves a tty: a newline only moves down.
    pub fn feed(&mut self, bytes: &[u8]) {
        self.decode(bytes);
        let text = mem::take(&mut self.unparsed);
        let mut translated = Vec::with_capacity(text.len());
        let mut rest = &text[..];
        while !rest.is_empty() {
            let Some(used) = translate(rest, &mut translated) else { break };
            rest = &rest[used..];
        }
        self.unparsed = rest.to_vec();
        self.parser.advance(&mut self.terminal, &translated);
    }

    /// Passes on whole characters only: the parser loses text that follows a split one.
    fn decode(&mut self, bytes: &[u8]) {
        self.undecoded.extend(bytes);
        loop {
            let converted = sys::convert(self.locale.charset(), "UTF-8", &self.undecoded);
            self.unparsed.extend(converted.text);
            self.undecoded.drain(..converted.used);
            if !converted.met_bad_byte {
                return;
            }
            self.undecoded.remove(0);
            self.unparsed.extend("\u{fffd}".bytes());
        }
    }

    pub fn resize(&mut self, rows: usize, columns: usize) {
        self.terminal.resize(rows, columns);
    }

    /// What the terminal has to send in answer to queries.
    pub fn take_replies(&mut self) -> Vec<u8> {
        mem::take(&mut self.terminal.replies)
    }

    pub fn snapshot(&self) -> Snapshot {
        let Terminal { term, modes, bells, flashes, very_visible_cursor, .. } = &self.terminal;
        let row = |y: usize| {
            let cells = &term.grid()[Line(y as i32)][..Column(term.columns())];
            cells.iter().map(|cell| convert(cell).normalised()).collect()
        };
        let redefined = |index: usize| term.colors()[index].map(|c| (index, (c.r, c.g, c.b)));
        Snapshot {
            rows: (0..term.screen_lines()).map(row).collect(),
            cursor: self.terminal.cursor(),
            cursor_look: match (term.mode().contains(TermMode::SHOW_CURSOR), very_visible_cursor) {
                (false, _) => CursorLook::Hidden,
                (true, false) => CursorLook::Normal,
                (true, true) => CursorLook::VeryVisible,
            },
            alternate_screen: term.mode().contains(TermMode::ALT_SCREEN),
            application_keypad: term.mode().contains(TermMode::APP_KEYPAD),
            modes: modes.clone(),
            palette: (0..256).filter_map(redefined).collect(),
            bells: *bells,
            flashes: *flashes,
        }
    }

    /// The state that decides how the next program's text will look.
    pub fn pen(&self) -> String {
        let Terminal { term, region, inserting, charset, .. } = &self.terminal;
        let cursor = &term.grid().cursor;
        let Cell { attributes, foreground, background, .. } = convert(&cursor.template);
        format!(
            "{attributes:?} {foreground:?} on {background:?}, {:?}, region {region:?}, \
             inserting {inserting}, wrapping {}",
            cursor.charsets[*charset],
            term.mode().contains(TermMode::LINE_WRAP),
        )
    }

    /// The bytes that this terminal, in its present mode, sends for one key of `Scenario::keys`.
    pub fn key(&self, key: &str) -> Vec<u8> {
        let application = self.terminal.term.mode().contains(TermMode::APP_CURSOR);
        let named = crate::keys::sequence(key, &self.name, application);
        named.map_or_else(|| self.locale.encode(key), String::into_bytes)
    }
}

/// Moves the start of `text` to `output` and gives its length, or `None` if more must come first.
fn translate(text: &[u8], output: &mut Vec<u8>) -> Option<usize> {
    if text[0] == 0x1b {
        for (sequence, equivalent) in SYNONYMS {
            if text.starts_with(sequence) {
                output.extend(equivalent);
                return Some(sequence.len());
            } else if sequence.starts_with(text) {
                return None;
            }
        }
        if let Some(rest) = text.strip_prefix(LINUX_SET_COLOUR) {
            let digits = str::from_utf8(rest.get(..7)?).ok();
            if let Some(number) = digits.and_then(|digits| u32::from_str_radix(digits, 16).ok()) {
                let [index, red, green, blue] = number.to_be_bytes();
                let equivalent = format!("\x1b]4;{index};rgb:{red:02x}/{green:02x}/{blue:02x}\x07");
                output.extend(equivalent.bytes());
                return Some(LINUX_SET_COLOUR.len() + 7);
            }
        }
    }
    output.push(text[0]);
    Some(1)
}

fn convert(cell: &cell::Cell) -> Cell {
    let has = |flags: Flags| cell.flags.intersects(flags);
    Cell {
        character: (!has(Flags::WIDE_CHAR_SPACER)).then_some(cell.c),
        marks: cell.zerowidth().unwrap_or_default().iter().collect(),
        attributes: Attributes {
            bold: has(Flags::BOLD),
            dim: has(Flags::DIM),
            italic: has(Flags::ITALIC),
            underline: has(Flags::ALL_UNDERLINES),
            blink: cell.underline_color().is_some(),
            reverse: has(Flags::INVERSE),
            invisible: has(Flags::HIDDEN),
            struck: has(Flags::STRIKEOUT),
        },
        foreground: colour(cell.fg),
        background: colour(cell.bg),
    }
}

fn colour(colour: Color) -> Colour {
    match colour {
        Color::Named(named) => {
            u8::try_from(named as usize).map_or(Colour::Default, Colour::Indexed)
        }
        Color::Indexed(index) => Colour::Indexed(index),
        Color::Spec(rgb) => Colour::Rgb(rgb.r, rgb.g, rgb.b),
    }
}
