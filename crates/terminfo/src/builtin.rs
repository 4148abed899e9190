//! Descriptions for when the machine has none, read from `builtin.ti` as they are needed.

use std::cell::Cell;

use super::capability::Kind;
use super::description::{Description, Span};

/// In the notation of terminfo(5), with `\054` for a comma and `\s` for a space inside a value.
const SOURCE: &str = include_str!("builtin.ti");

#[derive(Clone, Copy)]
struct Field {
    name: &'static [u8],
    /// `None` cancels the capability.
    kind: Option<Kind>,
    value: &'static [u8],
}

/// The line of names, and the indented lines after it.
fn entry(name: &[u8]) -> Option<(&'static [u8], impl Iterator<Item = &'static [u8]>)> {
    let mut lines = SOURCE.as_bytes().split(|&byte| byte == b'\n');
    let names = lines.find_map(|line| {
        let names = line.strip_suffix(b",").filter(|_| line[0].is_ascii_alphanumeric())?;
        names.rsplit(|&byte| byte == b'|').skip(1).any(|alias| alias == name).then_some(names)
    })?;
    Some((names, lines.take_while(|line| line.starts_with(b"\t"))))
}

/// Adds an entry's fields. The first to name a capability decides it.
fn collect(name: &[u8], fields: &mut Vec<Field>) -> Option<&'static [u8]> {
    let (names, lines) = entry(name)?;
    let texts = lines.flat_map(|line| line.split(|&byte| byte == b',')).map(<[u8]>::trim_ascii);
    for text in texts.filter(|text| !text.is_empty()) {
        let end = text.iter().position(|byte| b"=#@".contains(byte)).unwrap_or(text.len());
        let (name, kind, value) = match text.split_at(end) {
            (name, [b'=', value @ ..]) => (name, Some(Kind::Text), value),
            (name, [b'#', value @ ..]) => (name, Some(Kind::Number), value),
            (name, rest) => (name, rest.is_empty().then_some(Kind::Flag), rest),
        };
        if name == b"use" {
            collect(value, fields)?;
        } else if !fields.iter().any(|field| field.name == name) {
            fields.push(Field { name, kind, value });
        }
    }
    Some(names)
}

/// Appends `text`, its escapes resolved, and a NUL.
fn store(table: &mut Vec<u8>, mut text: &[u8]) -> Span {
    let start = table.len() as u16;
    loop {
        let (byte, length) = match *text {
            [] => break,
            [b'\\', b'E', ..] => (0x1b, 2),
            [b'\\', b's', ..] => (b' ', 2),
            [b'\\', a @ b'0'..=b'1', b, c, ..] => ((a & 7) << 6 | (b & 7) << 3 | c & 7, 4),
            [b'\\', byte, ..] => (byte, 2),
            [b'^', byte, ..] => (byte ^ 0x40, 2),
            [byte, ..] => (byte, 1),
        };
        table.push(byte);
        text = &text[length..];
    }
    table.push(0);
    Span { start, end: table.len() as u16 - 1 }
}

fn put<T>(list: &mut Vec<Cell<T>>, index: Option<usize>, value: T) {
    match index {
        Some(index) => list[index].set(value),
        None => list.push(Cell::new(value)),
    }
}

pub fn find(name: &[u8], extended: bool) -> Option<Description> {
    // Names with a plus are parts of other entries.
    if name.contains(&b'+') {
        return None;
    }
    let (mut fields, mut table) = (Vec::new(), Vec::new());
    let names = store(&mut table, collect(name, &mut fields)?);
    let mut description = Description::named(table, names);
    description.fit_standard_lists();
    for kind in [Kind::Flag, Kind::Number, Kind::Text] {
        for &Field { name, value, .. } in fields.iter().filter(|field| field.kind == Some(kind)) {
            let Description { table, flags, numbers, texts, extended_names, .. } = &mut description;
            let index = kind.find(name);
            match index {
                Some(_) => {}
                None if extended => extended_names.push(store(table, name)),
                None => continue,
            }
            match kind {
                Kind::Flag => put(flags, index, true),
                Kind::Number => put(numbers, index, str::from_utf8(value).ok()?.parse().ok()?),
                Kind::Text => put(texts, index, Some(store(table, value))),
            }
        }
    }
    Some(description)
}
