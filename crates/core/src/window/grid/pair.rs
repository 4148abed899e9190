//! One row of the wanted grid beside the same row of the shown one, each looked up only once.

use super::{Grid, Row, Shape};
use crate::window::Cell;

pub struct RowPair<'a> {
    pub wanted: &'a [Cell],
    /// Whoever changes these must end with [`Self::note_equal`].
    pub shown: &'a mut [Cell],
    original: &'a Row,
    copy: &'a mut Row,
}

impl Grid {
    /// Row `y` of this grid as the shown one, unless it is known to be the same as the wanted one.
    /// The grids must have one size.
    #[inline]
    pub fn pair_if_stale<'a>(&'a mut self, y: usize, wanted: &'a mut Self) -> Option<RowPair<'a>> {
        let (copy, original, width) = (&mut self.rows[y], &mut wanted.rows[y], self.width);
        (copy.stamp != original.stamp(width, self.versions)).then(
            #[inline(always)]
            || RowPair {
                wanted: &wanted.cells[original.span(0, width)],
                shown: &mut self.cells[copy.span(0, width)],
                original,
                copy,
            },
        )
    }
}

impl RowPair<'_> {
    #[inline]
    pub fn shapes(&self) -> [Shape; 2] {
        [self.original.shape, self.copy.shape]
    }

    /// To be called before `shown` is changed, in case that is never finished.
    #[inline]
    pub fn note_written(&mut self) {
        self.copy.note_written();
        self.copy.shape = Shape::unknown(self.shown.len());
    }

    #[inline]
    pub fn note_equal(self) {
        self.copy.mirror(self.original);
    }
}
