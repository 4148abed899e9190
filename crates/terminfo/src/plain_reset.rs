//! Termcap's `me`: `sgr0` without the part that leaves the alternate character set.
//!
//! Termcap programs expect line drawing to outlast `me`, and some cannot parse the longer form.

use super::capability::cap;
use super::description::Description;
use super::padding::mark_length;
use super::template::{Template, Variables};

/// The one-byte form counts as any other byte, as in ncurses.
const CSI: &[u8] = b"\x1b[";

/// `None` where `sgr0` serves as it is.
pub fn plain_reset(description: &Description) -> Option<Vec<u8>> {
    let reset = description.text(cap::EXIT_ATTRIBUTE_MODE)?;
    let set = Template::compile(description.text(cap::SET_ATTRIBUTES)?);
    let enter = description.text(cap::ENTER_ALT_CHARSET_MODE).unwrap_or_default();
    let leave = description.text(cap::EXIT_ALT_CHARSET_MODE).unwrap_or_default();
    let with_charset = |alternate| {
        let mut output = Vec::new();
        set.expand_numbers(&[0, 0, 0, 0, 0, 0, 0, 0, alternate], &Variables::new(), &mut output);
        output
    };
    let drawing = moved_last(with_charset(1), enter);
    let mut normal = moved_last(with_charset(0), leave);
    let reset_last = moved_last(reset.to_vec(), leave);
    if !begin_alike(&normal, &reset_last) || begin_alike(&normal, &drawing) {
        return None;
    }
    if !remove_sequence(&mut normal, leave) && !remove_font_parameter(&mut normal) {
        let is_within = |at: &usize| reset_last[*at..].starts_with(&normal);
        if let Some(at) = (0..reset_last.len()).find(is_within).filter(|_| normal != reset_last) {
            normal = [&reset_last[..at], &reset_last[at + normal.len()..]].concat();
        }
    }
    Some(normal)
}

/// Moves `part` from the start of `sequence` to its end, so that the rest can be compared.
fn moved_last(mut sequence: Vec<u8>, part: &[u8]) -> Vec<u8> {
    if sequence.starts_with(part) {
        sequence.rotate_left(part.len());
    }
    sequence
}

/// The length of a leading parameter 0, which may as well be left out.
fn zero_length(parameters: &[u8]) -> usize {
    match parameters {
        [b'0', b';', ..] => 2,
        [b'0', last, ..] if last.is_ascii_alphabetic() => 1,
        _ => 0,
    }
}

/// Whether one is a prefix of the other, `CSI 0 m` being the same as `CSI m`.
fn begin_alike(mut first: &[u8], mut second: &[u8]) -> bool {
    if let Some(parameters) = first.strip_prefix(CSI).zip(second.strip_prefix(CSI)) {
        (first, second) = parameters;
        if first.first() != second.first() {
            (first, second) = (&first[zero_length(first)..], &second[zero_length(second)..]);
        }
    }
    !first.is_empty() && !second.is_empty() && first.iter().zip(second).all(|(a, b)| a == b)
}

/// Removes the first `part` from a longer `sequence`. Their delays need not be equal.
fn remove_sequence(sequence: &mut Vec<u8>, part: &[u8]) -> bool {
    if part.is_empty() || sequence.len() <= part.len() {
        return false;
    }
    let end_of_match = |start: usize| {
        let (mut at, mut end, mut wanted) = (start, start, part);
        while let Some(byte) = wanted.first() {
            let marks = (mark_length(&sequence[at..]), mark_length(wanted));
            if marks.0 > 0 && marks.1 > 0 {
                // A delay at the very end may be for the whole sequence, so it stays.
                (at, wanted) = (at + marks.0, &wanted[marks.1..]);
            } else if sequence.get(at) == Some(byte) {
                (at, end, wanted) = (at + 1, at + 1, &wanted[1..]);
            } else {
                return None;
            }
        }
        (end > start).then_some(start..end)
    };
    let found = (0..=sequence.len() - part.len()).find_map(end_of_match);
    found.map(|range| sequence.drain(range)).is_some()
}

/// Removes the 10, "primary font", from `CSI 0;10 m`.
fn remove_font_parameter(sequence: &mut Vec<u8>) -> bool {
    if !sequence.starts_with(CSI) || sequence.last() != Some(&b'm') {
        return false;
    }
    let start = CSI.len() + zero_length(&sequence[CSI.len()..]);
    let [b'1', rest @ ..] = &sequence[start..] else { return false };
    let zero = zero_length(rest);
    if zero > 0 {
        let separator = usize::from(sequence[start - 1] == b';');
        sequence.drain(start - separator..start + 1 + zero);
    }
    zero > 0
}
