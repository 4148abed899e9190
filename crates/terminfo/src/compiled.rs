//! Reads the two compiled formats of term(5). Every count and offset in a file is distrusted.

use std::cell::Cell;
use std::ffi::CStr;
use std::ops::Range;

use super::capability::Kind;
use super::description::{Description, Span};

/// The most that the format allows, which also lets every offset fit 16 bits.
pub const MAX_ENTRY_SIZE: usize = 32768;

const MAGIC_SHORT_NUMBERS: i16 = 0o432;
const MAGIC_LONG_NUMBERS: i16 = 0o1036;
/// What a file holds for a capability that its source wrote as `name@`.
const CANCELLED: i16 = -2;

struct Reader<'a, Note> {
    file: &'a [u8],
    position: usize,
    number_size: usize,
    /// Is told the kind and index of each capability that the file cancels.
    note_cancelled: Note,
}

/// The three arrays of the standard or the extended part, still as bytes.
#[derive(Default)]
struct Arrays<'a> {
    flags: &'a [u8],
    numbers: &'a [u8],
    offsets: &'a [u8],
}

impl<'a, Note: FnMut(Kind, usize)> Reader<'a, Note> {
    fn range(&mut self, length: usize) -> Option<Range<usize>> {
        let range = self.position..self.position + length;
        self.position = range.end;
        (range.end <= self.file.len()).then_some(range)
    }

    fn take(&mut self, length: usize) -> Option<&'a [u8]> {
        self.file.get(self.range(length)?)
    }

    fn align(&mut self) {
        self.position += self.position % 2;
    }

    fn header(&mut self) -> Option<[i16; 5]> {
        let (pairs, _) = self.take(10)?.as_chunks();
        Some(std::array::from_fn(|index| i16::from_le_bytes(pairs[index])))
    }

    fn arrays(&mut self, flags: usize, numbers: usize, texts: usize) -> Option<Arrays<'a>> {
        let flags = self.take(flags)?;
        self.align();
        let numbers = self.take(numbers * self.number_size)?;
        Some(Arrays { flags, numbers, offsets: self.take(texts * 2)? })
    }

    /// The terminated string at `offset` in `table`.
    fn span(&self, table: &Range<usize>, offset: [u8; 2]) -> Option<Span> {
        let start = table.start + usize::try_from(i16::from_le_bytes(offset)).ok()?;
        let text = CStr::from_bytes_until_nul(self.file.get(start..table.end)?).ok()?;
        Some(Span { start: start as u16, end: (start + text.count_bytes()) as u16 })
    }

    fn find_cancelled(&mut self, arrays: &Arrays, description: &Description) {
        let lists = [
            (Kind::Flag, arrays.flags, 1, description.flags.len()),
            (Kind::Number, arrays.numbers, self.number_size, description.numbers.len()),
            (Kind::Text, arrays.offsets, 2, description.texts.len()),
        ];
        for (kind, array, size, first) in lists {
            // The standard part of a file from a newer ncurses may be longer than our lists.
            let count = if first == 0 { kind.count() } else { usize::MAX };
            for (value, index) in array.chunks_exact(size).take(count).zip(first..) {
                if *value == i32::from(CANCELLED).to_le_bytes()[..size] {
                    (self.note_cancelled)(kind, index);
                }
            }
        }
    }

    fn append(&mut self, arrays: &Arrays, table: &Range<usize>, description: &mut Description) {
        self.find_cancelled(arrays, description);
        description.flags.extend(arrays.flags.iter().map(|&flag| Cell::new(flag == 1)));
        description.numbers.extend(arrays.numbers.chunks_exact(self.number_size).map(|bytes| {
            Cell::new(match *bytes {
                [a, b, c, d] => i32::from_le_bytes([a, b, c, d]),
                _ => i16::from_le_bytes([bytes[0], bytes[1]]).into(),
            })
        }));
        let offsets = arrays.offsets.as_chunks().0.iter();
        description.texts.extend(offsets.map(|&offset| Cell::new(self.span(table, offset))));
    }

    fn standard_part(&mut self) -> Option<Description> {
        let [names, flags, numbers, texts, table] = sizes(self.header()?)?;
        let names = self.range(names)?;
        let arrays = self.arrays(flags, numbers, texts)?;
        let table = self.range(table)?;
        let unterminated = Span { start: names.start as u16, end: names.clone().last()? as u16 };
        let names = self.span(&names, [0, 0]).unwrap_or(unterminated);
        let mut description = Description::named(Vec::new(), names);
        self.append(&arrays, &table, &mut description);
        description.fit_standard_lists();
        Some(description)
    }

    fn extended_part(&mut self, description: &mut Description) -> Option<()> {
        self.align();
        let Some(header) = self.header().filter(|header| header.iter().any(|&size| size > 0))
        else {
            return Some(());
        };
        let [flags, numbers, texts, _, table] = sizes(header)?;
        let arrays = self.arrays(flags, numbers, texts)?;
        let name_offsets = self.take((flags + numbers + texts) * 2)?;
        let mut table = self.range(table)?;
        self.append(&arrays, &table, description);
        // The names follow the values, and their offsets count from there.
        let values = description.texts[Kind::Text.count()..].iter().filter_map(Cell::get);
        table.start += values.map(|span| usize::from(span.end - span.start) + 1).sum::<usize>();
        let nameless = Span { start: description.names.end, ..description.names };
        let names = name_offsets.as_chunks().0.iter().map(|&offset| self.span(&table, offset));
        description.extended_names = names.map(|name| name.unwrap_or(nameless)).collect();
        Some(())
    }
}

fn sizes(header: [i16; 5]) -> Option<[usize; 5]> {
    header.iter().all(|&size| size >= 0).then(|| header.map(|size| size as usize))
}

impl Description {
    /// Reads a compiled entry, with its extended capabilities if `extended`.
    pub fn parse(file: Vec<u8>, extended: bool) -> Option<Self> {
        Self::parse_noting_cancelled(file, extended, |_, _| {})
    }

    /// The same for the tools, which tell a cancelled capability from an absent one.
    pub fn parse_noting_cancelled(
        file: Vec<u8>,
        extended: bool,
        note_cancelled: impl FnMut(Kind, usize),
    ) -> Option<Self> {
        let number_size = match i16::from_le_bytes(*file.first_chunk()?) {
            _ if file.len() > MAX_ENTRY_SIZE => return None,
            MAGIC_SHORT_NUMBERS => 2,
            MAGIC_LONG_NUMBERS => 4,
            _ => return None,
        };
        let mut reader = Reader { file: &file, position: 2, number_size, note_cancelled };
        let mut description = reader.standard_part()?;
        if extended {
            reader.extended_part(&mut description)?;
        }
        description.table = file;
        description.table[usize::from(description.names.end)] = 0;
        Some(description)
    }
}
