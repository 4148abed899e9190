//! A window together with its cells: what every drawing operation works on.

use std::ops::Range;

use super::cell::Cell;
use super::glyphs::Glyphs;
use super::grid::Grid;
use super::state::Window;
use crate::System;

/// A window and its cells, borrowed from [`Windows`](super::Windows) for one call.
///
/// ```
/// use recurses_core::system::Simulated;
/// use recurses_core::window::{Home, Windows, attrs};
///
/// let mut windows = Windows::new(Simulated::new(24, 80));
/// let window = windows.create(&Home::default(), (1, 8), (0, 0))?;
/// let mut canvas = windows.canvas(window)?;
/// canvas.window.attrs_on(attrs::BOLD);
/// canvas.add_bytes("a語".as_bytes())?;
/// let row = canvas.row(0);
/// assert_eq!((row[0].code(), row[0].video()), ('a'.into(), attrs::BOLD));
/// assert!(row[1].is_lead() && row[2].is_tail());
/// # Ok::<(), recurses_core::error::Error>(())
/// ```
pub struct Canvas<'a> {
    pub window: &'a mut Window,
    pub(super) grid: &'a mut Grid,
    pub glyphs: &'a mut Glyphs,
    /// Whether the end of a row was cleared, which `immedok` shows even if the call then fails.
    pub has_cleared: bool,
}

impl Window {
    #[inline]
    pub(super) fn row_in<'g>(&self, grid: &'g Grid, y: usize) -> &'g [Cell] {
        &grid.row(self.origin.0 + y)[self.origin.1..][..self.width()]
    }

    #[inline]
    pub(super) fn row_in_mut<'g>(&self, grid: &'g mut Grid, y: usize) -> &'g mut [Cell] {
        &mut grid.row_mut(self.origin.0 + y)[self.origin.1..][..self.width()]
    }
}

impl Canvas<'_> {
    #[inline]
    pub fn system(&self) -> &'static dyn System {
        self.glyphs.charset.system
    }

    #[inline]
    pub fn row(&self, y: usize) -> &[Cell] {
        self.window.row_in(self.grid, y)
    }

    /// Cells among which is every kind that row `y` holds.
    #[inline]
    pub fn sample(&self, y: usize) -> &[Cell] {
        self.grid.head(self.window.origin.0 + y)
    }

    /// The cells of row `y`. The caller must mark the columns that it changes as touched.
    #[inline]
    pub fn row_mut(&mut self, y: usize) -> &mut [Cell] {
        self.window.row_in_mut(self.grid, y)
    }

    /// Fills and touches `columns` of row `y`.
    #[inline]
    pub fn fill(&mut self, y: usize, columns: Range<usize>, cell: Cell) {
        let (top, left) = self.window.origin;
        self.grid.fill_span(top + y, left + columns.start..left + columns.end, cell);
        self.window.touch_columns(y, columns);
    }

    /// For the picture of what is shown: has the next refresh send these cells of row `y` again.
    pub fn forget_cells(&mut self, y: usize, is_stale: impl Fn(&Cell) -> bool) {
        self.row_mut(y)
            .iter_mut()
            .filter(|cell| is_stale(cell))
            .for_each(|cell| *cell = Cell::new(0));
        self.window.set_touched(y..y + 1, true);
    }

    /// [`Grid::write`] from column `x` to the end of row `y`. Touches what is written.
    #[inline(always)]
    pub(super) fn write(
        &mut self,
        y: usize,
        x: usize,
        write: impl FnOnce(&mut [Cell], &Window, &mut Glyphs) -> (usize, bool),
    ) -> usize {
        let (top, left) = self.window.origin;
        let count = self.grid.write(
            top + y,
            left + x..left + self.window.width(),
            #[inline(always)]
            |cells| write(cells, self.window, self.glyphs),
        );
        if count > 0 {
            self.window.touch_columns(y, x..x + count);
        }
        count
    }

    /// Stores `cell` as it is, and touches its position.
    #[inline]
    pub fn store(&mut self, y: usize, x: usize, cell: Cell) {
        self.grid.set(self.window.origin.0 + y, self.window.origin.1 + x, cell);
        self.window.touch_columns(y, x..x + 1);
    }
}
