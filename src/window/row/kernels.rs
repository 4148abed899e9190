//! The loops behind the functions of this module. All take rows of at least four cells.

use std::ops::Range;

use super::quad::{Kernel, Quad};
use super::{Patterns, STRETCH, StretchText, Unit};
use crate::window::Cell;

#[inline(always)]
fn at<Q: Quad>(row: &[Cell], x: usize) -> Q {
    Q::load(row[x..x + 4].try_into().expect("four cells"))
}

#[inline(always)]
fn put<Q: Quad>(row: &mut [Cell], x: usize, quad: Q) {
    quad.store((&mut row[x..x + 4]).try_into().expect("four cells"));
}

/// What a row is compared with: another of its length, or one cell throughout.
pub trait Other: Copy {
    fn part(self, start: usize, end: usize) -> Self;
    fn quad<Q: Quad>(self, x: usize) -> Q;
    fn cell(self, x: usize) -> Cell;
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
}

/// Whether the sixteen cells from `x` are the same in both.
#[inline(always)]
fn is_block_equal<Q: Quad>(row: &[Cell], other: impl Other, x: usize) -> bool {
    let (row, other) = (&row[x..x + 16], other.part(x, x + 16));
    let first = at::<Q>(row, 0).xor(other.quad(0)).or(at::<Q>(row, 4).xor(other.quad(4)));
    first.or(at::<Q>(row, 8).xor(other.quad(8))).or(at::<Q>(row, 12).xor(other.quad(12))).is_zero()
}

/// A bit for each of the four cells from `x` that differs.
#[inline(always)]
fn differing<Q: Quad>(row: &[Cell], other: impl Other, x: usize) -> u32 {
    at::<Q>(row, x).equal(other.quad(x)) ^ 15
}

/// The first cell that differs, or the length.
pub struct First<'a, O>(pub &'a [Cell], pub O);

impl<O: Other> Kernel for First<'_, O> {
    type Output = usize;

    #[inline(always)]
    fn run<Q: Quad>(self) -> usize {
        let (row, other, mut x) = (self.0, self.1.part(0, self.0.len()), 0);
        while x + 16 <= row.len() && is_block_equal::<Q>(row, other, x) {
            x += 16;
        }
        while x < row.len() {
            // The last quad overlaps the one before, which spares a loop over the rest.
            x = x.min(row.len() - 4);
            match differing::<Q>(row, other, x) {
                0 => x += 4,
                bits => return x + bits.trailing_zeros() as usize,
            }
        }
        x
    }
}

/// One past the last cell that differs, or zero.
pub struct End<'a, O>(pub &'a [Cell], pub O);

impl<O: Other> Kernel for End<'_, O> {
    type Output = usize;

    #[inline(always)]
    fn run<Q: Quad>(self) -> usize {
        let (row, other, mut end) = (self.0, self.1.part(0, self.0.len()), self.0.len());
        while end >= 16 && is_block_equal::<Q>(row, other, end - 16) {
            end -= 16;
        }
        while end > 0 {
            end = end.max(4) - 4;
            if let Some(last) = differing::<Q>(row, other, end).checked_ilog2() {
                return end + last as usize + 1;
            }
        }
        0
    }
}

/// From the first to the last cell that differs. Starts at the length if none does.
pub struct Difference<'a>(pub &'a [Cell], pub &'a [Cell]);

impl Kernel for Difference<'_> {
    type Output = Range<usize>;

    #[inline(always)]
    fn run<Q: Quad>(self) -> Range<usize> {
        let start = First(self.0, self.1).run::<Q>();
        start..if start < self.0.len() { End(self.0, self.1).run::<Q>() } else { start }
    }
}

/// [`Difference`], and then a copy of those cells of the second row to the first.
pub struct CopyChanges<'a>(pub &'a mut [Cell], pub &'a [Cell]);

impl Kernel for CopyChanges<'_> {
    type Output = Range<usize>;

    #[inline(always)]
    fn run<Q: Quad>(self) -> Range<usize> {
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

/// How many cells differ.
pub struct Count<'a, O>(pub &'a [Cell], pub O);

impl<O: Other> Kernel for Count<'_, O> {
    type Output = usize;

    #[inline(always)]
    fn run<Q: Quad>(self) -> usize {
        let (row, other) = (self.0, self.1.part(0, self.0.len()));
        // The last quad overlaps the one before, and only its new cells count.
        let mut count =
            (differing::<Q>(row, other, row.len() - 4) >> (4 - row.len() % 4)).count_ones();
        for (index, cells) in row.as_chunks().0.iter().enumerate() {
            count += (Q::load(cells).equal(other.quad(4 * index)) ^ 15).count_ones();
        }
        count as usize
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

    #[inline(always)]
    fn run<Q: Quad>(self) {
        let (row, text, style) =
            (self.0, Q::splat(!Cell(!0).style().0), Q::splat(self.1.style().0));
        let last = at::<Q>(row, row.len() - 4).and(text).or(style);
        for cells in row.as_chunks_mut().0 {
            Q::load(cells).and(text).or(style).store(cells);
        }
        put(row, row.len() - 4, last);
    }
}

pub struct Fill<'a>(pub &'a mut [Cell], pub Cell);

impl Kernel for Fill<'_> {
    type Output = ();

    #[inline(always)]
    fn run<Q: Quad>(self) {
        let (row, quad) = (self.0, Q::splat(self.1.0));
        put(row, row.len() - 4, quad);
        let (blocks, rest) = row.as_chunks_mut::<16>();
        for block in blocks {
            put(block, 0, quad);
            put(block, 4, quad);
            put(block, 8, quad);
            put(block, 12, quad);
        }
        for cells in rest.as_chunks_mut().0 {
            quad.store(cells);
        }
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

/// Text to cells of one style.
pub struct Widen<'a, T>(pub &'a mut [Cell], pub &'a [T], pub Cell);

impl<T: Unit> Kernel for Widen<'_, T> {
    type Output = ();

    #[inline(always)]
    fn run<Q: Quad>(self) {
        let (row, text, style) = (self.0, self.1, Q::splat(self.2.0));
        for (cells, &units) in row.as_chunks_mut().0.iter_mut().zip(text.as_chunks().0) {
            T::lanes::<Q>(units).or(style).store(cells);
        }
        if let (Some(cells), Some(&units)) = (row.last_chunk_mut(), text.last_chunk()) {
            T::lanes::<Q>(units).or(style).store(cells);
        }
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

/// Works out the [`Patterns`] and the text of the first `count` cells of a wanted and a shown row.
/// The rows must have more than sixteen cells.
pub struct FindPatterns<'a> {
    pub wanted: &'a [Cell],
    pub shown: &'a [Cell],
    pub count: usize,
    pub text: &'a mut StretchText,
}

impl Kernel for FindPatterns<'_> {
    type Output = Patterns;

    #[inline(always)]
    fn run<Q: Quad>(self) -> Patterns {
        let Self { wanted, shown, count, text } = self;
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
        Patterns {
            unchanged: unchanged & before_last | u64::from(wanted[last] == shown[last]) << last,
            same_as_next: same_as_next & before_last,
            new_style: (!same_style & before_last) << 1,
        }
    }
}

pub struct Fingerprint<'a>(pub &'a [Cell]);

impl Kernel for Fingerprint<'_> {
    type Output = [u64; 4];

    #[inline(always)]
    fn run<Q: Quad>(self) -> [u64; 4] {
        let (blocks, rest) = self.0.as_chunks::<8>();
        let first = if let Some(cells) = rest.first_chunk() { Q::load(cells) } else { Q::splat(0) };
        let (mut even, mut odd) = (at::<Q>(self.0, self.0.len() - 4), first);
        // As in Fletcher's checksum, sums of the sums make the order count, with no long chain of
        // instructions that wait for each other.
        let (mut evens, mut odds) = (even, odd);
        for block in blocks {
            (even, odd) = (even.add(at(block, 0)), odd.add(at(block, 4)));
            (evens, odds) = (evens.add(even), odds.add(odd));
        }
        let (sum, sums) = (even.times_nine().add(odd), evens.add(odds).times_nine().times_nine());
        sum.add(sums.add(sums)).words()
    }
}
