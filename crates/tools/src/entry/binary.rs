//! Converts between an entry and the compiled formats of term(5).

use recurses_terminfo::{Description, Kind, MAX_ENTRY_SIZE};

use super::{Capability, Entry, KINDS, Value};

const MAGIC_SHORT_NUMBERS: usize = 0o432;
const MAGIC_LONG_NUMBERS: usize = 0o1036;
const ABSENT: i32 = -1;
const CANCELLED: i32 = -2;
/// How many flags, numbers and strings System V has. The rest are written only with `-x`.
const PORTABLE_COUNTS: [usize; 3] = [37, 33, 394];

fn capability_at(description: &Description, kind: Kind, index: usize) -> Option<Capability> {
    let Some(place) = index.checked_sub(kind.count()) else {
        return Some(Capability::standard(kind, index));
    };
    let name = description.extended_names_of(kind).get(place)?;
    Some(Capability::extended(kind, description.bytes(*name)))
}

impl From<&Description> for Entry {
    fn from(description: &Description) -> Self {
        let mut entry = Self { names: description.names().into(), ..Self::default() };
        for kind in KINDS {
            for index in 0..kind.count() + description.extended_names_of(kind).len() {
                let value = match kind {
                    Kind::Flag => description.flag_at(index).then_some(Value::True),
                    Kind::Number => description.number_at(index).map(Value::Number),
                    Kind::Text => description.text_at(index).map(|text| Value::Text(text.into())),
                };
                if value.is_some() || index >= kind.count() {
                    let capability = capability_at(description, kind, index);
                    entry.values.extend(capability.zip(Some(value.unwrap_or_default())));
                }
            }
        }
        entry
    }
}

/// The standard or the extended part of a file, while it is being written.
struct Part<'a> {
    /// The flags, the numbers and the strings.
    values: [Vec<&'a Value>; 3],
    /// Of the extended capabilities.
    names: Vec<&'a [u8]>,
}

impl Part<'_> {
    /// Appends the arrays, which follow the part's header, and returns its table of strings.
    fn write_arrays(&self, file: &mut Vec<u8>, number_size: usize) -> Vec<u8> {
        let [flags, numbers, texts] = &self.values;
        let is_extended = !self.names.is_empty();
        file.extend(flags.iter().map(|flag| match flag {
            Value::Cancelled if is_extended => CANCELLED as u8,
            _ => flag.is_present().into(),
        }));
        align(file);
        let mut table = Vec::new();
        let sizes = numbers.iter().map(|&n| (n, number_size)).chain(texts.iter().map(|&t| (t, 2)));
        for (value, size) in sizes {
            let word = match value {
                Value::Number(number) => *number,
                Value::Text(text) => store(&mut table, text) as i32,
                Value::Cancelled => CANCELLED,
                _ => ABSENT,
            };
            file.extend(&word.to_le_bytes()[..size]);
        }
        let start = table.len();
        for name in &self.names {
            file.extend(words([store(&mut table, name) - start]));
        }
        table
    }

    fn table_size(&self) -> usize {
        let texts = self.values[2].iter().filter_map(|value| value.text());
        texts.chain(self.names.iter().copied()).map(|text| text.len() + 1).sum()
    }
}

fn store(table: &mut Vec<u8>, text: &[u8]) -> usize {
    let offset = table.len();
    table.extend(text);
    table.push(0);
    offset
}

fn align(file: &mut Vec<u8>) {
    file.resize(file.len().next_multiple_of(2), 0);
}

fn words<const N: usize>(values: [usize; N]) -> impl Iterator<Item = u8> {
    values.into_iter().flat_map(|value| (value as u16).to_le_bytes())
}

impl Entry {
    /// Reads a compiled file with the library's reader, keeping what it cancels.
    pub fn decode(file: Vec<u8>, extended: bool) -> Option<Self> {
        let mut cancelled = Vec::new();
        let note = |kind, index| cancelled.push((kind, index));
        let description = Description::parse_noting_cancelled(file, extended, note)?;
        let mut entry = Self::from(&description);
        let capabilities = cancelled
            .into_iter()
            .filter_map(|(kind, index)| capability_at(&description, kind, index));
        entry.values.extend(capabilities.map(|capability| (capability, Value::Cancelled)));
        Some(entry)
    }

    fn parts(&self, extended: bool) -> [Part<'_>; 2] {
        let mut parts = [(); 2].map(|()| Part { values: Default::default(), names: Vec::new() });
        for (capability, value) in &self.values {
            let kind = capability.kind as usize;
            match capability.index() {
                Some(_) if capability.kind == Kind::Flag && !value.is_present() => {}
                Some(index) if extended || index < PORTABLE_COUNTS[kind] => {
                    parts[0].values[kind].resize(index, &Value::Absent);
                    parts[0].values[kind].push(value);
                }
                None if extended => {
                    parts[1].values[kind].push(value);
                    parts[1].names.push(capability.terminfo_name());
                }
                _ => {}
            }
        }
        parts
    }

    /// The compiled file, or its size if that is more than the format allows.
    pub fn encode(&self, extended: bool) -> Result<Vec<u8>, usize> {
        let [standard, extra] = self.parts(extended);
        let is_long = |value: &&Value| matches!(value, Value::Number(0x8000..));
        let (magic, number_size) =
            match standard.values[1].iter().chain(&extra.values[1]).any(is_long) {
                true => (MAGIC_LONG_NUMBERS, 4),
                false => (MAGIC_SHORT_NUMBERS, 2),
            };
        let mut file = Vec::new();
        let [flags, numbers, texts] = standard.values.each_ref().map(Vec::len);
        file.extend(words([
            magic,
            self.names.len() + 1,
            flags,
            numbers,
            texts,
            standard.table_size(),
        ]));
        store(&mut file, &self.names);
        let table = standard.write_arrays(&mut file, number_size);
        file.extend(table);

        let says_something = extra.values[0].iter().any(|flag| flag.is_present())
            || extra.values[1..].iter().flatten().any(|&value| *value != Value::Absent);
        if says_something {
            align(&mut file);
            let [flags, numbers, texts] = extra.values.each_ref().map(Vec::len);
            let strings = extra.values[2].iter().filter(|text| text.is_present()).count();
            file.extend(words([
                flags,
                numbers,
                texts,
                strings + extra.names.len(),
                extra.table_size(),
            ]));
            let table = extra.write_arrays(&mut file, number_size);
            file.extend(table);
        }
        if file.len() > MAX_ENTRY_SIZE { Err(file.len()) } else { Ok(file) }
    }
}
