//! The bytes of text that goes beyond ASCII.

use std::hint::select_unpredictable;

use crate::window::{Cell, Glyphs, codes, row};

/// Cells that are encoded together, by vector instructions.
const BLOCK: usize = 16;

/// Appends the text of `cells`, which are part of a repaired row.
pub fn encode(cells: &[Cell], glyphs: &mut Glyphs, bytes: &mut Vec<u8>) {
    let bits = row::code_bits(cells);
    if !glyphs.charset.is_utf8() || bits > 0xffff {
        return cells.iter().for_each(|&cell| encode_by_locale(cell, glyphs, bytes));
    } else if bits < 0x80 {
        return row::narrow(bytes, cells);
    }
    let (blocks, rest) = cells.as_chunks::<BLOCK>();
    if !blocks.is_empty() {
        row::vectorized(
            #[inline(always)]
            || {
                for block in blocks {
                    append_block(block, bytes);
                }
            },
        );
    }
    for &cell in rest {
        let word = utf8_word(cell);
        let end = bytes.len() + (word >> 24) as usize;
        bytes.extend_from_slice(&word.to_le_bytes());
        bytes.truncate(end);
    }
}

#[inline(always)]
fn append_block(cells: &[Cell; BLOCK], bytes: &mut Vec<u8>) {
    let mut words = [0; BLOCK];
    for (word, &cell) in words.iter_mut().zip(cells) {
        *word = utf8_word(cell);
    }
    let (start, mut length) = (bytes.len(), 0);
    bytes.extend_from_slice(&[0; 4 * BLOCK]);
    let room = &mut bytes[start..][..4 * BLOCK];
    // Hiding the words keeps the compiler from merging this loop with the one that it can vectorize.
    for word in std::hint::black_box(&words) {
        // Storing four bytes each time, and choosing lengths by arithmetic, spares every branch.
        room[length..length + 4].copy_from_slice(&word.to_le_bytes());
        length += (word >> 24 & 3) as usize;
    }
    bytes.truncate(start + length);
}

/// The UTF-8 of a character below U+10000, first byte lowest, with its length as the highest byte.
/// The second half of a double-width character has no length.
#[inline(always)]
fn utf8_word(cell: Cell) -> u32 {
    let code = cell.code();
    let one = 0x100_0000 | code;
    let two = 0x200_80c0 | code >> 6 | (code & 0x3f) << 8;
    let three = 0x380_80e0 | code >> 12 | (code & 0xfc0) << 2 | (code & 0x3f) << 16;
    let word =
        select_unpredictable(code < 0x80, one, select_unpredictable(code < 0x800, two, three));
    select_unpredictable(cell.is_tail(), 0, word)
}

fn encode_by_locale(cell: Cell, glyphs: &mut Glyphs, bytes: &mut Vec<u8>) {
    if cell.is_tail() {
        return;
    }
    let mut codes = codes(glyphs.chars(cell));
    match codes.next().unwrap_or(0) {
        base @ 0x20..=0x7e => bytes.push(base as u8),
        base if glyphs.charset.width(base) > 0 && glyphs.charset.encode(base, bytes) => {}
        // Repair leaves an unprintable code only where it is to be sent as a byte.
        base @ 0x80..=0xff => bytes.push(base as u8),
        base => bytes.resize(bytes.len() + glyphs.charset.width(base).max(1) as usize, b' '),
    }
    for mark in codes {
        glyphs.charset.encode(mark, bytes);
    }
}
