//! What the painter needs to know of each cell of a row that changed, found in one pass.

use std::hint::black_box;
use std::ops::Range;

use super::Quad;
use super::kernels::{at, copy, load};
use crate::window::Cell;

/// The cells that a word has a bit for.
pub const STRETCH: usize = 64;
/// The cells that are compared at once.
const BLOCK: usize = 32;
/// [`Patterns`] describes fewer cells than this.
pub const SPAN: usize = 256;

/// A bit for each cell, in bytes so that they can be written by blocks and read by words. At least
/// a block of zeros follows the last cell's. What comes after that is left from other rows.
pub struct Bits([u8; (SPAN + STRETCH) / 8]);

impl Bits {
    #[inline]
    pub fn word(&self, index: usize) -> u64 {
        u64::from_le_bytes(self.0.as_chunks().0[index])
    }

    #[inline]
    fn set<const N: usize>(&mut self, place: usize, bytes: [u8; N]) {
        self.0[place / 8..][..N].copy_from_slice(&bytes);
    }
}

/// Facts about some cells of a row, whose first cell counts as following itself.
pub struct Patterns {
    pub unchanged: Bits,
    pub same_as_last: Bits,
    pub new_style: Bits,
    /// The low byte of each cell, with room before for a block that starts early, and room after
    /// for a copy of fixed size.
    text: [u8; BLOCK + SPAN + STRETCH],
}

impl Default for Patterns {
    fn default() -> Self {
        let [unchanged, same_as_last, new_style] = [(); 3].map(|()| Bits([0; _]));
        Self { unchanged, same_as_last, new_style, text: [0; _] }
    }
}

impl Patterns {
    /// The bytes of the cells from `place` on, and then any others.
    #[inline]
    pub fn text(&self, place: usize) -> &[u8; STRETCH] {
        self.text[BLOCK + place % SPAN..].first_chunk().expect("room for a stretch")
    }

    #[inline]
    fn set(&mut self, place: usize, [unchanged, same_as_last, new_style]: [u32; 3]) {
        self.unchanged.set(place, unchanged.to_le_bytes());
        self.same_as_last.set(place, same_as_last.to_le_bytes());
        self.new_style.set(place, new_style.to_le_bytes());
    }

    /// Looks at `columns`, which are fewer than [`SPAN`], and copies them to `shown`.
    #[inline(always)]
    pub fn find<Q: Quad>(&mut self, wanted: &[Cell], shown: &mut [Cell], columns: Range<usize>) {
        let (shown, start, count) =
            (&mut shown[..wanted.len()], columns.start, columns.len() % SPAN);
        self.set(count.next_multiple_of(BLOCK), [0; 3]);
        if let Some(last) = wanted.len().checked_sub(BLOCK).filter(|_| count >= 4) {
            let mut place = 0;
            while place < count {
                // At the end of the row, the block starts early.
                let x = last.min(start + place);
                let early = (start + place - x) % BLOCK;
                let [unchanged, same_as_last, same_style] = block::<Q>(
                    wanted[x.saturating_sub(1)],
                    wanted[x..x + BLOCK].try_into().expect("a block"),
                    shown[x..x + BLOCK].try_into().expect("a block"),
                    self.text[BLOCK + place - early..].first_chunk_mut().expect("a block"),
                );
                let within = !u32::MAX.unbounded_shl((count - place) as u32);
                let found = |bits: u32| bits >> early & within;
                self.set(place, [found(unchanged), found(same_as_last), found(!same_style)]);
                place += BLOCK;
            }
        } else {
            self.find_one_by_one(wanted, shown, start..start + count);
        }
        copy::<Q>(&mut shown[columns.clone()], &wanted[columns]);
    }

    /// For at most a block.
    #[inline(never)]
    fn find_one_by_one(&mut self, wanted: &[Cell], shown: &[Cell], columns: Range<usize>) {
        let (mut found, mut before) = ([0; 3], wanted[columns.start.saturating_sub(1)]);
        for (place, (&cell, &old)) in
            wanted[columns.clone()].iter().zip(&shown[columns]).enumerate()
        {
            self.text[BLOCK + place] = cell.0 as u8;
            let facts = [cell == old, cell == before, cell.style() != before.style()];
            found = std::array::from_fn(|kind| found[kind] | u32::from(facts[kind]) << place);
            before = cell;
        }
        self.set(0, found);
    }
}

/// Which cells are as shown, which are the same as the one before, and which have its style.
#[inline(always)]
fn block<Q: Quad>(
    before: Cell,
    wanted: &[Cell; BLOCK],
    shown: &[Cell; BLOCK],
    text: &mut [u8; BLOCK],
) -> [u32; 3] {
    let (zero, style) = (Q::splat(0), Q::splat(Cell(!0).style().0));
    let mut quads = [zero; 8];
    for (index, quad) in quads.iter_mut().enumerate() {
        *quad = at(wanted, 4 * index);
    }
    let [a, b, c, d, e, f, g, h] = quads;
    text[..16].copy_from_slice(&Q::narrow([a, b, c, d]));
    text[16..].copy_from_slice(&Q::narrow([e, f, g, h]));
    // Loading the cells again is quicker than the shuffles by which the compiler would reuse them.
    let (mut changes, again) = (quads, black_box(wanted));
    for (index, change) in changes.iter_mut().enumerate() {
        *change = change.xor(at(shown, 4 * index));
    }
    let unchanged = Q::zeros(changes);
    quads[0] = quads[0].xor(load(&[before, again[0], again[1], again[2]]));
    for (index, quad) in quads.iter_mut().enumerate().skip(1) {
        *quad = quad.xor(at(again, 4 * index - 1));
    }
    let same_as_last = Q::zeros(quads);
    for quad in &mut quads {
        *quad = quad.and(style);
    }
    [unchanged, same_as_last, Q::zeros(quads)]
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::super::Kernel;
    use super::super::tests::runners;
    use super::*;

    struct Find<'a>(&'a [Cell], Vec<Cell>, Range<usize>);

    impl Kernel for Find<'_> {
        type Output = (Patterns, Vec<Cell>);

        #[inline(always)]
        fn run<Q: Quad>(self) -> Self::Output {
            let Self(wanted, mut shown, columns) = self;
            let [unchanged, same_as_last, new_style] = [(); 3].map(|()| Bits([!0; _]));
            let mut found = Patterns { unchanged, same_as_last, new_style, text: [0; _] };
            found.find::<Q>(wanted, &mut shown, columns);
            (found, shown)
        }
    }

    /// Blanks, and cells that differ from them in one bit of any part.
    fn cell() -> impl Strategy<Value = Cell> + Clone {
        prop_oneof![4 => Just(Cell::BLANK), 1 => (0..64_u32).prop_map(|bit| Cell(Cell::BLANK.0 ^ (1_u64 << bit)))]
    }

    proptest! {
        #![proptest_config(ProptestConfig { cases: 2000, rng_seed: proptest::test_runner::RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

        #[test]
        fn every_form_finds_what_a_plain_loop_does(
            pairs in prop::collection::vec((cell(), cell()), 1..300), before in 0..70_usize, after in 0..40_usize
        ) {
            let (wanted, shown): (Vec<_>, Vec<_>) = pairs.into_iter().unzip();
            let start = before % wanted.len();
            let end = wanted.len() - after % (wanted.len() - start);
            let end = end.min(start + SPAN - 1);
            for runner in runners() {
                let (found, copied) = runner(Find(&wanted, shown.clone(), start..end));
                assert_eq!(copied, [&shown[..start], &wanted[start..end], &shown[end..]].concat());
                for (place, x) in (start..end + BLOCK).enumerate() {
                    let facts = [&found.unchanged, &found.same_as_last, &found.new_style]
                        .map(|bits| bits.word(place / STRETCH) >> (place % STRETCH) & 1 != 0);
                    if x < end {
                        let (cell, before) = (wanted[x], wanted[x.saturating_sub(1)]);
                        assert_eq!(facts, [cell == shown[x], cell == before, cell.style() != before.style()]);
                        assert_eq!(found.text(place)[0], cell.0 as u8);
                    } else {
                        assert_eq!(facts, [false; 3]);
                    }
                }
            }
        }
    }
}
