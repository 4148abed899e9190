//! Lets one kernel compare a row either with another row or with one cell.

use super::kernels::at;
use super::quad::Quad;
use crate::window::Cell;

/// What a row is compared with: another of its length, or one cell throughout.
pub trait Other: Copy {
    fn part(self, start: usize, end: usize) -> Self;
    fn quad<Q: Quad>(self, x: usize) -> Q;
    fn cell(self, x: usize) -> Cell;
    #[cfg(target_arch = "x86_64")]
    fn row_or_cell(&self) -> Result<&[Cell], Cell>;
}

impl Other for &[Cell] {
    #[inline(always)]
    fn part(self, start: usize, end: usize) -> Self {
        &self[start..end]
    }

    #[inline(always)]
    fn quad<Q: Quad>(self, x: usize) -> Q {
        at(self, x)
    }

    #[inline(always)]
    fn cell(self, x: usize) -> Cell {
        self[x]
    }

    #[cfg(target_arch = "x86_64")]
    #[inline(always)]
    fn row_or_cell(&self) -> Result<&[Cell], Cell> {
        Ok(self)
    }
}

impl Other for Cell {
    #[inline(always)]
    fn part(self, _: usize, _: usize) -> Self {
        self
    }

    #[inline(always)]
    fn quad<Q: Quad>(self, _: usize) -> Q {
        Q::splat(self.0)
    }

    #[inline(always)]
    fn cell(self, _: usize) -> Cell {
        self
    }

    #[cfg(target_arch = "x86_64")]
    #[inline(always)]
    fn row_or_cell(&self) -> Result<&[Cell], Cell> {
        Err(*self)
    }
}
