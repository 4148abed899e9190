//! Turns a row of a window into one that a terminal can show.
//!
//! Windows may hold halves of double-width characters, marks with nothing to sit on, and control
//! characters. What is sent, and kept in `curscr`, has none of those: every character is printable,
//! and a double-width one is a lead followed by an identical tail.

use super::line_drawing::{SYMBOL_SLOTS, is_always_control};
use crate::System;
use crate::charset::KnownWidths;
use crate::window::{Cell, Glyphs, MAX_CHARS, Part, attrs, codes, row};

/// Which codes that the locale calls unprintable are still sent, as single bytes.
#[derive(Clone, Copy, Default)]
pub struct RawBytes {
    /// The level of `use_legacy_coding`.
    pub legacy_coding: u8,
    pub has_pc_charset: bool,
}

impl RawBytes {
    fn allow(self, cell: Cell, is_utf8: bool) -> bool {
        let is_alternate = cell.attrs() & attrs::ALTCHARSET != 0;
        match cell.code() {
            code if (code as usize) < SYMBOL_SLOTS => is_alternate,
            _ if is_utf8 => false,
            code @ 0x80..0xa0 => {
                let starts_string = matches!(code, 0x90 | 0x98 | 0x9d..=0x9f);
                let is_picture = self.has_pc_charset && is_alternate;
                !is_always_control(code as u8)
                    && (is_picture || self.legacy_coding > 1 && !starts_string)
            }
            0xa0..=0xff => is_alternate || self.legacy_coding > 0,
            _ => false,
        }
    }
}

/// Whether `row` can be sent as it is. May say no for one that can.
pub fn is_sound(row: &[Cell], glyphs: &mut Glyphs) -> bool {
    let known = evidently_sound_prefix(row, glyphs.charset.known_widths());
    known == row.len() || is_sound_on_inspection(&row[known..], glyphs)
}

/// How many cells at the start of `row` are sound, going by the widths that are known already.
#[inline(never)]
fn evidently_sound_prefix(row: &[Cell], widths: KnownWidths) -> usize {
    let is_single = |cell: &Cell| widths.of(cell.code_as(Part::Whole)) == 1;
    let is_double = |lead: Cell, tail: Cell| {
        widths.of(lead.code_as(Part::Lead)) == 2 && tail == lead.with_part(Part::Tail)
    };
    let mut rest = row;
    while let Some((block, after)) = rest.split_first_chunk::<8>() {
        // Spaces come at random among the letters of an alphabet, and must not cost a branch.
        if block.iter().all(is_single) {
            let is_ascii = block[0].is_plain() & block[4].is_plain() & block[7].is_plain();
            rest = if is_ascii { &after[row::plain_prefix(after)..] } else { after };
        } else {
            let before = rest.len();
            rest = &rest[block.iter().take_while(|cell| is_single(cell)).count()..];
            while let [lead, tail, ref after @ ..] = *rest
                && is_double(lead, tail)
            {
                rest = after;
            }
            if rest.len() == before {
                break;
            }
        }
    }
    row.len() - rest.len()
}

#[inline(never)]
fn is_sound_on_inspection(row: &[Cell], glyphs: &mut Glyphs) -> bool {
    let mut x = 0;
    let mut plain_run = 0;
    while let Some(&cell) = row.get(x) {
        // A few plain cells in a row are likely to be the start of many.
        plain_run = if cell.is_plain() { plain_run + 1 } else { 0 };
        if plain_run > 2 {
            x += row::plain_prefix(&row[x..]);
            continue;
        }
        let width = if cell.is_cluster() { 0 } else { glyphs.charset.width(cell.code()) };
        match cell.part() {
            Part::Whole if width == 1 => x += 1,
            Part::Lead if width == 2 && row.get(x + 1) == Some(&cell.with_part(Part::Tail)) => {
                x += 2
            }
            _ => return false,
        }
    }
    true
}

/// `cell` without those of its marks that are not zero-width text.
fn with_real_marks(cell: Cell, glyphs: &mut Glyphs) -> Cell {
    if !cell.is_cluster() {
        return cell;
    }
    let chars = glyphs.chars(cell);
    if cell.attrs() & attrs::ALTCHARSET != 0 && (chars[0] as usize) < SYMBOL_SLOTS {
        return cell.with_code(chars[0]);
    }
    let mut kept = [0; MAX_CHARS];
    let marks = codes(chars).skip(1).filter(|&mark| glyphs.charset.width(mark) == 0);
    for (slot, code) in kept.iter_mut().zip([chars[0]].into_iter().chain(marks)) {
        *slot = code;
    }
    cell.with_code(glyphs.code_for(kept))
}

pub fn repair(row: &[Cell], repaired: &mut Vec<Cell>, glyphs: &mut Glyphs, raw: RawBytes) {
    repaired.clear();
    let mut x = 0;
    while let Some(&original) = row.get(x) {
        if original.is_plain() {
            let end = x + row::plain_prefix(&row[x..]);
            repaired.extend_from_slice(&row[x..end]);
            x = end;
            continue;
        }
        let blank = original.style().with_code(Cell::BLANK.code());
        let cell = with_real_marks(original, glyphs);
        let base = glyphs.base(cell);
        x += 1;
        let next = row.get(x).copied();
        match glyphs.charset.width(base) {
            _ if cell.is_tail() => repaired.push(blank),
            1 => repaired.push(cell.with_part(Part::Whole)),
            2 if next.is_some_and(|next| next.is_tail() || cell.part() == Part::Whole) => {
                repaired.extend([cell.with_part(Part::Lead), cell.with_part(Part::Tail)]);
                x += 1;
            }
            ..=0 if raw.allow(cell.with_code(base), glyphs.charset.is_utf8()) => {
                repaired.push(cell.with_code(base).with_part(Part::Whole));
            }
            _ => repaired.push(blank),
        }
    }
}

/// Puts back the bytes 0x80 to 0x9F where they are part of well-formed UTF-8 text. This is for a
/// program that never calls `setlocale`, on a terminal that is known to read UTF-8, where such
/// bytes are no controls. Returns the first column from which the row must be sent in one piece.
pub fn restore_utf8(
    row: &[Cell],
    repaired: &mut [Cell],
    system: &(dyn System + 'static),
) -> Option<usize> {
    let has_lost_bytes = row.iter().any(|cell| (0x80..0xa0).contains(&cell.code()));
    if !has_lost_bytes || !system.locale().is_c_locale() || !system.is_utf8_in_environment() {
        return None;
    }
    // The last column is left out, since it may have to be sent on its own.
    let bytes = row[..row.len() - 1].iter().map(|cell| u8::try_from(cell.code()).unwrap_or(0));
    let (mut x, mut first) = (0, None);
    for chunk in bytes.collect::<Vec<_>>().utf8_chunks() {
        for character in chunk.valid().chars() {
            let columns = x..x + character.len_utf8();
            if !character.is_ascii() && !character.is_control() {
                columns.clone().for_each(|at| repaired[at] = row[x].with_code(row[at].code()));
                first.get_or_insert(x);
            }
            x = columns.end;
        }
        x += chunk.invalid().len();
    }
    first
}

/// Marks halves of characters as unknown, in a row of `curscr` that the program has written to.
pub fn forget_halves(shown: &mut [Cell]) {
    let mut x = 0;
    while let Some(&cell) = shown.get(x) {
        match cell.part() {
            Part::Lead if shown.get(x + 1) == Some(&cell.with_part(Part::Tail)) => x += 1,
            Part::Whole => {}
            _ => shown[x] = Cell::UNKNOWN,
        }
        x += 1;
    }
}
