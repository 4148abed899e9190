//! Telling rows apart, or finding them equal, without reading their cells.

use std::ops::Range;

use super::{Grid, Row};
use crate::window::row::{self, Kernel, Quad};
use crate::window::{Cell, Touched};

/// Names what a row holds, so that two rows can be found equal without comparing their cells.
///
/// Each version of a row gets a number that is never used again. A copy keeps the number, and says
/// which columns of that version it holds. Equal stamps therefore always mean equal cells. For
/// example, when a pad is shown again without a change, the stamps of its rows match those in
/// `newscr`, and no cell is compared or copied.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
#[repr(Rust, packed(4))]
pub struct Stamp {
    /// Zero if the row has been written to since it was last stamped.
    version: u64,
    /// The first column in the high half, and the width in the low.
    part: u32,
}

/// Counts the version numbers that have been given out. All grids that exchange rows share one.
#[derive(Clone, Copy)]
pub struct Versions(&'static std::cell::Cell<u64>);

impl Versions {
    pub(in crate::window) fn new() -> Self {
        Self(Box::leak(Box::default()))
    }
}

impl Stamp {
    #[inline]
    fn new(width: usize, versions: Versions) -> Self {
        let version = versions.0.get() + 1;
        versions.0.set(version);
        Self { version, part: width as u32 }
    }

    /// The stamp for a copy of `width` cells, from column `x`.
    #[inline]
    fn of_part(self, x: usize, width: usize) -> Self {
        Self { part: (self.part & !0xffff) + ((x as u32) << 16) + width as u32, ..self }
    }
}

impl Row {
    #[inline]
    pub(super) fn note_written(&mut self) {
        (self.stamp.version, self.fingerprint) = (0, 0);
    }

    #[inline]
    pub(super) fn is_stamped(&self) -> bool {
        self.stamp.version != 0
    }

    /// The row's stamp, which it gets now if it has none.
    #[inline]
    pub(super) fn stamp(&mut self, width: usize, versions: Versions) -> Stamp {
        if !self.is_stamped() {
            self.stamp = Stamp::new(width, versions);
        }
        self.stamp
    }

    /// Records that this row now holds the same cells as `original`.
    #[inline]
    pub(super) fn mirror(&mut self, original: &Self) {
        // Field by field, since a wide load of what was just stored in parts stalls the processor.
        self.stamp = Stamp { version: original.stamp.version, part: original.stamp.part };
        (self.shape, self.fingerprint) = (original.shape, original.fingerprint);
    }

    /// Records that this row now holds all that `source` has from column `x`. `widths` are theirs.
    #[inline]
    pub(super) fn share_stamp(
        &mut self,
        source: &mut Self,
        x: usize,
        widths: [usize; 2],
        versions: Versions,
    ) {
        if self.is_stamped() && widths[0] == widths[1] {
            // The cells were here already. The older stamp is the one that `curscr` may have.
            source.stamp = self.stamp;
        } else {
            self.stamp = source.stamp(widths[1], versions).of_part(x, widths[0]);
        }
    }

    /// Whether this is known to be a copy of `width` cells of `source`, from column `x`.
    #[inline]
    pub(super) fn is_copy_of(&self, source: &Self, x: usize, width: usize) -> bool {
        self.stamp == source.stamp.of_part(x, width) && self.is_stamped()
    }
}

impl Grid {
    /// The stamp that all rows may share which are `cell` from edge to edge.
    #[inline]
    pub(super) fn stamp_for_rows_of(&mut self, cell: Cell) -> Stamp {
        match self.last_fill {
            Some((last, stamp)) if last == cell && stamp.part == self.width as u32 => stamp,
            _ => self.last_fill.insert((cell, Stamp::new(self.width, self.versions))).1,
        }
    }

    /// The row's stamp, which it gets now if it has none.
    #[cfg(test)]
    pub fn stamp(&mut self, y: usize) -> Stamp {
        self.rows[y].stamp(self.width, self.versions)
    }

    #[cfg(test)]
    pub fn has_stamp(&self, y: usize, stamp: Stamp) -> bool {
        self.rows[y].stamp == stamp
    }

    /// The first of `rows` that is known to be a copy of `source` at `from`.
    pub(in crate::window) fn find_copy(
        &self,
        rows: Range<usize>,
        source: &Self,
        from: (usize, usize),
    ) -> Option<usize> {
        // Blank rows share their stamps, and so do not say where anything went.
        let is_telling = |row: &&Row| row.is_stamped() && row.shape.tail_start() > 0;
        let original = Some(&source.rows[from.0]).filter(is_telling)?;
        let stamp = original.stamp.of_part(from.1, self.width);
        Some(rows.start + self.rows[rows].iter().position(|row| row.stamp == stamp)?)
    }

    /// How many at the start of `rows` are known to be copies of the rows of `source` from `from`.
    #[inline]
    pub(super) fn copies(&self, rows: Range<usize>, source: &Self, from: (usize, usize)) -> usize {
        let pairs = self.rows[rows].iter().zip(&source.rows[from.0..]);
        pairs.take_while(|(row, original)| row.is_copy_of(original, from.1, self.width)).count()
    }

    /// For each of `rows`, whether it is known to be a copy of that row of `source`.
    #[inline]
    pub fn are_copies(&self, rows: Range<usize>, source: &Self) -> impl Iterator<Item = bool> {
        let pairs = self.rows[rows.clone()].iter().zip(&source.rows[rows]);
        pairs.map(|(row, original)| row.is_copy_of(original, 0, self.width))
    }

    /// How many at the start of `rows` are known to have the fingerprints of the rows of `other`
    /// from `other_y` on.
    #[inline]
    pub fn lookalikes(&self, rows: Range<usize>, other: &Self, other_y: usize) -> usize {
        let pairs = self.rows[rows].iter().zip(other.rows.get(other_y..).unwrap_or_default());
        pairs.take_while(|(a, b)| a.fingerprint == b.fingerprint && a.fingerprint != 0).count()
    }

    /// Records that row `y` now holds the same cells as that row of `other`.
    #[inline]
    pub fn mirror(&mut self, y: usize, other: &Self) {
        self.rows[y].mirror(&other.rows[y]);
    }

    /// Records that row `y` was made from that row of `other`, with changes. It takes over the
    /// fingerprint, so that it is recognised if the original moves, but not the stamp.
    pub fn resemble(&mut self, y: usize, other: &mut Self) {
        self.rows[y].fingerprint = other.fingerprint(y);
    }

    /// A hash that tells most rows apart. Equal hashes prove nothing.
    #[inline]
    pub fn fingerprint(&mut self, y: usize) -> u64 {
        match self.rows[y].fingerprint {
            0 => self.learn_fingerprint(y),
            known => known,
        }
    }

    #[inline(never)]
    fn learn_fingerprint(&mut self, y: usize) -> u64 {
        row::run(LearnFingerprints {
            cells: &self.cells,
            rows: &mut self.rows[y..=y],
            is_wanted: |_| true,
        });
        self.rows[y].fingerprint
    }

    /// Works out the fingerprints of the rows that are touched. That is quicker for all at once.
    pub fn learn_fingerprints(&mut self, touched: &[Touched]) {
        let is_wanted = |y: usize| touched[y].is_some();
        row::run(LearnFingerprints { cells: &self.cells, rows: &mut self.rows, is_wanted });
    }
}

struct LearnFingerprints<'a, F> {
    cells: &'a [Cell],
    rows: &'a mut [Row],
    is_wanted: F,
}

impl<F: Fn(usize) -> bool> Kernel for LearnFingerprints<'_, F> {
    type Output = ();

    #[inline(always)]
    fn run<Q: Quad>(self) {
        for (y, row) in self.rows.iter_mut().enumerate() {
            if row.fingerprint == 0 && (self.is_wanted)(y) {
                let head = &self.cells[row.span(0, row.shape.tail_start() + 1)];
                let (length, hash) = row::fingerprint::<Q>(head, head[head.len() - 1]);
                (row.shape.tail_start, row.fingerprint) = (length as u32, hash | 1);
            }
        }
    }
}
