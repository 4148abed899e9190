//! Field types.

use recurses_widgets::outcome::{Fault, ensure};

use super::types::feature;
use super::{FIELD, FIELDTYPE, made, of_field, report, typing, with_library};
use crate::ffi::types::{c_int, c_void};

/// C's `va_list`. It is only passed by pointer here, so its layout does not matter.
type va_list = c_void;

/// The body of `set_field_type`.
#[unsafe(no_mangle)]
unsafe extern "C-unwind" fn recurses_set_field_type(
    field: *mut FIELD,
    kind: *mut FIELDTYPE,
    arguments: *mut va_list,
) -> c_int {
    // SAFETY: the list holds what followed the type in the call, which is the arguments that it
    // takes.
    report(unsafe { typing::set_type(field, kind, arguments) })
}

/// The field's type, or null.
#[unsafe(no_mangle)]
pub extern "C" fn field_type(field: *const FIELD) -> *mut FIELDTYPE {
    of_field(field, |field| field.r#type.cast())
}

/// What the field's type made of the arguments to `set_field_type`.
#[unsafe(no_mangle)]
pub extern "C" fn field_arg(field: *const FIELD) -> *mut c_void {
    of_field(field, |field| field.arg)
}

/// Makes a type from a check of the whole field, a check of one character, or both.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn new_fieldtype(
    field_check: Option<unsafe extern "C-unwind" fn(*mut FIELD, *const c_void) -> bool>,
    char_check: Option<unsafe extern "C-unwind" fn(c_int, *const c_void) -> bool>,
) -> *mut FIELDTYPE {
    made(with_library(|all| all.types.add(field_check, char_check)))
}

/// Makes a type that accepts what either of two does. It takes the arguments of both.
#[unsafe(no_mangle)]
pub extern "C" fn link_fieldtype(type1: *mut FIELDTYPE, type2: *mut FIELDTYPE) -> *mut FIELDTYPE {
    made(with_library(|all| all.types.link(type1, type2)))
}

/// Frees a type that no field or linked type uses.
#[unsafe(no_mangle)]
pub extern "C" fn free_fieldtype(fieldtype: *mut FIELDTYPE) -> c_int {
    report(with_library(|all| all.types.remove(fieldtype)))
}

/// Gives a type the functions that make, copy and free its argument. Only the first is needed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn set_fieldtype_arg(
    fieldtype: *mut FIELDTYPE,
    make_arg: Option<unsafe extern "C-unwind" fn(*mut va_list) -> *mut c_void>,
    copy_arg: Option<unsafe extern "C-unwind" fn(*const c_void) -> *mut c_void>,
    free_arg: Option<unsafe extern "C-unwind" fn(*mut c_void)>,
) -> c_int {
    report(with_library(|all| {
        let kind = all.types.get(fieldtype)?;
        ensure(make_arg.is_some(), Fault::BadArgument)?;
        kind.status |= feature::ARGUMENTS;
        (kind.makearg, kind.copyarg, kind.freearg) = (make_arg, copy_arg, free_arg);
        Ok(())
    }))
}

/// Gives a type the functions behind `REQ_NEXT_CHOICE` and `REQ_PREV_CHOICE`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn set_fieldtype_choice(
    fieldtype: *mut FIELDTYPE,
    next_choice: Option<unsafe extern "C-unwind" fn(*mut FIELD, *const c_void) -> bool>,
    prev_choice: Option<unsafe extern "C-unwind" fn(*mut FIELD, *const c_void) -> bool>,
) -> c_int {
    report(with_library(|all| {
        let kind = all.types.get(fieldtype)?;
        ensure(next_choice.is_some() && prev_choice.is_some(), Fault::BadArgument)?;
        kind.status |= feature::CHOICES;
        (kind.enum_next, kind.enum_prev) = (next_choice, prev_choice);
        Ok(())
    }))
}
