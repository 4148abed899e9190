//! Where the painter must stop and decide, among the cells of a row that changed.

use std::ops::Range;

use crate::window::Cell;
use crate::window::row::{self, Patterns, Quad, STRETCH};

/// Unchanged cells that are cheaper to skip than to print again.
const WORTH_SKIPPING: u32 = 5;
/// Identical cells that may be cheaper to send as one sequence.
const WORTH_REPEATING: u32 = 6;

/// A bit for each cell of a stretch.
#[derive(Clone, Copy, Default)]
struct Word {
    unchanged: u64,
    /// Where enough identical cells start.
    repeats: u64,
    /// Those, and where the style changes or enough unchanged cells start.
    stops: u64,
}

/// Places count from the first of the columns that were looked at.
#[derive(Default)]
pub struct Marks {
    words: Vec<Word>,
    /// The low byte of each cell, by its column in the row, with room for a copy of fixed size.
    text: Vec<u8>,
}

/// The bits of `mask` from which five bits are set. They may go on in `next`.
#[inline(always)]
fn runs_of_five(mask: u64, next: u64) -> u64 {
    const { assert!(WORTH_SKIPPING == 5 && WORTH_REPEATING - 1 == 5) };
    let pairs = mask & (mask >> 1 | next << 63);
    pairs & (pairs >> 2 | (next & next >> 1) << 62) & (mask >> 4 | next << 60)
}

impl Marks {
    /// Looks at `columns`, and copies them to `shown`.
    #[inline(always)]
    pub fn find<Q: Quad>(&mut self, wanted: &[Cell], shown: &mut [Cell], columns: Range<usize>) {
        if self.text.len() < wanted.len() + STRETCH {
            self.grow(wanted.len());
        }
        // A search that passes the last column ends here.
        let end = Word { unchanged: 0, repeats: 0, stops: 1 << (columns.len() % STRETCH) };
        let (words, last) = (&mut self.words[..], columns.len() / STRETCH);
        words[last] = end;
        let mut next = Patterns::default();
        row::find_patterns::<Q>(
            (wanted, shown),
            columns,
            &mut self.text,
            #[inline(always)]
            |index, found| {
                let Patterns { unchanged, same_as_last, new_style } = found;
                let repeats = runs_of_five(
                    same_as_last >> 1 | next.same_as_last << 63,
                    next.same_as_last >> 1,
                );
                let stops = new_style | repeats | runs_of_five(unchanged, next.unchanged);
                words[index] = Word {
                    unchanged,
                    repeats,
                    stops: stops | if index == last { end.stops } else { 0 },
                };
                next = found;
            },
        );
    }

    #[cold]
    #[inline(never)]
    fn grow(&mut self, width: usize) {
        self.words.resize(width / STRETCH + 1, Word::default());
        self.text.resize(width + STRETCH, 0);
    }

    #[inline(always)]
    fn search(&self, mut place: usize, bits: impl Fn(&Word) -> u64) -> usize {
        loop {
            match bits(&self.words[place / STRETCH]) >> (place % STRETCH) {
                0 => place = (place | (STRETCH - 1)) + 1,
                found => return place + found.trailing_zeros() as usize,
            }
        }
    }

    /// The first changed cell from `place` on, or the end.
    #[inline(always)]
    pub fn next_change(&self, place: usize) -> usize {
        self.search(place, |word| !word.unchanged)
    }

    /// The first stop after `place`, or the end.
    #[inline(always)]
    pub fn next_stop(&self, place: usize) -> usize {
        self.search(place + 1, |word| word.stops)
    }

    #[inline(always)]
    pub fn starts_repeat(&self, place: usize) -> bool {
        self.words[place / STRETCH].repeats >> (place % STRETCH) & 1 != 0
    }

    /// Whether the stop at `place` is only a change of style.
    #[inline(always)]
    pub fn goes_on(&self, place: usize) -> bool {
        let word = &self.words[place / STRETCH];
        (word.unchanged | word.repeats) >> (place % STRETCH) & 1 == 0
    }

    /// The bytes of the cells from column `x` on, and then any others.
    #[inline(always)]
    pub fn text(&self, x: usize) -> &[u8; STRETCH] {
        self.text[x..].first_chunk().expect("room for a stretch")
    }
}
