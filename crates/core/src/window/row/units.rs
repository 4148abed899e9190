//! Turning ASCII text, given as bytes or as wide characters, into cells.

use std::ops::Range;

use super::blocks::{cover, quarters};
use super::vectorized;
use crate::window::Cell;

/// What a string is made of: bytes, or wide characters.
pub trait Unit: Copy + Into<u32> {
    /// Whether all of `text` is printable ASCII.
    fn is_printable(text: &[Self]) -> bool;
    /// How many units at the start of `text` are printable ASCII.
    fn printable_prefix(text: &[Self]) -> usize;
}

#[inline]
fn is_unprintable(unit: impl Unit) -> bool {
    unit.into().wrapping_sub(0x20) >= 0x5f
}

/// For up to three units, without a branch on how many.
#[inline]
fn are_few_printable(text: &[impl Unit]) -> bool {
    text.is_empty()
        || !(is_unprintable(text[0])
            | is_unprintable(text[text.len() / 2])
            | is_unprintable(text[text.len() - 1]))
}

/// Not zero if any of the eight bytes is not printable ASCII.
#[inline]
fn unprintable_bits(bytes: [u8; 8]) -> u64 {
    const EACH: u64 = 0x0101_0101_0101_0101;
    let word = u64::from_ne_bytes(bytes);
    (word | word.wrapping_sub(0x20 * EACH) | word.wrapping_add(EACH)) & (0x80 * EACH)
}

impl Unit for u8 {
    #[inline(always)]
    fn is_printable(text: &[u8]) -> bool {
        #[inline(always)]
        fn has_unprintable<const N: usize>(block: &[u8; N]) -> bool {
            block.iter().fold(false, |any, byte| any | (byte.wrapping_sub(0x20) >= 0x5f))
        }
        // The pieces overlap, which spares a loop over what is left.
        if let Some(last) = text.last_chunk::<32>() {
            !has_unprintable(last) && !text.as_chunks::<32>().0.iter().any(has_unprintable)
        } else if let (Some(first), Some(last)) =
            (text.first_chunk::<16>(), text.last_chunk::<16>())
        {
            !(has_unprintable(first) | has_unprintable(last))
        } else if let (Some(&first), Some(&last)) = (text.first_chunk(), text.last_chunk()) {
            unprintable_bits(first) | unprintable_bits(last) == 0
        } else if let (Some(&[a, b, c, d]), Some(&[e, f, g, h])) =
            (text.first_chunk(), text.last_chunk())
        {
            unprintable_bits([a, b, c, d, e, f, g, h]) == 0
        } else {
            are_few_printable(text)
        }
    }

    #[inline]
    fn printable_prefix(text: &[u8]) -> usize {
        let words = text.as_chunks().0.iter();
        let start = 8 * words.take_while(|&&bytes| unprintable_bits(bytes) == 0).count();
        start + text[start..].iter().take_while(|&&byte| !is_unprintable(byte)).count()
    }
}

impl Unit for u32 {
    #[inline(always)]
    fn is_printable(text: &[u32]) -> bool {
        let Some(&last) = text.last_chunk::<4>() else { return are_few_printable(text) };
        // As in `IsPlain`, only printable ASCII leaves all but the low seven bits clear.
        let spread = |code: u32| code.wrapping_sub(0x20) | code.wrapping_add(1);
        let mut bits = last.map(spread);
        for block in text.as_chunks::<4>().0 {
            bits = std::array::from_fn(|lane| bits[lane] | spread(block[lane]));
        }
        bits[0] | bits[1] | bits[2] | bits[3] < 0x80
    }

    fn printable_prefix(text: &[u32]) -> usize {
        text.iter().take_while(|&&code| !is_unprintable(code)).count()
    }
}

/// If all of `text` is printable ASCII, writes it in `style` to a row of its length. Says whether
/// it did.
#[inline]
pub fn widen_printable<T: Unit>(row: &mut [Cell], text: &[T], style: Cell) -> bool {
    #[inline(always)]
    fn check_and_widen<T: Unit>(row: &mut [Cell], text: &[T], style: Cell) -> bool {
        let is_printable = T::is_printable(text);
        if is_printable {
            widen(row, text, style);
        }
        is_printable
    }
    if text.len() < 4 {
        return check_and_widen(row, text, style);
    }
    vectorized(
        #[inline(always)]
        move || check_and_widen(row, text, style),
    )
}

#[inline(always)]
pub(super) fn widen<T: Unit>(row: &mut [Cell], text: &[T], style: Cell) {
    #[inline(always)]
    fn block<T: Unit, const N: usize>(
        row: &mut [Cell],
        text: &[T],
        part: Range<usize>,
        style: Cell,
    ) {
        let (units, mut cells): ([T; N], _) =
            (*text[part.clone()].first_chunk().expect("a block"), [style; N]);
        for index in 0..N {
            cells[index].0 |= u64::from(units[index].into());
        }
        row[part][..N].copy_from_slice(&cells);
    }
    let (row, length) = (&mut row[..text.len()], text.len());
    // Blocks that overlap spare a loop over what is left.
    match length {
        0 => {}
        1..4 => {
            for x in [0, length / 2, length - 1] {
                block::<T, 1>(row, text, x..x + 1, style);
            }
        }
        4..=16 => {
            for part in quarters(length) {
                block::<T, 4>(row, text, part, style);
            }
        }
        _ => {
            for part in cover::<16>(length) {
                block::<T, 16>(row, text, part, style);
            }
        }
    }
}
