//! Updating a row by inserting or deleting cells, where the end of its text has only moved.

use super::line::{Line, text_end_of};
use crate::window::row;

impl Line<'_> {
    /// Updates the row by sliding the end of its text into place, if that saves bytes.
    #[inline(always)]
    pub(super) fn shift(&mut self, start: usize, text_end: usize) -> bool {
        let blank = self.wanted[self.tail_starts[0]];
        if self.shown[self.tail_starts[1]] != blank {
            return false;
        }
        let old_end = text_end_of(self.shown, start, self.tail_starts[1]);
        if old_end == text_end {
            return false;
        }
        let most = old_end.min(text_end) - start;
        most > 8
            && self.wanted[text_end - 1] == self.shown[old_end - 1]
            && self.shift_common_end(start, [text_end, old_end])
    }

    #[inline(never)]
    fn shift_common_end(&mut self, start: usize, [text_end, old_end]: [usize; 2]) -> bool {
        let (width, blank) = (self.wanted.len(), self.wanted[self.tail_starts[0]]);
        let most = old_end.min(text_end) - start;
        let (new, old) =
            (&self.wanted[text_end - most..text_end], &self.shown[old_end - most..old_end]);
        let kept = most - row::trimmed_length(new, old);
        let (from, to) = (old_end - kept, text_end - kept);
        let count = from.abs_diff(to);
        if kept <= 8 {
            return false;
        }
        let at = from.min(to);
        let cost = if to > from {
            self.device.insert_cost(count)
        } else {
            self.device.delete_cells.cost(count)
        };
        let cuts_character = [self.wanted[at], self.shown[at]].iter().any(|cell| cell.is_tail());
        if cuts_character
            || self.is_plain && !row::is_plain(&self.wanted[start..to])
            || row::count_differences(&self.wanted[to..text_end], &self.shown[to..text_end]) <= cost
        {
            return false;
        }
        self.paint(start..at);
        self.move_to(at);
        if to > from {
            self.device.insert(&self.wanted[from..to], self.glyphs);
            self.device.advance(self.y, from, count);
            self.shown.copy_within(from..width - count, to);
            self.shown[from..to].copy_from_slice(&self.wanted[from..to]);
        } else {
            self.device.prepare_erase(blank);
            self.device.delete_cells.put(&mut self.device.output, count);
            self.shown.copy_within(from.., to);
            self.shown[width - count..].fill(blank);
        }
        true
    }
}
