//! What is known of a row without reading it.
//!
//! Most rows are a little ASCII and then blanks. Erasing, copying and comparing them stops where
//! the text does, and needs no look-out for double-width or control characters.

use std::ops::Range;

use super::Grid;
use crate::window::{Cell, row};

#[derive(Clone, Copy, Default)]
pub struct Shape {
    /// From this column on, every cell is the same. It is a column of the row, so at worst the last.
    pub(super) tail_start: u32,
    /// If true, every cell is printable ASCII. If false, they may still be.
    pub(super) is_plain: bool,
}

impl Shape {
    #[inline]
    pub(super) fn unknown(width: usize) -> Self {
        Self { tail_start: (width - 1) as u32, is_plain: false }
    }

    #[inline]
    pub(super) fn filled_with(cell: Cell) -> Self {
        Self { tail_start: 0, is_plain: cell.is_plain() }
    }

    #[inline]
    pub fn tail_start(self) -> usize {
        self.tail_start as usize
    }

    /// How many of the `count` cells from column `x` come before the tail.
    #[inline]
    pub fn head_within(self, x: usize, count: usize) -> usize {
        self.tail_start().saturating_sub(x).min(count)
    }

    #[inline]
    pub fn is_plain(self) -> bool {
        self.is_plain
    }

    /// The starts of two rows of one length, outside which they are equal.
    #[inline(always)]
    pub fn heads(shapes: [Self; 2], rows: [&[Cell]; 2]) -> [&[Cell]; 2] {
        let end = shapes[0].tail_start().max(shapes[1].tail_start());
        let end = if rows[0][end] == rows[1][end] { end } else { rows[0].len() };
        [&rows[0][..end], &rows[1][..end]]
    }

    /// Allows for any cells before column `tail_start`.
    #[inline]
    pub(super) fn extend(&mut self, tail_start: usize, is_plain: bool) {
        self.tail_start = self.tail_start.max(tail_start as u32);
        self.is_plain &= is_plain;
    }

    /// Takes it that `columns` of the row's `cells` will be `cell`, and returns those that must be
    /// filled for that, if any.
    #[inline]
    pub(super) fn prepare_fill<'a>(
        &mut self,
        cells: &'a mut [Cell],
        columns: Range<usize>,
        cell: Cell,
    ) -> Option<&'a mut [Cell]> {
        let old_start = self.tail_start();
        let joins_tail = columns.end >= old_start && cells.get(old_start) == Some(&cell);
        let end = if joins_tail { old_start } else { columns.end };
        if columns.start >= end {
            return None;
        } else if !joins_tail && end < cells.len() {
            self.extend(end, cell.is_plain());
        } else {
            let is_plain = (self.is_plain || columns.start == 0) && cell.is_plain();
            *self = Self { tail_start: columns.start as u32, is_plain };
        }
        cells.get_mut(columns.start..end)
    }
}

impl Grid {
    #[inline]
    pub fn shape(&self, y: usize) -> Shape {
        self.rows[y].shape
    }

    /// Whether `rows` are all known to be printable ASCII.
    #[inline]
    pub(in crate::window) fn are_plain(&self, rows: Range<usize>) -> bool {
        self.rows[rows].iter().all(|row| row.shape.is_plain)
    }

    /// The cell that row `y` ends with.
    #[inline]
    pub fn tail(&self, y: usize) -> Cell {
        let row = &self.rows[y];
        self.cells[row.start as usize + row.shape.tail_start()]
    }

    /// Row `y` up to the first cell of its tail, which is enough to know what kinds of cell it has.
    #[inline]
    pub fn head(&self, y: usize) -> &[Cell] {
        let row = &self.rows[y];
        &self.cells[row.span(0, row.shape.tail_start() + 1)]
    }

    /// Whether row `y` is one cell throughout.
    #[inline]
    pub fn is_all(&self, y: usize, cell: Cell) -> bool {
        self.row(y)[0] == cell && row::trimmed_length(self.head(y), cell) == 0
    }

    /// The starts of row `y` and of row `other_y` of `other`, outside which the two are equal.
    #[inline(always)]
    pub fn heads<'a>(&'a self, y: usize, other: &'a Self, other_y: usize) -> [&'a [Cell]; 2] {
        Shape::heads([self.shape(y), other.shape(other_y)], [self.row(y), other.row(other_y)])
    }
}
