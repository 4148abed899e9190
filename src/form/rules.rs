//! The built-in field types. Each field's argument to one is the handle of a [`Rule`].

use std::ffi::{c_long, c_void};
use std::rc::Rc;

use super::FormState;
use super::request::Way;
use super::{Fault, Field, Outcome, settings, step};
use crate::sys::locale::{self, Decoded};
use crate::sys::parsing::{self, Pattern};
use recurses_core::arena::Handle;

/// Digits that a precision may ask for. No one-line field is wider.
const MAX_PRECISION: i32 = i16::MAX as i32;

#[derive(Clone)]
pub enum Rule {
    Word { allows_digits: bool, shortest: i32 },
    Choice { words: Rc<Vec<Vec<u8>>>, matches_case: bool, needs_unique: bool },
    Integer { precision: i32, low: c_long, high: c_long },
    Decimal { precision: i32, low: f64, high: f64 },
    Pattern(Rc<Pattern>),
}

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

fn compare(word: &[u8], value: &[u8], matches_case: bool) -> Likeness {
    let (word, value) = (trim_start(word), trim_start(value));
    let fold = |byte: u8| if matches_case { byte } else { parsing::to_upper(byte) };
    let shared = word.iter().zip(value).take_while(|&(&a, &b)| fold(a) == fold(b)).count();
    if !trim_start(&value[shared..]).is_empty() || value.is_empty() && !word.is_empty() {
        Likeness::None
    } else if shared == word.len() {
        Likeness::Same
    } else {
        Likeness::Prefix
    }
}

fn is_word_character(code: u32, allows_digits: bool) -> bool {
    parsing::is_letter(code) || allows_digits && (0x30..=0x39).contains(&code)
}

fn is_word(value: &[u8], allows_digits: bool, shortest: i32, is_narrow: bool) -> bool {
    let (mut rest, mut length) = (trim_end(trim_start(value)), 0);
    while !rest.is_empty() {
        match locale::decode(rest) {
            Decoded::Char { code, length: bytes } if is_word_character(code, allows_digits) => {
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

fn is_within<T: PartialOrd>(value: T, low: T, high: T) -> bool {
    !(low < high && (value < low || value > high))
}

impl Rule {
    fn judge(&self, value: &[u8], is_narrow: bool) -> Verdict {
        let valid_if = |is_valid| if is_valid { Verdict::Valid } else { Verdict::Invalid };
        let rewritten = match *self {
            Self::Word { allows_digits, shortest } => {
                return valid_if(is_word(value, allows_digits, shortest, is_narrow));
            }
            Self::Pattern(ref pattern) => return valid_if(pattern.matches(value)),
            Self::Choice { ref words, matches_case, needs_unique } => {
                let likeness = |word: &Vec<u8>| compare(word, value, matches_case);
                let mut alike = words.iter().filter(|word| likeness(word) != Likeness::None);
                let same = alike.clone().find(|word| likeness(word) == Likeness::Same);
                match (alike.next(), alike.next()) {
                    (_, Some(_)) if needs_unique => same.cloned(),
                    (first, _) => first.cloned(),
                }
            }
            Self::Integer { precision, low, high } => number(value, b"-", None, is_narrow)
                .map(parsing::integer)
                .filter(|&number| is_within(number, low, high))
                .map(|number| parsing::format_integer(number, precision.clamp(0, MAX_PRECISION))),
            Self::Decimal { precision, low, high } => {
                number(value, b"+-", Some(parsing::decimal_point()), is_narrow)
                    .map(parsing::decimal)
                    .filter(|&number| is_within(number, low, high))
                    .map(|number| {
                        parsing::format_decimal(number, precision.clamp(0, MAX_PRECISION))
                    })
            }
        };
        rewritten.map_or(Verdict::Invalid, Verdict::Becomes)
    }

    fn neighbour(&self, value: &[u8], way: Way) -> Verdict {
        let Self::Choice { words, matches_case, .. } = self else { return Verdict::Invalid };
        let count = words.len();
        let nth =
            |index: usize| &words[if way == Way::Forward { index } else { count - 1 - index }];
        let next = match (0..count)
            .find(|&index| compare(nth(index), value, *matches_case) == Likeness::Same)
        {
            Some(index) => (index + 1) % count,
            None if count > 0 && trim_start(value).is_empty() => 0,
            None => return Verdict::Invalid,
        };
        Verdict::Becomes(nth(next).clone())
    }

    fn accepts(&self, code: u32) -> bool {
        let is_among = |others: &[u8]| {
            u8::try_from(code).is_ok_and(|byte| byte.is_ascii_digit() || others.contains(&byte))
        };
        match *self {
            Self::Word { allows_digits, .. } => is_word_character(code, allows_digits),
            Self::Integer { .. } => is_among(b"-"),
            Self::Decimal { .. } => is_among(&[b'+', b'-', parsing::decimal_point()]),
            Self::Choice { .. } | Self::Pattern(_) => true,
        }
    }

    /// Stores the rule, and returns the argument that names it, or null.
    pub fn into_argument(self) -> *mut c_void {
        step(|state| Ok(state.forms.rules.insert(self)?)).unwrap_or_default().cast()
    }
}

type Judge<'a> = &'a dyn Fn(&FormState, &[u8], bool) -> Outcome<Verdict>;

/// Acts on what `judge` says of the field's value.
fn decide(field: Handle<Field>, judge: Judge) -> bool {
    let outcome = step(|state| {
        let text = state.forms.field(field)?.text;
        let (text, mut value) = (state.forms.texts.get(text)?, Vec::new());
        text.encode(0, &mut value)?;
        match judge(state, &value, text.is_narrow())? {
            Verdict::Invalid => Err(Fault::InvalidField),
            Verdict::Valid => Ok(()),
            Verdict::Becomes(value) => settings::set_value(state, field, 0, &value),
        }
    });
    outcome.is_ok()
}

fn rule<'a>(state: &'a FormState, argument: *const c_void) -> Outcome<&'a Rule> {
    Ok(state.forms.rules.get(argument.cast())?)
}

pub extern "C-unwind" fn check_field(field: *mut Field, argument: *const c_void) -> bool {
    decide(field, &|state, value, is_narrow| Ok(rule(state, argument)?.judge(value, is_narrow)))
}

pub extern "C-unwind" fn check_character(code: i32, argument: *const c_void) -> bool {
    step(|state| Ok(rule(state, argument)?.accepts(code as u32))) == Ok(true)
}

pub extern "C-unwind" fn choose_next(field: *mut Field, argument: *const c_void) -> bool {
    decide(field, &|state, value, _| Ok(rule(state, argument)?.neighbour(value, Way::Forward)))
}

pub extern "C-unwind" fn choose_previous(field: *mut Field, argument: *const c_void) -> bool {
    decide(field, &|state, value, _| Ok(rule(state, argument)?.neighbour(value, Way::Back)))
}

pub extern "C-unwind" fn copy_argument(argument: *const c_void) -> *mut c_void {
    step(|state| rule(state, argument).cloned()).map_or(std::ptr::null_mut(), Rule::into_argument)
}

pub extern "C-unwind" fn free_argument(argument: *mut c_void) {
    // An argument that is not a rule is not ours to free.
    let _ = step(|state| Ok(state.forms.rules.remove(argument.cast()).map(drop)?));
}

pub extern "C-unwind" fn check_address(field: *mut Field, _: *const c_void) -> bool {
    decide(field, &|_, value, _| {
        let parts = parsing::dotted_quad(value).filter(|_| value[0].is_ascii_digit());
        let is_valid = parts.is_some_and(|parts| parts.iter().all(|&part| part <= 255));
        Ok(if is_valid { Verdict::Valid } else { Verdict::Invalid })
    })
}

pub extern "C-unwind" fn check_address_character(code: i32, _: *const c_void) -> bool {
    matches!(code as u8, b'0'..=b'9' | b'.')
}
