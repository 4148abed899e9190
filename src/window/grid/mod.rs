//! The cells behind a window and its subwindows.

mod moved;
mod shape;

use std::ops::Range;
use std::sync::atomic::AtomicU64;
use std::sync::atomic::Ordering::Relaxed;

pub use self::shape::Shape;
use super::cell::Cell;
use super::row;
use crate::error::{Error, Result, require};
use crate::sys::heap::{require_memory, try_filled};

/// One gibibyte of cells.
const MAX_CELLS: usize = 1 << 27;

/// Refuses a size that no window can have.
pub fn check_size(rows: i32, columns: i32) -> Result {
    require(rows > 0 && columns > 0)?;
    let fits =
        rows.max(columns) <= i16::MAX.into() && rows as usize * columns as usize <= MAX_CELLS;
    if fits { Ok(()) } else { Err(Error::NoMemory) }
}

/// Names what a row holds, so that two rows can be found equal without comparing their cells.
///
/// Each version of a row gets a number that is never used again. A copy keeps the number, and says
/// which columns of that version it holds. Equal stamps therefore always mean equal cells. For
/// example, when a pad is shown again without a change, the stamps of its rows match those in
/// `newscr`, and no cell is compared or copied.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Stamp {
    /// Zero if the row has been written to since it was last stamped.
    version: u64,
    first_column: u16,
    width: u16,
}

/// The last version number that was given out. It is only used under the library's lock, so a load
/// and a store are enough to count.
static LAST_VERSION: AtomicU64 = AtomicU64::new(0);

#[derive(Clone, Copy, Default)]
struct Row {
    /// Where the row starts in `cells`.
    start: u32,
    shape: Shape,
    /// Cleared by any write, so that a row that only moved is never compared, copied or hashed.
    stamp: Stamp,
    /// Zero if not yet known. Valid only while there is a stamp.
    fingerprint: u64,
}

impl Row {
    fn filled_with(cell: Cell, start: usize) -> Self {
        Self { start: start as u32, shape: Shape::filled_with(cell), ..Self::default() }
    }
}

#[derive(Default)]
pub struct Grid {
    cells: Vec<Cell>,
    /// Scrolling reorders these and leaves the cells alone.
    rows: Vec<Row>,
    width: usize,
}

impl Grid {
    pub fn new(height: usize, width: usize, fill: Cell) -> Result<Self> {
        check_size(height as i32, width as i32)?;
        let mut rows = try_filled(Row::default(), height)?;
        for (y, row) in rows.iter_mut().enumerate() {
            *row = Row::filled_with(fill, y * width);
        }
        Ok(Self { cells: try_filled(fill, height * width)?, rows, width })
    }

    #[inline(always)]
    pub fn height(&self) -> usize {
        self.rows.len()
    }

    #[inline(always)]
    pub fn width(&self) -> usize {
        self.width
    }

    #[inline(always)]
    pub fn row(&self, y: usize) -> &[Cell] {
        &self.cells[self.rows[y].start as usize..][..self.width]
    }

    /// For changes of any kind. The writers in [`shape`] make later work on the row quicker.
    #[inline(always)]
    pub fn row_mut(&mut self, y: usize) -> &mut [Cell] {
        let row = &mut self.rows[y];
        (row.stamp.version, row.shape) = (0, Shape::unknown(self.width));
        &mut self.cells[row.start as usize..][..self.width]
    }

    #[inline(always)]
    pub(super) fn try_cell(&self, y: usize, x: usize) -> Option<Cell> {
        self.cells.get(self.rows.get(y)?.start as usize + x).copied()
    }

    /// `count` cells of row `y` from column `x`, which the caller knows to lie within the row, and
    /// the shape that it must keep true.
    #[inline(always)]
    pub(super) fn try_cells_mut(
        &mut self,
        y: usize,
        x: usize,
        count: usize,
    ) -> Option<(&mut [Cell], &mut Shape)> {
        let row = self.rows.get_mut(y)?;
        row.stamp.version = 0;
        Some((self.cells.get_mut(row.start as usize + x..)?.get_mut(..count)?, &mut row.shape))
    }

    /// Grows the grid in place, if the new size only adds rows, or only adds columns to a grid of
    /// one row. That takes time in proportion to what is added. For any other size, changes nothing
    /// and returns false.
    pub(super) fn extend(&mut self, height: usize, width: usize, fill: Cell) -> Result<bool> {
        let is_taller = width == self.width && height > self.height();
        if !(is_taller || height == 1 && self.height() == 1 && width > self.width) {
            return Ok(false);
        }
        self.cells.try_reserve(height * width - self.cells.len())?;
        self.rows.try_reserve(height - self.height())?;
        require_memory()?;
        self.cells.resize(height * width, fill);
        self.rows.extend((self.height()..height).map(|y| Row::filled_with(fill, y * width)));
        self.rows[0].shape.extend(self.width.min(width - 1), fill.is_plain());
        (self.width, self.rows[0].stamp.version) = (width, 0);
        Ok(true)
    }

    pub fn cells(&self) -> &[Cell] {
        &self.cells
    }

    pub fn fill(&mut self, cell: Cell) {
        (0..self.height()).for_each(|y| self.fill_span(y, 0..self.width, cell));
    }

    /// The row's stamp, which it gets now if it has none.
    #[inline(always)]
    pub fn stamp(&mut self, y: usize) -> Stamp {
        let row = &mut self.rows[y];
        if row.stamp.version == 0 {
            let version = LAST_VERSION.load(Relaxed) + 1;
            LAST_VERSION.store(version, Relaxed);
            row.stamp = Stamp { version, first_column: 0, width: self.width as u16 };
            row.fingerprint = 0;
        }
        row.stamp
    }

    /// The stamp for a copy of `width` cells of the row, from column `x`.
    #[inline(always)]
    pub(super) fn stamp_of_part(&mut self, y: usize, x: usize, width: usize) -> Stamp {
        let whole = self.stamp(y);
        Stamp { first_column: whole.first_column + x as u16, width: width as u16, ..whole }
    }

    #[inline(always)]
    pub fn has_stamp(&self, y: usize, stamp: Stamp) -> bool {
        self.rows[y].stamp == stamp
    }

    /// Records that row `y` now holds all that row `source_y` of `source` has from column `x`.
    #[inline(always)]
    pub(super) fn share_stamp(&mut self, y: usize, source: &mut Self, source_y: usize, x: usize) {
        let row = &mut self.rows[y];
        if row.stamp.version == 0 {
            (row.stamp, row.fingerprint) = (source.stamp_of_part(source_y, x, self.width), 0);
        } else if source.width == self.width {
            // The cells were here already. The older stamp is the one that `curscr` may have.
            let original = &mut source.rows[source_y];
            (original.stamp, original.fingerprint) = (row.stamp, row.fingerprint);
        } else {
            row.stamp = source.stamp_of_part(source_y, x, self.width);
        }
    }

    /// Records that row `y` now holds the same cells as that row of `other`.
    #[inline(always)]
    pub fn mirror(&mut self, y: usize, other: &Self) {
        let (row, original) = (&mut self.rows[y], &other.rows[y]);
        // Field by field, since a wide load of what was just stored in parts stalls the processor.
        row.stamp.version = std::hint::black_box(original.stamp.version);
        (row.stamp.first_column, row.stamp.width) =
            (original.stamp.first_column, original.stamp.width);
        (row.shape, row.fingerprint) = (original.shape, original.fingerprint);
    }

    /// Records that row `y` was made from that row of `other`, with changes. It takes over the
    /// fingerprint, so that it is recognised if the original moves, but not the stamp.
    pub fn resemble(&mut self, y: usize, other: &mut Self) {
        self.stamp(y);
        self.rows[y].fingerprint = other.fingerprint(y);
    }

    /// A hash that tells most rows apart. Equal hashes prove nothing.
    #[inline(always)]
    pub fn fingerprint(&mut self, y: usize) -> u64 {
        self.stamp(y);
        if self.rows[y].fingerprint == 0 {
            self.learn_fingerprint(y);
        }
        self.rows[y].fingerprint
    }

    #[inline(never)]
    fn learn_fingerprint(&mut self, y: usize) {
        let tail = self.tail(y);
        self.rows[y].fingerprint = row::fingerprint(self.trim(y), tail) | 1;
    }

    /// Moves whole rows up by `amount`, with those that leave one end coming in at the other.
    pub(super) fn rotate(&mut self, rows: Range<usize>, amount: isize) {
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
                target.stamp.version = 0;
                target.shape.extend(columns.end.min(self.width - 1), source.shape.is_plain());
                self.cells.copy_within(from..from + columns.len(), to);
            }
        }
        let first_vacated = if up { rows.start + kept } else { rows.start };
        for y in first_vacated..first_vacated + distance {
            self.fill_span(y, columns.clone(), fill);
        }
    }
}
