//! The record of what has changed in a window since it was last refreshed.

use std::hint::select_unpredictable;
use std::num::NonZero;
use std::ops::Range;

use super::state::{Window, flag};
use crate::error::{Result, require};

/// The columns of one row that changed since the window was last refreshed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Touched {
    pub first: i16,
    pub last: i16,
}

impl Touched {
    pub const NOTHING: Self = Self { first: i16::MAX, last: i16::MIN };
    pub const ALL: Self = Self { first: 0, last: i16::MAX };

    #[inline]
    pub fn is_some(self) -> bool {
        self.first != i16::MAX
    }

    #[inline]
    pub fn include(&mut self, first: i16, last: i16) {
        *self = Self { first: self.first.min(first), last: self.last.max(last) };
    }

    /// Whether all of the first `width` columns, of which there are some, are touched.
    #[inline]
    pub fn covers(self, width: usize) -> bool {
        self.first == 0 && self.last >= (width - 1) as i16
    }

    /// The touched columns among the first `width`.
    #[inline]
    pub fn columns(self, width: usize) -> Range<usize> {
        self.first as usize..((i32::from(self.last) + 1).max(0) as usize).min(width)
    }
}

/// The bits of `touched_groups` for these rows.
#[inline]
fn groups_of(rows: &Range<usize>) -> u64 {
    let bits = u64::MAX.unbounded_shr(64_usize.saturating_sub(rows.len()) as u32);
    bits.rotate_left(rows.start as u32)
}

impl Window {
    #[inline]
    pub fn touch_columns(&mut self, y: usize, columns: Range<usize>) {
        self.touched[y].include(columns.start as i16, columns.end as i16 - 1);
        self.touched_groups |= 1 << (y % 64);
    }

    pub fn touch_area(&mut self, rows: Range<usize>, columns: Range<usize>) {
        self.touched_groups |= groups_of(&rows);
        let (first, last) = (columns.start as i16, columns.end as i16 - 1);
        self.touched[rows].iter_mut().for_each(|row| row.include(first, last));
    }

    /// Touches, in each row from `top` on, the columns from the lowest to the highest bit of its word.
    /// Bits count from column `left`.
    #[inline]
    pub fn touch_bits(
        &mut self,
        (top, left): (usize, i32),
        words: impl ExactSizeIterator<Item = u64>,
    ) {
        let groups = groups_of(&(top..top + words.len()));
        let (left, mut any) = (left as i16, 0);
        for (row, word) in self.touched.iter_mut().skip(top).zip(words) {
            let mut wider = *row;
            let [first, last] = [(word | 1 << 63).trailing_zeros(), (word | 1).ilog2()];
            wider.include(left.wrapping_add(first as i16), left.wrapping_add(last as i16));
            *row = select_unpredictable(word != 0, wider, *row);
            any |= word;
        }
        self.touched_groups |= select_unpredictable(any != 0, groups, 0);
    }

    /// Leaves the window as a refresh would.
    pub fn note_staged(&mut self) {
        self.set_touched(0..self.touched.len(), false);
        self.note_untouched();
        self._flags &= !flag::CURSOR_MOVED;
    }

    pub fn touch_all(&mut self) {
        self.set_touched(0..self.height(), true);
    }

    /// Touches `rows`, which have scrolled.
    pub fn touch_scrolled(&mut self, rows: Range<usize>) {
        let height = self.touched.len();
        if rows.len() < height {
            return self.set_touched(rows, true);
        }
        let stale = std::mem::replace(&mut self.maybe_untouched, Touched::NOTHING);
        self.set_touched(stale.columns(height), true);
    }

    pub fn set_touched(&mut self, rows: Range<usize>, changed: bool) {
        let whole_row = Touched { first: 0, last: self._maxx };
        let end = rows.end.min(self.touched.len());
        if changed {
            self.touched_groups |= groups_of(&(rows.start..end));
        } else if rows.start < end {
            self.maybe_untouched.include(rows.start as i16, end as i16 - 1);
        }
        self.touched[rows.start.min(end)..end].fill(if changed {
            whole_row
        } else {
            Touched::NOTHING
        });
    }

    /// Touches each of `rows` wholly, or not at all if it is among `are_spared`.
    #[inline]
    pub fn touch_unless(&mut self, rows: Range<usize>, are_spared: impl Iterator<Item = bool>) {
        let whole_row = Touched { first: 0, last: self._maxx };
        self.touched_groups |= groups_of(&rows);
        self.maybe_untouched = Touched::ALL;
        for (row, is_spared) in self.touched[rows].iter_mut().zip(are_spared) {
            *row = select_unpredictable(is_spared, Touched::NOTHING, whole_row);
        }
    }

    /// `wtouchln`.
    pub fn touch_lines(&mut self, first: i32, count: i32, changed: bool) -> Result {
        require(count >= 0 && (first as usize) < self.height())?;
        self.set_touched(first as usize..first as usize + count as usize, changed);
        Ok(())
    }

    pub fn touched(&self) -> &[Touched] {
        &self.touched
    }

    #[inline]
    pub fn take_touched(&mut self, y: usize) -> Touched {
        self.maybe_untouched = Touched::ALL;
        std::mem::replace(&mut self.touched[y], Touched::NOTHING)
    }

    pub fn is_touched(&self) -> bool {
        self.next_touched(0).is_some()
    }

    /// The first touched row from `y` on.
    #[inline]
    pub fn next_touched(&self, mut y: usize) -> Option<usize> {
        loop {
            y +=
                NonZero::new(self.touched_groups.rotate_right(y as u32))?.trailing_zeros() as usize;
            if self.touched.get(y)?.is_some() {
                return Some(y);
            }
            y += 1;
        }
    }

    /// Rows outside which none is touched.
    #[inline]
    pub fn touched_span(&self) -> Range<usize> {
        let (groups, height) = (self.touched_groups, self.touched.len());
        let end = if height > 64 { height } else { 64 - groups.leading_zeros() as usize };
        (groups.trailing_zeros() as usize).min(end.min(height))..end.min(height)
    }

    /// The one touched row and its columns, if it is plain that the first `height` rows have no other.
    #[inline]
    pub fn only_touched(&self, height: usize) -> Option<(usize, Range<usize>)> {
        let y = self.touched_groups.trailing_zeros() as usize;
        (self.touched_groups.is_power_of_two() && y < height && height <= y + 64).then_some(())?;
        Some((y, self.touched[y].columns(usize::MAX))).filter(|(_, columns)| !columns.is_empty())
    }

    /// Clears `touched_groups`. The caller must have left no row touched.
    pub fn note_untouched(&mut self) {
        self.touched_groups = 0;
    }
}
