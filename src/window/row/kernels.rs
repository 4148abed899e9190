//! The loops behind the functions of this module. Unless it says otherwise, each takes rows of at
//! least four cells.

use std::ops::Range;

use super::other::Other;
use super::quad::{Kernel, Quad, prefer_masked};
use super::{Patterns, STRETCH, StretchText};
use crate::window::Cell;

#[inline(always)]
pub(super) fn at<Q: Quad>(row: &[Cell], x: usize) -> Q {
    Q::load(row[x..x + 4].try_into().expect("four cells"))
}

#[inline(always)]
fn put<Q: Quad>(row: &mut [Cell], x: usize, quad: Q) {
    quad.store((&mut row[x..x + 4]).try_into().expect("four cells"));
}

/// The cells of the blocks that are compared at once.
pub(super) const BLOCK: usize = 16;

#[inline(always)]
fn is_block_equal<Q: Quad>(row: &[Cell; BLOCK], other: impl Other) -> bool {
    let first = at::<Q>(row, 0).xor(other.quad(0)).or(at::<Q>(row, 4).xor(other.quad(4)));
    first.or(at::<Q>(row, 8).xor(other.quad(8))).or(at::<Q>(row, 12).xor(other.quad(12))).is_zero()
}

/// A bit for each cell that differs, in a row of four to sixteen. The quads overlap if it is short.
#[inline(always)]
fn differing<Q: Quad>(row: &[Cell], other: impl Other) -> u32 {
    let (other, last, mut bits) = (other.part(0, row.len()), row.len() - 4, 0);
    for x in [0, last.min(4), last.min(8), last] {
        bits |= (at::<Q>(row, x).equal(other.quad(x)) ^ 15) << x;
    }
    bits
}

/// The first cell that differs, or the length.
pub struct First<'a, O>(pub &'a [Cell], pub O);

impl<O: Other> Kernel for First<'_, O> {
    type Output = usize;
    const HAS_MASKED_FORM: bool = true;

    #[inline(always)]
    fn run<Q: Quad>(self) -> usize {
        prefer_masked!(Q, first(self.0, self.1));
        let (row, other) = (self.0, self.1.part(0, self.0.len()));
        let Some(last) = row.len().checked_sub(BLOCK) else {
            return (differing::<Q>(row, other) | 1 << row.len()).trailing_zeros() as usize;
        };
        let mut x = 0;
        for (block, others) in row.as_chunks().0.iter().zip(other.blocks()) {
            if !is_block_equal::<Q>(block, others) {
                break;
            }
            x += BLOCK;
        }
        // The last block overlaps the one before, which spares a loop over the rest.
        x = x.min(last);
        let bits = differing::<Q>(&row[x..][..BLOCK], other.part(x, x + BLOCK));
        x + (bits | 1 << BLOCK).trailing_zeros() as usize
    }
}

/// One past the last cell that differs, or zero.
pub struct End<'a, O>(pub &'a [Cell], pub O);

impl<O: Other> Kernel for End<'_, O> {
    type Output = usize;
    const HAS_MASKED_FORM: bool = true;

    #[inline(always)]
    fn run<Q: Quad>(self) -> usize {
        prefer_masked!(Q, end(self.0, self.1));
        let (row, other) = (self.0, self.1.part(0, self.0.len()));
        let length = |bits: u32| (u32::BITS - bits.leading_zeros()) as usize;
        let Some(mut x) = row.len().checked_sub(BLOCK) else {
            return length(differing::<Q>(row, other));
        };
        while x > 0
            && let Some(block) = row[x..].first_chunk()
            && is_block_equal::<Q>(block, other.part(x, x + BLOCK))
        {
            x = x.saturating_sub(BLOCK);
        }
        x + length(differing::<Q>(&row[x..][..BLOCK], other.part(x, x + BLOCK)))
    }
}

/// From the first to the last cell that differs. Starts at the length if none does.
pub struct Difference<'a>(pub &'a [Cell], pub &'a [Cell]);

impl Kernel for Difference<'_> {
    type Output = Range<usize>;
    const HAS_MASKED_FORM: bool = true;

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
    const HAS_MASKED_FORM: bool = true;

    #[inline(always)]
    fn run<Q: Quad>(self) -> Range<usize> {
        prefer_masked!(Q, copy_changes(self.0, self.1));
        let changed = Difference(self.0, self.1).run::<Q>();
        if changed.len() > 16 {
            self.0[changed.clone()].copy_from_slice(&self.1[changed.clone()]);
        } else if !changed.is_empty() {
            // The cells around the change are equal, so copying them too does no harm.
            for x in [0, 4, 8, 12].map(|offset| (changed.start + offset).min(self.0.len() - 4)) {
                put(self.0, x, at::<Q>(self.1, x));
            }
        }
        changed
    }
}

/// How many cells differ, in a row of any length.
pub struct CountDifferences<'a, O>(pub &'a [Cell], pub O);

impl<O: Other> Kernel for CountDifferences<'_, O> {
    type Output = usize;
    const HAS_MASKED_FORM: bool = true;

    #[inline(always)]
    fn run<Q: Quad>(self) -> usize {
        prefer_masked!(Q, count_differences(self.0, self.1));
        let (row, other, mut equal) = (self.0, self.1.part(0, self.0.len()), 0);
        for (x, &cell) in row.iter().enumerate() {
            equal += usize::from(cell == other.cell(x));
        }
        row.len() - equal
    }
}

/// Fills a row of any length.
pub struct Fill<'a>(pub &'a mut [Cell], pub Cell);

impl Kernel for Fill<'_> {
    type Output = ();
    const HAS_MASKED_FORM: bool = true;

    #[inline(always)]
    fn run<Q: Quad>(self) {
        prefer_masked!(Q, fill(self.0, self.1));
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
            bits = bits.or(Q::load(cells));
        }
        let [a, b, c, d] = bits.words();
        a | b | c | d
    }
}

/// Gives every cell the attributes and pair of another.
pub struct Restyle<'a>(pub &'a mut [Cell], pub Cell);

impl Kernel for Restyle<'_> {
    type Output = ();
    const HAS_MASKED_FORM: bool = true;

    #[inline(always)]
    fn run<Q: Quad>(self) {
        prefer_masked!(Q, restyle(self.0, self.1));
        let (row, text, style) =
            (self.0, Q::splat(!Cell(!0).style().0), Q::splat(self.1.style().0));
        let last = at::<Q>(row, row.len() - 4).and(text).or(style);
        for cells in row.as_chunks_mut().0 {
            Q::load(cells).and(text).or(style).store(cells);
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
            bits = bits.or(Q::load(cells).add(below)).or(Q::load(cells).add(above));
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

/// [`super::patterns`] for rows of more than sixteen cells.
pub struct FindPatterns<'a> {
    pub wanted: &'a [Cell],
    pub shown: &'a mut [Cell],
    pub count: usize,
    pub text: &'a mut StretchText,
}

impl Kernel for FindPatterns<'_> {
    type Output = Patterns;
    const HAS_MASKED_FORM: bool = true;

    #[inline(always)]
    fn run<Q: Quad>(self) -> Patterns {
        let Self { wanted, shown, count, text } = self;
        prefer_masked!(Q, patterns(wanted, shown, count, text));
        let (style, zero) = (Q::splat(Cell(!0).style().0), Q::splat(0));
        let (mut unchanged, mut same_as_next, mut same_style, mut x) = (0, 0, 0, 0);
        let last = (count - 1) % STRETCH;
        while x < last {
            x = x.min(wanted.len() - 17);
            let (block, old) = (&wanted[x..x + 17], &shown[x..x + 16]);
            let quads = [at::<Q>(block, 0), at(block, 4), at(block, 8), at(block, 12)];
            let mut bits = [0; 3];
            for (offset, cells) in [(0, quads[0]), (4, quads[1]), (8, quads[2]), (12, quads[3])] {
                let change = cells.xor(at(block, offset + 1));
                bits[0] |= cells.equal(at(old, offset)) << offset;
                bits[1] |= change.equal(zero) << offset;
                bits[2] |= change.and(style).equal(zero) << offset;
            }
            unchanged |= u64::from(bits[0]) << x;
            same_as_next |= u64::from(bits[1]) << x;
            same_style |= u64::from(bits[2]) << x;
            text[x..x + 16].copy_from_slice(&Q::narrow(quads));
            x += 16;
        }
        if x == last {
            text[last] = wanted[last].0 as u8;
        }
        let before_last = (1 << last) - 1;
        let unchanged = unchanged & before_last | u64::from(wanted[last] == shown[last]) << last;
        shown[..count].copy_from_slice(&wanted[..count]);
        Patterns {
            unchanged,
            same_as_next: same_as_next & before_last,
            new_style: (!same_style & before_last) << 1,
        }
    }
}

/// The length of a row without the cells at its end that equal `tail`, and a hash of what is left.
pub struct Fingerprint<'a>(pub &'a [Cell], pub Cell);

impl Kernel for Fingerprint<'_> {
    type Output = (usize, u64);
    const HAS_MASKED_FORM: bool = true;

    #[inline(always)]
    fn run<Q: Quad>(self) -> Self::Output {
        prefer_masked!(Q, fingerprint(self.0, self.1));
        let length = End(self.0, self.1).run::<Q>();
        // A shorter text is hashed with some of its tail.
        let row = &self.0[..length.max(4)];
        let (blocks, rest) = row.as_chunks::<8>();
        let first = if let Some(cells) = rest.first_chunk() { Q::load(cells) } else { Q::splat(0) };
        let (mut even, mut odd) = (at::<Q>(row, row.len() - 4), first);
        // As in Fletcher's checksum, sums of the sums make the order count, with no long chain of
        // instructions that wait for each other.
        let (mut evens, mut odds) = (even, odd);
        for block in blocks {
            (even, odd) = (even.add(at(block, 0)), odd.add(at(block, 4)));
            (evens, odds) = (evens.add(even), odds.add(odd));
        }
        let (sum, sums) = (even.times_nine().add(odd), evens.add(odds).times_nine().times_nine());
        let [a, b, c, d] = sum.add(sums.add(sums)).words();
        (length, mix(mix(mix(length as u64, a), b), mix(mix(0, c), d)))
    }
}

#[inline(always)]
pub fn mix(hash: u64, word: u64) -> u64 {
    (hash.rotate_left(23) ^ word).wrapping_mul(0x9e37_79b9_7f4a_7c15)
}
