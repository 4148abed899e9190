//! Moving whole rows in place of copying their cells.
//!
//! A row that is moved keeps its stamp and fingerprint, so the refresh need not read it at all.

use std::ops::Range;

use super::{Grid, Row, Shape};
use crate::error::try_filled;
use crate::window::row;

/// Fewer rows are copied sooner than they are searched.
const FEWEST_ROWS: usize = 6;

impl Grid {
    /// For after a call that was abandoned, perhaps between a write and the note of it, or halfway
    /// through moving rows. The latter leaves two rows in the same cells, and other cells in none.
    pub fn recover(&mut self) {
        self.rows.recover();
        for row in self.rows.iter_mut() {
            row.note_written();
            row.shape = Shape::unknown(self.width);
        }
        let Ok(mut owners) = try_filled(None, self.height()) else { return };
        let (lead, stride) = (self.lead, self.stride);
        let place_of = |row: &Row| (row.start as usize - lead) / stride;
        for (y, row) in self.rows.iter().enumerate() {
            owners[place_of(row)].get_or_insert(y);
        }
        let mut unowned = (0..owners.len()).filter(|&place| owners[place].is_none());
        for (y, row) in self.rows.iter_mut().enumerate() {
            if owners[place_of(row)] != Some(y)
                && let Some(place) = unowned.next()
            {
                row.start = (lead + place * stride) as u32;
            }
        }
    }

    /// Whether `rows` are all alike outside `columns`, with no double-width character at either
    /// edge. Only then does reordering them change nothing but those columns.
    pub(super) fn has_even_margins(&self, rows: Range<usize>, columns: Range<usize>) -> bool {
        let (first, Range { start, end }) = (self.row(rows.start), columns);
        let is_even = |y: usize| {
            let cells = self.row(y);
            let heads = self.heads(y, self, rows.start).map(|head| head.get(end..).unwrap_or(&[]));
            let edges = [start.saturating_sub(1), start, end - 1, end.min(self.width - 1)];
            (self.shape(y).is_plain() || !edges.iter().any(|&x| cells[x].is_half()))
                && row::are_equal(&cells[..start], &first[..start])
                && row::are_equal(heads[0], heads[1])
        };
        end - start == self.width || rows.clone().all(is_even)
    }

    /// For when a rectangle is about to be overwritten with that of `source` at `from`. If it holds
    /// the same text already, but higher or lower, its rows are moved to match. Says whether they
    /// were; the rectangle then differed from `source`, and its cells are in no useful order.
    #[inline]
    pub(in crate::window) fn line_up(
        &mut self,
        rows: Range<usize>,
        columns: Range<usize>,
        source: &Self,
        from: (usize, usize),
    ) -> bool {
        rows.len() >= FEWEST_ROWS
            && self
                .displacement(rows.clone(), columns.clone(), source, from)
                .filter(|_| self.has_even_margins(rows.clone(), columns))
                .map(|amount| self.rotate(rows, amount))
                .is_some()
    }

    /// How many rows further down the rectangle holds two rows from the middle of `source`'s.
    #[inline(never)]
    fn displacement(
        &self,
        rows: Range<usize>,
        columns: Range<usize>,
        source: &Self,
        from: (usize, usize),
    ) -> Option<isize> {
        let new = |index: usize| &source.row(from.0 + index)[from.1..][..columns.len()];
        let old = |index: usize| &self.row(rows.start + index)[columns.clone()];
        let text_length =
            |index: usize| source.shape(from.0 + index).head_within(from.1, columns.len());
        // A blank row matches too much to say where anything went.
        let sought = (rows.len() / 2..rows.len() - 1).find(|&index| text_length(index) > 1)?;
        if row::are_equal(old(sought), new(sought)) {
            return None;
        }
        let probe = text_length(sought) / 3;
        let clue = new(sought)[probe];
        let found = (0..rows.len() - 1).find(|&index| {
            old(index)[probe] == clue
                && row::are_equal(old(index), new(sought))
                && row::are_equal(old(index + 1), new(sought + 1))
        })?;
        Some(found as isize - sought as isize)
    }
}

#[cfg(test)]
mod tests {
    use super::super::Versions;
    use super::*;
    use crate::window::{Cell, Part};

    const ROWS: Range<usize> = 1..11;
    const COLUMNS: Range<usize> = 2..9;

    /// Row `y` has the letter that is `first + y` between two borders.
    fn lettered(first: u32) -> Grid {
        let mut grid = Grid::new(12, 14, Cell::BLANK, Versions::new()).unwrap();
        for y in 0..grid.height() {
            grid.fill_span(y, 1..10, Cell::new(b'|'.into()));
            grid.fill_span(y, COLUMNS, Cell::new(first + y as u32));
        }
        grid
    }

    #[test]
    fn scrolled_text_is_moved_and_keeps_its_stamps() {
        for (first, shift) in [(0x63, 2), (0x5e, -3)] {
            let (mut grid, source) = (lettered(0x61), lettered(first));
            let stamp = grid.stamp(5_usize.wrapping_add_signed(shift));
            assert!(grid.line_up(ROWS, COLUMNS, &source, (ROWS.start, COLUMNS.start)));
            assert!((4..8).all(|y| grid.row(y) == source.row(y)) && grid.has_stamp(5, stamp));
            assert_eq!([grid.row(0)[2].code(), grid.row(11)[2].code()], [0x61, 0x6c]);
        }
    }

    #[test]
    fn a_move_that_was_abandoned_loses_no_row() {
        let mut grid = lettered(0x61);
        grid.rows.copy_within(4..9, 2);
        grid.recover();
        let letters: String = (0..12).map(|y| grid.row(y)[2].code() as u8 as char).collect();
        assert_eq!(letters, "abefghicdjkl");
    }

    #[test]
    fn nothing_is_moved_past_uneven_margins() {
        let (mark, half) = (Cell::new(b'#'.into()), Cell::new(0x4e00).with_part(Part::Tail));
        for (x, cell) in [(0, mark), (1, mark), (9, mark), (12, mark), (13, mark), (2, half)] {
            let mut grid = lettered(0x61);
            grid.set(10, x, cell);
            assert!(!grid.line_up(ROWS, COLUMNS, &lettered(0x63), (ROWS.start, COLUMNS.start)));
        }
        let mut grid = lettered(0x61);
        grid.fill_span(10, 10..14, mark);
        assert!(!grid.has_even_margins(ROWS, COLUMNS));
    }
}
