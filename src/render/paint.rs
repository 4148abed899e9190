//! Sending the cells of a row that differ: which to skip, which to repeat, and which to print.

use std::ops::Range;

use super::capability::IMPOSSIBLE;
use super::line::Line;
use super::motion::Cursor;
use crate::window::row::{self, Quad};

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
    /// Paints from `base` for about a stretch, and returns where that ended.
    #[inline(always)]
    pub(super) fn paint_stretch<Q: Quad>(&mut self, base: usize, columns: &Range<usize>) -> usize {
        let (wanted, end) = (self.wanted, columns.end);
        let (mut x, sight) = (base, end.min(base + row::STRETCH));
        let patterns =
            row::patterns::<Q>(&wanted[x..], &self.shown[x..], sight - base, &mut self.device.text);
        let repeats = runs(patterns.same_as_next, WORTH_REPEATING - 1);
        let stops = patterns.new_style | runs(patterns.unchanged, WORTH_SKIPPING) | repeats;
        let mut limit = if sight == end { end } else { base + STRIDE };
        limit += usize::from(!self.is_plain && limit < end && wanted[limit].is_tail());
        while x < limit {
            let bit = (x - base) % row::STRETCH;
            if patterns.unchanged >> bit & 1 != 0
                && !self.is_cheaper_to_reprint(x, patterns.unchanged >> bit)
            {
                x += (patterns.unchanged >> bit).trailing_ones() as usize;
                if x == sight && x < end {
                    x += row::common_prefix(&wanted[x..end], &self.shown[x..end]);
                }
                continue;
            }
            if self.device.motion.cursor != Cursor::At(self.y, x) {
                self.move_while_painting(columns.start..x);
            }
            if repeats >> bit & 1 != 0 {
                x = self.paint_repeated(x, end);
                continue;
            }
            // Runs that follow each other need no look at the cursor.
            loop {
                let bit = (x - base) % row::STRETCH;
                let next = limit.min(x + 1 + (stops >> bit >> 1).trailing_zeros() as usize);
                if self.is_plain {
                    self.device.print_ascii(&wanted[x..next], bit, self.glyphs);
                } else {
                    self.print_any(x..next, bit);
                }
                x = next;
                if x == limit
                    || (patterns.unchanged | repeats) >> ((x - base) % row::STRETCH) & 1 != 0
                {
                    break;
                }
            }
            self.device.advance(self.y, x, 0);
        }
        x
    }

    /// Prints cells of one style, which are `offset` into the stretch.
    #[inline(never)]
    fn print_any(&mut self, columns: Range<usize>, offset: usize) {
        let cells = &self.wanted[columns];
        if cells[0].is_plain() && cells[cells.len() / 2].is_plain() && row::is_plain(cells) {
            self.device.print_ascii(cells, offset, self.glyphs);
        } else {
            self.device.print(cells, false, self.glyphs);
        }
    }

    /// Moves to the end of the `painted` columns, which `shown` does not have yet. A move may print
    /// again what the terminal shows.
    #[inline(always)]
    fn move_while_painting(&mut self, painted: Range<usize>) {
        match self.device.motion.cursor {
            Cursor::At(y, x) if y == self.y && painted.contains(&x) => {
                self.device.move_to(y, painted.end, self.wanted);
            }
            _ => {
                if !painted.is_empty() {
                    self.shown[painted.clone()].copy_from_slice(&self.wanted[painted.clone()]);
                }
                self.move_to(painted.end);
            }
        }
    }

    /// For a short run of unchanged cells at the cursor, whose style is needed next anyway.
    #[inline(always)]
    fn is_cheaper_to_reprint(&self, x: usize, unchanged: u64) -> bool {
        let length = unchanged.trailing_ones() as usize;
        length < 3
            && self.device.motion.cursor == Cursor::At(self.y, x)
            && self
                .wanted
                .get(x + length)
                .is_some_and(|next| next.style() == self.wanted[x].style())
    }

    /// Sends the run of identical cells at the cursor, and returns where it ends.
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
            return x + repeated;
        } else {
            device.print(&self.wanted[x..x + count], self.is_plain, self.glyphs);
            device.advance(self.y, x, count);
        }
        x + count
    }
}
