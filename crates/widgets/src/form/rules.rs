//! The built-in field types.

use std::ffi::c_long;
use std::rc::Rc;

use recurses_core::System;
use recurses_core::arena::Handle;
use recurses_core::system::Decoded;

use super::request::Way;
use super::{Field, Question, settings};
use crate::Host;

/// A built-in type, with one field's arguments to it.
#[derive(Clone)]
pub enum Rule {
    Word { allows_digits: bool, shortest: i32 },
    Choice { words: Rc<Vec<Vec<u8>>>, matches_case: bool, needs_unique: bool },
    Integer { precision: i32, low: c_long, high: c_long },
    Decimal { precision: i32, low: f64, high: f64 },
    Pattern(Matcher),
}

/// Says whether a whole value is valid, as a regular expression does.
pub type Matcher = Rc<dyn Fn(&[u8]) -> bool>;

enum Verdict {
    Invalid,
    Valid,
    /// The value is valid, and is to be replaced by this text, as when `7` becomes `007` in an
    /// integer field with three digits.
    Becomes(Vec<u8>),
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Likeness {
    None,
    Prefix,
    Same,
}

fn trim_start(text: &[u8]) -> &[u8] {
    &text[text.iter().take_while(|&&byte| byte == b' ').count()..]
}

fn trim_end(text: &[u8]) -> &[u8] {
    &text[..text.iter().rposition(|&byte| byte != b' ').map_or(0, |last| last + 1)]
}

fn compare(system: &dyn System, word: &[u8], value: &[u8], matches_case: bool) -> Likeness {
    let (word, value) = (trim_start(word), trim_start(value));
    let fold = |byte: u8| if matches_case { byte } else { system.locale().to_upper(byte) };
    let shared = word.iter().zip(value).take_while(|&(&a, &b)| fold(a) == fold(b)).count();
    if !trim_start(&value[shared..]).is_empty() || value.is_empty() && !word.is_empty() {
        Likeness::None
    } else if shared == word.len() {
        Likeness::Same
    } else {
        Likeness::Prefix
    }
}

fn is_word_character(system: &dyn System, code: u32, allows_digits: bool) -> bool {
    system.locale().is_letter(code) || allows_digits && (0x30..=0x39).contains(&code)
}

fn is_word(
    system: &dyn System,
    value: &[u8],
    allows_digits: bool,
    shortest: i32,
    is_narrow: bool,
) -> bool {
    let (mut rest, mut length) = (trim_end(trim_start(value)), 0);
    while !rest.is_empty() {
        match system.locale().decode(rest) {
            Decoded::Char { code, length: bytes }
                if is_word_character(system, code, allows_digits) =>
            {
                (rest, length) = (&rest[bytes..], length + 1)
            }
            _ => return false,
        }
    }
    // ncurses' wide library counts the blank after the word towards its length, and accepts a word
    // of any length if no blank follows it.
    let is_long_enough = match is_narrow {
        true => length >= shortest,
        false => length + 1 >= shortest || !value.ends_with(b" "),
    };
    (length > 0 || shortest < 0) && is_long_enough
}

/// `value` without its blanks, if it is digits after at most one of `signs`, with at most one `point`.
fn number<'a>(
    value: &'a [u8],
    signs: &[u8],
    point: Option<u8>,
    is_narrow: bool,
) -> Option<&'a [u8]> {
    let text = trim_end(trim_start(value));
    let unsigned = &text[usize::from(signs.contains(text.first()?))..];
    // A sign with no digits counts as zero. ncurses' wide library accepts it only if a blank
    // follows.
    if unsigned.is_empty() && !value.ends_with(b" ") && !is_narrow {
        return None;
    }
    let mut parts = unsigned.splitn(2, |&byte| Some(byte) == point);
    parts.all(|part| part.iter().all(u8::is_ascii_digit)).then_some(text)
}

/// The digits that a precision may ask for. No one-line field is wider.
fn digits(precision: i32) -> u16 {
    precision.clamp(0, i16::MAX.into()) as u16
}

/// Reads digits after an optional minus. As with `strtol`, too large a number becomes the largest.
fn read_integer(text: &[u8]) -> c_long {
    let (sign, digits) = text.strip_prefix(b"-").map_or((1, text), |digits| (-1, digits));
    digits.iter().fold(0, |value: c_long, digit| {
        value.saturating_mul(10).saturating_add(sign * c_long::from(digit - b'0'))
    })
}

/// As `%.*ld` does, which writes nothing for zero if no digit is asked for.
fn write_integer(value: c_long, digits: u16) -> Vec<u8> {
    let sign = if value < 0 { "-" } else { "" };
    match (value.unsigned_abs(), usize::from(digits)) {
        (0, 0) => Vec::new(),
        (size, digits) => format!("{sign}{size:0digits$}").into_bytes(),
    }
}

fn is_within<T: PartialOrd>(value: T, low: T, high: T) -> bool {
    !(low < high && (value < low || value > high))
}

impl Rule {
    fn judge(
        &self,
        host: &impl Host,
        system: &dyn System,
        value: &[u8],
        is_narrow: bool,
    ) -> Verdict {
        let valid_if = |is_valid| if is_valid { Verdict::Valid } else { Verdict::Invalid };
        let rewritten = match *self {
            Self::Word { allows_digits, shortest } => {
                return valid_if(is_word(system, value, allows_digits, shortest, is_narrow));
            }
            Self::Pattern(ref pattern) => return valid_if(pattern(value)),
            Self::Choice { ref words, matches_case, needs_unique } => {
                let likeness = |word: &Vec<u8>| compare(system, word, value, matches_case);
                let mut alike = words.iter().filter(|word| likeness(word) != Likeness::None);
                let same = alike.clone().find(|word| likeness(word) == Likeness::Same);
                match (alike.next(), alike.next()) {
                    (_, Some(_)) if needs_unique => same.cloned(),
                    (first, _) => first.cloned(),
                }
            }
            Self::Integer { precision, low, high } => number(value, b"-", None, is_narrow)
                .map(read_integer)
                .filter(|&number| is_within(number, low, high))
                .map(|number| write_integer(number, digits(precision))),
            Self::Decimal { precision, low, high } => {
                number(value, b"+-", Some(host.decimal_point()), is_narrow)
                    .map(|text| host.read_decimal(text))
                    .filter(|&number| is_within(number, low, high))
                    .map(|number| host.write_decimal(number, digits(precision)))
            }
        };
        rewritten.map_or(Verdict::Invalid, Verdict::Becomes)
    }

    fn neighbour(&self, system: &dyn System, value: &[u8], way: Way) -> Verdict {
        let Self::Choice { words, matches_case, .. } = self else { return Verdict::Invalid };
        let count = words.len();
        let nth =
            |index: usize| &words[if way == Way::Forward { index } else { count - 1 - index }];
        let next = match (0..count)
            .find(|&index| compare(system, nth(index), value, *matches_case) == Likeness::Same)
        {
            Some(index) => (index + 1) % count,
            None if count > 0 && trim_start(value).is_empty() => 0,
            None => return Verdict::Invalid,
        };
        Verdict::Becomes(nth(next).clone())
    }

    fn accepts(&self, host: &impl Host, system: &dyn System, code: u32) -> bool {
        let is_among = |others: &[u8]| {
            u8::try_from(code).is_ok_and(|byte| byte.is_ascii_digit() || others.contains(&byte))
        };
        match *self {
            Self::Word { allows_digits, .. } => is_word_character(system, code, allows_digits),
            Self::Integer { .. } => is_among(b"-"),
            Self::Decimal { .. } => is_among(&[b'+', b'-', host.decimal_point()]),
            Self::Choice { .. } | Self::Pattern(_) => true,
        }
    }
}

/// Answers for the rule that a field has. The field is not needed for [`Question::Character`].
pub fn ask(host: &impl Host, rule: *const Rule, field: Handle<Field>, question: Question) -> bool {
    let outcome = host.with_forms(|state| {
        let (forms, system) = (&*state.forms, state.curses.system);
        let rule = forms.rules.get(rule)?;
        let verdict = match question {
            Question::Character(code) => return Ok(rule.accepts(host, system, code as u32)),
            Question::Choice(way) => rule.neighbour(system, &forms.value(field)?, way),
            Question::Value => {
                let is_narrow = forms.texts.get(forms.fields.get(field)?.text)?.is_narrow();
                rule.judge(host, system, &forms.value(field)?, is_narrow)
            }
        };
        match verdict {
            Verdict::Invalid => Ok(false),
            Verdict::Valid => Ok(true),
            Verdict::Becomes(value) => settings::set_value(state, field, 0, &value).map(|()| true),
        }
    });
    outcome == Ok(true)
}
