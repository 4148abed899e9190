//! Sending the cells of a row that differ: which to skip, which to repeat, and which to print.

use std::ops::Range;

use super::capability::IMPOSSIBLE;
use super::cost::MOVE_COST;
use super::line::Line;
use super::marks::Marks;
use super::motion::Cursor;
use crate::cold_path;
use crate::window::Cell;
use crate::window::row::{self, Quad};

impl Line<'_> {
    /// Makes `columns` right. `shown` gets cells before they are sent, which does no harm, since a
    /// move prints again only what is left of its target.
    #[inline(always)]
    pub(super) fn paint_changes<Q: Quad>(&mut self, Range { mut start, end }: Range<usize>) {
        while start < end {
            let mut stop = end;
            if end - start > Marks::MOST {
                cold_path();
                stop = start + Marks::MOST;
                stop -= usize::from(self.wanted[stop].is_tail());
            }
            self.device.marks.find::<Q>(self.wanted, self.shown, start..stop, self.is_plain);
            self.paint_marked(start..stop);
            start = stop;
        }
    }

    #[inline(always)]
    fn paint_marked(&mut self, Range { start, end }: Range<usize>) {
        let (cells, y, mut place) = (&self.wanted[start..end], self.y, 0);
        while place < cells.len() {
            let change = self.device.marks.next_change(place, cells.len());
            if change > place && !self.is_cheaper_to_reprint(start + place, change - place) {
                place = change;
                if place == cells.len() {
                    break;
                }
            }
            self.device.move_on(y, start + place, self.shown);
            if self.device.marks.starts_repeat(place) {
                place += self.paint_repeated(start + place, place, end);
                continue;
            }
            // Runs that follow each other need no look at the cursor.
            loop {
                let mut next = self.device.marks.next_stop(place, cells.len());
                if self.is_plain {
                    self.device.print_ascii(&cells[place..next], place, self.glyphs);
                } else {
                    // A gap that is printed after all has a stop between the halves of a character.
                    next += usize::from(cells.get(next).is_some_and(|cell| cell.is_tail()));
                    self.print_any(&cells[place..next], place);
                }
                place = next;
                if place == cells.len() || !self.device.marks.goes_on(place) {
                    break;
                }
            }
            self.device.advance(y, start, place);
        }
    }

    /// Prints cells of one style, which the marks have at `place`.
    #[inline(never)]
    fn print_any(&mut self, cells: &[Cell], place: usize) {
        if cells[0].is_plain() && cells[cells.len() / 2].is_plain() && row::is_plain(cells) {
            self.device.print_ascii(cells, place, self.glyphs);
        } else {
            self.device.print(cells, false, self.glyphs);
        }
    }

    /// For a short run of unchanged cells at the cursor, whose style is needed next anyway.
    #[inline]
    fn is_cheaper_to_reprint(&mut self, x: usize, length: usize) -> bool {
        if !self.is_plain {
            return length < 5 && self.has_fewer_bytes_than_skip(x, length);
        }
        length < 3
            && self.device.motion.cursor == Cursor::at(self.y, x)
            && self
                .wanted
                .get(x + length)
                .is_some_and(|next| next.style() == self.wanted[x].style())
    }

    /// [`Self::is_cheaper_to_reprint`] where a cell may take several bytes.
    #[inline(never)]
    fn has_fewer_bytes_than_skip(&mut self, x: usize, length: usize) -> bool {
        let (device, cells) = (&mut *self.device, &self.wanted[x..x + length]);
        let Some(next) = self.wanted.get(x + length) else { return false };
        let are_in = |style: Cell| cells.iter().all(|cell| cell.style() == style);
        device.motion.cursor == Cursor::at(self.y, x)
            && (are_in(next.style()) || are_in(device.pen.style()))
            && cells.iter().map(|&cell| device.text_cost(cell)).sum::<usize>()
                <= device.motion.step_cost(x, x + length)
    }

    /// Sends identical cells from the cursor, which the marks have at `place`, and returns how many.
    #[inline(never)]
    fn paint_repeated(&mut self, x: usize, place: usize, end: usize) -> usize {
        let cell = self.wanted[x];
        let count = 1 + row::common_prefix(&self.wanted[x + 1..end], &self.wanted[x..end - 1]);
        let device = &mut *self.device;
        // Printing may stop at a gap. If nothing changes after that, it need not go on.
        let gap = device.marks.next_gap(place, place + count);
        let is_all = device.marks.next_change(gap, place + count) == place + count;
        let printed = gap - place;
        let skipped = if is_all { count - printed } else { 0 };
        let mut print_cost = (count - skipped) * device.text_cost(cell);
        if x + count < end {
            print_cost += skipped.min(MOVE_COST);
        }
        let mut erase_cost = IMPOSSIBLE;
        if device.can_erase_to(cell) {
            let skip_cost = if x + count < end { device.motion.skip_cost(count) } else { 0 };
            erase_cost = device.erase_cells.cost(count) + skip_cost;
        }
        // Terminals differ on a repeat that reaches the last column.
        let repeated = count.min(self.wanted.len() - 1 - x);
        let repeat_cost = device.repeatable_byte(cell).map_or(IMPOSSIBLE, |byte| {
            device.repeat.expand(&[byte.into(), repeated as i32]).len() + count - repeated
        });
        if erase_cost < print_cost.min(repeat_cost + 1) {
            device.prepare_erase(cell);
            device.erase_cells.put(&mut device.output, count);
        } else if repeat_cost < print_cost {
            device.pen.select(&mut device.output, cell.style());
            device.repeat.put_last(&mut device.output, 1);
            device.advance(self.y, x, repeated);
            return repeated;
        } else {
            device.print(&self.wanted[x..x + printed], self.is_plain, self.glyphs);
            device.advance(self.y, x, printed);
            return printed;
        }
        count
    }
}
