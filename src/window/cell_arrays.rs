//! Storing arrays of `chtype` and `cchar_t`, which neither wrap nor move the cursor.

use super::canvas::Canvas;
use super::cell::{Cell, Part};
use super::{Window, attrs, cchar_t, row};
use crate::error::Result;
use crate::sys::locale::KnownWidths;
use crate::sys::unmeasured::Items;

/// Fills `cells` with the characters at the start of `text` that are one column wide and have no
/// marks. Returns how many that was, and whether all were ASCII.
#[inline(never)]
fn lay_out_complex(
    cells: &mut [Cell],
    text: &mut Items<cchar_t>,
    window: &Window,
    widths: KnownWidths,
) -> (usize, bool) {
    if window.background.code() != Cell::BLANK.code() {
        let is_simple = |complex: &cchar_t| {
            complex.attr & attrs::CHARTEXT | complex.chars[1] as u32 == 0
                && widths.is(complex.chars[0] as u32, 1)
        };
        let count = text.take_while_into(cells, |complex| {
            let cell = Cell::new(complex.chars[0] as u32).with_attrs(complex.attr);
            is_simple(complex).then(|| window.render(cell.with_full_pair(complex.ext_color)))
        });
        return (count, row::is_plain(&cells[..count]));
    }
    let (plain_space, mut count, mut is_plain) = (window.render(Cell::BLANK), 0, true);
    // After so much ASCII, more is likely to follow, and to be worth the quicker way.
    let long_run = if quick_way(plain_space).is_some() { 16 } else { usize::MAX };
    // The rendition is worked out once for each run of characters that share it.
    while let Some(&cchar_t { attr, ext_color, chars: [code, 0, ..] }) = text.first()
        && attr & attrs::CHARTEXT == 0
        && let [first, rest @ ..] = &mut cells[count..]
    {
        let pair = if ext_color > 0 { ext_color } else { attrs::pair_number(attr) };
        let space = Cell::BLANK.with_style(attr, pair).over(plain_space);
        let is_ascii = (0x20..0x7f).contains(&code);
        if !(is_ascii || widths.is(code as u32, 1)) {
            break;
        }
        *first = space.with_code(code as u32);
        text.next();
        let is_alike = |complex: &cchar_t| complex.attr == attr && complex.ext_color == ext_color;
        if !is_ascii {
            is_plain = false;
            count += 1 + text.take_while_into(rest, |complex| {
                let [code, mark, ..] = complex.chars.map(|code| code as u32);
                (mark == 0 && widths.is(code, 1) && is_alike(complex))
                    .then(|| space.with_code(code))
            });
            continue;
        }
        let room = rest.len().min(long_run);
        let taken = text.take_while_into(&mut rest[..room], |complex| {
            // One comparison tests both the range of the character and that it has no mark.
            let [code, mark, ..] = complex.chars.map(|code| u64::from(code as u32));
            let offset = (code | mark << 32).wrapping_sub(0x20);
            (offset < 0x5f && is_alike(complex)).then_some(Cell(space.0.wrapping_add(offset)))
        });
        count += 1 + taken;
        if let Some(quickly) = quick_way(plain_space).filter(|_| taken == long_run) {
            count += quickly(&mut cells[count..], text);
        }
    }
    (count, is_plain)
}

/// A quicker way to do the part of [`lay_out_complex`]'s work that is ASCII, if there is one. `space`
/// is what a plain space becomes.
#[inline(always)]
fn quick_way(space: Cell) -> Option<impl Fn(&mut [Cell], &mut Items<cchar_t>) -> usize> {
    #[cfg(target_arch = "x86_64")]
    {
        use crate::sys::processor::{Known, Masked, Peeking};
        let known = Known::now();
        let peeking = Peeking::among(known).filter(|_| space.code() == Cell::BLANK.code())?;
        Some(move |cells: &mut [Cell], text: &mut Items<cchar_t>| match Masked::among(known) {
            Some(masked) => masked.run(
                (cells, text, space),
                #[inline(always)]
                |cells, text, space| masked.lay_out_complex(cells, text, space),
            ),
            None => peeking.run(
                (cells, text, space),
                #[inline(always)]
                |cells, text, space| peeking.lay_out_complex(cells, text, space),
            ),
        })
    }
    #[cfg(not(target_arch = "x86_64"))]
    {
        let _ = space;
        None::<fn(&mut [Cell], &mut Items<cchar_t>) -> usize>
    }
}

impl Canvas<'_> {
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
        if self.row(y)[start].is_tail() {
            let lead = self.row(y)[..start].iter().rposition(|cell| !cell.is_tail());
            (lead.unwrap_or(start)..start).for_each(|x| self.store(y, x, blank));
        }
        let (mut x, mut length, mut extra) = (start, 0, 0);
        loop {
            let count = self.write(
                y,
                x,
                #[inline(always)]
                |cells, window, glyphs| {
                    let count = quick_way(blank).map_or(0, |quickly| quickly(cells, &mut text));
                    if text.first().is_none() || count == cells.len() {
                        return (count, true);
                    }
                    let widths = glyphs.charset.current().known_widths();
                    let (more, is_plain) =
                        lay_out_complex(&mut cells[count..], &mut text, window, widths);
                    (count + more, is_plain)
                },
            );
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
                (x, extra) = (x + 2, extra + 1);
            } else {
                break;
            }
        }
        while x < width && self.row(y)[x].is_tail() {
            self.store(y, x, blank);
            (x, extra) = (x + 1, extra + 1);
        }
        // All `limit` cells count as touched, even if a terminator ends the text before that. So
        // does one more for each second half that was stored or blanked.
        let length = usize::try_from(limit).unwrap_or_else(|_| length + text.take(width).count());
        self.window.touch_columns(y, start..(start + length.min(width) + extra).min(width));
        Ok(())
    }
}
