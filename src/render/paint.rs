//! Sending the cells of a row that differ: which to skip, which to repeat, and which to print.

use std::ops::Range;

use super::capability::IMPOSSIBLE;
use super::line::Line;
use super::motion::Cursor;
use crate::window::Cell;
use crate::window::row::{self, Patterns, Quad};

/// Unchanged cells that are cheaper to skip than to print again.
const WORTH_SKIPPING: usize = 5;
/// Identical cells that may be cheaper to send as one sequence.
const WORTH_REPEATING: usize = 6;
/// Cells whose patterns are found at once. The rest of a mask's bits look ahead.
const STRIDE: usize = 56;

/// The bits of `mask` at which `length` set bits start.
fn runs(mask: u64, length: usize) -> u64 {
    (1..length).fold(mask, |starts, shift| starts & mask >> shift)
}

impl Line<'_> {
    /// Makes `columns` right, a stretch at a time. `shown` gets each stretch before it is sent, which
    /// does no harm, since a move prints again only what is left of its target.
    #[inline(always)]
    pub(super) fn paint_changes<Q: Quad>(&mut self, columns: Range<usize>) {
        let (wanted, y, Range { start: mut base, end }) = (self.wanted, self.y, columns);
        // The changed cells that the last stretch saw, but left to this one.
        let mut left_over = 0;
        while base < end {
            let stretch = &wanted[base..end.min(base + row::STRETCH)];
            let Patterns { unchanged, same_as_next, new_style } = row::patterns::<Q>(
                &wanted[base..],
                &mut self.shown[base..],
                stretch.len(),
                &mut self.device.text,
            );
            let unchanged = unchanged & !left_over;
            let repeats = runs(same_as_next, WORTH_REPEATING - 1);
            let mut limit = stretch.len();
            if base + limit < end {
                limit = STRIDE + usize::from(!self.is_plain && stretch[STRIDE].is_tail());
            }
            let past_limit = u64::MAX.unbounded_shl(limit as u32);
            let stops =
                (new_style | runs(unchanged, WORTH_SKIPPING) | repeats | past_limit) >> 1 | 1 << 63;
            let mut x = 0;
            while x < limit {
                let gap = (unchanged >> x).trailing_ones() as usize;
                if gap > 0 && !self.is_cheaper_to_reprint(base + x, gap) {
                    x += gap;
                    if x >= limit {
                        break;
                    }
                }
                self.device.move_on(y, base + x, self.shown);
                if repeats >> x & 1 != 0 {
                    x += self.paint_repeated(base + x, end);
                    continue;
                }
                // Runs that follow each other need no look at the cursor.
                loop {
                    let next = x + 1 + (stops >> x).trailing_zeros() as usize;
                    if self.is_plain {
                        self.device.print_ascii(&stretch[x..next], x, self.glyphs);
                    } else {
                        self.print_any(&stretch[x..next], x);
                    }
                    x = next;
                    if x == limit || (unchanged | repeats) >> x & 1 != 0 {
                        break;
                    }
                }
                self.device.advance(y, base, x);
            }
            if x > stretch.len() {
                // A run of one cell went on past the stretch.
                row::fill(&mut self.shown[base + stretch.len()..base + x], wanted[base + x - 1]);
            }
            left_over = (!unchanged).unbounded_shr(x as u32);
            base += x;
            if x == row::STRETCH && base < end && unchanged >> (row::STRETCH - 1) != 0 {
                base += row::common_prefix(&wanted[base..end], &self.shown[base..end]);
            }
        }
    }

    /// Prints cells of one style, which are `offset` into the stretch.
    #[inline(never)]
    fn print_any(&mut self, cells: &[Cell], offset: usize) {
        if cells[0].is_plain() && cells[cells.len() / 2].is_plain() && row::is_plain(cells) {
            self.device.print_ascii(cells, offset, self.glyphs);
        } else {
            self.device.print(cells, false, self.glyphs);
        }
    }

    /// For a short run of unchanged cells at the cursor, whose style is needed next anyway.
    #[inline(always)]
    fn is_cheaper_to_reprint(&self, x: usize, length: usize) -> bool {
        length < 3
            && self.device.motion.cursor == Cursor::at(self.y, x)
            && self
                .wanted
                .get(x + length)
                .is_some_and(|next| next.style() == self.wanted[x].style())
    }

    /// Sends the run of identical cells at the cursor, and returns how many that was.
    #[inline(never)]
    fn paint_repeated(&mut self, x: usize, end: usize) -> usize {
        let cell = self.wanted[x];
        let count = 1 + row::common_prefix(&self.wanted[x + 1..end], &self.wanted[x..end - 1]);
        let device = &mut *self.device;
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
        if erase_cost < count.min(repeat_cost + 1) {
            device.prepare_erase(cell);
            device.erase_cells.put(&mut device.output, count);
        } else if repeat_cost < count {
            device.pen.select(&mut device.output, cell.style());
            device.repeat.put_last(&mut device.output, 1);
            device.advance(self.y, x, repeated);
            return repeated;
        } else {
            device.print(&self.wanted[x..x + count], self.is_plain, self.glyphs);
            device.advance(self.y, x, count);
        }
        count
    }
}
