//! Finding rows that the terminal already shows somewhere else.
//!
//! Only a guess: whatever is scrolled, the rows are then compared cell by cell.

use std::ops::Range;

use crate::window::row::{self, CountDifferences, Kernel, Quad};
use crate::window::{Cell, Grid, Touched};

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
        row::run(Pays { block: self, wanted, shown, cost })
    }
}

/// The loops are inside the kernel, since entering one costs as much as comparing a row.
struct Pays<'a> {
    block: &'a Block,
    wanted: &'a mut Grid,
    shown: &'a mut Grid,
    cost: usize,
}

impl Kernel for Pays<'_> {
    type Output = bool;

    #[inline(always)]
    fn run<Q: Quad>(self) -> bool {
        let Self { block, wanted, shown, cost } = self;
        let reach = block.shift.unsigned_abs();
        // A far scroll wipes more than it keeps, and the changes of style in that are not counted.
        let caution = if reach > block.rows.len() { 2 } else { 1 };
        let mut account = Account { uncounted: block.rows.clone(), balance: 0 };
        // Most blocks that match by chance are small and far away, and fail here.
        if !account.affords::<Q>(cost + reach, wanted, shown) {
            return false;
        }
        for y in block.vacated() {
            // Old text is no gain, since erasing it is cheap. What was right already is a loss.
            let text = CountDifferences(wanted.head(y), wanted.tail(y)).run::<Q>();
            let lost = text.saturating_sub(repainting::<Q>(wanted, shown, y));
            if !account.affords::<Q>(caution * lost, wanted, shown) {
                return false;
            }
        }
        let (mut y, mut wrong) = (block.rows.start, 0);
        loop {
            y += wanted.lookalikes(y..block.rows.end, shown, y.wrapping_add_signed(block.shift));
            if y == block.rows.end {
                return account.affords::<Q>(wrong, wanted, shown);
            } else if !matches(wanted, shown, y, block.shift) {
                wrong += distance(wanted, shown, y, block.shift).run::<Q>();
            }
            y += 1;
        }
    }
}

/// What a scroll spares, less what it costs. Rows are counted only as far as it takes to stay ahead.
struct Account {
    uncounted: Range<usize>,
    balance: isize,
}

impl Account {
    #[inline(always)]
    fn affords<Q: Quad>(&mut self, cost: usize, wanted: &Grid, shown: &Grid) -> bool {
        self.balance -= cost as isize;
        while self.balance <= 0
            && let Some(y) = self.uncounted.next()
        {
            self.balance += repainting::<Q>(wanted, shown, y) as isize;
        }
        self.balance > 0
    }
}

/// About how many bytes it takes to make row `y` right where it is.
#[inline(always)]
fn repainting<Q: Quad>(wanted: &Grid, shown: &Grid, y: usize) -> usize {
    match distance(wanted, shown, y, 0).run::<Q>() {
        0 => 0,
        // Reaching the row takes a few bytes as well.
        count => count + 4,
    }
}

/// Counts the cells in which row `y` differs from the shown row `shift` further down.
#[inline]
fn distance<'a>(
    wanted: &'a Grid,
    shown: &'a Grid,
    y: usize,
    shift: isize,
) -> impl Kernel<Output = usize> + 'a {
    let [wanted, shown] = wanted.heads(y, shown, y.wrapping_add_signed(shift));
    CountDifferences(wanted, shown)
}

#[inline]
fn matches(wanted: &mut Grid, shown: &mut Grid, y: usize, shift: isize) -> bool {
    let source = y.wrapping_add_signed(shift);
    source < shown.height() && wanted.fingerprint(y) == shown.fingerprint(source)
}

#[inline]
fn fits(wanted: &mut Grid, shown: &mut Grid, y: usize, shift: isize) -> bool {
    matches(wanted, shown, y, shift) || is_closer(wanted, shown, y, shift)
}

/// Whether row `y` is much more like the shown row `shift` further down than like the one it replaces.
#[inline(never)]
fn is_closer(wanted: &Grid, shown: &Grid, y: usize, shift: isize) -> bool {
    y.wrapping_add_signed(shift) < shown.height()
        && 2 * row::run(distance(wanted, shown, y, shift)) < row::run(distance(wanted, shown, y, 0))
}

/// How many rows are tried before an index pays. A plain scroll upwards needs two.
const TRIES_WITHOUT_INDEX: usize = 3;
const NO_ROW: u16 = u16::MAX;

#[derive(Default)]
pub struct Shifts {
    /// The changed rows by the fingerprint of what they show: the first row of each bucket, and for
    /// each row the next in its bucket. Empty until this frame needs them.
    buckets: Vec<u16>,
    next: Vec<u16>,
}

impl Shifts {
    #[inline]
    fn bucket(fingerprint: u64, count: usize) -> usize {
        (fingerprint >> 40) as usize & (count - 1)
    }

    /// The first changed row that shows `fingerprint`. `first` is the first that changed at all.
    #[inline]
    fn search(
        &mut self,
        shown: &mut Grid,
        touched: &[Touched],
        first: usize,
        fingerprint: u64,
    ) -> Option<usize> {
        if self.buckets.is_empty() {
            let mut rows = first..touched.len().min(first + TRIES_WITHOUT_INDEX);
            let found = rows.find(|&y| touched[y].is_some() && shown.fingerprint(y) == fingerprint);
            if found.is_some() {
                return found;
            }
            self.build_index(shown, touched);
        }
        let mut y = self.buckets[Self::bucket(fingerprint, self.buckets.len())];
        while y != NO_ROW && shown.fingerprint(y.into()) != fingerprint {
            y = self.next[usize::from(y)];
        }
        (y != NO_ROW).then_some(y.into())
    }

    #[inline(never)]
    fn build_index(&mut self, shown: &mut Grid, touched: &[Touched]) {
        // With so many buckets, a row that is new seldom meets another.
        let count = (16 * touched.len()).next_power_of_two();
        self.buckets.resize(count, NO_ROW);
        self.next.resize(touched.len(), NO_ROW);
        let buckets = &mut self.buckets[..count];
        for (y, (next, touched)) in self.next.iter_mut().zip(touched).enumerate().rev() {
            if touched.is_some() {
                let bucket = &mut buckets[Self::bucket(shown.fingerprint(y), count)];
                *next = std::mem::replace(bucket, y as u16);
            }
        }
    }

    /// Fills `blocks` from top to bottom.
    #[inline(never)]
    pub fn find(
        &mut self,
        wanted: &mut Grid,
        shown: &mut Grid,
        touched: &[Touched],
        blocks: &mut Vec<Block>,
    ) {
        self.buckets.clear();
        wanted.learn_fingerprints(touched);
        let first = touched.iter().position(|row| row.is_some()).unwrap_or(0);
        blocks.clear();
        let mut from = 0;
        while let Some(y) = (from..touched.len()).find(|&y| touched[y].is_some()) {
            from = y + 1;
            if matches(wanted, shown, y, 0) {
                continue;
            }
            let floor = blocks.last().map_or(0, |last| last.rows.end);
            let recent = blocks.last().filter(|_| y - floor <= BRIDGED_ROWS).map(|last| last.shift);
            let bridged = recent.filter(|&shift| matches(wanted, shown, y, shift));
            let Some(shift) = bridged.or_else(|| {
                let source = self.search(shown, touched, first, wanted.fingerprint(y))?;
                // A blank row matches too much to say where anything went.
                (!wanted.is_all(y, wanted.tail(y))).then(|| source as isize - y as isize)
            }) else {
                continue;
            };
            loop {
                from +=
                    wanted.lookalikes(from..touched.len(), shown, from.wrapping_add_signed(shift));
                if from == touched.len() || !fits(wanted, shown, from, shift) {
                    break;
                }
                from += 1;
            }
            match blocks.last_mut() {
                Some(last) if bridged.is_some() => last.rows.end = from,
                _ => {
                    let above = (floor..y).rev().take_while(|&y| fits(wanted, shown, y, shift));
                    blocks.push(Block { rows: y - above.count()..from, shift });
                }
            }
        }
        if let Some(last) = blocks.last_mut() {
            last.reach_bottom(wanted, shown);
        }
    }
}
