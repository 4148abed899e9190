//! What the painter needs to know of each cell of a row that changed, found in one pass.

use std::ops::Range;

use super::kernels::{at, copy};
use super::quad::{Quad, prefer_masked};
use crate::window::Cell;

/// The cells that one [`Patterns`] describes.
pub const STRETCH: usize = 64;
const HALF: usize = STRETCH / 2;

/// Facts about a stretch of cells, a bit for each. A row's first cell follows itself.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Patterns {
    pub unchanged: u64,
    pub same_as_last: u64,
    pub new_style: u64,
}

/// Gives `take` the number and the patterns of each stretch of `columns`, from right to left. Those
/// columns are copied to `shown`, and the low bytes of their cells to the same places in `text`,
/// which must be a stretch longer than the rows.
#[inline(always)]
pub fn find_patterns<Q: Quad>(
    (wanted, shown): (&[Cell], &mut [Cell]),
    columns: Range<usize>,
    text: &mut [u8],
    mut take: impl FnMut(usize, Patterns),
) {
    let shown = &mut shown[..wanted.len()];
    for index in (0..columns.len().div_ceil(STRETCH)).rev() {
        let start = columns.start + index * STRETCH;
        take(index, stretch::<Q>(wanted, shown, start, STRETCH.min(columns.end - start), text));
    }
    #[cfg(target_arch = "x86_64")]
    if Q::MASKED.is_some() {
        return;
    }
    copy::<Q>(&mut shown[columns.clone()], &wanted[columns]);
}

/// Only the masked form copies the cells as it goes.
#[inline(always)]
fn stretch<Q: Quad>(
    wanted: &[Cell],
    shown: &mut [Cell],
    start: usize,
    count: usize,
    text: &mut [u8],
) -> Patterns {
    prefer_masked!(
        Q,
        patterns(
            &wanted[start..],
            &mut shown[start..],
            (wanted[start.saturating_sub(1)], count),
            text[start..].first_chunk_mut().expect("room for a stretch")
        )
    );
    let Some(last) = wanted.len().checked_sub(HALF).filter(|_| count >= 4) else {
        return one_by_one(wanted, shown, start..start + count, text);
    };
    let (mut found, mut offset) = (Patterns::default(), 0);
    while offset < count {
        // At the end of the row, the block starts early.
        let x = last.min(start + offset);
        let [unchanged, same_as_last, same_style] = block::<Q>(
            wanted[x.saturating_sub(1)],
            wanted[x..].first_chunk().expect("a block"),
            shown[x..].first_chunk().expect("a block"),
            text[x..].first_chunk_mut().expect("a block"),
        );
        let place = |bits: u32| u64::from(bits >> (start + offset - x)) << offset;
        found.unchanged |= place(unchanged);
        found.same_as_last |= place(same_as_last);
        found.new_style |= place(!same_style);
        offset += HALF;
    }
    let within = u64::MAX >> (STRETCH - count);
    Patterns {
        unchanged: found.unchanged & within,
        same_as_last: found.same_as_last & within,
        new_style: found.new_style & within,
    }
}

/// Which cells are as shown, which are the same as the one before, and which have its style.
#[inline(always)]
fn block<Q: Quad>(
    before: Cell,
    wanted: &[Cell; HALF],
    shown: &[Cell; HALF],
    text: &mut [u8; HALF],
) -> [u32; 3] {
    let (zero, style) = (Q::splat(0), Q::splat(Cell(!0).style().0));
    let (mut cells, mut changes, mut steps, mut style_steps) =
        ([zero; 8], [zero; 8], [zero; 8], [zero; 8]);
    for index in 0..8 {
        let x = 4 * index;
        let earlier = if x == 0 {
            Q::load(&[before, wanted[0], wanted[1], wanted[2]])
        } else {
            at(wanted, x - 1)
        };
        cells[index] = at(wanted, x);
        changes[index] = cells[index].xor(at(shown, x));
        steps[index] = cells[index].xor(earlier);
        style_steps[index] = steps[index].and(style);
    }
    let [a, b, c, d, e, f, g, h] = cells;
    text[..16].copy_from_slice(&Q::narrow([a, b, c, d]));
    text[16..].copy_from_slice(&Q::narrow([e, f, g, h]));
    [Q::zeros(changes), Q::zeros(steps), Q::zeros(style_steps)]
}

#[inline(never)]
fn one_by_one(wanted: &[Cell], shown: &[Cell], columns: Range<usize>, text: &mut [u8]) -> Patterns {
    let (mut found, mut before) = (Patterns::default(), wanted[columns.start.saturating_sub(1)]);
    for (bit, x) in columns.enumerate() {
        let cell = wanted[x];
        text[x] = cell.0 as u8;
        found.unchanged |= u64::from(cell == shown[x]) << bit;
        found.same_as_last |= u64::from(cell == before) << bit;
        found.new_style |= u64::from(cell.style() != before.style()) << bit;
        before = cell;
    }
    found
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::super::quad::{Kernel, runners};
    use super::*;

    struct Find<'a>(&'a [Cell], Vec<Cell>, Range<usize>);

    impl Kernel for Find<'_> {
        type Output = (Vec<Patterns>, Vec<Cell>, Vec<u8>);
        const HAS_MASKED_FORM: bool = true;

        #[inline(always)]
        fn run<Q: Quad>(self) -> Self::Output {
            let Self(wanted, mut shown, columns) = self;
            let mut found = vec![Patterns::default(); columns.len().div_ceil(STRETCH)];
            let mut text = vec![0; wanted.len() + STRETCH];
            find_patterns::<Q>(
                (wanted, &mut shown),
                columns.clone(),
                &mut text,
                |index, patterns| found[index] = patterns,
            );
            (found, shown, text[columns].to_vec())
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
            pairs in prop::collection::vec((cell(), cell()), 1..200), before in 0..70_usize, after in 0..40_usize
        ) {
            let (wanted, shown): (Vec<_>, Vec<_>) = pairs.into_iter().unzip();
            let start = before % wanted.len();
            let end = wanted.len() - after % (wanted.len() - start);
            let mut text = vec![0; wanted.len()];
            let stretches = (start..end).step_by(STRETCH);
            let found = stretches.map(|x| one_by_one(&wanted, &shown, x..end.min(x + STRETCH), &mut text)).collect();
            let copied = [&shown[..start], &wanted[start..end], &shown[end..]].concat();
            let expected = (found, copied, text[start..end].to_vec());
            for runner in runners() {
                assert_eq!(runner(Find(&wanted, shown.clone(), start..end)), expected);
            }
        }
    }
}
