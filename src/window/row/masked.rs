//! The row kernels in AVX-512, whose masks spare all special handling of a row's end.
//!
//! A lane that is masked off is neither read nor written, so a block may reach past its row.

use std::arch::asm;
use std::arch::x86_64::*;
use std::hint::select_unpredictable;
use std::ops::Range;

use super::other::Other;
use super::patterns::STRETCH;
use crate::sys::processor::Masked;
use crate::window::Cell;

const LANES: usize = 8;
/// The cells that one turn of a loop takes. Most text fits in one or two turns.
const BLOCK: usize = 32;

/// A bit for each of the first `count` lanes, or for all 32.
#[inline(always)]
pub(super) fn first_lanes(_: Masked, count: usize) -> u32 {
    // SAFETY: every processor with AVX-512 has this, and the argument proves that.
    unsafe { _bzhi_u32(!0, count.min(BLOCK) as u32) }
}

/// The four bytes of `bits`, each in a mask register. The compiler would shift and move each on its own.
#[target_feature(enable = "avx512bw")]
#[inline]
pub(super) fn split(bits: u32) -> [u8; 4] {
    let (a, b, c, d);
    // SAFETY: these touch only their operands.
    unsafe {
        asm!(
            "kmovd {0}, {4:e}", "kshiftrd {1}, {0}, 8", "kshiftrd {2}, {0}, 16", "kshiftrd {3}, {0}, 24",
            out(kreg) a, out(kreg) b, out(kreg) c, out(kreg) d, in(reg) bits,
            options(nomem, nostack, pure, preserves_flags),
        );
    }
    [a, b, c, d]
}

/// A result for each vector of a block. `array::map` is not always inlined.
#[inline(always)]
fn each<R>(make: impl Fn(usize) -> R) -> [R; 4] {
    [make(0), make(1), make(2), make(3)]
}

/// Up to [`BLOCK`] cells of a row. `lanes` has a bit for each, and for no more, and `masks` has the
/// same bits for each vector.
#[derive(Clone, Copy)]
struct Block {
    start: *mut Cell,
    lanes: u32,
    masks: [u8; 4],
}

impl Block {
    /// The vector from cell `offset`, with `filler` where the row has ended.
    ///
    /// # Safety
    /// The row is still there.
    #[inline(always)]
    unsafe fn load(self, offset: usize, filler: __m512i) -> __m512i {
        let (start, lanes) = (self.start.wrapping_add(offset), self.masks[offset / LANES]);
        // SAFETY: only cells of the row are read, and a block is made only from a `Masked`.
        unsafe { _mm512_mask_loadu_epi64(filler, lanes, start.cast()) }
    }

    /// # Safety
    /// The row may be written.
    #[inline(always)]
    unsafe fn store(self, offset: usize, cells: __m512i) {
        let (start, lanes) = (self.start.wrapping_add(offset), self.masks[offset / LANES]);
        // SAFETY: as in `load`.
        unsafe { _mm512_mask_storeu_epi64(start.cast(), lanes, cells) }
    }
}

impl Masked {
    /// The block from cell `x`, which is at most the length.
    #[inline(always)]
    fn block(self, row: *const [Cell], x: usize) -> Block {
        let start = row.cast::<Cell>().cast_mut().wrapping_add(x);
        let lanes = first_lanes(self, row.len() - x);
        // SAFETY: `self` proves that the processor has this.
        Block { start, lanes, masks: unsafe { split(lanes) } }
    }

    #[inline(always)]
    pub(super) fn splat(self, cell: Cell) -> __m512i {
        // SAFETY: `self` proves that the processor has this.
        unsafe { _mm512_set1_epi64(cell.0 as i64) }
    }

    /// Does `step` for each vector of a block, and joins their masks.
    #[inline(always)]
    fn join(self, step: impl Fn(usize) -> u8) -> u32 {
        let [a, b, c, d] = [step(0), step(8), step(16), step(24)];
        // SAFETY: `self` proves that the processor has these.
        unsafe {
            let [low, high] =
                [_mm512_kunpackb(b.into(), a.into()), _mm512_kunpackb(d.into(), c.into())];
            let mut bits = _mm512_kunpackw(high.into(), low.into());
            // Unseen, the masks are not moved one by one into a vector, to be joined there.
            asm!("/* {0:e} */", inout(reg) bits, options(nomem, nostack, pure, preserves_flags));
            bits
        }
    }

    /// A bit for each cell of the block from `x` that differs. `other` is as long as `row`.
    #[inline(always)]
    fn differing(self, row: &[Cell], other: impl Other, x: usize) -> u32 {
        let block = self.block(row, x);
        // SAFETY: both rows are borrowed, and `self` proves that the processor has all this.
        unsafe {
            self.join(
                #[inline(always)]
                |offset: usize| {
                    let zero = _mm512_setzero_si512();
                    let others = match other.row_or_cell() {
                        Ok(others) => self.block(&others[..row.len()], x).load(offset, zero),
                        Err(cell) => self.splat(cell),
                    };
                    let filler = if other.row_or_cell().is_ok() { zero } else { others };
                    _mm512_cmpneq_epi64_mask(block.load(offset, filler), others)
                },
            )
        }
    }

    #[inline(always)]
    pub(super) fn first(self, row: &[Cell], other: impl Other) -> usize {
        let (other, mut x) = (other.part(0, row.len()), 0);
        while x < row.len() {
            match self.differing(row, other, x) {
                0 => x += BLOCK,
                bits => return x + bits.trailing_zeros() as usize,
            }
        }
        row.len()
    }

    #[inline(always)]
    pub(super) fn end(self, row: &[Cell], other: impl Other) -> usize {
        let (other, mut end) = (other.part(0, row.len()), row.len().next_multiple_of(BLOCK));
        while end > 0 {
            match self.differing(row, other, end - BLOCK) {
                0 => end -= BLOCK,
                bits => return end - bits.leading_zeros() as usize,
            }
        }
        0
    }

    #[inline(always)]
    pub(super) fn count_differences(self, row: &[Cell], other: impl Other) -> usize {
        let (other, mut x, mut count) = (other.part(0, row.len()), 0, 0);
        while x < row.len() {
            count += self.differing(row, other, x).count_ones() as usize;
            x += BLOCK;
        }
        count
    }

    #[inline(always)]
    pub(super) fn copy_changes(self, row: &mut [Cell], new: &[Cell]) -> Range<usize> {
        let (length, new) = (row.len(), &new[..row.len()]);
        // The first and the last block that differ: where each starts, and under that its bits.
        let (mut first, mut last, mut x) = (0, 0, 0);
        while x < length {
            let (block, news) = (self.block(&raw mut *row, x), self.block(new, x));
            // SAFETY: both rows are borrowed, and only lanes that differ, so none past the end, are
            // stored. `self` proves that the processor has all this.
            let bits = unsafe {
                self.join(
                    #[inline(always)]
                    |offset: usize| {
                        let zero = _mm512_setzero_si512();
                        let cells = news.load(offset, zero);
                        let lanes = _mm512_cmpneq_epi64_mask(block.load(offset, zero), cells);
                        let start = block.start.wrapping_add(offset);
                        _mm512_mask_storeu_epi64(start.cast(), lanes, cells);
                        lanes
                    },
                )
            };
            last = select_unpredictable(bits != 0, (x as u64) << 32 | u64::from(bits), last);
            first = select_unpredictable(first == 0, last, first);
            x += BLOCK;
        }
        if first == 0 {
            return length..length;
        }
        let start = (first >> 32) as usize + first.trailing_zeros() as usize;
        start..(last >> 32) as usize + BLOCK - (last as u32).leading_zeros() as usize
    }

    /// Replaces each vector of the row with what `new` makes of its block and its offset.
    #[inline(always)]
    fn rewrite(self, row: &mut [Cell], new: impl Fn(Block, usize) -> __m512i) {
        let mut x = 0;
        while x < row.len() {
            let block = self.block(&raw mut *row, x);
            for offset in [0, 8, 16, 24] {
                // SAFETY: the row is borrowed for writing.
                unsafe { block.store(offset, new(block, offset)) };
            }
            x += BLOCK;
        }
    }

    #[inline(always)]
    pub(super) fn fill(self, row: &mut [Cell], cell: Cell) {
        self.rewrite(
            row,
            #[inline(always)]
            |_, _| self.splat(cell),
        );
    }

    #[inline(always)]
    pub(super) fn restyle(self, row: &mut [Cell], style: Cell) {
        let (kept, style) = (self.splat(Cell(!Cell(!0).style().0)), self.splat(style.style()));
        self.rewrite(
            row,
            #[inline(always)]
            // SAFETY: the block is the row's, and `self` proves that the processor has all this.
            |block, offset| unsafe {
                _mm512_or_si512(_mm512_and_si512(block.load(offset, kept), kept), style)
            },
        );
    }

    /// The patterns of the first `count` cells, which follow `before`. They are then copied to
    /// `shown`, and their low bytes to `text`. `count` is from 1 to [`STRETCH`].
    #[inline(always)]
    pub(super) fn patterns(
        self,
        wanted: &[Cell],
        shown: &mut [Cell],
        (before, count): (Cell, usize),
        text: &mut [u8; STRETCH],
    ) -> [u64; 3] {
        let (wanted, shown, mut x) = (&wanted[..count], &mut shown[..count], 0);
        let (mut unchanged, mut same_as_last, mut new_style) = (0, 0, 0);
        let (style, mut before) = (self.splat(Cell(!0).style()), self.splat(before));
        while x < count.min(STRETCH) {
            let (block, old) = (self.block(wanted, x), self.block(&raw mut *shown, x));
            // SAFETY: both rows are borrowed, and `self` proves that the processor has all this.
            unsafe {
                let zero = _mm512_setzero_si512();
                let cells = each(
                    #[inline(always)]
                    |at| block.load(at * LANES, zero),
                );
                let change = [before, cells[0], cells[1], cells[2]];
                let change = each(
                    #[inline(always)]
                    |at| {
                        _mm512_xor_si512(cells[at], _mm512_alignr_epi64::<7>(cells[at], change[at]))
                    },
                );
                let bits = [
                    self.join(
                        #[inline(always)]
                        |at: usize| _mm512_cmpeq_epi64_mask(cells[at / LANES], old.load(at, zero)),
                    ),
                    self.join(
                        #[inline(always)]
                        |at: usize| _mm512_testn_epi64_mask(change[at / LANES], change[at / LANES]),
                    ),
                    self.join(
                        #[inline(always)]
                        |at: usize| _mm512_test_epi64_mask(change[at / LANES], style),
                    ),
                ];
                for at in [0, 8, 16, 24] {
                    old.store(at, cells[at / LANES]);
                }
                unchanged |= u64::from(bits[0] & block.lanes) << x;
                same_as_last |= u64::from(bits[1] & block.lanes) << x;
                new_style |= u64::from(bits[2] & block.lanes) << x;
                // The first byte of each of sixteen cells.
                let firsts = _mm512_zextsi128_si512(_mm_set_epi64x(
                    0x7870_6860_5850_4840,
                    0x3830_2820_1810_0800,
                ));
                for half in [0, 1] {
                    let bytes =
                        _mm512_permutex2var_epi8(cells[2 * half], firsts, cells[2 * half + 1]);
                    let place = text[x + 16 * half..][..16].as_mut_ptr();
                    _mm_storeu_si128(place.cast(), _mm512_castsi512_si128(bytes));
                }
                before = cells[3];
            }
            x += BLOCK;
        }
        [unchanged, same_as_last, new_style]
    }

    /// The length of `row` without the cells at its end that equal `tail`, and a hash of the rest.
    #[inline(always)]
    pub(super) fn fingerprint(self, row: &[Cell], tail: Cell) -> (usize, u64) {
        let (tail, mut end, mut length) = (self.splat(tail), row.len().next_multiple_of(BLOCK), 0);
        // SAFETY: the row is borrowed, and `self` proves that the processor has all this.
        unsafe {
            let [mut sum, mut sums, mut sums_of_sums] = [_mm512_setzero_si512(); 3];
            // Fletcher's checksum, from the right. There the tail is zeros, which change nothing.
            while end > 0 {
                let block = self.block(row, end - BLOCK);
                let cells = each(
                    #[inline(always)]
                    |at| _mm512_xor_si512(block.load(at * LANES, tail), tail),
                );
                for index in [3, 2, 1, 0] {
                    sum = _mm512_add_epi64(sum, cells[index]);
                    sums = _mm512_add_epi64(sums, sum);
                }
                sums_of_sums = _mm512_add_epi64(sums_of_sums, sums);
                let bits = self.join(
                    #[inline(always)]
                    |at: usize| _mm512_test_epi64_mask(cells[at / LANES], cells[at / LANES]),
                );
                let own = end - bits.leading_zeros() as usize;
                length = length.max(select_unpredictable(bits != 0, own, 0));
                end -= BLOCK;
            }
            let words = _mm512_add_epi64(sum, _mm512_rol_epi64::<9>(sums));
            let words = _mm512_xor_si512(words, _mm512_rol_epi64::<19>(sums_of_sums));
            let weighted =
                _mm512_mullo_epi64(words, _mm512_loadu_epi64(LANE_WEIGHTS.as_ptr().cast()));
            (length, _mm512_reduce_add_epi64(weighted) as u64)
        }
    }
}

/// Odd numbers with no pattern, so that the order of a vector's cells counts in a hash.
const LANE_WEIGHTS: [u64; LANES] = {
    let (mut weights, mut lane) = ([0x9e37_79b9_7f4a_7c15_u64; LANES], 1);
    while lane < LANES {
        weights[lane] = weights[lane - 1].wrapping_mul(weights[0]);
        lane += 1;
    }
    weights
};
