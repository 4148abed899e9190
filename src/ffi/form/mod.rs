//! The form library. A null form or field mostly means the defaults for new ones.

mod builtin;
pub mod driver;
pub mod field;
pub mod field_settings;
pub mod fieldtype;
pub mod forms;
pub mod hook;

use super::form_menu::{made, report};
use super::types::c_int;
use crate::form::{FormState, step};
use crate::form_menu::Outcome;

pub type FORM = crate::form::Form;
pub type FIELD = crate::form::Field;
pub type FIELDTYPE = crate::form::types::FieldType;
pub type Form_Hook = crate::form::Hook;
pub type Form_Options = c_int;
pub type Field_Options = c_int;

/// Reads from a field, or for null from the defaults. A stale field gives zero.
fn of_field<R: Default>(field: *const FIELD, read: fn(&FIELD) -> R) -> R {
    step(|state| Ok(read(state.forms.field_or_model(field)?))).unwrap_or_default()
}

/// Reads from a form, or for null from the defaults. A stale form gives zero.
fn of_form<R: Default>(form: *const FORM, read: fn(&FORM) -> R) -> R {
    step(|state| Ok(read(state.forms.form_or_model(form)?))).unwrap_or_default()
}

/// Changes a form, or for null the defaults.
#[inline(never)]
fn on_form(form: *mut FORM, change: &dyn Fn(&mut FORM)) -> c_int {
    act(|state| state.forms.form_or_model(form).map(change))
}

/// Runs `action` on the forms' state and [`report`]s its outcome. It suits a call that runs none of
/// the program's hooks, and so can hold the lock throughout.
fn act(action: impl FnOnce(&mut FormState) -> Outcome) -> c_int {
    report(step(action))
}
