//! `putwin`.

use std::io::Write;

use super::{ATTRIBUTE_NAMES, Field, MAGIC, ROWS, fields};
use crate::error::Result;
use crate::window::attrs::{self, Attrs};
use crate::window::{Canvas, Cell, Glyphs, codes};

/// The release of ncurses whose format this is.
const VERSION: &[u8] = b" 6.4.20221231\n";

/// More bytes than a cell takes with every attribute and mark, and the start of the next row.
const LONGEST_CELL: usize = 256;

// Writing to a vector cannot fail, so the results of `write!` are dropped.

fn put_style(text: &mut Vec<u8>, video: Attrs, pair: Option<i32>) {
    let mut names =
        ATTRIBUTE_NAMES.iter().filter(|(_, attr)| video & attr != 0).map(|&(name, _)| name);
    let _ = write!(text, "\\{{{}", names.next().unwrap_or("NORMAL"));
    names.for_each(|name| _ = write!(text, "|{name}"));
    pair.into_iter().for_each(|pair| _ = write!(text, "|C{pair}"));
    text.push(b'}');
}

fn put_cell(text: &mut Vec<u8>, glyphs: &Glyphs, cell: Cell, previous: Cell) {
    let pair = Some(cell.pair()).filter(|&pair| pair != previous.pair());
    if cell.attrs() != previous.attrs() || pair.is_some() {
        put_style(text, cell.video(), pair);
    }
    let chars = glyphs.chars(cell);
    for (index, code) in [chars[0]].into_iter().chain(codes(chars).skip(1)).enumerate() {
        if index > 0 {
            text.extend_from_slice(b"\\+");
        }
        let _ = match code {
            0x20 => write!(text, "\\s"),
            0x5c => write!(text, "\\\\"),
            0x21..=0x7e => text.write_all(&[code as u8]),
            _ if code <= 0xff => write!(text, "\\{code:03o}"),
            _ if code <= 0xffff => write!(text, "\\u{code:04x}"),
            _ => write!(text, "\\U{code:08x}"),
        };
    }
}

impl Canvas<'_> {
    /// The text that `putwin` writes.
    pub fn dump(&mut self) -> Result<Vec<u8>> {
        let mut text = [MAGIC, VERSION].concat();
        let (background, is_pad, is_narrow) =
            (self.window.background, self.window.is_pad(), self.window.is_narrow);
        for (name, field) in fields(self.window) {
            let _ = match field {
                _ if name.starts_with("_pad") && !is_pad => Ok(()),
                _ if is_narrow && matches!(name, "_bkgrnd" | "_color") => Ok(()),
                Field::Short(0) | Field::Int(0) | Field::Attrs(0) | Field::Flag(false) => Ok(()),
                Field::Short(number) => writeln!(text, "{name}={number}"),
                Field::Int(number) => writeln!(text, "{name}={number}"),
                Field::Flag(true) => writeln!(text, "flag={name}"),
                Field::Attrs(&mut value) => {
                    let _ = write!(text, "{name}=");
                    // ncurses writes the character's code times 256 in the place of the colour
                    // pair, and a dump must match its format.
                    let character =
                        Some((value & attrs::CHARTEXT) as i32 * 256).filter(|&code| code != 0);
                    put_style(&mut text, value, character);
                    writeln!(text)
                }
                Field::Background => {
                    let _ = write!(text, "{name}=");
                    put_cell(&mut text, self.glyphs, background, Cell::BLANK);
                    writeln!(text)
                }
            };
        }
        let _ = writeln!(text, "{ROWS}");

        self.glyphs.charset.current();
        let mut previous = Cell::BLANK;
        for y in 0..self.window.height() {
            let _ = write!(text, "{}:", y + 1);
            let mut cells = self.window.row_in(self.grid, y).iter();
            while let Some(&cell) = cells.next() {
                text.try_reserve(LONGEST_CELL)?;
                put_cell(&mut text, self.glyphs, cell, previous);
                previous = cell;
                if self.glyphs.charset.width(self.glyphs.base(cell)) == 2 {
                    cells.next();
                }
            }
            text.push(b'\n');
        }
        Ok(text)
    }
}
