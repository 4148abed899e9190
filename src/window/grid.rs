//! The cells behind a window and its subwindows.

use std::ops::Range;

use super::cell::Cell;
use super::row;
use crate::error::{Error, Result, require, try_filled};

/// One gibibyte of cells.
const MAX_CELLS: usize = 1 << 27;

/// Refuses a size that no window can have.
pub fn check_size(rows: i32, columns: i32) -> Result {
    require(rows > 0 && columns > 0)?;
    let fits =
        rows.max(columns) <= i16::MAX.into() && rows as usize * columns as usize <= MAX_CELLS;
    if fits { Ok(()) } else { Err(Error::NoMemory) }
}

#[derive(Default)]
pub struct Grid {
    cells: Vec<Cell>,
    /// Where each row starts in `cells`: scrolling reorders these and leaves the cells alone.
    starts: Vec<u32>,
    width: usize,
}

impl Grid {
    pub fn new(height: usize, width: usize, fill: Cell) -> Result<Self> {
        check_size(height as i32, width as i32)?;
        let mut starts = try_filled(0, height)?;
        for (y, start) in starts.iter_mut().enumerate() {
            *start = (y * width) as u32;
        }
        Ok(Self { cells: try_filled(fill, height * width)?, starts, width })
    }

    #[inline(always)]
    pub fn height(&self) -> usize {
        self.starts.len()
    }

    #[inline(always)]
    pub fn width(&self) -> usize {
        self.width
    }

    #[inline(always)]
    pub fn row(&self, y: usize) -> &[Cell] {
        &self.cells[self.starts[y] as usize..][..self.width]
    }

    #[inline(always)]
    pub fn row_mut(&mut self, y: usize) -> &mut [Cell] {
        &mut self.cells[self.starts[y] as usize..][..self.width]
    }

    #[inline(always)]
    pub fn cell_mut(&mut self, y: usize, x: usize) -> &mut Cell {
        &mut self.cells[self.starts[y] as usize + x]
    }

    pub fn cells(&self) -> &[Cell] {
        &self.cells
    }

    pub fn fill(&mut self, cell: Cell) {
        row::fill(&mut self.cells, cell);
    }

    /// Moves a rectangle's content up by `amount` rows, or down if that is negative.
    pub fn scroll(&mut self, rows: Range<usize>, columns: Range<usize>, amount: i32, fill: Cell) {
        let distance = (amount.unsigned_abs() as usize).min(rows.len());
        let (up, kept) = (amount > 0, rows.len() - distance);
        if columns.len() == self.width && up {
            self.starts[rows.clone()].rotate_left(distance);
        } else if columns.len() == self.width {
            self.starts[rows.clone()].rotate_right(distance);
        } else {
            for step in 0..kept {
                let target = if up { rows.start + step } else { rows.end - 1 - step };
                let source = if up { target + distance } else { target - distance };
                let from = self.starts[source] as usize + columns.start;
                let to = self.starts[target] as usize + columns.start;
                self.cells.copy_within(from..from + columns.len(), to);
            }
        }
        let first_vacated = if up { rows.start + kept } else { rows.start };
        for y in first_vacated..first_vacated + distance {
            row::fill(&mut self.row_mut(y)[columns.clone()], fill);
        }
    }
}
