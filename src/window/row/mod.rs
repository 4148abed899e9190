//! Comparing, filling and converting rows of cells, on vector instructions.

mod kernels;
mod quad;

use std::ops::Range;

use self::kernels::{
    Difference, End, Fill, FindPatterns, Fingerprint, First, IsPlain, Narrow, Other, PlainBlocks,
    Widen,
};
use self::quad::{run, vectorized};
use super::cell::Cell;

/// How many cells at the start of two rows of one length are equal.
#[inline(always)]
pub fn common_prefix(a: &[Cell], b: &[Cell]) -> usize {
    if a.len() < 4 { a.iter().zip(b).take_while(|(a, b)| a == b).count() } else { run(First(a, b)) }
}

/// The length of `row` without the cells at its end that equal `other`, a row or one cell.
#[inline(always)]
pub fn trimmed_length(row: &[Cell], other: impl Other) -> usize {
    if row.len() < 4 {
        (0..row.len()).rfind(|&x| row[x] != other.cell(x)).map_or(0, |x| x + 1)
    } else {
        run(End(row, other))
    }
}

/// From the first to the last cell in which two rows of one length differ.
#[inline(always)]
pub fn difference(a: &[Cell], b: &[Cell]) -> Option<Range<usize>> {
    let differing = match a.len() {
        ..4 => common_prefix(a, b)..trimmed_length(a, b),
        _ => run(Difference(a, b)),
    };
    (differing.start < a.len()).then_some(differing)
}

/// How many cells of `row` differ from `other`, a row or one cell.
pub fn count_differences(row: &[Cell], other: impl Other) -> usize {
    let other = other.part(0, row.len());
    vectorized(
        #[inline(always)]
        move || (0..row.len()).map(|x| usize::from(row[x] != other.cell(x))).sum(),
    )
}

#[inline(always)]
pub fn fill(row: &mut [Cell], cell: Cell) {
    if row.len() < 4 { row.fill(cell) } else { run(Fill(row, cell)) }
}

/// Gives every cell the attributes and pair of `style`.
pub fn restyle(row: &mut [Cell], style: Cell) {
    vectorized(
        #[inline(always)]
        || row.iter_mut().for_each(|cell| *cell = cell.with_style_of(style)),
    );
}

/// Whether any cell is in this pair.
pub fn has_pair(row: &[Cell], pair: i32) -> bool {
    vectorized(
        #[inline(always)]
        || row.iter().fold(false, |any, cell| any | (cell.pair() == pair)),
    )
}

/// Whether every cell is one column of printable ASCII.
#[inline(always)]
pub fn is_plain(row: &[Cell]) -> bool {
    if row.len() < 4 { row.iter().all(|cell| cell.is_plain()) } else { run(IsPlain(row)) }
}

/// Not zero if any of the eight bytes is not printable ASCII.
#[inline(always)]
fn unprintable_bits(bytes: [u8; 8]) -> u64 {
    const EACH: u64 = 0x0101_0101_0101_0101;
    let word = u64::from_ne_bytes(bytes);
    (word | word.wrapping_sub(0x20 * EACH) | word.wrapping_add(EACH)) & (0x80 * EACH)
}

/// Whether all of `text` is printable ASCII.
#[inline(always)]
pub fn is_printable(text: &[u8]) -> bool {
    let is_unprintable = |byte: &u8| byte.wrapping_sub(0x20) >= 0x5f;
    let has_unprintable =
        |block: &[u8; 16]| block.iter().fold(false, |any, byte| any | is_unprintable(byte));
    // The pieces overlap, which spares a loop over what is left.
    if let Some(last) = text.last_chunk() {
        !has_unprintable(last) && !text.as_chunks().0.iter().any(has_unprintable)
    } else if let (Some(&first), Some(&last)) = (text.first_chunk(), text.last_chunk()) {
        unprintable_bits(first) | unprintable_bits(last) == 0
    } else if let (Some(&[a, b, c, d]), Some(&[e, f, g, h])) =
        (text.first_chunk(), text.last_chunk())
    {
        unprintable_bits([a, b, c, d, e, f, g, h]) == 0
    } else {
        text.is_empty()
            || !(is_unprintable(&text[0])
                | is_unprintable(&text[text.len() / 2])
                | is_unprintable(&text[text.len() - 1]))
    }
}

/// How many bytes at the start of `text` are printable ASCII.
#[inline(always)]
pub fn printable_prefix(text: &[u8]) -> usize {
    let start =
        8 * text.as_chunks().0.iter().take_while(|&&bytes| unprintable_bits(bytes) == 0).count();
    start + text[start..].iter().take_while(|byte| byte.wrapping_sub(0x20) < 0x5f).count()
}

/// Writes `text` in `style` to a row of its length, with `blank` for each space.
#[inline(always)]
pub fn widen(row: &mut [Cell], text: &[u8], style: Cell, blank: Cell) {
    let cell = |byte: u8| if byte == b' ' { blank } else { style.with_code(byte.into()) };
    match text.len().min(row.len()) {
        0 => {}
        length @ 1..4 => {
            let (middle, last) = (length / 2, length - 1);
            (row[0], row[middle], row[last]) =
                (cell(text[0]), cell(text[middle]), cell(text[last]));
        }
        _ if blank == style.with_code(b' '.into()) => run(Widen(row, text, style)),
        _ => row.iter_mut().zip(text).for_each(|(slot, &byte)| *slot = cell(byte)),
    }
}

/// [`widen`] for wide characters. Returns how many at the start were printable ASCII, and so written.
#[inline(always)]
pub fn widen_codes(row: &mut [Cell], text: &[u32], style: Cell, blank: Cell) -> usize {
    let is_plain = |code: &u32| code.wrapping_sub(0x20) < 0x5f;
    let text = &text[..text.len().min(row.len())];
    vectorized(
        #[inline(always)]
        move || {
            let count = match text.iter().fold(true, |all, code| all & is_plain(code)) {
                true => text.len(),
                false => text.iter().take_while(|code| is_plain(code)).count(),
            };
            for (cell, &code) in row.iter_mut().zip(&text[..count]) {
                *cell = if code == 0x20 { blank } else { Cell(style.0 | u64::from(code)) };
            }
            count
        },
    )
}

/// The bits that are set in the code of any cell, which is at least the highest code.
pub fn code_bits(row: &[Cell]) -> u32 {
    Cell(vectorized(
        #[inline(always)]
        || row.iter().fold(0, |bits, cell| bits | cell.0),
    ))
    .code()
}

/// How many cells at the start of the row are printable ASCII.
#[inline(always)]
pub fn plain_prefix(row: &[Cell]) -> usize {
    let start = if row.len() < 8 { 0 } else { run(PlainBlocks(row)) };
    start + row[start..].iter().take_while(|cell| cell.is_plain()).count()
}

/// Appends the low byte of each cell's character.
#[inline(always)]
pub fn narrow(text: &mut Vec<u8>, row: &[Cell]) {
    if row.len() < 16 {
        text.extend(row.iter().map(|cell| cell.0 as u8))
    } else {
        run(Narrow(text, row))
    }
}

/// Facts about up to 64 cells, a bit for each.
#[derive(Debug, Default, PartialEq, Eq)]
pub struct Patterns {
    pub unchanged: u64,
    pub same_as_next: u64,
    pub new_style: u64,
}

#[inline(always)]
pub fn patterns(wanted: &[Cell], shown: &[Cell]) -> Patterns {
    if wanted.len() < 5 {
        patterns_one_by_one(wanted, shown)
    } else {
        run(FindPatterns(wanted, shown))
    }
}

#[inline(always)]
fn patterns_one_by_one(wanted: &[Cell], shown: &[Cell]) -> Patterns {
    let mut found = Patterns::default();
    for (x, &cell) in wanted.iter().enumerate() {
        found.unchanged |= u64::from(cell == shown[x]) << x;
        if let Some(next) = wanted.get(x + 1) {
            found.same_as_next |= u64::from(cell == *next) << x;
            found.new_style |= u64::from(cell.style() != next.style()) << (x + 1);
        }
    }
    found
}

pub fn fingerprint(row: &[Cell]) -> u64 {
    let mix =
        |hash: u64, word: u64| (hash.rotate_left(23) ^ word).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    if row.len() < 4 {
        row.iter().map(|cell| cell.0).fold(0, mix)
    } else {
        run(Fingerprint(row)).into_iter().fold(0, mix)
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::quad::{Kernel, run_portably};
    use super::*;

    /// The result on this processor, which must also be the portable one.
    fn both<K: Kernel<Output: PartialEq + std::fmt::Debug>>(kernel: impl Fn() -> K) -> K::Output {
        assert_eq!(run(kernel()), run_portably(kernel()));
        run(kernel())
    }

    fn rows() -> impl Strategy<Value = (Vec<Cell>, Vec<Cell>)> {
        let cell = prop_oneof![20 => Just(Cell::BLANK), 1 => (0..0x90_u32, 0..2).prop_map(|(code, pair)| Cell::new(code).with_style(0, pair))];
        prop::collection::vec((cell.clone(), cell), 5..=64)
            .prop_map(|pairs| pairs.into_iter().unzip())
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: proptest::test_runner::RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

        #[test]
        fn kernels_agree_with_plain_loops((a, b) in rows()) {
            let differing: Vec<_> = (0..a.len()).filter(|&x| a[x] != b[x]).collect();
            assert_eq!(both(|| First(&a, &b[..])), differing.first().copied().unwrap_or(a.len()));
            assert_eq!(both(|| End(&a, &b[..])), differing.last().map_or(0, |x| x + 1));
            assert_eq!(count_differences(&a, &b[..]), differing.len());
            assert_eq!(both(|| IsPlain(&a)), a.iter().all(|cell| (0x20..0x7f).contains(&cell.code())));
            assert_eq!(both(|| FindPatterns(&a, &b)), patterns_one_by_one(&a, &b));
            both(|| Fingerprint(&a));
            both(|| PlainBlocks(&a));
            assert_eq!(plain_prefix(&a), a.iter().take_while(|cell| cell.is_plain()).count());

            let bytes: Vec<_> = a.iter().map(|cell| cell.code() as u8).collect();
            let printable = bytes.iter().take_while(|byte| (0x20..0x7f).contains(*byte)).count();
            assert_eq!(printable_prefix(&bytes), printable);
            assert!((0..bytes.len()).all(|length| is_printable(&bytes[..length]) == (length <= printable)));
            let (mut text, mut cells) = (vec![b'>'], b.clone());
            narrow(&mut text, &a);
            assert_eq!(text[1..], bytes);
            widen(&mut cells, &bytes, Cell::new(0), Cell::BLANK);
            assert!(cells.iter().zip(&a).all(|(cell, original)| *cell == Cell::new(original.code())));
            fill(&mut cells, a[0]);
            assert_eq!(cells, vec![a[0]; a.len()]);
        }
    }
}
