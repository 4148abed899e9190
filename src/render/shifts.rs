//! Finding rows that the terminal already shows somewhere else.
//!
//! Only a guess: whatever is scrolled, the rows are then compared cell by cell.

use std::ops::Range;

use crate::window::{Cell, Grid, Touched, row};

const VACANT: u64 = 0;
/// Changed rows between two moved blocks that still let them scroll as one.
const BRIDGED_ROWS: usize = 3;

/// Rows of the wanted frame that are now shown `shift` rows further down.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Block {
    pub rows: Range<usize>,
    pub shift: isize,
}

impl Block {
    /// Where the rows are and where they go.
    pub fn region(&self) -> Range<usize> {
        let moved = |y: usize| y.wrapping_add_signed(self.shift);
        self.rows.start.min(moved(self.rows.start))..self.rows.end.max(moved(self.rows.end))
    }

    /// The rows of the region that scrolling leaves empty.
    pub fn vacated(&self) -> Range<usize> {
        let region = self.region();
        if self.shift > 0 { self.rows.end..region.end } else { region.start..self.rows.start }
    }

    /// Grows a rising block over blank rows at the bottom of the screen. They look the same after
    /// a scroll, and one that reaches the edge needs no region. A log that ends in a newline is so.
    fn reach_bottom(&mut self, wanted: &Grid, shown: &Grid) {
        let below = self.region().end..shown.height();
        let is_blank = |y: usize| {
            let blank = wanted.row(y)[0];
            blank.code() == Cell::BLANK.code() && wanted.is_all(y, blank) && shown.is_all(y, blank)
        };
        if self.shift > 0 && below.clone().all(is_blank) {
            self.rows.end += below.len();
        }
    }

    /// Whether scrolling spares more than `cost` cells from being sent.
    pub fn pays(&self, wanted: &mut Grid, shown: &mut Grid, cost: usize) -> bool {
        let mut needed = cost;
        for y in self.region() {
            if !self.rows.contains(&y) {
                needed += row::count_differences(wanted.head(y), wanted.tail(y));
            } else if !matches(wanted, shown, y, self.shift) {
                needed += distance(wanted, shown, y, self.shift);
            }
        }
        let mut spared = 0;
        self.region().any(|y| {
            spared += match distance(wanted, shown, y, 0) {
                0 => 0,
                // Reaching the row takes a few bytes as well.
                count => count + 4,
            };
            spared > needed
        })
    }
}

/// In how many cells row `y` differs from the shown row `shift` further down.
fn distance(wanted: &Grid, shown: &Grid, y: usize, shift: isize) -> usize {
    let [wanted, shown] = wanted.heads(y, shown, y.wrapping_add_signed(shift));
    row::count_differences(wanted, shown)
}

#[inline(always)]
fn matches(wanted: &mut Grid, shown: &mut Grid, y: usize, shift: isize) -> bool {
    let source = y.wrapping_add_signed(shift);
    source < shown.height() && wanted.fingerprint(y) == shown.fingerprint(source)
}

/// Whether row `y` is much more like the shown row `shift` further down than like the one it replaces.
fn is_closer(wanted: &Grid, shown: &Grid, y: usize, shift: isize) -> bool {
    y.wrapping_add_signed(shift) < shown.height()
        && 2 * distance(wanted, shown, y, shift) < distance(wanted, shown, y, 0)
}

/// Shown rows by fingerprint, in open addressing. Kept only for its memory.
#[derive(Default)]
pub struct Shifts {
    index: Vec<(u64, usize)>,
}

impl Shifts {
    /// The slot that holds, or would hold, `fingerprint`.
    fn slot(&mut self, fingerprint: u64) -> &mut (u64, usize) {
        let mask = self.index.len() - 1;
        let mut slot = (fingerprint >> 40) as usize & mask;
        while ![VACANT, fingerprint].contains(&self.index[slot].0) {
            slot = (slot + 1) & mask;
        }
        &mut self.index[slot]
    }

    /// Fills `blocks` from top to bottom.
    pub fn find(
        &mut self,
        wanted: &mut Grid,
        shown: &mut Grid,
        touched: &[Touched],
        blocks: &mut Vec<Block>,
    ) {
        let changed = || (0..touched.len()).filter(|&y| touched[y].is_some());
        self.index.clear();
        self.index.resize((2 * changed().count()).next_power_of_two(), (VACANT, 0));
        for y in changed().rev() {
            let fingerprint = shown.fingerprint(y);
            *self.slot(fingerprint) = (fingerprint, y);
        }

        blocks.clear();
        for y in changed() {
            let floor = blocks.last().map_or(0, |last| last.rows.end);
            if y < floor || matches(wanted, shown, y, 0) {
                continue;
            }
            let recent = blocks.last().filter(|_| y - floor <= BRIDGED_ROWS).map(|last| last.shift);
            let bridged = recent.filter(|&shift| matches(wanted, shown, y, shift));
            let shift = match (bridged, *self.slot(wanted.fingerprint(y))) {
                (Some(shift), _) => shift,
                (None, (VACANT, _)) => continue,
                // A blank row matches too much to say where anything went.
                (None, _) if wanted.is_all(y, wanted.tail(y)) => continue,
                (None, (_, source)) => source as isize - y as isize,
            };
            let mut fits = |y: &usize| {
                matches(wanted, shown, *y, shift) || is_closer(wanted, shown, *y, shift)
            };
            let end = y + 1 + (y + 1..touched.len()).take_while(&mut fits).count();
            match blocks.last_mut() {
                Some(last) if bridged.is_some() => last.rows.end = end,
                _ => blocks.push(Block {
                    rows: y - (floor..y).rev().take_while(fits).count()..end,
                    shift,
                }),
            }
        }
        if let Some(last) = blocks.last_mut() {
            last.reach_bottom(wanted, shown);
        }
    }
}
