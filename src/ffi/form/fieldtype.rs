//! Field types.

use std::ptr;

use super::builtin::all_types;
use super::{FIELD, FIELDTYPE, act, made, of_field, report};
use crate::ffi::types::{c_int, c_void};
use crate::form::step;
use crate::form::types::feature;
use crate::form::validation;
use crate::form_menu::{Fault, ensure};

/// C's `va_list`. It is only passed by pointer here, so its layout does not matter.
type va_list = c_void;

/// The body of `set_field_type`.
#[unsafe(no_mangle)]
unsafe extern "C-unwind" fn recurses_set_field_type(
    field: *mut FIELD,
    kind: *mut FIELDTYPE,
    arguments: *mut va_list,
) -> c_int {
    let mut make = |simple: &FIELDTYPE| {
        // SAFETY: the program has passed the arguments that its type takes.
        simple.makearg.map_or(ptr::null_mut(), |make| unsafe { make(arguments) })
    };
    let is_known = step(|state| Ok(all_types(state).get(kind).is_ok())) == Ok(true);
    report(
        ensure(is_known || kind.is_null(), Fault::BadArgument)
            .and_then(|()| validation::set_type(field, kind, &mut make)),
    )
}

/// The field's type, or null.
#[unsafe(no_mangle)]
pub extern "C" fn field_type(field: *const FIELD) -> *mut FIELDTYPE {
    of_field(field, |field| field.r#type)
}

/// What the field's type made of the arguments to `set_field_type`.
#[unsafe(no_mangle)]
pub extern "C" fn field_arg(field: *const FIELD) -> *mut c_void {
    of_field(field, |field| field.arg)
}

/// Makes a type from a check of the whole field, a check of one character, or both.
#[unsafe(no_mangle)]
pub extern "C" fn new_fieldtype(
    field_check: Option<extern "C-unwind" fn(*mut FIELD, *const c_void) -> bool>,
    char_check: Option<extern "C-unwind" fn(c_int, *const c_void) -> bool>,
) -> *mut FIELDTYPE {
    made(step(|state| all_types(state).add(field_check, char_check)))
}

/// Makes a type that accepts what either of two does. It takes the arguments of both.
#[unsafe(no_mangle)]
pub extern "C" fn link_fieldtype(type1: *mut FIELDTYPE, type2: *mut FIELDTYPE) -> *mut FIELDTYPE {
    made(step(|state| all_types(state).link(type1, type2)))
}

/// Frees a type that no field or linked type uses.
#[unsafe(no_mangle)]
pub extern "C" fn free_fieldtype(fieldtype: *mut FIELDTYPE) -> c_int {
    act(|state| all_types(state).remove(fieldtype))
}

/// Gives a type the functions that make, copy and free its argument. Only the first is needed.
#[unsafe(no_mangle)]
pub extern "C" fn set_fieldtype_arg(
    fieldtype: *mut FIELDTYPE,
    make_arg: Option<unsafe extern "C-unwind" fn(*mut va_list) -> *mut c_void>,
    copy_arg: Option<extern "C-unwind" fn(*const c_void) -> *mut c_void>,
    free_arg: Option<extern "C-unwind" fn(*mut c_void)>,
) -> c_int {
    act(|state| {
        let kind = all_types(state).get(fieldtype)?;
        ensure(make_arg.is_some(), Fault::BadArgument)?;
        kind.status |= feature::ARGUMENTS;
        (kind.makearg, kind.copyarg, kind.freearg) = (make_arg, copy_arg, free_arg);
        Ok(())
    })
}

/// Gives a type the functions behind `REQ_NEXT_CHOICE` and `REQ_PREV_CHOICE`.
#[unsafe(no_mangle)]
pub extern "C" fn set_fieldtype_choice(
    fieldtype: *mut FIELDTYPE,
    next_choice: Option<extern "C-unwind" fn(*mut FIELD, *const c_void) -> bool>,
    prev_choice: Option<extern "C-unwind" fn(*mut FIELD, *const c_void) -> bool>,
) -> c_int {
    act(|state| {
        let kind = all_types(state).get(fieldtype)?;
        ensure(next_choice.is_some() && prev_choice.is_some(), Fault::BadArgument)?;
        kind.status |= feature::CHOICES;
        (kind.enum_next, kind.enum_prev) = (next_choice, prev_choice);
        Ok(())
    })
}
