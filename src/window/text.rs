//! Adding strings. Runs of ordinary text skip the per-character rules of `add`.

use std::hint::select_unpredictable;

use super::canvas::Canvas;
use super::cell::{Cell, Part};
use super::row::Unit;
use super::{Window, attrs, cchar_t, row, utf8};
use crate::error::Result;
use crate::sys::locale::{KnownWidths, decode_utf8};
use crate::sys::seldom;
use crate::sys::unmeasured::Items;

/// The units of a string: the bytes of UTF-8, or wide characters.
trait Encoding: Sized {
    /// The first character of `text`, which is not empty, and its length.
    fn next(text: &[Self]) -> Option<(u32, usize)>;

    /// Does as much of [`lay_out`]'s work as there is a quicker way for.
    #[inline(always)]
    fn lay_out_start(_: &mut [Cell], _: &[Self], _: KnownWidths, _: Cell) -> (usize, usize) {
        (0, 0)
    }
}

impl Encoding for u8 {
    #[inline(always)]
    fn next(text: &[u8]) -> Option<(u32, usize)> {
        if text[0].is_ascii() { Some((text[0].into(), 1)) } else { decode_utf8(text) }
    }

    #[inline(always)]
    fn lay_out_start(
        cells: &mut [Cell],
        text: &[u8],
        widths: KnownWidths,
        blank: Cell,
    ) -> (usize, usize) {
        utf8::lay_out_start(cells, text, widths, blank)
    }
}

impl Encoding for u32 {
    #[inline(always)]
    fn next(text: &[u32]) -> Option<(u32, usize)> {
        (text[0] < Cell::FIRST_CLUSTER).then_some((text[0], 1))
    }
}

/// Stores a spacing character at the start of `room`, which then shrinks. Says whether it did.
#[inline(always)]
pub(super) fn place(room: &mut &mut [Cell], cell: Cell, width: i8) -> bool {
    let count = match (width, &mut **room) {
        (1, [only, ..]) => {
            *only = cell;
            1
        }
        // Two tails in a row are left to `add_double`.
        (2, [_, old, after, ..]) if Cell(old.0 & after.0).is_tail() => return false,
        (2, [lead, tail, ..]) => {
            (*lead, *tail) = (cell.with_part(Part::Lead), cell.with_part(Part::Tail));
            2
        }
        _ => return false,
    };
    *room = &mut std::mem::take(room)[count..];
    true
}

/// Fills `cells` with the spacing characters at the start of `text`, in the style of
/// `blank`, which is what a space becomes. Returns how many cells, and units of text, that took.
#[inline(never)]
fn lay_out<T: Encoding>(
    cells: &mut [Cell],
    text: &[T],
    widths: KnownWidths,
    blank: Cell,
) -> (usize, usize) {
    let (size, style) = (cells.len(), blank.style());
    let (mut room, mut rest) = (cells, text);
    while !rest.is_empty()
        && let Some((code, length)) = T::next(rest)
    {
        let cell =
            select_unpredictable(code == b' '.into(), blank, Cell(style.0 | u64::from(code)));
        if !place(&mut room, cell, widths.of(code)) {
            break;
        }
        rest = &rest[length..];
    }
    (size - room.len(), text.len() - rest.len())
}

/// Fills `cells` with the characters at the start of `text` that are one column wide and have no
/// marks. Returns how many that was, and whether all were ASCII.
#[inline(never)]
fn lay_out_complex(
    cells: &mut [Cell],
    text: &mut Items<cchar_t>,
    window: &Window,
    widths: KnownWidths,
) -> (usize, bool) {
    let word = |attr: u32, code: u32| u64::from(attr) | u64::from(code) << 32;
    if window.background.code() != Cell::BLANK.code() {
        let is_simple = |complex: &cchar_t| {
            complex.attr & attrs::CHARTEXT | complex.chars[1] as u32 == 0
                && widths.of(complex.chars[0] as u32) == 1
        };
        let count = text.take_while_into(cells, |complex| {
            let cell = Cell::new(complex.chars[0] as u32).with_attrs(complex.attr);
            is_simple(complex).then(|| window.render(cell.with_full_pair(complex.ext_color)))
        });
        return (count, row::is_plain(&cells[..count]));
    }
    // The rendition is worked out once for each run of characters that share it. These are a space
    // in the present one, as the program gives it and as it is stored.
    let plain_space = window.render(Cell::BLANK);
    let (mut given, mut pair, mut space) = (word(0, 0x20), 0, plain_space);
    let mut is_plain = true;
    let count = text.take_while_into(
        cells,
        #[inline(always)]
        |&cchar_t { attr, ext_color, ref chars }| {
            // One comparison tests both the attributes and the range of the character.
            let offset = word(attr, chars[0] as u32).wrapping_sub(given).rotate_left(32);
            if offset < 0x5f && (ext_color ^ pair) as u32 | chars[1] as u32 == 0 {
                return Some(Cell(space.0 + offset));
            }
            seldom();
            let code = chars[0] as u32;
            let is_ascii = (0x20..0x7f).contains(&code);
            if attr & attrs::CHARTEXT | chars[1] as u32 != 0 || !is_ascii && widths.of(code) != 1 {
                return None;
            }
            is_plain &= is_ascii;
            (given, pair, space) = (word(attr, 0x20), ext_color, {
                let own = if ext_color > 0 { ext_color } else { attrs::pair_number(attr) };
                Cell::BLANK.with_style(attr, own).over(plain_space)
            });
            Some(space.with_code(code))
        },
    );
    (count, is_plain)
}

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

    /// The attributes and pair that plain text gets in this window, and the cell that a plain space
    /// becomes, which has the background's character.
    #[inline(always)]
    fn text_style(&self) -> (Cell, Cell) {
        let blank = self.window.render_chtype(b' '.into());
        (blank.style(), blank)
    }

    /// Adds the printable ASCII that fits on the cursor's row, and returns how much that was.
    #[inline(always)]
    fn add_ascii_run<T: Unit>(&mut self, text: &[T]) -> Result<usize> {
        let Ok((y, x)) = self.window.cursor() else { return Ok(0) };
        let text = &text[..text.len().min(self.window.width() - x)];
        let text = if T::is_printable(text) { text } else { &text[..T::printable_prefix(text)] };
        if !text.is_empty() {
            let (style, blank) = self.text_style();
            self.write(y, x, |cells, _, _| {
                let (cells, space) = (&mut cells[..text.len()], style.with_code(b' '.into()));
                row::vectorized(
                    #[inline(always)]
                    || row::widen(cells, text, style),
                );
                if blank != space {
                    cells.iter_mut().filter(|cell| **cell == space).for_each(|cell| *cell = blank);
                }
                (text.len(), blank.is_plain())
            });
            self.advance_to(x + text.len())?;
        }
        Ok(text.len())
    }

    /// Adds the spacing characters that fit on the cursor's row, and returns the units used.
    #[inline(always)]
    fn add_run<T: Encoding>(&mut self, text: &[T]) -> Result<usize> {
        let Ok((y, start)) = self.window.cursor() else { return Ok(0) };
        let (_, blank) = self.text_style();
        // A character that is met for the first time ends the run, and so starts the next.
        let Some((first, _)) = T::next(text) else { return Ok(0) };
        self.glyphs.charset.width(first);
        let mut taken = 0;
        let count = self.write(y, start, |cells, _, glyphs| {
            let widths = glyphs.charset.known_widths();
            let start = T::lay_out_start(cells, text, widths, blank);
            let rest = lay_out(&mut cells[start.0..], &text[start.1..], widths, blank);
            let count = start.0 + rest.0;
            taken = start.1 + rest.1;
            (count, count == 0)
        });
        if count > 0 {
            self.advance_to(start + count)?;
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
        self.write(y, x, |cells, _, _| {
            let count = text.len().min(cells.len());
            let cells = &mut cells[..count];
            row::vectorized(
                #[inline(always)]
                || {
                    for (cell, &value) in cells.iter_mut().zip(text) {
                        *cell = Cell::from_chtype(value)
                    }
                },
            );
            let is_plain = row::is_plain(cells);
            if !is_plain {
                cells.iter_mut().for_each(|cell| *cell = cell.decoded());
            }
            (count, is_plain)
        });
        let count = if limit < 0 { text.len() } else { self.room(limit) as usize };
        if count > 0 {
            self.window.touch_columns(y, x..x + count);
        }
        Ok(())
    }

    /// `wadd_wchnstr`: like [`Self::put_chtypes`], but with the window's rendition.
    pub fn put_complex(&mut self, mut text: Items<cchar_t>, limit: i32) -> Result {
        let (y, start) = self.window.cursor()?;
        let (width, blank) = (self.window.width(), self.window.render(Cell::BLANK));
        let lead = self.row(y)[..=start].iter().rposition(|cell| !cell.is_tail());
        (lead.unwrap_or(start)..start).for_each(|x| self.store(y, x, blank));
        self.glyphs.charset.current();
        let (mut x, mut length, mut doubles) = (start, 0, 0);
        loop {
            let count = self.write(y, x, |cells, window, glyphs| {
                lay_out_complex(cells, &mut text, window, glyphs.charset.known_widths())
            });
            (x, length) = (x + count, length + count);
            let Some(complex) = text.next() else { break };
            length += 1;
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
                (x, doubles) = (x + 2, doubles + 1);
            } else {
                break;
            }
        }
        while x < width && self.row(y)[x].is_tail() {
            self.store(y, x, blank);
            x += 1;
        }
        // All `limit` cells count as touched, even if a terminator ends the text before that.
        let length = usize::try_from(limit).unwrap_or_else(|_| length + text.take(width).count());
        self.window.touch_columns(y, start..(start + length.min(width) + doubles).min(width));
        Ok(())
    }
}
