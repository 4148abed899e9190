//! Lets one kernel compare a row either with another row or with one cell.

use super::Quad;
use super::kernels::at;
use crate::window::Cell;

/// What a row is compared with: another of its length, or one cell throughout.
pub trait Other: Copy {
    fn part(self, start: usize, end: usize) -> Self;
    fn quad<Q: Quad>(self, x: usize) -> Q;
    fn cell(self, x: usize) -> Cell;
}

impl Other for &[Cell] {
    #[inline]
    fn part(self, start: usize, end: usize) -> Self {
        &self[start..end]
    }

    #[inline(always)]
    fn quad<Q: Quad>(self, x: usize) -> Q {
        at(self, x)
    }

    #[inline]
    fn cell(self, x: usize) -> Cell {
        self[x]
    }
}

impl Other for Cell {
    #[inline]
    fn part(self, _: usize, _: usize) -> Self {
        self
    }

    #[inline(always)]
    fn quad<Q: Quad>(self, _: usize) -> Q {
        Q::splat(self.0)
    }

    #[inline]
    fn cell(self, _: usize) -> Cell {
        self
    }
}
