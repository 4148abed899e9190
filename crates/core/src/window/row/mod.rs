//! Comparing, filling and converting rows of cells, on vector instructions.

mod blocks;
mod kernels;
mod other;
mod patterns;
mod units;

use std::ops::Range;

pub use recurses_simd::{Kernel, Quad, run, vectorized};

use self::blocks::{cover, quarters};
use self::kernels::{
    AllBits, CopyChanges, Difference, End, Fingerprint, First, IsPlain, Narrow, PlainBlocks,
    Restyle, mix,
};
pub use self::kernels::{CountDifferences, Fill};
use self::other::Other;
pub use self::patterns::{Patterns, SPAN, STRETCH};
pub use self::units::{Unit, widen_printable};
use super::cell::Cell;

/// How many cells at the start of two rows of one length are equal.
#[inline]
pub fn common_prefix(a: &[Cell], b: &[Cell]) -> usize {
    if a.len() < 4 { a.iter().zip(b).take_while(|(a, b)| a == b).count() } else { run(First(a, b)) }
}

/// Whether two rows are equal.
#[inline]
pub fn are_equal(a: &[Cell], b: &[Cell]) -> bool {
    a.len() == b.len() && common_prefix(a, b) == a.len()
}

/// The length of `row` without the cells at its end that equal `other`, a row or one cell.
#[inline]
pub fn trimmed_length(row: &[Cell], other: impl Other) -> usize {
    if row.len() < 4 {
        (0..row.len()).rfind(|&x| row[x] != other.cell(x)).map_or(0, |x| x + 1)
    } else {
        run(End(row, other))
    }
}

/// From the first to the last cell in which two rows of one length differ.
#[inline]
pub fn difference(a: &[Cell], b: &[Cell]) -> Option<Range<usize>> {
    let differing = match a.len() {
        ..4 => common_prefix(a, b)..trimmed_length(a, b),
        _ => run(Difference(a, b)),
    };
    (differing.start < a.len()).then_some(differing)
}

/// Makes `row` equal to `new`, and returns what [`difference`] would have.
#[inline]
pub fn copy_changes(row: &mut [Cell], new: &[Cell]) -> Option<Range<usize>> {
    match row.len() {
        ..4 => copy_few_changes(row, new),
        length => Some(run(CopyChanges(row, new))).filter(|changed| changed.start < length),
    }
}

/// [`copy_changes`] from inside a kernel.
#[inline(always)]
pub(super) fn copy_changes_with<Q: Quad>(row: &mut [Cell], new: &[Cell]) -> Option<Range<usize>> {
    match row.len() {
        ..4 => copy_few_changes(row, new),
        length => Some(CopyChanges(row, new).run::<Q>()).filter(|changed| changed.start < length),
    }
}

#[inline]
fn copy_few_changes(row: &mut [Cell], new: &[Cell]) -> Option<Range<usize>> {
    match (row, new) {
        ([], _) => None,
        ([cell], &[new]) => (std::mem::replace(cell, new) != new).then_some(0..1),
        (row, _) => {
            let changed = difference(row, new);
            row.iter_mut().zip(new).for_each(|(cell, &new)| *cell = new);
            changed
        }
    }
}

/// How many cells of `row` differ from `other`, a row or one cell.
#[inline]
pub fn count_differences(row: &[Cell], other: impl Other) -> usize {
    run(CountDifferences(row, other))
}

#[inline]
pub fn fill(row: &mut [Cell], cell: Cell) {
    if row.len() < 4 { fill_in_place(row, cell) } else { run(Fill(row, cell)) }
}

#[inline(always)]
fn fill_in_place(row: &mut [Cell], cell: Cell) {
    // Stores that overlap spare a loop over what is left.
    match row.len() {
        0 => {}
        length @ 1..4 => [row[0], row[length / 2], row[length - 1]] = [cell; 3],
        length @ 4..=16 => {
            for part in quarters(length) {
                row[part].copy_from_slice(&[cell; 4]);
            }
        }
        _ => {
            // A store that straddles two cache lines takes twice as long.
            row[..4].copy_from_slice(&[cell; 4]);
            let start = row.as_ptr().addr().wrapping_neg() / size_of::<Cell>() % 4;
            let start = start.min(row.len() - 16);
            let row = &mut row[start..];
            for block in cover::<16>(row.len()) {
                row[block].copy_from_slice(&[cell; 16]);
            }
        }
    }
}

/// Gives every cell the attributes and pair of `style`.
pub fn restyle(row: &mut [Cell], style: Cell) {
    if row.len() < 4 {
        row.iter_mut().for_each(|cell| *cell = cell.with_style_of(style));
    } else {
        run(Restyle(row, style));
    }
}

/// Whether any cell is in this pair.
pub fn has_pair(row: &[Cell], pair: i32) -> bool {
    vectorized(
        #[inline(always)]
        || row.iter().fold(false, |any, cell| any | (cell.pair() == pair)),
    )
}

/// Whether every cell is one column of printable ASCII.
#[inline]
pub fn is_plain(row: &[Cell]) -> bool {
    if row.len() < 4 { row.iter().all(|cell| cell.is_plain()) } else { run(IsPlain(row)) }
}

/// The bits that are set in the code of any cell, which is at least the highest code.
pub fn code_bits(row: &[Cell]) -> u32 {
    all_bits(row).code()
}

fn all_bits(row: &[Cell]) -> Cell {
    Cell(if row.len() < 4 {
        row.iter().fold(0, |bits, cell| bits | cell.0)
    } else {
        run(AllBits(row))
    })
}

/// Whether any cell is a half of a double-width character.
pub fn has_halves(row: &[Cell]) -> bool {
    all_bits(row).is_half()
}

/// How many cells at the start of the row are printable ASCII.
#[inline]
pub fn plain_prefix(row: &[Cell]) -> usize {
    let start = if row.len() < 8 { 0 } else { run(PlainBlocks(row)) };
    start + row[start..].iter().take_while(|cell| cell.is_plain()).count()
}

/// Appends the low byte of each cell's character.
#[inline]
pub fn narrow(text: &mut Vec<u8>, row: &[Cell]) {
    if row.len() < 16 {
        text.extend(row.iter().map(|cell| cell.0 as u8))
    } else {
        run(Narrow(text, row))
    }
}

/// [`trimmed_length`], and a hash of the cells before that followed by any number of `tail`.
#[inline(always)]
pub fn fingerprint<Q: Quad>(row: &[Cell], tail: Cell) -> (usize, u64) {
    let padded: [Cell; 4];
    let row = if row.len() < 4 {
        padded = std::array::from_fn(|x| row.get(x).map_or(tail, |&cell| cell));
        &padded
    } else {
        row
    };
    let (length, hash) = Fingerprint(row, tail).run::<Q>();
    (length, mix(tail.0, hash))
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::units::widen;
    use super::*;

    /// Each way to run a kernel on this processor.
    pub(super) fn runners<K: Kernel>() -> [fn(K) -> K::Output; 2] {
        [run, recurses_simd::run_portably]
    }

    /// The result, which must be the same on every kind of vector that this processor has.
    fn agreed<K: Kernel<Output: PartialEq + std::fmt::Debug>>(kernel: impl Fn() -> K) -> K::Output {
        runners().iter().for_each(|runner| assert_eq!(runner(kernel()), run(kernel())));
        run(kernel())
    }

    fn rows() -> impl Strategy<Value = (Vec<Cell>, Vec<Cell>)> {
        let cell = prop_oneof![20 => Just(Cell::BLANK), 1 => (0..0x90_u32, 0..2).prop_map(|(code, pair)| Cell::new(code).with_style(0, pair))];
        prop::collection::vec((cell.clone(), cell), 5..=130)
            .prop_map(|pairs| pairs.into_iter().unzip())
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: proptest::test_runner::RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

        #[test]
        fn kernels_agree_with_plain_loops((a, b) in rows()) {
            let differing: Vec<_> = (0..a.len()).filter(|&x| a[x] != b[x]).collect();
            assert_eq!(agreed(|| First(&a, &b[..])), differing.first().copied().unwrap_or(a.len()));
            assert_eq!(agreed(|| End(&a, &b[..])), differing.last().map_or(0, |x| x + 1));
            assert_eq!(agreed(|| CountDifferences(&a, &b[..])), differing.len());
            let texts: Vec<_> = (0..a.len()).filter(|&x| a[x] != Cell::BLANK).collect();
            assert_eq!(agreed(|| CountDifferences(&a, Cell::BLANK)), texts.len());
            assert_eq!(agreed(|| End(&a, Cell::BLANK)), texts.last().map_or(0, |x| x + 1));
            let changed = differing.first().map_or(a.len()..a.len(), |&x| x..differing[differing.len() - 1] + 1);
            assert_eq!(agreed(|| Difference(&a, &b)), changed);
            assert_eq!(agreed(|| IsPlain(&a)), a.iter().all(|cell| (0x20..0x7f).contains(&cell.code())));
            assert_eq!(agreed(|| AllBits(&a)), a.iter().fold(0, |bits, cell| bits | cell.0));
            for way in 0..runners::<AllBits>().len() {
                // The last cell is outside the row, and must stay as it is.
                let (last, style) = (a.len() - 1, Cell::BLANK.with_style(1 << 20, 300));
                let [mut restyled, mut copied, mut filled] = [a.clone(), a.clone(), a.clone()];
                runners()[way](Restyle(&mut restyled[..last], style));
                assert!((0..last).all(|x| restyled[x] == a[x].with_style_of(style)));
                let changed = runners()[way](CopyChanges(&mut copied[..last], &b[..last]));
                assert_eq!((changed, &copied[..last]), (run(Difference(&a[..last], &b[..last])), &b[..last]));
                runners()[way](Fill(&mut filled[..last], style));
                assert_eq!(filled[..last], vec![style; last]);
                assert_eq!([restyled[last], copied[last], filled[last]], [a[last]; 3]);

                let longer = [&a[..], &[Cell::BLANK; 37]].concat();
                let [own, same, other] = [&a, &longer, &b].map(|row| runners()[way](Fingerprint(row, Cell::BLANK)));
                assert_eq!((own, own.0, own == other), (same, trimmed_length(&a, Cell::BLANK), a == b));
            }
            agreed(|| PlainBlocks(&a));
            assert_eq!(plain_prefix(&a), a.iter().take_while(|cell| cell.is_plain()).count());

            let bytes: Vec<_> = a.iter().map(|cell| cell.code() as u8).collect();
            let printable = bytes.iter().take_while(|byte| (0x20..0x7f).contains(*byte)).count();
            let codes: Vec<_> = a.iter().map(|cell| cell.code()).collect();
            assert_eq!((u8::printable_prefix(&bytes), u32::printable_prefix(&codes)), (printable, printable));
            assert!((0..codes.len()).all(|length| u32::is_printable(&codes[..length]) == (length <= printable)));
            assert!((0..bytes.len()).all(|length| u8::is_printable(&bytes[..length]) == (length <= printable)));
            let (mut text, mut cells) = (vec![b'>'], b.clone());
            narrow(&mut text, &a);
            assert_eq!(text[1..], bytes);
            widen(&mut cells, &bytes, Cell::new(0));
            assert!(cells.iter().zip(&a).all(|(cell, original)| *cell == Cell::new(original.code())));
            let mut from_codes = b.clone();
            widen(&mut from_codes, &codes, Cell::new(0));
            assert_eq!(from_codes, cells);
            for length in 0..=a.len() {
                let (mut filled, mut widened) = (b.clone(), b.clone());
                fill(&mut filled[..length], Cell::UNKNOWN);
                assert_eq!(filled, [&vec![Cell::UNKNOWN; length], &b[length..]].concat());
                widen(&mut widened[..length], &bytes[..length], Cell::new(0));
                assert_eq!(widened, [&cells[..length], &b[length..]].concat());
            }
        }
    }
}
