//! Borders and lines. None of them moves the cursor.

use super::canvas::Canvas;
use super::cell::Cell;
use crate::error::Result;

/// Left, right, top, bottom, then the corners from top left to bottom right.
pub type Border = [Cell; 8];

/// What happens to the other half of a double-width character that a line draws over. The `chtype`
/// calls, such as `whline`, blank it. The `_set` calls keep it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Halves {
    Blanked,
    Kept,
}

impl Canvas<'_> {
    /// Blanks the outer half of a double-width character that straddles either end of the columns
    /// from `first` up to `end`. Those cells are not marked as touched, since a refresh blanks by
    /// itself any character that it cuts in two.
    #[inline]
    fn blank_halves_beside(&mut self, y: usize, first: usize, end: usize) {
        if self.grid.shape(self.window.origin.0 + y).is_plain() {
            return;
        }
        if first > 0 && self.row(y)[first].is_tail() {
            self.row_mut(y)[first - 1] = Cell::BLANK;
        }
        if self.row(y).get(end).is_some_and(|cell| cell.is_tail()) {
            self.row_mut(y)[end] = Cell::BLANK;
        }
    }

    pub fn horizontal_line(&mut self, cell: Cell, length: i32, halves: Halves) -> Result {
        let (y, x) = self.window.cursor()?;
        let end = (x as i64 + i64::from(length)).clamp(0, self.window.width() as i64) as usize;
        if halves == Halves::Blanked {
            // A negative length may put the end left of the window, where nothing is beside it.
            let ends_outside = length < -(x as i32);
            self.blank_halves_beside(y, x, if ends_outside { usize::MAX } else { end });
        }
        self.fill(y, x..end, self.window.render(cell));
        Ok(())
    }

    pub fn vertical_line(&mut self, cell: Cell, length: i32, halves: Halves) -> Result {
        let (top, x) = self.window.cursor()?;
        let cell = self.window.render(cell);
        let rows = top..self.window.height().min(top + length.max(0) as usize);
        if halves == Halves::Blanked {
            rows.clone().for_each(|y| self.blank_halves_beside(y, x, x + 1));
        }
        let (first, left) = self.window.origin;
        self.grid.fill_column(first + rows.start..first + rows.end, left + x, cell);
        self.window.touch_area(rows, x..x + 1);
        Ok(())
    }

    pub fn border(&mut self, border: Border, halves: Halves) -> Result {
        let [left, right, top, bottom, corners @ ..] = border.map(|cell| self.window.render(cell));
        let (last_y, last_x) = (self.window.height() - 1, self.window.width() - 1);
        self.fill(0, 0..last_x + 1, top);
        self.fill(last_y, 0..last_x + 1, bottom);
        self.window.touch_all();
        let (first, edge) = self.window.origin;
        let rows = first..first + last_y + 1;
        let is_whole = |y: usize| !(self.row(y)[1].is_tail() || self.row(y)[last_x].is_tail());
        if last_x > 1 && (self.grid.are_plain(rows.clone()) || (0..rows.len()).all(is_whole)) {
            self.grid.fill_column(rows.clone(), edge, left);
            self.grid.fill_column(rows, edge + last_x, right);
        } else {
            (0..=last_y).for_each(|y| self.store_sides(y, [left, right], halves));
        }
        let places = [(0, 0), (0, last_x), (last_y, 0), (last_y, last_x)];
        for ((y, x), corner) in places.into_iter().zip(corners) {
            self.store(y, x, corner);
        }
        Ok(())
    }

    fn store_sides(&mut self, y: usize, [left, right]: [Cell; 2], halves: Halves) {
        let last_x = self.window.width() - 1;
        if halves == Halves::Blanked {
            self.blank_halves_beside(y, last_x, last_x + 1);
            // In a subwindow of one column, this is the parent's cell.
            let (top, left) = self.window.origin;
            if self.grid.row(top + y).get(left + 1).is_some_and(|cell| cell.is_tail()) {
                self.grid.set(top + y, left + 1, Cell::BLANK);
            }
        }
        self.store(y, 0, left);
        self.store(y, last_x, right);
    }
}
