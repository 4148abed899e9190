//! Adding strings. Runs of ordinary text skip the per-character rules of `add`.

use std::hint::select_unpredictable;

use super::canvas::Canvas;
use super::cell::{Cell, Part};
use super::{attrs, cchar_t, row};
use crate::error::Result;

/// The first character of `text` if it is well-formed UTF-8 beyond ASCII, and its length.
#[inline(always)]
fn decode_utf8(text: &[u8]) -> Option<(u32, usize)> {
    let follows = |byte: u8| byte & 0xc0 == 0x80;
    let low = |byte: u8| u32::from(byte & 0x3f);
    match *text {
        [a @ 0xe0..0xf0, b, c, ..] if follows(b) && follows(c) => {
            let code = u32::from(a & 0x0f) << 12 | low(b) << 6 | low(c);
            (code >= 0x800).then_some((code, 3))
        }
        [a @ 0xc2..0xe0, b, ..] if follows(b) => Some((u32::from(a & 0x1f) << 6 | low(b), 2)),
        [a @ 0xf0..0xf5, b, c, d, ..] if follows(b) && follows(c) && follows(d) => {
            let code = u32::from(a & 0x07) << 18 | low(b) << 12 | low(c) << 6 | low(d);
            (0x1_0000..Cell::FIRST_CLUSTER).contains(&code).then_some((code, 4))
        }
        _ => None,
    }
}

impl Canvas<'_> {
    /// `waddnstr`.
    pub fn add_bytes(&mut self, mut text: &[u8]) -> Result {
        while let [first, ..] = *text {
            let mut taken = 0;
            if self.window.partial.length == 0 {
                if first.is_ascii() {
                    taken = self.add_ascii_run(text)?;
                } else if self.window.legacy_coding == 0
                    && !self.window.is_narrow
                    && self.glyphs.charset.current().is_utf8()
                {
                    taken = self.add_run(text, |rest| match rest[0] {
                        byte @ ..0x80 => Some((byte.into(), 1)),
                        _ => decode_utf8(rest),
                    })?;
                }
            }
            if taken == 0 {
                self.add_byte(Cell::new(first.into()))?;
            }
            text = &text[taken.max(1)..];
        }
        Ok(())
    }

    /// `waddnwstr`.
    pub fn add_wide_text(&mut self, mut text: &[u32]) -> Result {
        if let Ok((y, x)) = self.window.cursor() {
            let (style, blank) = self.text_style();
            let count = row::widen_codes(&mut self.row_mut(y)[x..], text, style, blank);
            if count > 0 {
                self.window.touch_columns(y, x..x + count);
                self.advance_to(x + count)?;
                text = &text[count..];
            }
        }
        while let [first, ..] = *text {
            self.glyphs.charset.current();
            let taken =
                self.add_run(text, |rest| (rest[0] < Cell::FIRST_CLUSTER).then_some((rest[0], 1)))?;
            if taken == 0 {
                let code = self.glyphs.code_for_char(first);
                self.add_wide(Cell::new(code))?;
            }
            text = &text[taken.max(1)..];
        }
        Ok(())
    }

    /// The attributes and pair that plain text gets in this window, and the cell that a plain space
    /// becomes, which has the background's character.
    #[inline(always)]
    fn text_style(&self) -> (Cell, Cell) {
        let blank = self.window.render_chtype(b' '.into());
        (blank.style(), blank)
    }

    /// Adds the printable ASCII that fits on the cursor's row, and returns how much that was.
    #[inline(always)]
    fn add_ascii_run(&mut self, text: &[u8]) -> Result<usize> {
        let Ok((y, x)) = self.window.cursor() else { return Ok(0) };
        let text = &text[..text.len().min(self.window.width() - x)];
        let count = if row::is_printable(text) { text.len() } else { row::printable_prefix(text) };
        if count > 0 {
            let (style, blank) = self.text_style();
            row::widen(&mut self.row_mut(y)[x..x + count], &text[..count], style, blank);
            self.window.touch_columns(y, x..x + count);
            self.advance_to(x + count)?;
        }
        Ok(count)
    }

    /// Adds the spacing characters that fit on the cursor's row, and returns the units used.
    #[inline(always)]
    fn add_run<T>(
        &mut self,
        text: &[T],
        next: impl Fn(&[T]) -> Option<(u32, usize)>,
    ) -> Result<usize> {
        let Ok((y, start)) = self.window.cursor() else { return Ok(0) };
        let (style, blank) = self.text_style();
        let cells = self.window.row_in_mut(self.grid, y);
        let (mut x, mut taken) = (start, 0);
        while taken < text.len()
            && let Some((code, length)) = next(&text[taken..])
        {
            let cell = style.with_code(code);
            match (self.glyphs.charset.width(code), &mut cells[x..]) {
                (2, [lead, tail, ..]) => {
                    (*lead, *tail) = (cell.with_part(Part::Lead), cell.with_part(Part::Tail));
                    x += 2;
                }
                (1, [only, ..]) => {
                    *only = if code == b' '.into() { blank } else { cell };
                    x += 1;
                }
                _ => break,
            }
            taken += length;
        }
        if x > start {
            self.window.touch_columns(y, start..x);
            self.advance_to(x)?;
        }
        Ok(taken)
    }

    /// How many of `limit` cells fit from the cursor on. A negative value means no limit.
    pub fn room(&self, limit: i32) -> i32 {
        let room = (self.window.size().1 - i32::from(self.window._curx)).max(0);
        if limit < 0 { room } else { room.min(limit) }
    }

    /// `waddchnstr`: stores cells as they are, without wrapping or moving the cursor.
    pub fn put_chtypes(&mut self, text: &[u32], limit: i32) -> Result {
        let (y, x) = self.window.cursor()?;
        for (cell, &value) in self.row_mut(y)[x..].iter_mut().zip(text) {
            *cell = Cell::from_chtype(value).decoded();
        }
        let count = if limit < 0 { text.len() } else { self.room(limit) as usize };
        if count > 0 {
            self.window.touch_columns(y, x..x + count);
        }
        Ok(())
    }

    /// Stores the characters at the start of `text` that are one column wide and have no marks, as
    /// far as they fit from column `x`, and returns how many that was.
    #[inline(always)]
    fn put_simple(&mut self, y: usize, x: usize, text: &[cchar_t]) -> usize {
        let cells = &mut self.window.row_in_mut(self.grid, y)[x..];
        let (text, mut count) = (&text[..text.len().min(cells.len())], 0);
        // The rendition is worked out once for each run of characters that share it.
        while let Some(&cchar_t { attr, ext_color, .. }) = text.get(count) {
            let start = count;
            let space = self.window.render(Cell::BLANK.with_attrs(attr).with_full_pair(ext_color));
            for (cell, complex) in cells[start..].iter_mut().zip(&text[start..]) {
                let (code, mark) = (complex.chars[0] as u32, complex.chars[1]);
                if (complex.attr, complex.ext_color, mark)
                    != (attr & !attrs::CHARTEXT, ext_color, 0)
                    || code >= 0x7f
                        && (code >= Cell::FIRST_CLUSTER || self.glyphs.charset.width(code) > 1)
                {
                    break;
                }
                *cell =
                    select_unpredictable(code == b' '.into(), space, space.style().with_code(code));
                count += 1;
            }
            if count == start {
                break;
            }
        }
        if count > 0 {
            self.window.touch_columns(y, x..x + count);
        }
        count
    }

    /// `wadd_wchnstr`: like [`Self::put_chtypes`], but with the window's rendition.
    pub fn put_complex(&mut self, text: &[cchar_t], limit: i32) -> Result {
        let (y, start) = self.window.cursor()?;
        let (width, blank) = (self.window.width(), self.window.render(Cell::BLANK));
        let lead = self.row(y)[..=start].iter().rposition(|cell| !cell.is_tail());
        (lead.unwrap_or(start)..start).for_each(|x| self.store(y, x, blank));
        // All `limit` cells count as touched, even if a terminator ends the text before that.
        let mut end = start + usize::try_from(limit).unwrap_or(text.len()).min(width);
        self.glyphs.charset.current();
        let mut x = start;
        let mut text = text;
        loop {
            let count = self.put_simple(y, x, text);
            (x, text) = (x + count, &text[count..]);
            let Some(complex) = text.split_off_first() else { break };
            let cell = self.glyphs.cell(complex);
            if x == width {
                break;
            } else if cell.is_tail() {
                continue;
            }
            let cell = self.window.render(cell);
            if self.glyphs.charset.width(complex.chars[0] as u32) < 2 {
                self.store(y, x, cell);
                x += 1;
            } else if x + 1 < width {
                self.store(y, x, cell.with_part(Part::Lead));
                self.store(y, x + 1, cell.with_part(Part::Tail));
                (x, end) = (x + 2, end + 1);
            } else {
                break;
            }
        }
        while x < width && self.row(y)[x].is_tail() {
            self.store(y, x, blank);
            x += 1;
        }
        self.window.touch_columns(y, start..end.min(width));
        Ok(())
    }
}
