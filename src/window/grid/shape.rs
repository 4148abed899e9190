//! What is known of a row without reading it, and the writes that keep that knowledge.
//!
//! Most rows are a little ASCII and then blanks. Erasing, copying and comparing them stops where
//! the text does, and needs no look-out for double-width or control characters.

use std::ops::Range;

use super::Grid;
use crate::window::{Cell, row};

#[derive(Clone, Copy, Default)]
pub struct Shape {
    /// From this column on, every cell is the same. It is a column of the row, so at worst the last.
    tail_start: u32,
    /// If true, every cell is printable ASCII. If false, they may still be.
    is_plain: bool,
}

impl Shape {
    #[inline(always)]
    pub(super) fn unknown(width: usize) -> Self {
        Self { tail_start: (width - 1) as u32, is_plain: false }
    }

    #[inline(always)]
    pub(super) fn filled_with(cell: Cell) -> Self {
        Self { tail_start: 0, is_plain: cell.is_plain() }
    }

    #[inline(always)]
    pub fn tail_start(self) -> usize {
        self.tail_start as usize
    }

    #[inline(always)]
    pub fn is_plain(self) -> bool {
        self.is_plain
    }

    /// Allows for any cells before column `tail_start`.
    #[inline(always)]
    pub(in crate::window) fn extend(&mut self, tail_start: usize, is_plain: bool) {
        self.tail_start = self.tail_start.max(tail_start as u32);
        self.is_plain &= is_plain;
    }
}

impl Grid {
    #[inline(always)]
    pub fn shape(&self, y: usize) -> Shape {
        self.rows[y].shape
    }

    /// The cell that row `y` ends with.
    #[inline(always)]
    pub fn tail(&self, y: usize) -> Cell {
        let row = &self.rows[y];
        self.cells[row.start as usize + row.shape.tail_start()]
    }

    /// Row `y` up to the first cell of its tail, which is enough to know what kinds of cell it has.
    #[inline(always)]
    pub fn head(&self, y: usize) -> &[Cell] {
        &self.row(y)[..=self.shape(y).tail_start()]
    }

    /// Whether row `y` is one cell throughout.
    #[inline(always)]
    pub fn is_all(&self, y: usize, cell: Cell) -> bool {
        self.row(y)[0] == cell && row::trimmed_length(self.head(y), cell) == 0
    }

    /// The starts of row `y` and of row `other_y` of `other`, outside which the two are equal.
    #[inline(always)]
    pub fn heads<'a>(&'a self, y: usize, other: &'a Self, other_y: usize) -> [&'a [Cell]; 2] {
        let rows = [self.row(y), other.row(other_y)];
        let end = self.shape(y).tail_start().max(other.shape(other_y).tail_start());
        let end = if rows[0][end] == rows[1][end] { end } else { self.width };
        [&rows[0][..end], &rows[1][..end]]
    }

    /// Makes the row's tail as long as it really is, and returns the cells before it.
    #[inline(always)]
    pub(super) fn trim(&mut self, y: usize) -> &[Cell] {
        let length = row::trimmed_length(self.head(y), self.tail(y));
        self.rows[y].shape.tail_start = length as u32;
        &self.row(y)[..length]
    }

    /// For after a call that was abandoned, perhaps between a write and the note of it.
    pub fn forget_shapes(&mut self) {
        self.rows.iter_mut().for_each(|row| row.shape = Shape::unknown(self.width));
    }

    /// Lets `write` change the first few of these cells, and returns how many that was. `write` says
    /// so, and whether a row of printable ASCII would still be one.
    #[inline(always)]
    pub(in crate::window) fn write(
        &mut self,
        y: usize,
        columns: Range<usize>,
        write: impl FnOnce(&mut [Cell]) -> (usize, bool),
    ) -> usize {
        let (row, x) = (&mut self.rows[y], columns.start);
        row.stamp.version = 0;
        let start = row.start as usize;
        let (count, is_plain) = write(&mut self.cells[start + x..start + columns.end]);
        row.shape.extend((x + count).min(self.width - 1), is_plain);
        count
    }

    #[inline(always)]
    pub(in crate::window) fn set(&mut self, y: usize, x: usize, cell: Cell) {
        self.write(y, x..x + 1, |cells| {
            cells[0] = cell;
            (1, cell.is_plain())
        });
    }

    pub(in crate::window) fn fill_column(&mut self, rows: Range<usize>, x: usize, cell: Cell) {
        let (cells, tail_start) = (&mut self.cells[x..], (x + 1).min(self.width - 1));
        for row in &mut self.rows[rows] {
            row.stamp.version = 0;
            row.shape.extend(tail_start, cell.is_plain());
            cells[row.start as usize] = cell;
        }
    }

    #[inline(always)]
    pub fn fill_span(&mut self, y: usize, columns: Range<usize>, cell: Cell) {
        let row = &mut self.rows[y];
        let (cells, old_start) = (&mut self.cells[row.start as usize..], row.shape.tail_start());
        let joins_tail = columns.end >= old_start && cells[old_start] == cell;
        let end = if joins_tail { old_start } else { columns.end };
        if columns.start >= end {
            return;
        }
        row.stamp.version = 0;
        if !joins_tail && end < self.width {
            row.shape.extend(end, cell.is_plain());
        } else {
            let is_plain = (row.shape.is_plain || columns.start == 0) && cell.is_plain();
            row.shape = Shape { tail_start: columns.start as u32, is_plain };
        }
        row::fill(&mut cells[columns.start..end], cell);
    }

    /// Copies `count` cells to row and column `at`, from row and column `from` of `source`. Returns
    /// the columns from the first to the last cell that this changed.
    #[inline(always)]
    pub(in crate::window) fn copy_span(
        &mut self,
        at: (usize, usize),
        source: &Self,
        from: (usize, usize),
        count: usize,
    ) -> Option<Range<usize>> {
        let (row, source_row) = (&mut self.rows[at.0], &source.rows[from.0]);
        let cells = &mut self.cells[row.start as usize + at.1..][..count];
        let new = &source.cells[source_row.start as usize + from.1..][..count];
        let new_head = source_row.shape.tail_start().saturating_sub(from.1);
        let heads = new_head.max(row.shape.tail_start().saturating_sub(at.1));
        let has_same_tail = heads < count && cells[heads] == new[heads];
        let length = if has_same_tail { heads } else { count };
        let changed = row::copy_changes(&mut cells[..length], &new[..length])?;
        let changed = at.1 + changed.start..at.1 + changed.end;

        row.stamp.version = 0;
        row.shape.is_plain =
            source_row.shape.is_plain & (row.shape.is_plain | (count == self.width));
        if has_same_tail || new_head < count && at.1 + count == self.width {
            row.shape.tail_start = (at.1 + new_head) as u32;
        } else {
            row.shape.extend(changed.end.min(self.width - 1), true);
        }
        Some(changed)
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    const WIDTH: usize = 21;
    const CELLS: [Cell; 3] = [Cell::BLANK, Cell::new(b'a' as u32), Cell::new(0xe9)];

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: proptest::test_runner::RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

        #[test]
        fn writes_do_what_plain_loops_do_and_keep_shapes_true(
            steps in prop::collection::vec((0..5, 0..2_usize, 0..WIDTH, 0..WIDTH, 1..2 * WIDTH, 0..3_usize), 60)
        ) {
            let mut grids = [0, 1].map(|_| Grid::new(1, WIDTH, Cell::BLANK).unwrap());
            let mut models = [[Cell::BLANK; WIDTH]; 2];
            for (kind, side, x, from, count, cell) in steps {
                let [grid, other] = grids.get_disjoint_mut([side, 1 - side]).unwrap();
                let (before, source, stamp) = (models[side], models[1 - side], grid.stamp(0));
                let (x, from) = if kind == 3 { (0, 0) } else { (x, from) };
                let (model, cell, count) = (&mut models[side], CELLS[cell], count.min(WIDTH - x));
                match kind {
                    0 => {
                        grid.set(0, x, cell);
                        model[x] = cell;
                    }
                    1 => {
                        grid.fill_span(0, x..x + count, cell);
                        model[x..x + count].fill(cell);
                    }
                    2 | 3 => {
                        let count = count.min(WIDTH - from);
                        model[x..x + count].copy_from_slice(&source[from..from + count]);
                        let changed = grid.copy_span((0, x), other, (0, from), count);
                        assert_eq!(changed, row::difference(&before, model));
                    }
                    _ => assert_eq!(grid.fingerprint(0) == other.fingerprint(0), before == source),
                }
                assert_eq!(grid.row(0), model);
                assert!(before == *model || !grid.has_stamp(0, stamp));
                assert!(model[grid.shape(0).tail_start()..].iter().all(|&cell| cell == grid.tail(0)));
                assert!(!grid.shape(0).is_plain() || row::is_plain(model));
                let [own, others] = grid.heads(0, other, 0);
                assert_eq!(row::difference(own, others), row::difference(model, &source));
            }
        }
    }
}
