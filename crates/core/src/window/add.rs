//! Adding one character at the cursor: wrapping, control characters, marks and double width.

use super::attrs;
use super::canvas::Canvas;
use super::cell::{Cell, Part};
use super::complex::cchar_t;
use super::printable::{Printable, printable};
use super::state::flag;
use crate::error::{Error, Result, require};
use crate::system::{Decoded, Exported};

/// Whether text arrives as bytes, which may be parts of a character, or as wide characters.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Source {
    Bytes,
    Wide,
}

impl Canvas<'_> {
    /// `waddch`: `cell` holds a byte, which may be part of a multibyte character.
    #[inline]
    pub fn add_byte(&mut self, cell: Cell) -> Result {
        if cell.is_plain() && self.window.partial.length == 0 {
            self.add_single(cell)
        } else {
            self.add_unusual_byte(cell)
        }
    }

    /// `wadd_wch`.
    #[inline]
    pub fn add_complex(&mut self, complex: &cchar_t) -> Result {
        let cell = self.glyphs.cell(complex);
        self.add_wide(cell)
    }

    #[inline]
    pub fn add_wide(&mut self, cell: Cell) -> Result {
        if cell.is_plain() {
            return self.add_single(cell);
        }
        let base = self.glyphs.base(cell);
        if cell.attrs() & attrs::ALTCHARSET != 0
            || base > 0xff
            || self.system().locale().is_printable(base)
        {
            return self.add_character(cell);
        }
        let shown = match self.system().locale().to_byte(base) {
            Some(byte) if !cell.is_cluster() && !cell.is_tail() => self.printable(byte),
            _ if matches!(base, 8..=10 | 13) => Printable::default(),
            _ => return self.add_character(cell),
        };
        self.add_control(cell.with_code(base), &shown, Source::Wide)
    }

    pub(super) fn printable(&self, byte: u8) -> Printable {
        *printable(byte, Some(self.window.legacy_coding), self.system())
    }

    /// Whether bytes beyond ASCII are parts of UTF-8 characters here.
    #[inline]
    pub(super) fn takes_utf8(&mut self) -> bool {
        self.window.decodes_bytes() && self.glyphs.charset.current().is_utf8()
    }

    #[inline(never)]
    fn add_unusual_byte(&mut self, cell: Cell) -> Result {
        let byte = cell.code() as u8;
        if !byte.is_ascii() && self.takes_utf8() {
            return self.add_text_byte(cell);
        }
        let shown = self.printable(byte);
        let is_text = if self.window.decodes_bytes() {
            self.window.partial.length > 0
                || byte != b'\n' && self.system().locale().to_byte(byte.into()) != Some(byte)
        } else {
            shown.len() == 1
        };
        if is_text
            || cell.attrs() & attrs::ALTCHARSET != 0
            || self.system().locale().is_printable_byte(byte)
        {
            self.add_text_byte(cell)
        } else {
            self.add_control(cell, &shown, Source::Bytes)
        }
    }

    fn add_text_byte(&mut self, cell: Cell) -> Result {
        let (y, x) = self.window.cursor()?;
        self.window.touch_columns(y, x..x + 1);
        let byte = cell.code() as u8;
        if self.window.is_narrow {
            return self.add_single(cell.decoded(self.system()));
        }
        match self.assemble(byte) {
            Decoded::Incomplete => Ok(()),
            Decoded::Char { code, .. } => {
                let code = self.glyphs.code_for_char(code);
                self.add_character(cell.with_code(code))
            }
            Decoded::Invalid => {
                let attrs = self.window.render(cell).attrs();
                let shown = self.printable(byte);
                let shown: &[u8] = if shown.len() > 1 { &shown } else { b" " };
                shown.iter().try_for_each(|&b| {
                    self.add_byte(Cell::from_chtype(attrs | u32::from(b)))?;
                    self.window.note_passing_refresh();
                    Ok(())
                })
            }
        }
    }

    /// Adds `byte` to the character being built at the cursor.
    pub(super) fn assemble(&mut self, byte: u8) -> Decoded {
        let at = (self.window._cury, self.window._curx);
        let partial = &mut self.window.partial;
        let kept = if partial.at == at { usize::from(partial.length) } else { 0 };
        let kept = kept % partial.bytes.len();
        partial.bytes[kept] = byte;
        let decoded = self.glyphs.charset.current().decode(&partial.bytes[..=kept]);
        partial.length = if decoded == Decoded::Incomplete { kept as u8 + 1 } else { 0 };
        partial.at = at;
        decoded
    }

    fn add_literal(&mut self, cell: Cell, source: Source) -> Result {
        match source {
            Source::Bytes => self.add_text_byte(cell),
            Source::Wide => self.add_character(cell),
        }
    }

    fn add_control(&mut self, cell: Cell, shown: &[u8], source: Source) -> Result {
        let style = cell.style();
        match cell.code() as u8 {
            b'\t' => return self.add_tab(style, source),
            b'\n' => {
                // Clearing fails once text has reached the last corner, where nothing is left to
                // clear. The newline takes effect all the same.
                let _ = self.clear_to_line_end();
                if self.step_down() {
                    self.scroll(1)?;
                }
                self.window._curx = 0;
            }
            b'\r' => self.window._curx = 0,
            8 if self.window._curx == 0 => return Ok(()),
            8 => self.window._curx -= 1,
            _ => {
                let mut cells = shown.iter().map(|&byte| style.with_code(byte.into()));
                return cells.try_for_each(|cell| self.add_literal(cell, source));
            }
        }
        self.window._flags &= !flag::JUST_WRAPPED;
        Ok(())
    }

    pub(super) fn columns_to_tab_stop(&self) -> i32 {
        let interval = self.system().exports().get(Exported::TabSize).max(1);
        interval - i32::from(self.window._curx) % interval
    }

    fn add_tab(&mut self, style: Cell, source: Source) -> Result {
        let window = &*self.window;
        let stop = i32::from(window._curx).saturating_add(self.columns_to_tab_stop());
        let blank = Cell::BLANK.with_attrs(style.attrs());
        if stop <= window._maxx.into() && window.partial.length == 0 {
            let (y, x) = window.cursor()?;
            self.fill(y, x..stop as usize, window.render(blank));
            return self.advance_to(stop as usize);
        }
        if stop <= window._maxx.into() || !window._scroll && window._cury == window._regbottom {
            for _ in i32::from(window._curx)..stop {
                self.add_literal(blank, source)?;
            }
            return Ok(());
        }
        let _ = self.clear_to_line_end();
        // Only a window that cannot scroll fails to wrap, and that one took the branch above.
        self.wrap()
    }

    #[inline]
    fn add_single(&mut self, cell: Cell) -> Result {
        self.add_columns(cell, 1)
    }

    /// Stores a character of that many columns at the cursor, where it must fit, and steps past it.
    #[inline]
    fn add_columns(&mut self, cell: Cell, columns: usize) -> Result {
        let (y, x) = self.window.cursor()?;
        let cell = self.window.render(cell);
        self.write(y, x, |cells, _, _| {
            cell.store_in(&mut cells[..columns]);
            (columns, columns == 1 && cell.is_plain())
        });
        self.advance_to(x + columns)
    }

    fn add_character(&mut self, cell: Cell) -> Result {
        let base = self.glyphs.base(cell);
        match self.glyphs.charset.current().width(base) {
            0 => self.add_mark(base),
            2 => self.add_double(cell),
            _ => self.add_single(cell),
        }
    }

    /// Joins `mark` to the character before the cursor, which may end the row above.
    fn add_mark(&mut self, mark: u32) -> Result {
        let (y, x) = self.window.cursor()?;
        self.window.touch_columns(y, x..x + 1);
        let (y, x) = match (y, x) {
            (0, 0) => return Ok(()),
            (_, 0) => (y - 1, self.window.width() - 1),
            _ => (y, x - 1),
        };
        let x = x - usize::from(x > 0 && self.row(y)[x].is_tail());
        let marked = self.glyphs.with_mark(self.window.row_in(self.grid, y)[x], mark);
        self.row_mut(y)[x] = marked;
        // As in ncurses, the cell is marked as changed only if its character is double-width.
        if marked.part() == Part::Lead {
            self.window.touch_columns(y, x..x + 1);
        }
        Ok(())
    }

    fn add_double(&mut self, cell: Cell) -> Result {
        let (mut y, mut x) = self.window.cursor()?;
        self.window.touch_columns(y, x..x + 1);
        require(self.window.width() >= 2)?;
        if x + 1 == self.window.width() {
            // The blank wraps as well, so on a scrolling region's last row this scrolls twice.
            let _ = self.add_single(Cell::BLANK);
            (self.window._cury, self.window._curx) = (y as i16, x as i16);
            self.wrap()?;
            (y, x) = self.window.cursor()?;
        }
        self.blank_stray_tails(y, x);
        self.add_columns(cell, 2)
    }

    /// Inserting can leave several second halves in a row. As in ncurses, a double-width character
    /// at `x` that covers the start of such a run blanks the rest, unless it reaches the edge.
    fn blank_stray_tails(&mut self, y: usize, x: usize) {
        let cells = &self.row(y)[x..];
        if cells[0].part() != Part::Lead
            && let Some(length @ 2..) = cells[1..].iter().position(|cell| !cell.is_tail())
        {
            self.fill(y, x + 2..x + 1 + length, self.window.render(Cell::BLANK));
        }
    }

    #[inline]
    pub(super) fn advance_to(&mut self, x: usize) -> Result {
        if x < self.window.width() {
            self.window._curx = x as i16;
            Ok(())
        } else {
            self.wrap()
        }
    }

    #[inline(never)]
    fn wrap(&mut self) -> Result {
        self.window._flags |= flag::JUST_WRAPPED;
        if self.step_down() {
            self.window._curx = self.window._maxx;
            if !self.window._scroll {
                return Err(Error::Refused);
            }
            self.scroll(1)?;
        }
        self.window._curx = 0;
        Ok(())
    }

    /// Moves the cursor down a row, and says whether the region must scroll instead.
    fn step_down(&mut self) -> bool {
        let window = &mut *self.window;
        let must_scroll = window._cury == window._regbottom;
        if !must_scroll && window._cury < window._maxy {
            window._cury += 1;
        }
        must_scroll
    }
}
