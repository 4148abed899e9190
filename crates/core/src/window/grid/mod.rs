//! The cells behind a window and its subwindows.

mod moved;
mod pair;
mod shape;
mod stamp;
mod table;
mod write;

use std::ops::Range;

pub use self::shape::Shape;
use self::stamp::Stamp;
pub use self::stamp::Versions;
use self::table::Table;
use super::cell::Cell;
use crate::error::try_filled;
use crate::error::{Error, Result, require};

/// One gibibyte of cells.
const MAX_CELLS: usize = 1 << 27;
/// The cells of a cache line.
const LINE: usize = 8;

/// Refuses a size that no window can have.
pub fn check_size(rows: i32, columns: i32) -> Result {
    require(rows > 0 && columns > 0)?;
    let fits =
        rows.max(columns) <= i16::MAX.into() && rows as usize * columns as usize <= MAX_CELLS;
    if fits { Ok(()) } else { Err(Error::NoMemory) }
}

#[derive(Clone, Copy, Default)]
struct Row {
    /// Where the row starts in `cells`.
    start: u32,
    shape: Shape,
    /// Cleared by any write, so that a row that only moved is never compared, copied or hashed.
    stamp: Stamp,
    /// Zero if not known.
    fingerprint: u64,
}

impl Row {
    fn filled_with(cell: Cell, start: usize) -> Self {
        Self { start: start as u32, shape: Shape::filled_with(cell), ..Self::default() }
    }

    /// Where in `cells` it has `count` cells from column `x`.
    #[inline]
    fn span(&self, x: usize, count: usize) -> Range<usize> {
        // No row is wider. Saying so spares the test for overflow.
        let start = self.start as usize + usize::from(x as u16);
        start..start + usize::from(count as u16)
    }
}

pub struct Grid {
    cells: Vec<Cell>,
    /// Scrolling reorders these and leaves the cells alone.
    rows: Table,
    width: usize,
    /// How many of `cells` come before the first row, and how far apart rows start. With these,
    /// each starts on a cache line, where a vector is loaded and stored twice as fast.
    lead: usize,
    stride: usize,
    /// The cell that whole rows were last filled with, and the stamp for such rows.
    last_fill: Option<(Cell, Stamp)>,
    versions: Versions,
}

impl Grid {
    pub fn new(height: usize, width: usize, fill: Cell, versions: Versions) -> Result<Self> {
        check_size(height as i32, width as i32)?;
        let stride = if width < 4 * LINE { width } else { width.next_multiple_of(LINE) };
        let cells = try_filled(fill, height * stride + LINE)?;
        let lead = cells.as_ptr().addr().wrapping_neg() / size_of::<Cell>() % LINE;
        let mut rows = Table::default();
        rows.append((0..height).map(|y| Row::filled_with(fill, lead + y * stride)))?;
        Ok(Self { cells, rows, width, lead, stride, last_fill: None, versions })
    }

    /// What is left when a window has been deleted.
    pub(super) fn empty(versions: Versions) -> Self {
        let (cells, rows) = Default::default();
        Self { cells, rows, width: 0, lead: 0, stride: 0, last_fill: None, versions }
    }

    #[inline]
    pub fn height(&self) -> usize {
        self.rows.len()
    }

    #[inline]
    pub fn width(&self) -> usize {
        self.width
    }

    #[inline]
    pub fn row(&self, y: usize) -> &[Cell] {
        &self.cells[self.rows[y].span(0, self.width)]
    }

    /// For changes of any kind. The writers in [`write`](mod@write) make later work on the row quicker.
    #[inline]
    pub fn row_mut(&mut self, y: usize) -> &mut [Cell] {
        let row = &mut self.rows[y];
        row.note_written();
        row.shape = Shape::unknown(self.width);
        &mut self.cells[row.span(0, self.width)]
    }

    #[inline]
    pub(super) fn try_cell(&self, y: usize, x: usize) -> Option<Cell> {
        self.cells.get(self.rows.get(y)?.start as usize + x).copied()
    }

    /// Where in [`Self::cells_mut`] row `y` has its `columns`. The caller is about to write there, and
    /// must then call [`Self::note_text`].
    #[inline]
    pub(super) fn open_row(&mut self, y: usize, columns: Range<usize>) -> Option<u32> {
        let row = self.rows.get_mut(y).filter(|_| columns.end <= self.width)?;
        row.note_written();
        Some(row.start + columns.start as u32)
    }

    #[inline]
    pub(super) fn cells_mut(&mut self) -> &mut [Cell] {
        &mut self.cells
    }

    /// Records that row `y` was written before column `end`, and whether only with printable ASCII.
    #[inline]
    pub(super) fn note_text(&mut self, y: usize, end: usize, is_plain: bool) {
        if let Some(row) = self.rows.get_mut(y) {
            row.shape.extend(end.min(self.width - 1), is_plain);
        }
    }

    /// Grows the grid in place, if the new size only adds rows, or only adds columns to a grid of
    /// one row. That takes time in proportion to what is added. For any other size, changes nothing
    /// and returns false.
    pub(super) fn extend(&mut self, height: usize, width: usize, fill: Cell) -> Result<bool> {
        let is_taller = width == self.width && height > self.height();
        if !(is_taller || height == 1 && self.height() == 1 && width > self.width) {
            return Ok(false);
        }
        let (lead, stride) = (self.lead, self.stride.max(width));
        let old_end = lead + (self.height() - 1) * self.stride + self.width;
        self.cells.try_reserve((lead + height * stride).saturating_sub(self.cells.len()))?;
        let added = self.height()..height;
        self.rows.append(added.map(|y| Row::filled_with(fill, lead + y * stride)))?;
        self.cells.truncate(old_end);
        self.cells.resize(lead + height * stride, fill);
        self.rows[0].shape.extend(self.width.min(width - 1), fill.is_plain());
        self.rows[0].note_written();
        (self.width, self.stride) = (width, stride);
        Ok(true)
    }

    pub fn cells(&self) -> &[Cell] {
        &self.cells
    }

    pub fn fill(&mut self, cell: Cell) {
        self.fill_rows(0..self.height(), 0..self.width, cell);
    }

    /// Moves whole rows up by `amount`, with those that leave one end coming in at the other.
    pub(super) fn rotate(&mut self, rows: Range<usize>, amount: isize) {
        if rows.len() == self.height() {
            return self.rows.rotate(amount);
        }
        let rows = &mut self.rows[rows];
        rows.rotate_left(amount.rem_euclid(rows.len() as isize) as usize);
    }

    /// Moves a rectangle's content up by `amount` rows, or down if that is negative.
    pub fn scroll(&mut self, rows: Range<usize>, columns: Range<usize>, amount: i32, fill: Cell) {
        let distance = (amount.unsigned_abs() as usize).min(rows.len());
        let (up, kept) = (amount > 0, rows.len() - distance);
        if self.has_even_margins(rows.clone(), columns.clone()) {
            self.rotate(rows.clone(), if up { distance as isize } else { -(distance as isize) });
        } else {
            for step in 0..kept {
                let target = if up { rows.start + step } else { rows.end - 1 - step };
                let source = if up { target + distance } else { target - distance };
                let (source, target) = (self.rows[source], &mut self.rows[target]);
                let [from, to] =
                    [source.start, target.start].map(|start| start as usize + columns.start);
                target.note_written();
                target.shape.extend(columns.end.min(self.width - 1), source.shape.is_plain());
                self.cells.copy_within(from..from + columns.len(), to);
            }
        }
        let first_vacated = if up { rows.start + kept } else { rows.start };
        self.fill_rows(first_vacated..first_vacated + distance, columns, fill);
    }
}
