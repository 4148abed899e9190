//! A form's hooks. A null form means the defaults for new ones.

use super::{FORM, Form_Hook, of_form, on_form};
use crate::ffi::types::c_int;

/// Sets the function to call after a page is shown.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn set_form_init(form: *mut FORM, func: Form_Hook) -> c_int {
    on_form(form, &|form| form.forminit = func)
}

/// The function that is called after a page is shown.
#[unsafe(no_mangle)]
pub extern "C" fn form_init(form: *const FORM) -> Form_Hook {
    of_form(form, |form| form.forminit)
}

/// Sets the function to call before a page is left.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn set_form_term(form: *mut FORM, func: Form_Hook) -> c_int {
    on_form(form, &|form| form.formterm = func)
}

/// The function that is called before a page is left.
#[unsafe(no_mangle)]
pub extern "C" fn form_term(form: *const FORM) -> Form_Hook {
    of_form(form, |form| form.formterm)
}

/// Sets the function to call after a field gets the focus.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn set_field_init(form: *mut FORM, func: Form_Hook) -> c_int {
    on_form(form, &|form| form.fieldinit = func)
}

/// The function that is called after a field gets the focus.
#[unsafe(no_mangle)]
pub extern "C" fn field_init(form: *const FORM) -> Form_Hook {
    of_form(form, |form| form.fieldinit)
}

/// Sets the function to call before a field loses the focus.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn set_field_term(form: *mut FORM, func: Form_Hook) -> c_int {
    on_form(form, &|form| form.fieldterm = func)
}

/// The function that is called before a field loses the focus.
#[unsafe(no_mangle)]
pub extern "C" fn field_term(form: *const FORM) -> Form_Hook {
    of_form(form, |form| form.fieldterm)
}
