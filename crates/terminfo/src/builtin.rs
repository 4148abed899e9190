//! Descriptions for when the machine has none, read from `builtin.ti` as they are needed.

use std::cell::Cell;

use super::capability::{Kind, cap};
use super::description::{Description, Span};

/// In the notation of terminfo(5), with `\054` for a comma and `\s` for a space inside a value.
const SOURCE: &str = include_str!("builtin.ti");

const KINDS: [Kind; 3] = [Kind::Flag, Kind::Number, Kind::Text];

/// Endings of names, the colours that they promise, and the parts that give those.
const COLOR_SUFFIXES: [(&[u8], i32, &[u8]); 2] =
    [(b"-256color", 256, b"part+stand-in-256"), (b"-direct", 1 << 24, b"part+stand-in-direct")];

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

/// Gives the capability a place, after the others of its kind, and returns its index.
fn add_extended(description: &mut Description, kind: Kind, name: &[u8]) -> usize {
    let kinds = KINDS.into_iter().take(kind as usize + 1);
    let place = kinds.map(|kind| description.extended_names_of(kind).len()).sum();
    let index = kind.count() + description.extended_names_of(kind).len();
    let name = store(&mut description.table, name);
    description.extended_names.insert(place, name);
    match kind {
        Kind::Flag => description.flags.push(Cell::new(false)),
        Kind::Number => description.numbers.push(Cell::new(-1)),
        Kind::Text => description.texts.push(Cell::new(None)),
    }
    index
}

/// Sets each field in `description`, over whatever it had there.
fn apply(description: &mut Description, fields: &[Field], extended: bool) {
    for &Field { name, kind: given, value } in fields {
        for kind in KINDS.into_iter().filter(|&kind| given.is_none_or(|given| given == kind)) {
            let index = match description.find(kind, name) {
                Some(index) => index,
                None if extended && given.is_some() => add_extended(description, kind, name),
                None => continue,
            };
            let number = || str::from_utf8(value).ok()?.parse().ok();
            match kind {
                Kind::Flag => description.flags[index].set(given.is_some()),
                Kind::Number => description.numbers[index].set(number().unwrap_or(-1)),
                Kind::Text => {
                    let text = given.map(|_| store(&mut description.table, value));
                    description.texts[index].set(text);
                }
            }
        }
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
    apply(&mut description, &fields, extended);
    Some(description)
}

/// The usual ending for the colours that `name` promises, in whatever spelling.
fn color_suffix(name: &[u8]) -> Option<&'static (&'static [u8], i32, &'static [u8])> {
    let name = name.to_ascii_lowercase();
    let has = |part: &[u8]| name.windows(part.len()).any(|run| run == part);
    // A terminal of 24 bits also has the 256 colours, which more programs can use.
    let has_256 = name.split(|byte| !byte.is_ascii_digit()).any(|digits| digits == b"256")
        || [&b"24bit"[..], b"24-bit", b"truecolo"].into_iter().any(has);
    if name.ends_with(COLOR_SUFFIXES[1].0) {
        COLOR_SUFFIXES.get(1)
    } else {
        COLOR_SUFFIXES.first().filter(|_| has_256)
    }
}

/// A description for a `name` that the machine lacks: the built-in one, or that of the longest
/// start of the name that has one. A name that promises more colours gets them.
pub fn stand_in(
    name: &[u8],
    extended: bool,
    installed: impl Fn(&[u8]) -> Option<Description>,
) -> Option<Description> {
    let known = |name: &[u8]| installed(name).or_else(|| find(name, extended));
    let promise = color_suffix(name);
    let breaks = (1..name.len())
        .rev()
        .filter(|&at| b"-_".contains(&name[at]) || name[at..].starts_with(b"256"));
    let mut starts = breaks.map(|at| &name[..at]);
    let mut description = find(name, extended).or_else(|| {
        starts.find_map(|start| {
            let with_suffix = promise.map(|(suffix, ..)| [start, suffix].concat());
            with_suffix.and_then(|name| known(&name)).or_else(|| known(start))
        })
    })?;
    if let Some(&(_, colors, part)) = promise
        && description.number(cap::MAX_COLORS) != Some(colors)
    {
        let mut fields = Vec::new();
        collect(part, &mut fields)?;
        apply(&mut description, &fields, extended);
    }
    Some(description)
}
