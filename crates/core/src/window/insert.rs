//! Inserting and deleting characters within a row.

use super::attrs;
use super::canvas::Canvas;
use super::cell::{Cell, Part};
use crate::error::{Error, Result};
use crate::system::Decoded;

impl Canvas<'_> {
    /// `winsch`.
    pub fn insert_byte(&mut self, cell: Cell) -> Result {
        self.keeping_cursor(|canvas| canvas.push_byte(cell))
    }

    /// `wins_wch`.
    pub fn insert_complex(&mut self, complex: &super::cchar_t) -> Result {
        let cell = self.glyphs.cell(complex);
        self.keeping_cursor(|canvas| canvas.push_wide(cell))
    }

    /// Whether the limit of `winsnstr` counts characters rather than bytes.
    pub fn inserts_characters(&mut self) -> bool {
        !self.window.is_narrow && self.glyphs.charset.current().is_utf8()
    }

    /// `winsnstr`, for text that is not a whole number of characters.
    pub fn insert_bytes(&mut self, text: &[u8]) -> Result {
        self.keeping_cursor(|canvas| {
            for &byte in text {
                // A byte that cannot be placed does not stop the rest.
                let _ = canvas.push_byte(Cell::new(byte.into()));
            }
            Ok(())
        })
    }

    /// `wins_nwstr`. A combining mark joins the character before it in `text`.
    pub fn insert_wide_text(&mut self, mut text: &[u32]) -> Result {
        self.keeping_cursor(|canvas| {
            while let [base, ref rest @ ..] = *text {
                let charset = canvas.glyphs.charset.current();
                let takes_marks = charset.width(base) >= 0;
                let is_mark = |code: &&u32| takes_marks && charset.width(**code) == 0;
                let marks;
                (marks, text) = rest.split_at(rest.iter().take_while(is_mark).count());
                let cell = Cell::new(canvas.glyphs.code_for_char(base));
                let cell =
                    marks.iter().fold(cell, |cell, &mark| canvas.glyphs.with_mark(cell, mark));
                match cell.code() {
                    0..0x20 | 0x7f => canvas.push_byte(cell)?,
                    _ => canvas.push_wide(cell)?,
                }
            }
            Ok(())
        })
    }

    /// `wdelch`.
    pub fn delete_cell(&mut self) -> Result {
        let (y, x) = self.window.cursor()?;
        let (width, background) = (self.window.width(), self.window.background);
        let text = self.text_length(y, x);
        self.write(y, x, |cells, _, _| {
            let moved = text.min(cells.len() - 1);
            cells.copy_within(1..=moved, 0);
            (moved, true)
        });
        self.fill(y, width - 1..width, background);
        self.window.touch_columns(y, x..width);
        Ok(())
    }

    /// How many cells from `x` on come before row `y` is one cell over and over. Shifting the rest
    /// changes nothing.
    fn text_length(&self, y: usize, x: usize) -> usize {
        let (top, left) = self.window.origin;
        self.grid.shape(top + y).head_within(left + x, self.window.width() - x)
    }

    fn keeping_cursor(&mut self, action: impl FnOnce(&mut Self) -> Result) -> Result {
        let cursor = (self.window._cury, self.window._curx);
        let result = action(self);
        (self.window._cury, self.window._curx) = cursor;
        result
    }

    fn push_byte(&mut self, cell: Cell) -> Result {
        let byte = cell.code() as u8;
        let is_fresh = self.window.partial.length == 0;
        let is_text = self.system().locale().is_printable_byte(byte)
            || cell.attrs() & attrs::ALTCHARSET != 0
            || self.window.legacy_coding > 0 && byte > 0x80;
        match byte {
            b'\t' if cell.attrs() == 0 => {
                let count = self.columns_to_tab_stop().min(self.window.width() as i32);
                (0..count).try_for_each(|_| self.push_byte(Cell::BLANK))
            }
            b'\n' | b'\r' | 8 if cell.attrs() == 0 => {
                let _ = self.add_byte(cell);
                Ok(())
            }
            _ if is_fresh && is_text => {
                self.push_cells(cell.decoded(self.system()), 1);
                Ok(())
            }
            _ if self.system().locale().is_control_byte(byte) => self.push_printable_form(cell),
            _ if self.window.is_narrow => Ok(()),
            _ => match self.assemble(byte) {
                Decoded::Char { code, .. } => {
                    let code = self.glyphs.code_for_char(code);
                    self.push_wide(self.window.render(cell.with_code(code)))
                }
                Decoded::Incomplete => Ok(()),
                Decoded::Invalid => self.push_printable_form(cell),
            },
        }
    }

    fn push_printable_form(&mut self, cell: Cell) -> Result {
        let shown = self.printable(cell.code() as u8);
        if shown.len() == 1 {
            return Err(Error::Refused);
        }
        shown.iter().try_for_each(|&byte| self.push_byte(cell.with_code(byte.into())))
    }

    fn push_wide(&mut self, cell: Cell) -> Result {
        let base = self.glyphs.base(cell);
        match self.glyphs.charset.current().width(base) {
            ..0 if base <= 0xff => {
                self.window.note_passing_refresh();
                let shown = Cell::new(base);
                match base as u8 {
                    0x80..0xa0 if self.window.legacy_coding == 0 => {
                        self.keeping_cursor(|canvas| canvas.push_printable_form(shown))
                    }
                    _ => self.insert_byte(shown),
                }
            }
            width => {
                self.push_cells(cell, width.max(1) as usize);
                Ok(())
            }
        }
    }

    /// Makes room at the cursor, stores a character `width` columns wide, and steps past it.
    fn push_cells(&mut self, cell: Cell, width: usize) {
        if let Ok((y, x)) = self.window.cursor() {
            // Half of a character would be drawn whole, over whatever is beside the window.
            let is_cut = x + width > self.window.width() && self.window.is_xterm_like;
            let cell =
                self.window.render(if is_cut { Cell::BLANK.with_style_of(cell) } else { cell });
            let text = self.text_length(y, x);
            self.write(y, x, |cells, _, _| {
                let (room, end) = (width.min(cells.len()), (text + width).min(cells.len()));
                cells.copy_within(..end - room, room);
                cells[..room].fill(cell.with_part(Part::Tail));
                cells[0] = cell;
                (end, width == 1 && cell.is_plain())
            });
            self.window.touch_columns(y, x..self.window.width());
            self.window._curx = self.window._curx.saturating_add(width as i16);
        }
    }
}
