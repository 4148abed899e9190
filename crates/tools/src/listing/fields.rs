//! Chooses an entry's fields and spells each one.

use recurses_terminfo::{Kind, cap};

use super::escape::escape;
use super::indent::indent;
use super::lines::Lines;
use super::style::{Notation, Style};
use super::to_termcap::translate;
use crate::entry::{Capability, Entry, KINDS, Value, facts};
use crate::text::find;

/// The size of a compiled file's header.
const HEADER_SIZE: usize = 12;

/// Decides whether a capability is listed, and with which value.
pub type Selection<'a> = &'a dyn Fn(&Entry, &Capability) -> Value;

/// Large numbers near a power of two read better in hexadecimal.
fn number(value: i32, style: &Style) -> String {
    let is_round = (8..32).any(|power| (-16..16).contains(&(i64::from(value) - (1 << power))));
    if value > 255 && is_round && !style.is_termcap() {
        format!("{value:#x}")
    } else {
        value.to_string()
    }
}

fn is_listed(capability: &Capability, style: &Style) -> bool {
    if capability.is_extended() {
        let fits_termcap = capability.kind != Kind::Text || capability.terminfo_name().len() <= 2;
        return style.subset.is_none() && (fits_termcap || !style.is_termcap());
    }
    style.subset.is_none_or(|subset| subset.contains(capability)) && !style.hides(capability)
}

fn text_field(capability: &Capability, text: &[u8], style: &Style) -> Option<Vec<u8>> {
    let name = capability.name(style.naming());
    let source = escape(
        text,
        matches!(style.notation, Notation::Variables | Notation::Literal),
        style.constants,
    );
    if !style.is_termcap() {
        let value = if style.indents_conditions { indent(&source) } else { source };
        return Some(bytes![name, "=", value]);
    }
    let is_parameterized = match capability.is_extended() {
        true => find(&source, "%p").is_some(),
        false => facts::PARAMETERIZED.contains(capability),
    };
    if let Some(value) = translate(&source, is_parameterized, style.is_strict) {
        return Some(bytes![name, "=", value]);
    }
    // Two periods comment the field out. Its colons must not end it.
    let mut value = Vec::new();
    let mut bytes = source.iter().copied();
    while let Some(byte) = bytes.next() {
        match byte {
            b':' => value.extend(b"\\:"),
            b'\\' => value.extend([byte].into_iter().chain(bytes.next())),
            _ => value.push(byte),
        }
    }
    (!style.omits_untranslatable).then(|| bytes!["..", name, "=", value])
}

pub struct Fields<'a> {
    pub lines: Lines<'a>,
    /// What old libraries limit: the text's length for termcap, and the compiled size for terminfo.
    pub size: usize,
}

/// `candidates` are the capabilities that `selection` is asked about.
pub fn fields<'a>(
    entry: &Entry,
    candidates: &[Capability],
    selection: Selection,
    reset_string: Option<&[u8]>,
    style: &'a Style,
) -> Fields<'a> {
    let mut names = entry.names.clone();
    if style.is_termcap() {
        names.iter_mut().filter(|byte| **byte == b':').for_each(|byte| *byte = b'=');
    }
    let mut lines = Lines::new(style, &names);
    let mut size = HEADER_SIZE + names.len() + 1;
    let mut has_fields = false;
    for kind in KINDS {
        if kind != Kind::Flag {
            lines.start_group();
        }
        let mut slots = 0;
        for capability in style.ordered(kind, candidates.iter()) {
            if !is_listed(&capability, style) {
                continue;
            }
            let name = || capability.name(style.naming());
            let field = match selection(entry, &capability) {
                Value::Absent => continue,
                Value::Cancelled => Some(bytes![name(), "@"]),
                Value::True => Some(name().into()),
                Value::Number(value) => Some(bytes![name(), "#", number(value, style)]),
                Value::Text(text) => {
                    size += text.len() + 1;
                    let replacement =
                        reset_string.filter(|_| capability.is(cap::EXIT_ATTRIBUTE_MODE));
                    text_field(&capability, replacement.unwrap_or(&text), style)
                }
            };
            slots = capability
                .index()
                .map_or(slots.max(kind.count()) + 1, |index| slots.max(index + 1));
            has_fields = true;
            match field {
                Some(field) if field.starts_with(b"..") => lines.add_whole(&field),
                Some(field) => lines.add(&field),
                None => {}
            }
        }
        size = (size + slots * if kind == Kind::Flag { 1 } else { 2 }).next_multiple_of(2);
    }
    add_vendor_fields(entry, style, &mut lines);
    if has_fields {
        lines.trim_break();
    }
    Fields { size: if style.is_termcap() { lines.text.len() } else { size }, lines }
}

/// HP-UX has two strings of its own, and AIX has `box1` where other systems have `acsc`.
fn add_vendor_fields(entry: &Entry, style: &Style, lines: &mut Lines) {
    if style.subset == Some(&facts::HP) {
        for (name, text) in [("meml=", cap::MEMORY_LOCK), ("memu=", cap::MEMORY_UNLOCK)] {
            entry.text(text).inspect(|text| lines.add(&bytes![name, text]));
        }
    }
    let Some(map) = entry.text(cap::ACS_CHARS).filter(|_| style.subset == Some(&facts::AIX)) else {
        return;
    };
    let picture = |letter: &u8| map.get(map.iter().position(|byte| byte == letter)? + 1).copied();
    if let Some(pictures) = b"lqkxjmwuvtn".iter().map(picture).collect::<Option<Vec<u8>>>() {
        lines.add(&bytes![
            "box1=",
            escape(&pictures, style.notation != Notation::Terminfo, style.constants)
        ]);
    }
}
