//! Turning ASCII text, given as bytes or as wide characters, into cells.

use super::kernels::Widen;
use super::quad::{Quad, run};
use crate::window::Cell;

/// What a string is made of.
pub trait Unit: Copy + Into<u32> {
    /// Whether all of `text` is printable ASCII.
    fn is_printable(text: &[Self]) -> bool;
    /// How many units at the start of `text` are printable ASCII.
    fn printable_prefix(text: &[Self]) -> usize;
    /// A lane for each.
    fn lanes<Q: Quad>(units: [Self; 4]) -> Q;
}

#[inline(always)]
fn is_unprintable(unit: impl Unit) -> bool {
    unit.into().wrapping_sub(0x20) >= 0x5f
}

/// For up to three units, without a branch on how many.
#[inline(always)]
fn are_few_printable(text: &[impl Unit]) -> bool {
    text.is_empty()
        || !(is_unprintable(text[0])
            | is_unprintable(text[text.len() / 2])
            | is_unprintable(text[text.len() - 1]))
}

/// Not zero if any of the eight bytes is not printable ASCII.
#[inline(always)]
fn unprintable_bits(bytes: [u8; 8]) -> u64 {
    const EACH: u64 = 0x0101_0101_0101_0101;
    let word = u64::from_ne_bytes(bytes);
    (word | word.wrapping_sub(0x20 * EACH) | word.wrapping_add(EACH)) & (0x80 * EACH)
}

impl Unit for u8 {
    #[inline(always)]
    fn is_printable(text: &[u8]) -> bool {
        let has_unprintable = |block: &[u8; 16]| {
            block.iter().fold(false, |any, byte| any | (byte.wrapping_sub(0x20) >= 0x5f))
        };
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
            are_few_printable(text)
        }
    }

    #[inline(always)]
    fn printable_prefix(text: &[u8]) -> usize {
        let words = text.as_chunks().0.iter();
        let start = 8 * words.take_while(|&&bytes| unprintable_bits(bytes) == 0).count();
        start + text[start..].iter().take_while(|&&byte| !is_unprintable(byte)).count()
    }

    #[inline(always)]
    fn lanes<Q: Quad>(bytes: [u8; 4]) -> Q {
        Q::widen(bytes)
    }
}

impl Unit for u32 {
    #[inline(always)]
    fn is_printable(text: &[u32]) -> bool {
        let has_unprintable =
            |block: &[u32; 4]| block.iter().fold(false, |any, &code| any | is_unprintable(code));
        match text.last_chunk() {
            Some(last) => !has_unprintable(last) && !text.as_chunks().0.iter().any(has_unprintable),
            None => are_few_printable(text),
        }
    }

    fn printable_prefix(text: &[u32]) -> usize {
        text.iter().take_while(|&&code| !is_unprintable(code)).count()
    }

    #[inline(always)]
    fn lanes<Q: Quad>(codes: [u32; 4]) -> Q {
        Q::widen_codes(codes)
    }
}

/// Writes `text`, which is ASCII, in `style` to a row of its length.
#[inline(always)]
pub fn widen<T: Unit>(row: &mut [Cell], text: &[T], style: Cell) {
    let cell = |unit: T| Cell(style.0 | u64::from(unit.into()));
    match text.len().min(row.len()) {
        0 => {}
        length @ 1..4 => {
            let (middle, last) = (length / 2, length - 1);
            (row[0], row[middle], row[last]) =
                (cell(text[0]), cell(text[middle]), cell(text[last]));
        }
        _ => run(Widen(row, text, style)),
    }
}
