//! The loops behind the functions of this module. Unless it says otherwise, each takes rows of at
//! least four cells.

use std::ops::Range;

use super::blocks::{cover, quarters};
use super::other::Other;
use super::{Kernel, Quad};
use crate::window::Cell;

#[inline(always)]
pub(super) fn load<Q: Quad>(&[a, b, c, d]: &[Cell; 4]) -> Q {
    Q::new([a.0, b.0, c.0, d.0])
}

/// The four cells from column `x`.
#[inline(always)]
pub(super) fn at<Q: Quad>(row: &[Cell], x: usize) -> Q {
    load(row[x..x + 4].try_into().expect("four cells"))
}

#[inline(always)]
fn put<Q: Quad>(row: &mut [Cell], x: usize, quad: Q) {
    let [a, b, c, d] = quad.words();
    row[x..x + 4].copy_from_slice(&[Cell(a), Cell(b), Cell(c), Cell(d)]);
}

/// The cells of the blocks that are compared at once.
const BLOCK: usize = 16;

/// The bits in which each cell of one block differs.
#[inline(always)]
fn changes<Q: Quad>(row: &[Cell], other: impl Other, block: Range<usize>) -> [Q; 4] {
    let (other, row) = (other.part(block.start, block.end), &row[block]);
    [
        at::<Q>(row, 0).xor(other.quad(0)),
        at::<Q>(row, 4).xor(other.quad(4)),
        at::<Q>(row, 8).xor(other.quad(8)),
        at::<Q>(row, 12).xor(other.quad(12)),
    ]
}

#[inline(always)]
fn are_zero<Q: Quad>([a, b, c, d]: [Q; 4]) -> bool {
    a.or(b).or(c.or(d)).is_zero()
}

/// A bit for each cell of a block that is not zero.
#[inline(always)]
fn nonzero<Q: Quad>([a, b, c, d]: [Q; 4]) -> u16 {
    !Q::zeros([a, b, c, d, a, b, c, d]) as u16
}

/// A bit for each cell that differs, in a row of four to sixteen.
#[inline(always)]
fn differing<Q: Quad>(row: &[Cell], other: impl Other) -> u32 {
    let (other, mut bits) = (other.part(0, row.len()), 0);
    for Range { start: x, .. } in quarters(row.len()) {
        bits |= (at::<Q>(row, x).equal(other.quad(x)) ^ 15) << x;
    }
    bits
}

/// Copies a row of any length. A call to `memcpy` would cost as much as most rows do.
#[inline(always)]
pub(super) fn copy<Q: Quad>(row: &mut [Cell], new: &[Cell]) {
    let (length, new) = (row.len(), &new[..row.len()]);
    match length {
        0 => {}
        1..4 => {
            [row[0], row[length / 2], row[length - 1]] = [new[0], new[length / 2], new[length - 1]]
        }
        4..=BLOCK => {
            for Range { start: x, .. } in quarters(length) {
                put(row, x, at::<Q>(new, x));
            }
        }
        _ => {
            for block in cover::<BLOCK>(length) {
                let (row, new) = (&mut row[block.clone()], &new[block]);
                for x in [0, 4, 8, 12] {
                    put(row, x, at::<Q>(new, x));
                }
            }
        }
    }
}

/// The first cell that differs, or the length.
pub struct First<'a, O>(pub &'a [Cell], pub O);

impl<O: Other> Kernel for First<'_, O> {
    type Output = usize;

    #[inline(always)]
    fn run<Q: Quad>(self) -> usize {
        let (row, other) = (self.0, self.1.part(0, self.0.len()));
        if row.len() < BLOCK {
            return (differing::<Q>(row, other) | 1 << row.len()).trailing_zeros() as usize;
        }
        for block in cover::<BLOCK>(row.len()) {
            let changes = changes::<Q>(row, other, block.clone());
            if !are_zero(changes) {
                return block.start + nonzero(changes).trailing_zeros() as usize;
            }
        }
        row.len()
    }
}

/// One past the last cell that differs, or zero.
pub struct End<'a, O>(pub &'a [Cell], pub O);

impl<O: Other> Kernel for End<'_, O> {
    type Output = usize;

    #[inline(always)]
    fn run<Q: Quad>(self) -> usize {
        let (row, other) = (self.0, self.1.part(0, self.0.len()));
        if row.len() < BLOCK {
            return (u32::BITS - differing::<Q>(row, other).leading_zeros()) as usize;
        }
        let mut end = row.len();
        loop {
            let changes = changes::<Q>(row, other, end - BLOCK..end);
            if end == BLOCK || !are_zero(changes) {
                return end - nonzero(changes).leading_zeros() as usize;
            }
            end = BLOCK.max(end - BLOCK);
        }
    }
}

/// From the first to the last cell that differs. Starts at the length if none does.
pub struct Difference<'a>(pub &'a [Cell], pub &'a [Cell]);

impl Kernel for Difference<'_> {
    type Output = Range<usize>;

    #[inline(always)]
    fn run<Q: Quad>(self) -> Range<usize> {
        let (row, other) = (self.0, &self.1[..self.0.len()]);
        let start = First(row, other).run::<Q>();
        // Rows of text mostly differ in their last cell.
        let reaches_end = start == row.len() || row.last() != other.last();
        start..if reaches_end { row.len() } else { End(row, other).run::<Q>() }
    }
}

/// [`Difference`], and then a copy of those cells of the second row to the first.
pub struct CopyChanges<'a>(pub &'a mut [Cell], pub &'a [Cell]);

impl Kernel for CopyChanges<'_> {
    type Output = Range<usize>;

    #[inline(always)]
    fn run<Q: Quad>(self) -> Range<usize> {
        let changed = Difference(self.0, self.1).run::<Q>();
        copy::<Q>(&mut self.0[changed.clone()], &self.1[changed.clone()]);
        changed
    }
}

/// How many cells differ, in a row of any length.
pub struct CountDifferences<'a, O>(pub &'a [Cell], pub O);

impl<O: Other> Kernel for CountDifferences<'_, O> {
    type Output = usize;

    #[inline(always)]
    fn run<Q: Quad>(self) -> usize {
        let (row, other) = (self.0, self.1.part(0, self.0.len()));
        match row.len() {
            ..4 => (0..row.len()).filter(|&x| row[x] != other.cell(x)).count(),
            4..BLOCK => differing::<Q>(row, other).count_ones() as usize,
            length => {
                let (mut count, mut counted) = (0, 0);
                for block in cover::<BLOCK>(length) {
                    let bits = u32::from(nonzero(changes::<Q>(row, other, block.clone())));
                    count += (bits >> (counted - block.start)).count_ones() as usize;
                    counted = block.end;
                }
                count
            }
        }
    }
}

/// Fills a row of any length.
pub struct Fill<'a>(pub &'a mut [Cell], pub Cell);

impl Kernel for Fill<'_> {
    type Output = ();

    #[inline(always)]
    fn run<Q: Quad>(self) {
        super::fill_in_place(self.0, self.1);
    }
}

/// The bits that are set in any cell.
pub struct AllBits<'a>(pub &'a [Cell]);

impl Kernel for AllBits<'_> {
    type Output = u64;

    #[inline(always)]
    fn run<Q: Quad>(self) -> u64 {
        let mut bits = at::<Q>(self.0, self.0.len() - 4);
        for cells in self.0.as_chunks().0 {
            bits = bits.or(load::<Q>(cells));
        }
        let [a, b, c, d] = bits.words();
        a | b | c | d
    }
}

/// Gives every cell the attributes and pair of another.
pub struct Restyle<'a>(pub &'a mut [Cell], pub Cell);

impl Kernel for Restyle<'_> {
    type Output = ();

    #[inline(always)]
    fn run<Q: Quad>(self) {
        let (row, text, style) =
            (self.0, Q::splat(!Cell(!0).style().0), Q::splat(self.1.style().0));
        let last = at::<Q>(row, row.len() - 4).and(text).or(style);
        for cells in row.as_chunks_mut().0 {
            let restyled = load::<Q>(cells).and(text).or(style);
            put(cells, 0, restyled);
        }
        put(row, row.len() - 4, last);
    }
}

pub struct IsPlain<'a>(pub &'a [Cell]);

impl Kernel for IsPlain<'_> {
    type Output = bool;

    #[inline(always)]
    fn run<Q: Quad>(self) -> bool {
        // Subtracting 0x20 from a code below space sets a bit above the low seven, and so does
        // adding 1 to a code above tilde. So the masked bits are all clear only for printable
        // ASCII.
        let (below, above) = (Q::splat(0x20_u64.wrapping_neg()), Q::splat(1));
        let last = at::<Q>(self.0, self.0.len() - 4);
        let mut bits = last.add(below).or(last.add(above));
        for cells in self.0.as_chunks().0 {
            bits = bits.or(load::<Q>(cells).add(below)).or(load::<Q>(cells).add(above));
        }
        bits.and(Q::splat(0xff_ff80)).is_zero()
    }
}

/// How many cells at the start are printable ASCII, in whole blocks of eight.
pub struct PlainBlocks<'a>(pub &'a [Cell]);

impl Kernel for PlainBlocks<'_> {
    type Output = usize;

    #[inline(always)]
    fn run<Q: Quad>(self) -> usize {
        let mut count = 0;
        for block in self.0.as_chunks::<8>().0 {
            if !IsPlain(block).run::<Q>() {
                break;
            }
            count += 8;
        }
        count
    }
}

/// Appends the low bytes of at least sixteen cells.
pub struct Narrow<'a>(pub &'a mut Vec<u8>, pub &'a [Cell]);

impl Kernel for Narrow<'_> {
    type Output = ();

    #[inline(always)]
    fn run<Q: Quad>(self) {
        let (text, row) = (self.0, self.1);
        let (base, mut x) = (text.len(), 0);
        while x < row.len() {
            x = x.min(row.len() - 16);
            let block = &row[x..x + 16];
            text.truncate(base + x);
            text.extend_from_slice(&Q::narrow([
                at(block, 0),
                at(block, 4),
                at(block, 8),
                at(block, 12),
            ]));
            x += 16;
        }
    }
}

/// The length of a row without the cells at its end that equal `tail`, and a hash of what is left.
pub struct Fingerprint<'a>(pub &'a [Cell], pub Cell);

impl Kernel for Fingerprint<'_> {
    type Output = (usize, u64);

    #[inline(always)]
    fn run<Q: Quad>(self) -> Self::Output {
        let length = match self.0 {
            // Mostly the row's shape is exact.
            [.., last, tail] if *last != self.1 && *tail == self.1 => self.0.len() - 1,
            row => End(row, self.1).run::<Q>(),
        };
        // A shorter text is hashed with some of its tail.
        let row = &self.0[..length.max(4)];
        // As in Fletcher's checksum, a sum of the sums makes the order count.
        let (mut sum, mut sums) = (Q::splat(0), Q::splat(0));
        if row.len() <= BLOCK {
            for part in quarters(row.len()) {
                sum = sum.add(at(row, part.start));
                sums = sums.add(sum);
            }
        } else {
            for block in cover::<BLOCK>(row.len()) {
                for x in [0, 4, 8, 12] {
                    sum = sum.add(at(&row[block.clone()], x));
                    sums = sums.add(sum);
                }
            }
        }
        let (sum, sums) = (sum.words(), sums.words());
        let [a, b, c, d] =
            [0, 1, 2, 3].map(|lane| sum[lane].wrapping_add(sums[lane].wrapping_mul(513)));
        (length, mix(mix(mix(length as u64, a), b), mix(mix(0, c), d)))
    }
}

#[inline]
pub fn mix(hash: u64, word: u64) -> u64 {
    (hash.rotate_left(23) ^ word).wrapping_mul(0x9e37_79b9_7f4a_7c15)
}
