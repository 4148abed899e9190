//! Compares entries capability by capability.

use recurses_terminfo::Kind;

use super::options::{Comparison, Options};
use crate::entry::{Capability, Entry, KINDS, Value};
use crate::listing::Notation;
use crate::listing::escape::escape;
use crate::text::span;

/// How many flags, numbers and strings are compared without `-x`.
const COMPARED_COUNTS: [usize; 3] = [38, 34, 395];

/// With `ignores_delays`, `$<5>` and the like count for nothing.
pub fn is_same_text<'a>(mut first: &'a [u8], mut second: &'a [u8], ignores_delays: bool) -> bool {
    if !ignores_delays {
        return first == second;
    }
    loop {
        for text in [&mut first, &mut second] {
            if let Some(delay) = text.strip_prefix(b"$<") {
                *text = span(delay, |byte| b"0123456789.*/>".contains(&byte)).1;
            }
        }
        match (first.split_off_first(), second.split_off_first()) {
            (None, None) => return true,
            (a, b) if a != b => return false,
            _ => {}
        }
    }
}

fn is_same(first: &Value, second: &Value, ignores_delays: bool) -> bool {
    match first.text().zip(second.text()) {
        Some((first, second)) => is_same_text(first, second, ignores_delays),
        None => first == second,
    }
}

/// What `entry` must say about the capability, given that it has `use=` fields for `bases`.
pub fn relative_value(
    entry: &Entry,
    bases: &[Entry],
    capability: &Capability,
    ignores_delays: bool,
) -> Value {
    let own = entry.get(capability);
    let mut inherited = bases.iter().map(|base| base.get(capability));
    let decides = |value: &&Value| {
        value.is_present() || (capability.kind == Kind::Text && **value == Value::Cancelled)
    };
    let inherited = inherited.find(decides).unwrap_or(&Value::Absent);
    match own {
        _ if is_same(own, inherited, ignores_delays) => Value::Absent,
        // ncurses 6.4 never cancels a flag here.
        Value::Absent if capability.kind != Kind::Flag => Value::Cancelled,
        _ => own.clone(),
    }
}

fn spelled(value: &Value, kind: Kind, options: &Options) -> Vec<u8> {
    match value {
        Value::True => "T".into(),
        Value::Absent if kind == Kind::Flag => "F".into(),
        Value::Absent if options.is_brief => "-".into(),
        Value::Cancelled if options.is_brief => "@".into(),
        Value::Absent | Value::Cancelled => "NULL".into(),
        Value::Number(value) => value.to_string().into(),
        Value::Text(text) => bytes![
            "'",
            escape(text, options.style.notation != Notation::Terminfo, options.style.constants),
            "'"
        ],
    }
}

/// The line for one capability, without its tab and its final period.
fn line(
    comparison: Comparison,
    capability: &Capability,
    entries: &[Entry],
    options: &Options,
) -> Option<Vec<u8>> {
    let values: Vec<&Value> = entries.iter().map(|entry| entry.get(capability)).collect();
    let is_shared = values.iter().all(|value| is_same(value, values[0], options.ignores_delays));
    let name = capability.name(options.style.naming());
    let spell = |value| spelled(value, capability.kind, options);
    let is_flag = capability.kind == Kind::Flag;
    match comparison {
        Comparison::Different => {
            let [first, second] = [values[0], values[1]].map(spell);
            let separator = if is_flag && !options.is_brief { ":" } else { ", " };
            (!is_shared && first != second).then(|| bytes![name, ": ", first, separator, second])
        }
        Comparison::Common => {
            let counts = is_flag || *values[0] != Value::Absent;
            let is_cancelled_text = *values[0] == Value::Cancelled && capability.kind == Kind::Text;
            let value = if is_cancelled_text { "''".into() } else { spell(values[0]) };
            (is_shared && counts).then(|| bytes![name, "= ", value])
        }
        Comparison::InNone => {
            (is_shared && !is_flag && *values[0] == Value::Absent).then(|| bytes!["!", name])
        }
    }
}

fn use_line(comparison: Comparison, entries: &[Entry], options: &Options) -> Option<Vec<u8>> {
    let names = |entry: &Entry| {
        let names: Vec<&[u8]> = entry.uses.iter().map(|base| &base.name[..]).collect();
        if names.is_empty() {
            spelled(&Value::Absent, Kind::Text, options)
        } else {
            names.join(&b' ')
        }
    };
    let is_shared = entries.iter().all(|entry| has_same_uses(entry, &entries[0]));
    let has_none = entries.iter().all(|entry| entry.uses.is_empty());
    match comparison {
        Comparison::Different => {
            (!is_shared).then(|| bytes!["use: ", names(&entries[0]), ", ", names(&entries[1])])
        }
        Comparison::Common => (is_shared && !has_none).then(|| bytes!["use: ", names(&entries[0])]),
        Comparison::InNone => has_none.then(|| "!use".into()),
    }
}

/// The order of the `use=` fields does not count.
pub fn has_same_uses(first: &Entry, second: &Entry) -> bool {
    first.uses.len() == second.uses.len()
        && first.uses.iter().all(|base| second.uses.iter().any(|other| other.name == base.name))
}

pub fn report(comparison: Comparison, entries: &[Entry], options: &Options) -> Vec<u8> {
    let mut lines: Vec<Vec<u8>> = Vec::new();
    let as_item = |line: Vec<u8>| bytes!["\t", line, ".\n"];
    for (kind, heading) in KINDS.into_iter().zip(["booleans", "numbers", "strings"]) {
        if !options.is_brief {
            lines.push(format!("    comparing {heading}.\n").into());
        }
        let count =
            if options.style.extended { kind.count() } else { COMPARED_COUNTS[kind as usize] };
        let standard = Capability::all_standard(kind).take(count);
        let standard: Vec<_> =
            standard.filter(|capability| !options.style.hides(capability)).collect();
        let extended =
            entries.iter().flat_map(|entry| entry.values.keys()).filter(|c| c.is_extended());
        let capabilities = options.style.ordered(kind, standard.iter().chain(extended));
        lines.extend(
            capabilities.iter().filter_map(|c| line(comparison, c, entries, options)).map(as_item),
        );
    }
    lines.extend(use_line(comparison, entries, options).map(as_item));
    lines.concat()
}
