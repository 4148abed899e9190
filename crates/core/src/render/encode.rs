//! The bytes of text that goes beyond ASCII.

use std::hint::{black_box, select_unpredictable};

use super::output::Output;
use crate::window::{Cell, Glyphs, codes, row};

/// Cells that are encoded together, by vector instructions.
const BLOCK: usize = 8;

/// Appends the text of `cells`, which are part of a repaired row.
pub fn encode(cells: &[Cell], glyphs: &mut Glyphs, output: &mut Output) {
    for stretch in cells.chunks(row::STRETCH) {
        let is_done = glyphs.charset.is_utf8()
            && match stretch.len() {
                ..BLOCK => append_few(stretch, output),
                _ => row::vectorized(
                    #[inline(always)]
                    || append_stretch(stretch, &mut output.bytes),
                ),
            };
        if !is_done {
            stretch.iter().for_each(|&cell| encode_by_locale(cell, glyphs, &mut output.bytes));
        }
    }
}

/// This and the next append nothing, and return false, unless every character is below U+10000.
#[inline]
fn append_few(cells: &[Cell], output: &mut Output) -> bool {
    let is_basic = cells.iter().all(|cell| cell.code() <= 0xffff);
    for &cell in cells.iter().filter(|_| is_basic) {
        let word = utf8_word(cell);
        output.put_start(&word.to_le_bytes(), (word >> 24) as usize);
    }
    is_basic
}

#[inline(always)]
fn append_stretch(cells: &[Cell], bytes: &mut Vec<u8>) -> bool {
    let (mut words, mut codes) = ([0; row::STRETCH], [0; BLOCK]);
    for start in (0..cells.len()).step_by(BLOCK) {
        // The last block overlaps the one before, which spares a loop over the rest.
        let start = start.min(cells.len() - BLOCK);
        let (block, words) = (black_box(&cells[start..]), &mut words[start..start + BLOCK]);
        let block: [Cell; BLOCK] = *block.first_chunk().expect("a whole block");
        for index in 0..BLOCK {
            words[index] = utf8_word(block[index]);
            codes[index] |= block[index].code();
        }
    }
    if codes.iter().fold(0, |all, code| all | code) > 0xffff {
        return false;
    }
    let (start, mut length) = (bytes.len(), 0_u8);
    // A byte can index all of this, and counts as far as the longest text of a stretch.
    bytes.extend_from_slice(&[0; 256 + 4]);
    let room: &mut [u8; 256 + 4] = bytes.last_chunk_mut().expect("just added");
    // Hiding the words keeps the compiler from merging this loop with the one that it can vectorize.
    for word in &black_box(&words)[..cells.len()] {
        // Storing four bytes each time, and choosing lengths by arithmetic, spares every branch.
        room[length.into()..][..4].copy_from_slice(&word.to_le_bytes());
        length += (word >> 24) as u8;
    }
    bytes.truncate(start + usize::from(length));
    true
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
