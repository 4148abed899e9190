//! The `TYPE_*` field types. `variadic.c` unpacks their arguments, and hands them back to here.
//!
//! A field's argument to one of these types is the handle of a [`Rule`]. Their functions look up
//! every pointer, so they are safe to call with any.

use std::ffi::{CStr, c_long};
use std::ptr;
use std::rc::Rc;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicPtr};

use recurses_os::parsing::{self, Pattern};
use recurses_widgets::form::Question;
use recurses_widgets::form::request::Way;
use recurses_widgets::form::rules::{self, Rule};
use recurses_widgets::outcome::{Fault, Outcome};

use super::types::feature;
use super::{FIELD, FIELDTYPE, step};
use crate::ffi::host::Program;
use crate::ffi::types::{bytes, c_char, c_int, c_void, terminated};
use crate::globals::export_narrow_too;

unsafe extern "C-unwind" {
    fn recurses_unpack_alpha(list: *mut c_void) -> *mut c_void;
    fn recurses_unpack_alnum(list: *mut c_void) -> *mut c_void;
    fn recurses_unpack_enum(list: *mut c_void) -> *mut c_void;
    fn recurses_unpack_integer(list: *mut c_void) -> *mut c_void;
    fn recurses_unpack_numeric(list: *mut c_void) -> *mut c_void;
    fn recurses_unpack_regexp(list: *mut c_void) -> *mut c_void;
}

const PLAIN: FIELDTYPE = FIELDTYPE { status: feature::BUILT_IN, r#ref: 1, ..FIELDTYPE::PLAIN };
const RULED: FIELDTYPE = FIELDTYPE {
    status: feature::BUILT_IN | feature::ARGUMENTS,
    copyarg: Some(copy_argument),
    freearg: Some(free_argument),
    fieldcheck: Some(check_field),
    charcheck: Some(check_character),
    ..PLAIN
};

const COUNT: usize = 7;

static mut TABLE: [FIELDTYPE; COUNT] = [
    FIELDTYPE { makearg: Some(recurses_unpack_alpha), ..RULED },
    FIELDTYPE { makearg: Some(recurses_unpack_alnum), ..RULED },
    FIELDTYPE {
        status: RULED.status | feature::CHOICES,
        makearg: Some(recurses_unpack_enum),
        charcheck: None,
        enum_next: Some(choose_next),
        enum_prev: Some(choose_previous),
        ..RULED
    },
    FIELDTYPE { makearg: Some(recurses_unpack_integer), ..RULED },
    FIELDTYPE { makearg: Some(recurses_unpack_numeric), ..RULED },
    FIELDTYPE { makearg: Some(recurses_unpack_regexp), charcheck: None, ..RULED },
    FIELDTYPE {
        fieldcheck: Some(check_address),
        charcheck: Some(check_address_character),
        ..PLAIN
    },
];

const fn address(index: usize) -> AtomicPtr<FIELDTYPE> {
    AtomicPtr::new((&raw mut TABLE).cast::<FIELDTYPE>().wrapping_add(index))
}

/// Letters. Takes the least width (int).
#[unsafe(no_mangle)]
pub static TYPE_ALPHA: AtomicPtr<FIELDTYPE> = address(0);
/// Letters and digits. Takes the least width (int).
#[unsafe(no_mangle)]
pub static TYPE_ALNUM: AtomicPtr<FIELDTYPE> = address(1);
/// One of a list. Takes the list (char **), whether case matters, and whether a prefix must be unique.
#[unsafe(no_mangle)]
pub static TYPE_ENUM: AtomicPtr<FIELDTYPE> = address(2);
/// An integer. Takes the digits to show (int), and the lowest and highest value (long).
#[unsafe(no_mangle)]
pub static TYPE_INTEGER: AtomicPtr<FIELDTYPE> = address(3);
/// A decimal number. Takes the decimals to show (int), and the lowest and highest value (double).
#[unsafe(no_mangle)]
pub static TYPE_NUMERIC: AtomicPtr<FIELDTYPE> = address(4);
/// Text that matches. Takes an extended regular expression (char *).
#[unsafe(no_mangle)]
pub static TYPE_REGEXP: AtomicPtr<FIELDTYPE> = address(5);
/// An IPv4 address.
#[unsafe(no_mangle)]
pub static TYPE_IPV4: AtomicPtr<FIELDTYPE> = address(6);

export_narrow_too!(
    TYPE_ALPHA,
    TYPE_ALNUM,
    TYPE_ENUM,
    TYPE_INTEGER,
    TYPE_NUMERIC,
    TYPE_REGEXP,
    TYPE_IPV4
);

/// The right to use `TABLE`. Programs read it through `TYPE_*`, so no borrow of it outlasts a call.
pub struct Table {
    is_owner: bool,
}

impl Table {
    /// Only the first to be made finds anything.
    pub fn claim() -> Self {
        static IS_CLAIMED: AtomicBool = AtomicBool::new(false);
        Self { is_owner: !IS_CLAIMED.swap(true, Relaxed) }
    }

    pub fn get(&mut self, handle: *const FIELDTYPE) -> Option<&mut FIELDTYPE> {
        let mut entries = (0..COUNT).map(|index| address(index).into_inner());
        let entry = entries.find(|&entry| self.is_owner && ptr::eq(entry, handle))?;
        // SAFETY: the entry lies in `TABLE`, whose one owner is borrowed for as long as the result.
        Some(unsafe { &mut *entry })
    }
}

extern "C-unwind" fn check_field(field: *mut FIELD, rule: *const c_void) -> bool {
    rules::ask(&Program, rule.cast(), field, Question::Value)
}

extern "C-unwind" fn check_character(code: c_int, rule: *const c_void) -> bool {
    rules::ask(&Program, rule.cast(), ptr::null_mut(), Question::Character(code))
}

extern "C-unwind" fn choose_next(field: *mut FIELD, rule: *const c_void) -> bool {
    rules::ask(&Program, rule.cast(), field, Question::Choice(Way::Forward))
}

extern "C-unwind" fn choose_previous(field: *mut FIELD, rule: *const c_void) -> bool {
    rules::ask(&Program, rule.cast(), field, Question::Choice(Way::Back))
}

extern "C-unwind" fn copy_argument(rule: *const c_void) -> *mut c_void {
    let copy = step(|state| {
        let copy = state.forms.rules.get(rule.cast())?.clone();
        Ok(state.forms.rules.insert(copy)?)
    });
    copy.unwrap_or_default().cast()
}

extern "C-unwind" fn free_argument(rule: *mut c_void) {
    // An argument that is not a rule is not ours to free.
    let _ = step(|state| Ok(state.forms.rules.remove(rule.cast()).map(drop)?));
}

extern "C-unwind" fn check_address(field: *mut FIELD, _: *const c_void) -> bool {
    let is_valid = |value: Vec<u8>| {
        let parts = parsing::dotted_quad(&value).filter(|_| value[0].is_ascii_digit());
        parts.is_some_and(|parts| parts.iter().all(|&part| part <= 255))
    };
    step(|state| state.forms.value(field).map(is_valid)) == Ok(true)
}

extern "C-unwind" fn check_address_character(code: c_int, _: *const c_void) -> bool {
    matches!(code as u8, b'0'..=b'9' | b'.')
}

/// Stores a new rule, and returns the argument that names it, or null.
fn argument(make: impl FnOnce() -> Outcome<Rule>) -> *mut c_void {
    step(|state| Ok(state.forms.rules.insert(make()?)?)).unwrap_or_default().cast()
}

#[unsafe(no_mangle)]
extern "C" fn recurses_word_rule(allows_digits: bool, shortest: c_int) -> *mut c_void {
    argument(|| Ok(Rule::Word { allows_digits, shortest }))
}

#[unsafe(no_mangle)]
unsafe extern "C" fn recurses_choice_rule(
    list: *const *const c_char,
    matches_case: bool,
    needs_unique: bool,
) -> *mut c_void {
    argument(|| {
        // SAFETY: the list is null, or terminated strings with a null after them.
        let words = unsafe {
            let list = terminated(list, -1, |word| word.is_null()).unwrap_or_default();
            list.iter().map(|&word| bytes(word, -1).unwrap_or_default().to_vec()).collect()
        };
        Ok(Rule::Choice { words: Rc::new(words), matches_case, needs_unique })
    })
}

#[unsafe(no_mangle)]
extern "C" fn recurses_integer_rule(precision: c_int, low: c_long, high: c_long) -> *mut c_void {
    argument(|| Ok(Rule::Integer { precision, low, high }))
}

#[unsafe(no_mangle)]
extern "C" fn recurses_decimal_rule(precision: c_int, low: f64, high: f64) -> *mut c_void {
    argument(|| Ok(Rule::Decimal { precision, low, high }))
}

#[unsafe(no_mangle)]
unsafe extern "C" fn recurses_pattern_rule(source: *const c_char) -> *mut c_void {
    // SAFETY: `source` is not null here, so it is a terminated string.
    let source = (!source.is_null()).then(|| unsafe { CStr::from_ptr(source) });
    argument(|| {
        let pattern = source.and_then(Pattern::new).ok_or(Fault::BadArgument)?;
        Ok(Rule::Pattern(Rc::new(move |value| pattern.matches(value))))
    })
}
