//! The buffers of a field.
//!
//! Programs see one `cchar_t` for each character, so a row with double-width characters has slots
//! to spare. Editing works on columns instead: see [`Text::row`].

use std::iter;
use std::ops::Range;

use recurses_core::System;
use recurses_core::error::try_filled;
use recurses_core::system::MAX_ENCODED;
use recurses_core::window::{Canvas, Part, cchar_t, check_size, wchar_t};

use super::blanks::Blanks;
use super::field::FIELD_CELL;
use super::{Fault, Outcome, ensure};

/// Characters in all of a field's buffers together.
const MAX_CELLS: usize = 1 << 24;
pub const BLANK: cchar_t = cchar_t::new(b' ' as u32, 0);
const UNUSED: cchar_t = cchar_t::new(0, 0);
const LEAD: u32 = Part::Lead as u32;
const TAIL: u32 = Part::Tail as u32;

pub struct Text {
    pub system: &'static dyn System,
    pub rows: i32,
    pub columns: i32,
    /// Whether the value has ever held a double-width character.
    pub has_been_wide: bool,
    /// The buffers in turn, each with an unused slot at its end.
    cells: Vec<cchar_t>,
    /// What `field_buffer` last gave for each buffer.
    strings: Vec<Vec<u8>>,
    /// For programs of the narrow library, whose characters are bytes: `cells` as they see it.
    bytes: Vec<u8>,
}

pub fn is_blank(cell: &cchar_t) -> bool {
    cell.chars[..2] == BLANK.chars[..2]
}

pub fn is_tail(cell: &cchar_t) -> bool {
    cell.attr == TAIL
}

pub fn width(cell: &cchar_t) -> i32 {
    1 + i32::from(cell.attr == LEAD)
}

/// Appends the characters in a row of a window, with no rendition.
pub fn read_row(canvas: &Canvas, y: usize, columns: Range<usize>, characters: &mut Vec<cchar_t>) {
    let start = characters.len();
    for &cell in &canvas.row(y)[columns] {
        let chars = canvas.glyphs.complex(cell).chars;
        match characters[start..].last_mut() {
            _ if !cell.is_tail() => characters.push(cchar_t { chars, ..BLANK }),
            Some(lead) if lead.attr != LEAD && lead.chars[0] == chars[0] => {
                lead.attr = LEAD;
                // A combining mark may have been put on either half of a double-width character.
                if lead.chars[1] == 0 {
                    lead.chars = chars;
                }
            }
            _ => characters.push(BLANK),
        }
    }
}

fn by_column(row: &[cchar_t]) -> Vec<cchar_t> {
    let mut columns = Vec::with_capacity(row.len() + 1);
    for cell in row.iter().filter(|cell| cell.chars[0] != 0) {
        columns.push(*cell);
        if cell.attr == LEAD {
            columns.push(cchar_t { attr: TAIL, ..*cell });
        }
    }
    columns.resize(row.len(), BLANK);
    columns
}

/// Appends a character's bytes, and leaves room for a terminator.
fn append(system: &dyn System, code: wchar_t, output: &mut Vec<u8>) -> Outcome {
    output.try_reserve(MAX_ENCODED + 1)?;
    match u8::try_from(code) {
        Ok(byte) if byte.is_ascii() => output.push(byte),
        _ => _ = system.locale().encode(code as u32, output),
    }
    Ok(())
}

impl Text {
    pub fn new(
        system: &'static dyn System,
        (rows, columns): (i32, i32),
        buffers: usize,
        is_narrow: bool,
    ) -> Outcome<Self> {
        check_size(rows, columns)?;
        let length = (rows * columns) as usize;
        ensure(length.saturating_mul(buffers) <= MAX_CELLS, Fault::System)?;
        let total = (length + 1) * buffers;
        let mut text = Self {
            system,
            rows,
            columns,
            has_been_wide: false,
            cells: try_filled(BLANK, total)?,
            strings: try_filled(Vec::new(), buffers)?,
            bytes: try_filled(0, if is_narrow { total } else { 0 })?,
        };
        system.require_memory()?;
        text.cells.iter_mut().skip(length).step_by(length + 1).for_each(|end| *end = UNUSED);
        text.mirror(0..total);
        Ok(text)
    }

    /// A copy of another size.
    pub fn resized(&self, size: (i32, i32)) -> Outcome<Self> {
        let mut copy = Self::new(self.system, size, self.strings.len(), self.is_narrow())?;
        let kept = self.length().min(copy.length());
        for buffer in 0..self.strings.len() {
            let start = copy.span(buffer).start;
            copy.cells[start..][..kept].copy_from_slice(&self.cells[self.span(buffer)][..kept]);
        }
        copy.mirror(0..copy.cells.len());
        copy.has_been_wide = self.has_been_wide;
        Ok(copy)
    }

    /// Makes sure that [`Self::enlarge`] to this size, which is within the limit, needs no memory.
    pub fn reserve(&mut self, size: (i32, i32)) -> Outcome {
        let added = ((size.0 * size.1) as usize - self.length()) * self.strings.len();
        self.cells.try_reserve(added)?;
        self.bytes.try_reserve(if self.is_narrow() { added } else { 0 })?;
        Ok(self.system.require_memory()?)
    }

    /// Adds blanks to the end of each buffer.
    pub fn enlarge(&mut self, size: (i32, i32)) {
        let added = (size.0 * size.1) as usize - self.length();
        for end in
            (0..self.strings.len()).rev().map(|buffer| self.span(buffer).end).collect::<Vec<_>>()
        {
            self.cells.splice(end..end, iter::repeat_n(BLANK, added));
            if self.is_narrow() {
                self.bytes.splice(end..end, iter::repeat_n(b' ', added));
            }
        }
        (self.rows, self.columns) = size;
    }

    /// The most rows that [`Self::resized`] allows with `other` columns, which is also the most
    /// columns with `other` rows.
    pub fn limit(&self, other: i32) -> i32 {
        (MAX_CELLS / self.strings.len() / other as usize).min(i16::MAX as usize) as i32
    }

    pub fn length(&self) -> usize {
        (self.rows * self.columns) as usize
    }

    pub fn is_narrow(&self) -> bool {
        !self.bytes.is_empty()
    }

    pub fn buffer(&self, number: i32) -> Outcome<usize> {
        ensure((number as usize) < self.strings.len(), Fault::BadArgument)?;
        Ok(number as usize)
    }

    fn span(&self, buffer: usize) -> Range<usize> {
        let start = buffer * (self.length() + 1);
        start..start + self.length()
    }

    fn row_span(&self, row: i32) -> Range<usize> {
        (row * self.columns) as usize..((row + 1) * self.columns) as usize
    }

    fn mirror(&mut self, span: Range<usize>) {
        let bytes = self.bytes.get_mut(span.clone()).unwrap_or_default();
        for (byte, cell) in bytes.iter_mut().zip(&self.cells[span]) {
            *byte = cell.chars[0] as u8;
        }
    }

    /// What the field's `buf` points to.
    pub fn exposed(&mut self) -> *mut FIELD_CELL {
        if self.is_narrow() {
            self.bytes.as_mut_ptr().cast()
        } else {
            self.cells.as_mut_ptr().cast()
        }
    }

    /// A row of the value, with one entry for each column.
    pub fn row(&self, row: i32) -> Vec<cchar_t> {
        by_column(&self.cells[self.row_span(row)])
    }

    /// The end of a row, and the column where that part starts. It starts at column `left`, or
    /// earlier if blanks come just before `left`, and it leaves out the blanks at the row's end.
    /// Unless `left` is zero, the row must have no double-width character.
    pub fn row_from(&self, row: i32, left: usize) -> (i32, Vec<cchar_t>) {
        let cells = &self.cells[self.row_span(row)];
        let text_end = |cells: &[cchar_t]| {
            cells.iter().rposition(|cell| !is_blank(cell)).map_or(0, |last| last + 1)
        };
        let left = text_end(&cells[..left.min(cells.len())]);
        let mut rest = by_column(&cells[left..]);
        rest.truncate(text_end(&rest));
        (left as i32, rest)
    }

    pub fn blanks(&self, rows: Range<i32>) -> Blanks {
        let mut blanks = Vec::new();
        rows.for_each(|row| blanks.extend(self.row(row).iter().map(is_blank)));
        Blanks(blanks)
    }

    /// The position just after the last `UNUSED` slot in these rows, or zero. Typing double-width
    /// text leaves such a slot near the row's end, and ncurses takes the cursor that far.
    pub fn terminator_end(&self, rows: Range<i32>) -> i32 {
        let cells = &self.cells[self.row_span(rows.start).start..self.row_span(rows.end).start];
        cells.iter().rposition(|cell| *cell == UNUSED).map_or(0, |last| last as i32 + 1)
    }

    /// Replaces a row of the value, from slot `left` on, with what was read from a window.
    pub fn store_row(&mut self, row: i32, left: usize, characters: &[cchar_t]) {
        let span = self.row_span(row).start + left..self.row_span(row).end;
        self.has_been_wide |= characters.iter().any(|cell| cell.attr == LEAD);
        let (used, spare) = self.cells[span.clone()].split_at_mut(characters.len());
        used.copy_from_slice(characters);
        // Which spare slots are blank decides how many spaces end the string.
        for (index, slot) in spare.iter_mut().enumerate() {
            *slot = if index == 0 || *slot == UNUSED { UNUSED } else { BLANK };
        }
        self.mirror(span);
    }

    /// Fills a buffer row by row, with as many of `characters` as fit.
    pub fn fill(&mut self, buffer: usize, mut characters: &[cchar_t]) {
        let span = self.span(buffer);
        self.has_been_wide |= characters.iter().any(|cell| cell.attr == LEAD);
        for row in self.cells[span.clone()].chunks_mut(self.columns as usize) {
            let mut room = self.columns;
            let fits = |cell: &&cchar_t| {
                room -= width(cell);
                room >= 0
            };
            let (taken, rest) = characters.split_at(characters.iter().take_while(fits).count());
            let padded = taken.iter().chain(iter::repeat(&BLANK));
            row.iter_mut().zip(padded).for_each(|(slot, cell)| *slot = *cell);
            characters = rest;
        }
        self.mirror(span);
    }

    /// A buffer in the locale's encoding.
    pub fn encode(&self, buffer: usize, output: &mut Vec<u8>) -> Outcome {
        output.clear();
        output.try_reserve(self.length() + MAX_ENCODED + 1)?;
        if self.is_narrow() {
            output.extend_from_slice(&self.bytes[self.span(buffer)]);
            return Ok(());
        }
        let cells = &self.cells[self.span(buffer)];
        for row in cells.chunks(self.columns as usize) {
            for cell in by_column(row).iter().filter(|cell| !is_tail(cell)) {
                cell.text().iter().try_for_each(|&code| append(self.system, code, output))?;
            }
        }
        if output.len() > self.length() {
            // The text has multibyte characters. ncurses then adds one blank, or drops some from
            // the end, so that the string has one character for each slot in use.
            let mut bases = Vec::new();
            cells
                .iter()
                .filter(|&cell| *cell != UNUSED)
                .try_for_each(|cell| append(self.system, cell.chars[0], &mut bases))?;
            append(self.system, BLANK.chars[0], output)?;
            while output.len() > bases.len() && output.pop_if(|byte| *byte == b' ').is_some() {}
        }
        Ok(())
    }

    /// A buffer as a terminated string. Its storage is reused, since programs keep the pointer.
    pub fn string(&mut self, number: i32) -> Outcome<*mut u8> {
        let buffer = self.buffer(number)?;
        if self.is_narrow() {
            // A pointer that came from a slice would be good only until the bytes next change.
            return Ok(self.bytes.as_mut_ptr().wrapping_add(self.span(buffer).start));
        }
        self.system.hold_signals();
        let mut string = std::mem::take(&mut self.strings[buffer]);
        let outcome = self.encode(buffer, &mut string).map(|()| string.push(0));
        self.strings[buffer] = string;
        outcome.map(|()| self.strings[buffer].as_mut_ptr())
    }
}
