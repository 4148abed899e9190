//! Turning a program's strings into cells with AVX-512, without measuring them first.

use std::arch::x86_64::*;

use super::masked::{first_lanes, split};
use super::units::Unit;
use crate::sys::peek::{load_widened, peek};
use crate::sys::processor::Masked;
use crate::sys::unmeasured::Items;
use crate::window::{Cell, attrs, cchar_t};

/// The cells that are widened in one turn of a loop.
const TURN: usize = 16;

impl Masked {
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
        let mut count = 0;
        // SAFETY: the masks keep to the mapped items and to `cells`. Every item that is passed over
        // is printable. `self` proves that the processor has all this.
        unsafe {
            loop {
                let (start, mapped) = text.mapped();
                let (room, mut taken) = ((cells.len() - count).min(mapped), 0);
                let place = cells.as_mut_ptr().add(count);
                while taken + 8 <= room {
                    let (new, lanes) = self.complex_cells(start.add(taken), 8, space);
                    if lanes != u8::MAX {
                        break;
                    }
                    _mm512_storeu_epi64(place.add(taken).cast(), new);
                    taken += 8;
                }
                let (new, lanes) =
                    self.complex_cells(start.add(taken), (room - taken).min(8), space);
                _mm512_mask_storeu_epi64(
                    place.add(taken).cast(),
                    lanes & !lanes.wrapping_add(1),
                    new,
                );
                taken += lanes.trailing_ones() as usize;
                text.pass(taken);
                count += taken;
                // Only the end of a page is no reason to stop.
                if taken < mapped || mapped == 0 || count == cells.len() {
                    return count;
                }
            }
        }
    }

    /// The cells for up to eight `items`, and a bit for each that is printable ASCII without marks.
    ///
    /// # Safety
    /// `count` items are in pages that can be read.
    #[inline(always)]
    unsafe fn complex_cells(
        self,
        items: *const cchar_t,
        count: usize,
        space: Cell,
    ) -> (__m512i, u8) {
        const SIZE: usize = size_of::<cchar_t>();
        // SAFETY: the caller's promise, and `self` proves that the processor has all this.
        unsafe {
            let mut parts = [_mm512_setzero_si512(); 4];
            for (part, offset) in parts.iter_mut().zip([0, 4 * SIZE - 64, 4 * SIZE, 8 * SIZE - 64])
            {
                let length = (count * SIZE).saturating_sub(offset);
                let lanes = if count == 8 { !0 } else { _bzhi_u64(!0, length as u32) };
                *part = peek(items.cast::<u8>().wrapping_add(offset), lanes);
            }
            // Of four items: the character and the first mark of each, then its attributes and pair.
            let fields = _mm512_setr_epi32(1, 2, 8, 9, 15, 20, 26, 27, 0, 6, 7, 13, 14, 24, 25, 31);
            let low = _mm512_permutex2var_epi32(parts[0], fields, parts[1]);
            let high = _mm512_permutex2var_epi32(parts[2], fields, parts[3]);
            let codes = _mm512_shuffle_i64x2::<0x44>(low, high);
            let styles = _mm512_shuffle_i64x2::<0xee>(low, high);

            let splat = |word: u64| self.splat(Cell(word));
            let is_plain =
                _mm512_cmplt_epu64_mask(_mm512_sub_epi64(codes, splat(0x20)), splat(0x5f));
            let lanes =
                _mm512_mask_testn_epi64_mask(is_plain, styles, splat(attrs::CHARTEXT.into()));
            // The rest is `Cell::with_style`, and then `Cell::over`.
            let (own, video) = (_mm512_srai_epi64::<32>(styles), u64::from(attrs::VIDEO) << 16);
            let pair = _mm512_mask_min_epi64(
                _mm512_and_si512(_mm512_srli_epi64::<8>(styles), splat(0xff)),
                _mm512_cmpgt_epi64_mask(own, splat(0)),
                own,
                splat(Cell::PAIR_LIMIT as u64 - 1),
            );
            let colors = _mm512_mask_or_epi64(
                splat(space.style().0 & !video),
                _mm512_test_epi64_mask(pair, pair),
                _mm512_slli_epi64::<48>(pair),
                _mm512_slli_epi64::<24>(_mm512_min_epi64(pair, splat(0xff))),
            );
            let shifted = _mm512_or_si512(_mm512_slli_epi64::<16>(styles), splat(space.0));
            let text = _mm512_or_si512(codes, _mm512_and_si512(shifted, splat(video)));
            (_mm512_or_si512(text, colors), lanes)
        }
    }

    /// Writes `text`, which is ASCII, in `style` to a row of its length.
    #[inline(always)]
    pub fn widen<T: Unit>(self, row: &mut [Cell], text: &[T], style: Cell) {
        let (row, mut x) = (&mut row[..text.len()], 0);
        // SAFETY: the masks keep to the text and the row. `self` proves that the processor has all
        // this.
        unsafe {
            let style = self.splat(style);
            loop {
                let masks = split(first_lanes(self, text.len() - x));
                for (offset, lanes) in [(0, masks[0]), (TURN / 2, masks[1])] {
                    let codes = load_widened(text.as_ptr().wrapping_add(x + offset), lanes);
                    let place = row.as_mut_ptr().wrapping_add(x + offset);
                    _mm512_mask_storeu_epi64(place.cast(), lanes, _mm512_or_si512(codes, style));
                }
                x += TURN;
                if x >= text.len() {
                    return;
                }
            }
        }
    }
}
