//! The `TYPE_*` field types. `variadic.c` unpacks their arguments, and hands them back to here.

use std::ffi::{CStr, c_long};
use std::ptr;
use std::rc::Rc;
use std::sync::atomic::AtomicPtr;

use super::FIELDTYPE;
use crate::ffi::types::{bytes, c_char, c_int, c_void, terminated};
use crate::form::FormState;
use crate::form::rules::{self, Rule};
use crate::form::types::{Types, feature};
use crate::globals::export_narrow_too;
use crate::sys::parsing::Pattern;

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
    copyarg: Some(rules::copy_argument),
    freearg: Some(rules::free_argument),
    fieldcheck: Some(rules::check_field),
    charcheck: Some(rules::check_character),
    ..PLAIN
};

static mut TABLE: [FIELDTYPE; 7] = [
    FIELDTYPE { makearg: Some(recurses_unpack_alpha), ..RULED },
    FIELDTYPE { makearg: Some(recurses_unpack_alnum), ..RULED },
    FIELDTYPE {
        status: RULED.status | feature::CHOICES,
        makearg: Some(recurses_unpack_enum),
        charcheck: None,
        enum_next: Some(rules::choose_next),
        enum_prev: Some(rules::choose_previous),
        ..RULED
    },
    FIELDTYPE { makearg: Some(recurses_unpack_integer), ..RULED },
    FIELDTYPE { makearg: Some(recurses_unpack_numeric), ..RULED },
    FIELDTYPE { makearg: Some(recurses_unpack_regexp), charcheck: None, ..RULED },
    FIELDTYPE {
        fieldcheck: Some(rules::check_address),
        charcheck: Some(rules::check_address_character),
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

/// The library's field types, with the built-in ones among them.
pub fn all_types<'a>(state: &'a mut FormState) -> &'a mut Types {
    let (types, table) = (&mut state.forms.types, &raw mut TABLE);
    if types.built_in.is_empty() {
        // SAFETY: there is one `State`, so this is the only reference that is ever made.
        types.built_in = unsafe { &mut *table };
    }
    types
}

#[unsafe(no_mangle)]
extern "C" fn recurses_word_rule(allows_digits: bool, shortest: c_int) -> *mut c_void {
    Rule::Word { allows_digits, shortest }.into_argument()
}

#[unsafe(no_mangle)]
unsafe extern "C" fn recurses_choice_rule(
    list: *const *const c_char,
    matches_case: bool,
    needs_unique: bool,
) -> *mut c_void {
    // SAFETY: the list is null, or strings with a null after them.
    let words = unsafe {
        let list = terminated(list, -1, |word| word.is_null()).unwrap_or_default();
        list.iter().map(|&word| bytes(word, -1).unwrap_or_default().to_vec()).collect()
    };
    Rule::Choice { words: Rc::new(words), matches_case, needs_unique }.into_argument()
}

#[unsafe(no_mangle)]
extern "C" fn recurses_integer_rule(precision: c_int, low: c_long, high: c_long) -> *mut c_void {
    Rule::Integer { precision, low, high }.into_argument()
}

#[unsafe(no_mangle)]
extern "C" fn recurses_decimal_rule(precision: c_int, low: f64, high: f64) -> *mut c_void {
    Rule::Decimal { precision, low, high }.into_argument()
}

#[unsafe(no_mangle)]
unsafe extern "C" fn recurses_pattern_rule(source: *const c_char) -> *mut c_void {
    // SAFETY: it is null or a string.
    let source = (!source.is_null()).then(|| unsafe { CStr::from_ptr(source) });
    let pattern = source.and_then(Pattern::new);
    pattern.map_or(ptr::null_mut(), |pattern| Rule::Pattern(Rc::new(pattern)).into_argument())
}
