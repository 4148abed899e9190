//! Laying out long UTF-8 text a block at a time.
//!
//! Taken one by one, each character must wait for the length of the one before. Here every byte of a
//! block is decoded at once, as if a character started there, and a mask says where one does.

use std::hint::{black_box, select_unpredictable};

use super::cell::Cell;
use super::lay_out::place;
use super::row;
use crate::charset::KnownWidths;

const BLOCK: usize = 64;
/// A block, and the bytes that its last character may have beyond it.
type Bytes = [u8; BLOCK + 2];
/// Less text than this is sooner done a character at a time.
const SHORTEST: usize = 24;

/// The character of up to three bytes that starts at each place, or zero if there is none.
#[inline(always)]
fn decode_everywhere(bytes: &Bytes) -> [u16; BLOCK] {
    let mut codes = [0; BLOCK];
    for (index, code) in codes.iter_mut().enumerate() {
        let first = u16::from(bytes[index]);
        let (second, third) =
            (u16::from(bytes[index + 1]) ^ 0x80, u16::from(bytes[index + 2]) ^ 0x80);
        let two = (first & 0x1f) << 6 | second;
        let three = two << 6 | third;
        let is_two = (first & 0xe0 == 0xc0) & (second < 0x40) & (two >= 0x80);
        let is_three = (first & 0xf0 == 0xe0) & (second | third < 0x40) & (three >= 0x800);
        let only_if = |holds: bool, code: u16| select_unpredictable(holds, code, 0);
        *code = only_if(first < 0x80, first) | only_if(is_two, two) | only_if(is_three, three);
    }
    codes
}

/// A bit for each byte that no byte before it claims, and how many are claimed beyond the block.
#[inline(always)]
fn starts(bytes: &Bytes) -> (u64, usize) {
    let high_bits =
        |word: u64| (word & 0x8080_8080_8080_8080).wrapping_mul(0x2_0408_1020_4081) >> 56;
    let (mut claims_one, mut claims_two) = (0, 0);
    for (index, &eight) in bytes.as_chunks().0.iter().enumerate() {
        let word = u64::from_le_bytes(eight);
        claims_one |= high_bits(word & word << 1) << (8 * index);
        claims_two |= high_bits(word & word << 1 & word << 2) << (8 * index);
    }
    let beyond = claims_one >> 63 | claims_two >> 62;
    (!(claims_one << 1 | claims_two << 2), beyond.count_ones() as usize)
}

/// Lays out one block. Returns the bytes taken, which are fewer than a block if it met a character
/// that it cannot do or has no room for.
#[inline(always)]
fn lay_out_block(room: &mut &mut [Cell], bytes: &Bytes, widths: KnownWidths, style: Cell) -> usize {
    // Hiding the codes keeps the compiler from merging the loop below with the one it can vectorize.
    let codes = decode_everywhere(bytes);
    let (codes, (mut starts, beyond)) = (black_box(&codes), starts(bytes));
    while starts != 0 {
        let start = starts.trailing_zeros() as usize;
        let code = u32::from(codes[start]);
        if !place(room, Cell(style.0 | u64::from(code)), widths.of(code)) {
            return start;
        }
        starts &= starts - 1;
    }
    BLOCK + beyond
}

/// Fills `cells` with some of the spacing characters at the start of `text`, perhaps none, in the style
/// of `blank`. Returns how many cells, and bytes, that took.
#[inline]
pub(super) fn lay_out_start(
    cells: &mut [Cell],
    text: &[u8],
    widths: KnownWidths,
    blank: Cell,
) -> (usize, usize) {
    // Text that is mostly ASCII has a quicker way of its own.
    let is_worthwhile = text.len() >= SHORTEST && !text[4..12].is_ascii();
    if !is_worthwhile || blank.code() != Cell::BLANK.code() {
        return (0, 0);
    }
    row::vectorized(
        #[inline(always)]
        move || {
            let (size, mut room, mut taken) = (cells.len(), cells, 0);
            while taken < text.len() {
                let mut padded = [0; _];
                let bytes = text[taken..].first_chunk().unwrap_or_else(|| {
                    padded[..text.len() - taken].copy_from_slice(&text[taken..]);
                    &padded
                });
                let count = lay_out_block(&mut room, bytes, widths, blank.style());
                taken += count;
                if count < BLOCK {
                    break;
                }
            }
            (size - room.len(), taken)
        },
    )
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    fn text() -> impl Strategy<Value = Vec<u8>> {
        let character = prop::char::range(' ', '\u{1ffff}');
        let piece = prop_oneof![
            40 => prop_oneof![prop::char::range(' ', '\u{7ff}'), prop::char::range('\u{800}', '\u{ffff}')]
                .prop_map(|character| character.to_string().into_bytes()),
            1 => character.prop_map(|character| character.to_string().into_bytes()),
            1 => prop::collection::vec(prop::sample::select(&[0x80, 0x9f, 0xbf, 0xc1, 0xc2, 0xe0, 0xef, 0xf0][..]), 1..4),
        ];
        prop::collection::vec(piece, BLOCK + 2).prop_map(|pieces| pieces.concat())
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: proptest::test_runner::RngSeed::Fixed(1), failure_persistence: None, cases: 2000, ..ProptestConfig::default() })]

        #[test]
        fn a_block_decodes_as_the_standard_library_does(text in text()) {
            let bytes = text.first_chunk().unwrap();
            let (codes, (mask, beyond)) = (decode_everywhere(bytes), starts(bytes));
            let valid = text.utf8_chunks().next().unwrap().valid();
            let mut characters = valid.chars().map(u32::from).take_while(|&code| code <= 0xffff);
            let mut next = 0;
            for start in (0..BLOCK).filter(|start| mask >> start & 1 != 0) {
                let expected = characters.next().unwrap_or(0);
                assert_eq!((start, u32::from(codes[start])), (next, expected));
                if expected == 0 {
                    return Ok(());
                }
                next += char::from_u32(expected).unwrap().len_utf8();
            }
            assert_eq!(next, BLOCK + beyond);
        }
    }
}
