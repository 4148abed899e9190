//! Reading a window's content back, from the cursor to the end of its row.

use super::canvas::Canvas;
use super::cell::Cell;
use super::complex::{self, cchar_t};
use super::{Glyphs, Window, Windows, row};
use crate::error::{Error, Result};

/// The number of items that `limit` allows. A negative value means no limit.
fn room(limit: i32) -> usize {
    usize::try_from(limit).unwrap_or(usize::MAX)
}

impl Windows {
    /// The cell under the window's cursor.
    #[inline]
    pub fn cell_at_cursor(&self, handle: *const Window) -> Result<Cell> {
        let window = self.get(handle)?;
        let ((y, x), (top, left)) = (window.cursor()?, window.origin);
        let cell = self.grids.get(window.grid).and_then(|grid| grid.try_cell(top + y, left + x));
        cell.ok_or(Error::Refused)
    }
}

impl Glyphs {
    /// The cell's character as one byte of the locale, or else the low byte of its code.
    #[inline]
    pub(super) fn byte(&self, cell: Cell) -> u8 {
        match self.base(cell) {
            code @ ..0x80 => code as u8,
            code => self.charset.system.locale().to_byte(code).unwrap_or(code as u8),
        }
    }

    /// `winch`. As in ncurses, the low bits also say which half of a double-width character it is.
    #[inline]
    pub fn chtype(&self, cell: Cell) -> u32 {
        u32::from(self.byte(cell)) | cell.attrs() | cell.part() as u32
    }
}

impl Canvas<'_> {
    pub fn cell_at_cursor(&self) -> Result<Cell> {
        self.rest_of_row().first().copied().ok_or(Error::Refused)
    }

    fn rest_of_row(&self) -> &[Cell] {
        self.window.cursor().map_or(&[], |(y, x)| &self.row(y)[x..])
    }

    /// The cells from the cursor on, in at most `limit` columns.
    pub fn cells_within(&self, limit: i32) -> &[Cell] {
        let cells = self.rest_of_row();
        &cells[..room(limit).min(cells.len())]
    }

    /// `win_wchnstr`.
    pub fn read_complex(&self, cells: &[Cell]) -> impl Iterator<Item = cchar_t> {
        let cells = cells.iter().enumerate();
        let characters = cells.filter(|(index, cell)| *index == 0 || !cell.is_tail());
        characters.map(|(_, &cell)| self.glyphs.complex(cell))
    }

    /// `winnstr`: only whole characters, with their marks, in at most `limit` bytes of `text`.
    pub fn read_bytes<'a>(&self, limit: i32, text: &'a mut Vec<u8>) -> &'a [u8] {
        text.clear();
        let cells = self.rest_of_row();
        let limit = usize::try_from(limit).unwrap_or(cells.len());
        let start = &cells[..limit.min(cells.len())];
        if row::is_plain(start) {
            row::narrow(text, start);
            return text;
        } else if self.window.is_narrow {
            text.extend(start.iter().map(|&cell| self.glyphs.byte(cell)));
            return text;
        }
        for &cell in cells.iter().filter(|cell| !cell.is_tail()) {
            let before = text.len();
            let encoded = complex::codes(self.glyphs.chars(cell))
                .all(|code| self.system().locale().encode(code, text));
            let fits = text.len() <= limit;
            if !encoded || !fits {
                text.truncate(before);
            }
            if !fits || text.len() == limit {
                break;
            }
        }
        text
    }

    /// `winnwstr`: fails if not even the first character fits with its marks.
    pub fn read_wide<'a>(&self, limit: i32, text: &'a mut Vec<u32>) -> Result<&'a [u32]> {
        text.clear();
        let (start, limit) = (self.cells_within(limit), room(limit));
        if row::is_plain(start) {
            text.extend(start.iter().map(|cell| cell.code()));
            return Ok(text);
        }
        for &cell in self.rest_of_row().iter().filter(|cell| !cell.is_tail()) {
            let before = text.len();
            if before == limit {
                break;
            }
            text.extend(complex::codes(self.glyphs.chars(cell)));
            if text.len() > limit {
                text.truncate(before);
                return if before == 0 { Err(Error::Refused) } else { Ok(text) };
            }
        }
        Ok(text)
    }
}
