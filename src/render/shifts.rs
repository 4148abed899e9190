//! Finding rows that the terminal already shows somewhere else.
//!
//! Only a guess: whatever is scrolled, the rows are then compared cell by cell.

use std::ops::Range;

use crate::window::{Grid, Touched, row};

const UNKNOWN: u64 = 0;
const VACANT: u16 = u16::MAX;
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
}

#[derive(Default)]
pub struct Shifts {
    /// Fingerprints of rows: those of the shown grid are kept from frame to frame.
    shown: Vec<u64>,
    wanted: Vec<u64>,
    /// Shown rows by fingerprint, in open addressing.
    index: Vec<u16>,
}

fn remembered(memory: &mut [u64], grid: &Grid, y: usize) -> u64 {
    if memory[y] == UNKNOWN {
        memory[y] = row::fingerprint(grid.row(y)) | 1;
    }
    memory[y]
}

impl Shifts {
    pub fn forget(&mut self, height: usize) {
        for memory in [&mut self.shown, &mut self.wanted] {
            memory.clear();
            memory.resize(height, UNKNOWN);
        }
    }

    /// To be called when row `y` has been brought up to date.
    #[inline]
    pub fn settle(&mut self, y: usize) {
        self.shown[y] = std::mem::replace(&mut self.wanted[y], UNKNOWN);
    }

    /// To be called when the terminal has scrolled.
    pub fn follow(&mut self, block: &Block) {
        let region = &mut self.shown[block.region()];
        region.rotate_left(block.shift.rem_euclid(region.len() as isize) as usize);
        self.shown[block.vacated()].fill(UNKNOWN);
    }

    fn matches(&mut self, wanted: &Grid, shown: &Grid, y: usize, shift: isize) -> bool {
        let source = y.wrapping_add_signed(shift);
        source < shown.height()
            && remembered(&mut self.wanted, wanted, y) == remembered(&mut self.shown, shown, source)
    }

    /// The slot of `index` that holds, or would hold, `fingerprint`.
    fn slot(&self, fingerprint: u64) -> usize {
        let mask = self.index.len() - 1;
        let mut slot = (fingerprint >> 40) as usize & mask;
        while self.index[slot] != VACANT && self.shown[usize::from(self.index[slot])] != fingerprint
        {
            slot = (slot + 1) & mask;
        }
        slot
    }

    /// Fills `blocks` from top to bottom.
    pub fn find(
        &mut self,
        wanted: &Grid,
        shown: &Grid,
        touched: &[Touched],
        blocks: &mut Vec<Block>,
    ) {
        let changed = || (0..touched.len()).filter(|&y| touched[y].is_some());
        self.index.clear();
        self.index.resize((2 * changed().count()).next_power_of_two().max(8), VACANT);
        for y in changed() {
            let fingerprint = remembered(&mut self.shown, shown, y);
            let slot = self.slot(fingerprint);
            self.index[slot] = self.index[slot].min(y as u16);
        }

        blocks.clear();
        for y in changed() {
            let floor = blocks.last().map_or(0, |last| last.rows.end);
            if y < floor || self.matches(wanted, shown, y, 0) {
                continue;
            }
            let recent = blocks.last().filter(|_| y - floor <= BRIDGED_ROWS).map(|last| last.shift);
            let bridged = recent.filter(|&shift| self.matches(wanted, shown, y, shift));
            let shift = match (bridged, self.index[self.slot(self.wanted[y])]) {
                (Some(shift), _) => shift,
                (None, VACANT) => continue,
                // A blank row matches too much to say where anything went.
                (None, _) if row::trimmed_length(wanted.row(y), wanted.row(y)[0]) == 0 => continue,
                (None, source) => source as isize - y as isize,
            };
            let mut fits = |y: &usize| {
                self.matches(wanted, shown, *y, shift) || is_closer(wanted, shown, *y, shift)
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
    }

    /// Whether scrolling `block` spares more than `cost` cells from being sent.
    pub fn pays(&mut self, wanted: &Grid, shown: &Grid, block: &Block, cost: usize) -> bool {
        let mut needed = cost;
        for y in block.region() {
            let cells = wanted.row(y);
            if !block.rows.contains(&y) {
                needed += row::count_other_than(cells, cells[cells.len() - 1]);
            } else if !self.matches(wanted, shown, y, block.shift) {
                needed +=
                    row::count_differences(cells, shown.row(y.wrapping_add_signed(block.shift)));
            }
        }
        let mut spared = 0;
        block.region().any(|y| {
            spared += match row::count_differences(wanted.row(y), shown.row(y)) {
                0 => 0,
                // Reaching the row takes a few bytes as well.
                count => count + 4,
            };
            spared > needed
        })
    }
}

/// Whether row `y` is much more like the shown row `shift` further down than like the one it replaces.
fn is_closer(wanted: &Grid, shown: &Grid, y: usize, shift: isize) -> bool {
    let source = y.wrapping_add_signed(shift);
    let distance = |source| row::count_differences(wanted.row(y), shown.row(source));
    source < shown.height() && 2 * distance(source) < distance(y)
}
