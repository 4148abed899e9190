//! Adding strings. Runs of ordinary text skip the per-character rules of `add`.

use super::canvas::Canvas;
use super::cell::Cell;
use super::lay_out::{Encoding, lay_out};
use super::row::{self, Unit};
use crate::error::Result;

impl Canvas<'_> {
    /// `waddnstr`.
    pub fn add_bytes(&mut self, mut text: &[u8]) -> Result {
        while let [first, ..] = *text {
            let mut taken = 0;
            if self.window.partial.length == 0 {
                if first.is_ascii() {
                    taken = self.add_ascii_run(text)?;
                } else if self.takes_utf8() {
                    taken = self.add_run(text)?;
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
        if self.window._immed && self.window.is_pad() {
            // ncurses refreshes after each wide character.
            return text.iter().try_for_each(|&character| {
                let code = self.glyphs.code_for_char(character);
                self.add_wide(Cell::new(code)).map(|()| self.window.note_passing_refresh())
            });
        }
        text = &text[self.add_ascii_run(text)?..];
        while let [first, ..] = *text {
            self.glyphs.charset.current();
            let taken = self.add_run(text)?;
            if taken == 0 {
                let code = self.glyphs.code_for_char(first);
                self.add_wide(Cell::new(code))?;
            }
            text = &text[taken.max(1)..];
        }
        Ok(())
    }

    /// Adds the printable ASCII that fits on the cursor's row, and returns how much that was.
    #[inline]
    fn add_ascii_run<T: Unit>(&mut self, text: &[T]) -> Result<usize> {
        let Ok((y, x)) = self.window.cursor() else { return Ok(0) };
        if !text.first().is_some_and(|&first| (0x20..0x7f).contains(&first.into())) {
            return Ok(0);
        }
        let text = &text[..text.len().min(self.window.width() - x)];
        let blank = self.window.rendition().space();
        let count = self.write(y, x, |cells, _, _| {
            let (style, mut count) = (blank.style(), text.len());
            if !row::widen_printable(cells, text, style) {
                count = T::printable_prefix(text);
                row::widen_printable(cells, &text[..count], style);
            }
            let space = style.with_code(b' '.into());
            if blank != space {
                let spaces = cells[..count].iter_mut().filter(|cell| **cell == space);
                spaces.for_each(|cell| *cell = blank);
            }
            (count, blank.is_plain())
        });
        self.advance_to(x + count).map(|()| count)
    }

    /// Adds the spacing characters that fit on the cursor's row, and returns the units used.
    #[inline]
    fn add_run<T: Encoding>(&mut self, text: &[T]) -> Result<usize> {
        let Ok((y, start)) = self.window.cursor() else { return Ok(0) };
        let rendition = self.window.rendition();
        // A character that is met for the first time ends the run, and so starts the next.
        let Some((first, _)) = T::next(text) else { return Ok(0) };
        self.glyphs.charset.width(first);
        let mut taken = 0;
        let count = self.write(y, start, |cells, _, glyphs| {
            let widths = glyphs.charset.known_widths();
            let start = T::lay_out_start(cells, text, widths, rendition.space());
            let rest = lay_out(&mut cells[start.0..], &text[start.1..], widths, rendition);
            let count = start.0 + rest.0;
            taken = start.1 + rest.1;
            (count, count == 0)
        });
        if count > 0 {
            self.advance_to(start + count)?;
        }
        Ok(taken)
    }
}
