//! The writes that keep a row's shape true, and use it to do less.

use std::ops::Range;

use super::{Grid, Row, Shape, Stamp};
use crate::window::Cell;
use crate::window::row::{self, Fill, Kernel, Quad};

impl Grid {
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
        row.note_written();
        let start = row.start as usize;
        let (count, is_plain) = write(&mut self.cells[start + x..start + columns.end]);
        row.shape.extend((x + count).min(self.width - 1), is_plain);
        count
    }

    #[inline]
    pub(in crate::window) fn set(&mut self, y: usize, x: usize, cell: Cell) {
        self.write(y, x..x + 1, |cells| {
            cells[0] = cell;
            (1, cell.is_plain())
        });
    }

    pub(in crate::window) fn fill_column(&mut self, rows: Range<usize>, x: usize, cell: Cell) {
        let (cells, tail_start) = (&mut self.cells[x..], (x + 1).min(self.width - 1));
        for row in &mut self.rows[rows] {
            row.note_written();
            row.shape.extend(tail_start, cell.is_plain());
            cells[row.start as usize] = cell;
        }
    }

    #[inline(always)]
    pub fn fill_span(&mut self, y: usize, columns: Range<usize>, cell: Cell) {
        let row = &mut self.rows[y];
        let cells = &mut self.cells[row.span(0, self.width)];
        row::fill(row.prepare_fill(cells, columns, cell), cell);
    }

    pub(in crate::window) fn fill_rows(
        &mut self,
        rows: Range<usize>,
        columns: Range<usize>,
        cell: Cell,
    ) {
        row::run(FillRows { grid: self, rows, columns, cell });
    }

    /// Copies `count` cells to row and column `at`, from row and column `from` of `source`. Returns
    /// the columns from the first to the last cell that this changed.
    #[expect(clippy::redundant_closure, reason = "a function passed by name is not inlined")]
    #[inline(always)]
    pub(in crate::window) fn copy_span(
        &mut self,
        at: (usize, usize),
        source: &Self,
        from: (usize, usize),
        count: usize,
    ) -> Option<Range<usize>> {
        let (row, original) = (&mut self.rows[at.0], &source.rows[from.0]);
        let (cells, new) =
            (&mut self.cells[row.span(at.1, count)], &source.cells[original.span(from.1, count)]);
        let span = Span { x: at.1, source_x: from.1, width: self.width };
        row.copy(
            span,
            cells,
            (original.shape, new),
            #[inline(always)]
            |cells, new| row::copy_changes(cells, new),
        )
    }

    /// [`Self::copy_span`] for a rectangle. `on_change` gets each row that changed, with its columns.
    #[inline(always)]
    pub(in crate::window) fn copy_rows(
        &mut self,
        rows: Range<usize>,
        columns: Range<usize>,
        source: &mut Self,
        from: (usize, usize),
        on_change: impl FnMut(usize, Range<usize>),
    ) {
        row::run(CopyRows::<_, false> { grid: self, rows, columns, source, from, on_change });
    }

    /// [`Self::copy_rows`] from edge to edge, which passes over rows that are known to be copies
    /// already, and has the others known as such.
    #[inline(always)]
    pub(in crate::window) fn copy_whole_rows(
        &mut self,
        mut rows: Range<usize>,
        source: &mut Self,
        mut from: (usize, usize),
        on_change: impl FnMut(usize, Range<usize>),
    ) {
        let known = self.copies(rows.clone(), source, from);
        (rows.start, from.0) = (rows.start + known, from.0 + known);
        if !rows.is_empty() {
            let columns = 0..self.width;
            row::run(CopyRows::<_, true> { grid: self, rows, columns, source, from, on_change });
        }
    }
}

/// Where a copy starts in its row and in the source's, and how wide its row is.
#[derive(Clone, Copy)]
struct Span {
    x: usize,
    source_x: usize,
    width: usize,
}

impl Row {
    /// [`Shape::prepare_fill`], which also notes any change.
    #[inline]
    fn prepare_fill<'a>(
        &mut self,
        cells: &'a mut [Cell],
        columns: Range<usize>,
        cell: Cell,
    ) -> &'a mut [Cell] {
        let Some(stale) = self.shape.prepare_fill(cells, columns, cell) else { return &mut [] };
        self.note_written();
        stale
    }

    /// Makes some `cells` of this row equal to `new`, which are part of a row of that `shape`.
    #[inline(always)]
    fn copy(
        &mut self,
        Span { x, source_x, width }: Span,
        cells: &mut [Cell],
        (shape, new): (Shape, &[Cell]),
        copy_changes: impl FnOnce(&mut [Cell], &[Cell]) -> Option<Range<usize>>,
    ) -> Option<Range<usize>> {
        let count = cells.len();
        let new_head = shape.tail_start().saturating_sub(source_x);
        let heads = new_head.max(self.shape.tail_start().saturating_sub(x));
        let has_same_tail = heads < count && cells[heads] == new[heads];
        let length = if has_same_tail { heads } else { count };
        let changed = copy_changes(&mut cells[..length], &new[..length])?;
        let changed = x + changed.start..x + changed.end;

        self.note_written();
        self.shape.is_plain = shape.is_plain & (self.shape.is_plain | (count == width));
        if has_same_tail || new_head < count && x + count == width {
            self.shape.tail_start = (x + new_head) as u32;
        } else {
            self.shape.extend(changed.end.min(width - 1), true);
        }
        Some(changed)
    }
}

struct FillRows<'a> {
    grid: &'a mut Grid,
    rows: Range<usize>,
    columns: Range<usize>,
    cell: Cell,
}

impl Kernel for FillRows<'_> {
    type Output = ();

    #[inline(always)]
    fn run<Q: Quad>(self) {
        let Self { grid, rows, columns, cell } = self;
        let is_whole = columns.len() == grid.width;
        let filled = if is_whole { grid.stamp_for_rows_of(cell) } else { Stamp::default() };
        let (all, width) = (&mut grid.cells[..], grid.width);
        for row in &mut grid.rows[rows] {
            // Most rows of a tall pad stay empty, and are not even looked at.
            if is_whole && row.stamp == filled {
                continue;
            }
            let cells = &mut all[row.span(0, width)];
            Fill(row.prepare_fill(cells, columns.clone(), cell), cell).run::<Q>();
            if is_whole && !row.is_stamped() {
                row.stamp = filled;
            }
        }
    }
}

/// The loop is inside the kernel, since entering one costs as much as comparing a short row. Only
/// rows that are copied whole can share their stamps.
struct CopyRows<'a, F, const IS_WHOLE: bool> {
    grid: &'a mut Grid,
    rows: Range<usize>,
    columns: Range<usize>,
    source: &'a mut Grid,
    from: (usize, usize),
    on_change: F,
}

impl<F: FnMut(usize, Range<usize>), const IS_WHOLE: bool> Kernel for CopyRows<'_, F, IS_WHOLE> {
    type Output = ();

    #[inline(always)]
    fn run<Q: Quad>(self) {
        let Self { grid, rows, columns, source, from, mut on_change } = self;
        let (width, source_width) = (grid.width, source.width);
        let (x, count) = if IS_WHOLE { (0, width) } else { (columns.start, columns.len()) };
        let (all, all_new) = (&mut grid.cells[..], &source.cells[..]);
        let originals = &mut source.rows[from.0..][..rows.len()];
        for (index, (row, original)) in
            grid.rows[rows.clone()].iter_mut().zip(originals).enumerate()
        {
            if IS_WHOLE && row.is_copy_of(original, from.1, width) {
                continue;
            }
            let (cells, new) =
                (&mut all[row.span(x, count)], &all_new[original.span(from.1, count)]);
            let changed = row.copy(
                Span { x, source_x: from.1, width },
                cells,
                (original.shape, new),
                #[inline(always)]
                |cells, new| row::copy_changes_with::<Q>(cells, new),
            );
            if let Some(changed) = changed {
                on_change(rows.start + index, changed);
            }
            if IS_WHOLE {
                row.share_stamp(original, from.1, [width, source_width], grid.versions);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::super::Versions;
    use super::*;

    const WIDTH: usize = 21;
    const CELLS: [Cell; 3] = [Cell::BLANK, Cell::new(b'a' as u32), Cell::new(0xe9)];

    #[test]
    fn erased_rows_share_a_stamp_only_while_they_are_alike() {
        let mut grid = Grid::new(3, WIDTH, Cell::BLANK, Versions::new()).unwrap();
        for cell in [CELLS[0], CELLS[0], CELLS[1], CELLS[0]] {
            grid.set(1, 4, CELLS[2]);
            grid.fill_rows(0..2, 0..WIDTH, cell);
            assert!((0..2).all(|y| grid.row(y) == [cell; WIDTH]));
            let stamp = grid.stamp(1);
            assert!(grid.has_stamp(0, stamp) && !grid.has_stamp(2, stamp));
        }
        grid.fill_rows(0..1, 1..WIDTH, CELLS[1]);
        let stamp = grid.stamp(1);
        assert!(!grid.has_stamp(0, stamp));
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: proptest::test_runner::RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

        #[test]
        fn writes_do_what_plain_loops_do_and_keep_shapes_true(
            steps in prop::collection::vec((0..5, 0..2_usize, 0..WIDTH, 0..WIDTH, 1..2 * WIDTH, 0..3_usize), 60)
        ) {
            let versions = Versions::new();
            let mut grids = [0, 1].map(|_| Grid::new(1, WIDTH, Cell::BLANK, versions).unwrap());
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
                        if from % 2 == 0 {
                            grid.fill_span(0, x..x + count, cell);
                        } else {
                            grid.fill_rows(0..1, x..x + count, cell);
                        }
                        model[x..x + count].fill(cell);
                    }
                    2 | 3 => {
                        let count = count.min(WIDTH - from);
                        model[x..x + count].copy_from_slice(&source[from..from + count]);
                        let mut changed = None;
                        if cell == Cell::BLANK {
                            changed = grid.copy_span((0, x), other, (0, from), count);
                        } else {
                            grid.copy_rows(0..1, x..x + count, other, (0, from), |_, columns| changed = Some(columns));
                        }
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
