//! Where the painter must stop and decide, among the cells of a row that changed.

use std::array;
use std::ops::Range;

use crate::window::Cell;
use crate::window::row::{Patterns, Quad, SPAN, STRETCH};

const WORDS: usize = SPAN / STRETCH;

/// Places count from the first of the columns that were looked at. Each has a bit in the words.
#[derive(Default)]
pub struct Marks {
    found: Patterns,
    /// Where six identical cells start, which may be cheaper to send as one sequence.
    repeats: [u64; WORDS],
    /// Where enough unchanged cells start that skipping them may be cheaper than printing them
    /// again: five of ASCII, or two of any other text.
    gaps: [u64; WORDS],
    /// Both of those, and where the style changes.
    stops: [u64; WORDS],
}

/// The bits of `mask` from which two bits are set. They may go on in `next`.
#[inline]
fn runs_of_two(mask: u64, next: u64) -> u64 {
    mask & (mask >> 1 | next << 63)
}

/// The same for five bits.
#[inline]
fn runs_of_five(mask: u64, next: u64) -> u64 {
    let pairs = runs_of_two(mask, next);
    pairs & (pairs >> 2 | (next & next >> 1) << 62) & (mask >> 4 | next << 60)
}

/// The first place from `place` on whose bit is set in `word`, or else `end`.
#[inline(always)]
fn search(mut place: usize, end: usize, word: impl Fn(usize) -> u64) -> usize {
    loop {
        let bits = word(place / STRETCH % WORDS) >> (place % STRETCH);
        if bits != 0 {
            return end.min(place + bits.trailing_zeros() as usize);
        }
        place = (place | (STRETCH - 1)) + 1;
        if place >= end {
            return end;
        }
    }
}

impl Marks {
    /// The most columns that can be looked at in one go.
    pub const MOST: usize = SPAN - 1;

    /// Looks at `columns`, and copies them to `shown`.
    #[inline(always)]
    pub fn find<Q: Quad>(
        &mut self,
        wanted: &[Cell],
        shown: &mut [Cell],
        columns: Range<usize>,
        is_plain: bool,
    ) {
        self.found.find::<Q>(wanted, shown, columns);
        // A few vector instructions do this for all the words, used or not.
        let Patterns { unchanged, same_as_last, new_style, .. } = &self.found;
        self.repeats = array::from_fn(
            #[inline(always)]
            |index| {
                let (same, next) = (same_as_last.word(index), same_as_last.word(index + 1));
                runs_of_five(same >> 1 | next << 63, next >> 1)
            },
        );
        self.gaps = array::from_fn(
            #[inline(always)]
            |index| {
                let (mask, next) = (unchanged.word(index), unchanged.word(index + 1));
                if is_plain { runs_of_five(mask, next) } else { runs_of_two(mask, next) }
            },
        );
        self.stops = array::from_fn(
            #[inline(always)]
            |index| new_style.word(index) | self.repeats[index] | self.gaps[index],
        );
    }

    /// The first changed cell from `place` on, or else `end`.
    #[inline]
    pub fn next_change(&self, place: usize, end: usize) -> usize {
        search(place, end, |index| !self.found.unchanged.word(index))
    }

    /// The first stop after `place`, or else `end`.
    #[inline]
    pub fn next_stop(&self, place: usize, end: usize) -> usize {
        search(place + 1, end, |index| self.stops[index])
    }

    /// The first gap after `place`, or else `end`.
    #[inline]
    pub fn next_gap(&self, place: usize, end: usize) -> usize {
        search(place + 1, end, |index| self.gaps[index])
    }

    #[inline]
    pub fn starts_repeat(&self, place: usize) -> bool {
        self.repeats[place / STRETCH % WORDS] >> (place % STRETCH) & 1 != 0
    }

    /// Whether the stop at `place` is only a change of style.
    #[inline]
    pub fn goes_on(&self, place: usize) -> bool {
        let index = place / STRETCH % WORDS;
        (self.found.unchanged.word(index) | self.repeats[index]) >> (place % STRETCH) & 1 == 0
    }

    #[inline]
    pub fn text(&self, place: usize) -> &[u8; STRETCH] {
        self.found.text(place)
    }
}
