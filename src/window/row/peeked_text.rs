//! Reading a program's strings with AVX2, without measuring them first.

use std::arch::x86_64::*;
use std::ops::Range;
use std::slice;

use super::units::{Unit, widen};
use crate::sys::blocks::quarters;
use crate::sys::peek::{has_room, load_four, peek_32};
use crate::sys::processor::Peeking;
use crate::sys::seldom;
use crate::sys::unmeasured::{Items, Terminator};
use crate::window::{Cell, attrs, cchar_t};

/// The units of a string that are tested at once.
const STEP: usize = 32;
/// The complex characters that are converted at once.
const GROUP: usize = 8;
const WORDS: usize = size_of::<cchar_t>() / 4;

impl Peeking {
    /// How many units of one step from `start` are printable ASCII.
    ///
    /// # Safety
    /// The step is in a page that can be read.
    #[inline(always)]
    unsafe fn count_printable<T>(self, start: *const T) -> usize {
        // SAFETY: the caller's promise, and `self` proves that the processor has all this.
        unsafe {
            let start = start.cast::<u8>();
            let mut bytes = peek_32::<0>(start);
            if size_of::<T>() > 1 {
                // Packing saturates, so a code that is not printable stays so.
                let low = _mm256_packus_epi32(bytes, peek_32::<1>(start));
                let high = _mm256_packus_epi32(peek_32::<2>(start), peek_32::<3>(start));
                let order = _mm256_setr_epi32(0, 4, 1, 5, 2, 6, 3, 7);
                bytes = _mm256_permutevar8x32_epi32(_mm256_packus_epi16(low, high), order);
            }
            let shifted = _mm256_add_epi8(bytes, _mm256_set1_epi8(1));
            let printable = _mm256_cmpgt_epi8(shifted, _mm256_set1_epi8(0x20));
            _mm256_movemask_epi8(printable).trailing_ones() as usize
        }
    }

    /// All of `text`, if it is printable ASCII, is not empty, and does not end near the end of a page.
    #[inline(always)]
    pub fn printable<'a, T: Unit + Terminator>(self, text: Items<'a, T>) -> Option<&'a [T]> {
        let (start, limit, mut length) = (text.start()?, text.limit(), 0);
        // SAFETY: each step is in the page of an item. Every unit that is passed over is printable,
        // and so is no terminator.
        unsafe {
            loop {
                if !has_room(start.add(length).addr(), STEP * size_of::<T>()) {
                    seldom();
                    return None;
                }
                let count = self.count_printable(start.add(length));
                if count < STEP {
                    length += count;
                    break;
                }
                // Were this `count`, each step would wait for the one before.
                length += STEP;
                if length >= limit {
                    break;
                }
            }
            if length >= limit {
                length = limit;
            } else if length == 0 || !(*start.add(length)).is_terminator() {
                seldom();
                return None;
            }
            Some(slice::from_raw_parts(start, length))
        }
    }

    /// Writes `text`, which is ASCII, in `style` to a row of its length.
    #[inline(always)]
    pub fn widen<T: Unit>(self, row: &mut [Cell], text: &[T], style: Cell) {
        let (length, row) = (text.len(), &mut row[..text.len()]);
        if !(4..=16).contains(&length) {
            return widen(row, text, style);
        }
        for Range { start: x, .. } in quarters(length) {
            // SAFETY: the four units and cells are in their slices, and `self` proves that the
            // processor has all this.
            unsafe {
                let cells = _mm256_or_si256(
                    load_four(text.as_ptr(), x),
                    _mm256_set1_epi64x(style.0 as i64),
                );
                _mm256_storeu_si256(row.as_mut_ptr().add(x).cast(), cells);
            }
        }
    }

    /// Fills `cells` with the printable ASCII without marks at the start of `text`, as
    /// `wadd_wchnstr` does where a plain space becomes `space`. Returns how many that was. May
    /// stop early.
    #[inline(always)]
    pub fn lay_out_complex(
        self,
        cells: &mut [Cell],
        text: &mut Items<cchar_t>,
        space: Cell,
    ) -> usize {
        let room = cells.len().min(text.limit());
        let Some(start) = text.start().filter(|_| room >= GROUP) else { return 0 };
        let mut count = 0;
        // SAFETY: a group is within the limit and `cells`, and either is in the page of an item or
        // has no terminator. Every item that is passed over is printable. `self` proves that the
        // processor has all this.
        unsafe {
            // A group that would pass the end of the text overlaps the one before.
            let mut end = room;
            while count < end {
                let x = count.min(end - GROUP);
                let items = start.add(x);
                if !has_room(items.addr(), size_of::<[cchar_t; GROUP]>()) {
                    seldom();
                    if (0..GROUP).any(|index| (*items.add(index)).is_terminator()) {
                        break;
                    }
                }
                if let Some(halves) = self.complex_cells(items, space) {
                    cells.as_mut_ptr().add(x).cast::<[__m256i; 2]>().write_unaligned(halves);
                    count = x + GROUP;
                    continue;
                }
                seldom();
                let is_plain = |item: &cchar_t| {
                    let [code, mark, ..] = item.chars.map(|code| code as u32);
                    (0x20..0x7f).contains(&code) && mark | item.attr & attrs::CHARTEXT == 0
                };
                end = x + (0..GROUP).take_while(|&index| is_plain(&*items.add(index))).count();
                if end < GROUP {
                    break;
                }
            }
            text.pass(count);
        }
        count
    }

    /// The cells for a group of `items`, if all are printable ASCII without marks.
    ///
    /// # Safety
    /// The group is in pages that can be read.
    #[inline(always)]
    unsafe fn complex_cells(self, items: *const cchar_t, space: Cell) -> Option<[__m256i; 2]> {
        // SAFETY: the caller's promise, and `self` proves that the processor has all this.
        unsafe {
            let start = items.cast::<u8>();
            let parts: [_; WORDS] = [
                peek_32::<0>(start),
                peek_32::<1>(start),
                peek_32::<2>(start),
                peek_32::<3>(start),
                peek_32::<4>(start),
                peek_32::<5>(start),
                peek_32::<6>(start),
            ];
            // An item has one word fewer than a vector, so each has a given field in another lane.
            macro_rules! field {
                ($word:literal) => { field!($word: 1 2 3 4 5 6) };
                ($word:literal: $($part:literal)+) => {{
                    let mut all = parts[0];
                    $(all = _mm256_blend_epi32::<{ lanes_with($word, $part) }>(all, parts[$part]);)+
                    all
                }};
            }
            let [attr, code, mark, own] = [field!(0), field!(1), field!(2), field!(6)];
            let (zero, byte) = (_mm256_setzero_si256(), _mm256_set1_epi32(attrs::CHARTEXT as i32));
            let offset = _mm256_sub_epi32(code, _mm256_set1_epi32(0x20));
            let excess = _mm256_subs_epu16(offset, _mm256_set1_epi32(0x7e - 0x20));
            let faults =
                _mm256_or_si256(_mm256_or_si256(excess, mark), _mm256_and_si256(attr, byte));
            if _mm256_testz_si256(faults, faults) == 0 {
                return None;
            }
            // In this order, the last step leaves the cells from left to right.
            let order = _mm256_setr_epi32(0, 1, 4, 5, 2, 3, 6, 7);
            let attr = _mm256_permutevar8x32_epi32(attr, _mm256_sub_epi32(zero, order));
            let code =
                _mm256_permutevar8x32_epi32(code, _mm256_sub_epi32(_mm256_set1_epi32(1), order));
            let own =
                _mm256_permutevar8x32_epi32(own, _mm256_sub_epi32(_mm256_set1_epi32(6), order));

            // The rest is `Cell::with_style`, and then `Cell::over`, on each half of the cells.
            let pair = _mm256_blendv_epi8(
                _mm256_and_si256(_mm256_srli_epi32::<8>(attr), byte),
                _mm256_min_epi32(own, _mm256_set1_epi32(Cell::PAIR_LIMIT - 1)),
                _mm256_cmpgt_epi32(own, zero),
            );
            let (style, has_no_pair) = (space.style().0, _mm256_cmpeq_epi32(pair, zero));
            let low = _mm256_or_si256(
                _mm256_or_si256(code, _mm256_slli_epi32::<24>(_mm256_min_epi32(pair, byte))),
                _mm256_and_si256(has_no_pair, _mm256_set1_epi32(style as i32)),
            );
            let inherited = _mm256_or_si256(has_no_pair, _mm256_set1_epi32(0xffff));
            let high = _mm256_or_si256(
                _mm256_or_si256(_mm256_srli_epi32::<16>(attr), _mm256_slli_epi32::<16>(pair)),
                _mm256_and_si256(inherited, _mm256_set1_epi32((style >> 32) as i32)),
            );
            Some([_mm256_unpacklo_epi32(low, high), _mm256_unpackhi_epi32(low, high)])
        }
    }
}

/// A bit for each lane in which vector `part` of a group has that `word` of an item.
const fn lanes_with(word: usize, part: usize) -> i32 {
    let first = (word + WORDS - part % WORDS) % WORDS;
    (1 << first | 1 << (first + WORDS)) & 0xff
}
