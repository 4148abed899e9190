//! `infocmp -i`: names the parts of the strings that set a terminal up.

use recurses_terminfo::{Text, cap};

use super::compare::is_same_text;
use crate::entry::{Capability, Entry};
use crate::listing::escape::escape;
use crate::listing::{Notation, Style};
use crate::text::span;

const ANALYSED: [Text; 10] = [
    cap::INIT_1STRING,
    cap::INIT_2STRING,
    cap::INIT_3STRING,
    cap::RESET_1STRING,
    cap::RESET_2STRING,
    cap::RESET_3STRING,
    cap::ENTER_CA_MODE,
    cap::EXIT_CA_MODE,
    cap::KEYPAD_XMIT,
    cap::KEYPAD_LOCAL,
];

type Names = [(&'static str, &'static str)];

const SEQUENCES: &Names = &[
    ("\x1bc", "RIS"),
    ("\x1b7", "SC"),
    ("\x1b8", "RC"),
    ("\x1b[r", "RSR"),
    ("\x1b[m", "SGR0"),
    ("\x1b(0", "ISO DEC G0"),
    ("\x1b(A", "ISO UK G0"),
    ("\x1b(B", "ISO US G0"),
    ("\x1b)0", "ISO DEC G1"),
    ("\x1b)A", "ISO UK G1"),
    ("\x1b)B", "ISO US G1"),
    ("\x1b=", "DECPAM"),
    ("\x1b>", "DECPNM"),
    ("\x1b<", "DECANSI"),
    ("\x1b F", "S7C1T"),
];
const ECMA_MODES: &Names = &[("2", "AM"), ("4", "IRM"), ("12", "SRM"), ("20", "LNM")];
const DEC_MODES: &Names = &[
    ("1", "CKM"),
    ("2", "ANM"),
    ("3", "COLM"),
    ("4", "SCLM"),
    ("5", "SCNM"),
    ("6", "OM"),
    ("7", "AWM"),
    ("8", "ARM"),
];
const RENDITIONS: &Names = &[
    ("0", "NORMAL"),
    ("1", "+BOLD"),
    ("2", "+DIM"),
    ("3", "+ITALIC"),
    ("4", "+UNDERLINE"),
    ("5", "+BLINK"),
    ("6", "+FASTBLINK"),
    ("7", "+REVERSE"),
    ("8", "+INVISIBLE"),
    ("9", "+DELETED"),
    ("10", "MAIN-FONT"),
    ("11", "ALT-FONT-1"),
    ("12", "ALT-FONT-2"),
    ("13", "ALT-FONT-3"),
    ("14", "ALT-FONT-4"),
    ("15", "ALT-FONT-5"),
    ("16", "ALT-FONT-6"),
    ("17", "ALT-FONT-7"),
    ("18", "ALT-FONT-1"),
    ("19", "ALT-FONT-1"),
    ("20", "FRAKTUR"),
    ("21", "DOUBLEUNDER"),
    ("22", "-DIM"),
    ("23", "-ITALIC"),
    ("24", "-UNDERLINE"),
    ("25", "-BLINK"),
    ("26", "-FASTBLINK"),
    ("27", "-REVERSE"),
    ("28", "-INVISIBLE"),
    ("29", "-DELETED"),
];

/// What a part means, and how many bytes to pass over.
type Part = (Vec<u8>, usize);

fn after_csi(text: &[u8]) -> Option<&[u8]> {
    text.strip_prefix(b"\x1b[").or(text.strip_prefix(b"\x9b"))
}

/// Another of the entry's strings that `text` starts with.
fn other_capability(entry: &Entry, own: &Capability, text: &[u8]) -> Option<Part> {
    let is_setup =
        |capability: &Capability| matches!(capability.terminfo_name(), [b'i' | b'r', b's', ..]);
    entry.values.iter().find_map(|(capability, value)| {
        let (name, other) = (capability.terminfo_name(), value.text()?);
        // A setup string refers only to earlier strings, so that one of two equals is explained.
        let is_excluded = capability == own
            || other.is_empty()
            || capability.is_extended()
            || name.starts_with(b"kf")
            || ((is_setup(own) || is_setup(capability)) && own < capability);
        let start = &text[..other.len().min(text.len())];
        (!is_excluded && is_same_text(other, start, true)).then(|| (name.into(), other.len()))
    })
}

fn known_sequence(text: &[u8]) -> Option<Part> {
    let found = SEQUENCES.iter().find(|(sequence, _)| text.starts_with(sequence.as_bytes()));
    found.map(|(sequence, meaning)| (meaning.as_bytes().into(), sequence.len()))
}

/// A sequence that sets modes, renditions, the scrolling region or the last line.
fn parameterized_sequence(text: &[u8], lines: i32) -> Option<Part> {
    let body = after_csi(text)?;
    let private = body.strip_prefix(b"?");
    let (parameters, rest) = span(private.unwrap_or(body), |byte| b"0123456789;".contains(&byte));
    let whole = text.len() - rest.len() + 1;
    let is = |wanted: String| parameters == wanted.as_bytes();
    let (label, names) = match (private.is_some(), *rest.first()?) {
        (false, b'm') if parameters.is_empty() => return Some(("SGR:NORMAL".into(), whole)),
        (false, b'r') if parameters.is_empty() => return Some(("RSR".into(), whole)),
        (true, b'h') => ("DEC+", DEC_MODES),
        (true, b'l') => ("DEC-", DEC_MODES),
        (false, b'h') => ("ECMA+", ECMA_MODES),
        (false, b'l') => ("ECMA-", ECMA_MODES),
        (false, b'm') => ("SGR:", RENDITIONS),
        (false, b'r') if is(format!("1;{lines}")) => return Some(("RSR".into(), whole)),
        (false, b'H') if is(format!("{lines};1")) || is(lines.to_string()) => {
            return Some(("LL".into(), whole));
        }
        _ => return None,
    };
    let values = parameters.split(|&byte| byte == b';').filter(|value| !value.is_empty());
    let name = |value: &'_ [u8]| {
        let known = names.iter().find(|(number, _)| number.as_bytes() == value);
        known.map_or(value, |(_, name)| name.as_bytes()).to_vec()
    };
    let values: Vec<_> = values.map(name).collect();
    // For modes, ncurses passes over only as many bytes as the parameters have, so the end of the
    // sequence shows again.
    let length = if rest[0] == b'm' { whole } else { parameters.len() };
    (!values.is_empty()).then(|| (bytes![label, values.join(&b';')], length))
}

pub fn analyse(entry: &Entry, style: &Style) -> Vec<u8> {
    let mut report = Vec::new();
    let lines = entry.number(cap::LINES).unwrap_or(-1);
    for text in ANALYSED {
        let Some(own) = Some(Capability::from(text)).filter(|_| entry.has(text)) else { continue };
        // A match is passed over with its delay. Where this string lacks the delay, ncurses goes on
        // into the strings that follow it in the file.
        let following = entry.values.range(&own..).filter(|(key, _)| !key.is_extended());
        let table: Vec<u8> = following
            .filter_map(|(_, value)| value.text())
            .flat_map(|text| bytes![text, [0]])
            .collect();
        let mut at = 0;
        report.extend(bytes![own.terminfo_name(), ": "]);
        while table.get(at).is_some_and(|&byte| byte != 0) {
            let rest = span(&table[at..], |byte| byte != 0).0;
            let part = other_capability(entry, &own, rest)
                .or_else(|| known_sequence(rest))
                .or_else(|| parameterized_sequence(rest, lines));
            let (shown, length) = match part {
                Some((meaning, length)) => (bytes!["{", meaning, "}"], length),
                None => {
                    (escape(&rest[..1], style.notation != Notation::Terminfo, style.constants), 1)
                }
            };
            report.extend(shown);
            at += length;
        }
        report.push(b'\n');
    }
    report
}
