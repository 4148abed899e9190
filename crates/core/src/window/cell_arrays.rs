//! Storing arrays of `chtype` and `cchar_t`, which neither wrap nor move the cursor.

use super::canvas::Canvas;
use super::cell::Cell;
use super::rendition::Rendition;
use super::{Glyphs, cchar_t, row};
use crate::error::Result;

/// What [`lay_out_complex`] has done.
#[derive(Default)]
struct Progress {
    columns: usize,
    /// The items that were taken, and how many of those were stored as two columns.
    items: usize,
    doubles: usize,
    is_mixed: bool,
}

/// Fills `cells` with as much of `text` as fits.
#[inline(always)]
fn lay_out_complex(
    cells: &mut [Cell],
    mut text: impl Iterator<Item = cchar_t>,
    rendition: Rendition,
    glyphs: &mut Glyphs,
) -> Progress {
    let mut done = Progress { is_mixed: !rendition.space().is_plain(), ..Progress::default() };
    // Where the background has a character, a space does not stay one.
    let keeps_spaces = rendition.space().code() == Cell::BLANK.code();
    let mut has_asked_locale = false;
    let (size, mut room) = (cells.len(), cells);
    let mut pending = None;
    while !room.is_empty()
        && let Some(complex) = pending.take().or_else(|| text.next())
    {
        let bare = complex.bare_cell();
        if let Some(cell) = bare.filter(|cell| keeps_spaces && cell.is_plain()) {
            // The rendition is worked out once for each run of ASCII that shares it.
            let (style, mut count) = (rendition.apply(cell).style(), 1);
            room[0] = style.with_code(cell.code());
            while let Some(slot) = room.get_mut(count)
                && let Some(next) = text.next()
            {
                let [code, mark, ..] = next.chars.map(|code| code as u32);
                if mark != 0
                    || !(0x20..0x7f).contains(&code)
                    || next.attr != complex.attr
                    || next.ext_color != complex.ext_color
                {
                    pending = Some(next);
                    break;
                }
                *slot = Cell(style.0 | u64::from(code));
                count += 1;
            }
            (room, done.items) = (&mut room[count..], done.items + count);
            continue;
        }
        done.items += 1;
        let cell = bare.unwrap_or_else(|| glyphs.cell(&{ complex }));
        if cell.is_tail() {
            continue;
        }
        let is_plain = cell.is_plain();
        if !is_plain && !std::mem::replace(&mut has_asked_locale, true) {
            glyphs.charset.current();
        }
        let is_double = !is_plain && glyphs.charset.width(complex.chars[0] as u32) == 2;
        let Some(slots) = room.split_off_mut(..1 + usize::from(is_double)) else { break };
        rendition.apply(cell).store_in(slots);
        done.doubles += usize::from(is_double);
        done.is_mixed |= !is_plain;
    }
    Progress { columns: size - room.len(), ..done }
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
        self.write(y, x, |cells, _, glyphs| {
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
                cells.iter_mut().for_each(|cell| *cell = cell.decoded(glyphs.charset.system));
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
    pub fn put_complex(&mut self, text: impl Iterator<Item = cchar_t>, limit: i32) -> Result {
        let (y, start) = self.window.cursor()?;
        let (width, rendition) = (self.window.width(), self.window.rendition());
        let blank = rendition.space();
        if self.row(y)[start].is_tail() {
            let lead = self.row(y)[..start].iter().rposition(|cell| !cell.is_tail());
            (lead.unwrap_or(start)..start).for_each(|x| self.store(y, x, blank));
        }
        let mut done = Progress::default();
        self.write(y, start, |cells, _, glyphs| {
            done = lay_out_complex(cells, text, rendition, glyphs);
            (done.columns, !done.is_mixed)
        });
        let (mut x, mut extra) = (start + done.columns, done.doubles);
        while x < width && self.row(y)[x].is_tail() {
            self.store(y, x, blank);
            (x, extra) = (x + 1, extra + 1);
        }
        // All `limit` cells count as touched, even if a terminator ends the text before that. So
        // does one more for each second half that was stored or blanked.
        let length = usize::try_from(limit).unwrap_or(done.items);
        self.window.touch_columns(y, start..(start + length.min(width) + extra).min(width));
        Ok(())
    }
}
