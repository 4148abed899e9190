//! The form library. A null form or field mostly means the defaults for new ones.

mod builtin;
pub mod driver;
pub mod field;
pub mod field_settings;
pub mod fieldtype;
pub mod forms;
pub mod hook;
mod types;
pub mod typing;

use recurses_core::System;
use recurses_widgets::form::{FormState, Forms};
use recurses_widgets::outcome::Outcome;

use super::form_menu::{made, report, step_with};
use super::types::c_int;

pub type FORM = recurses_widgets::form::Form;
pub type FIELD = recurses_widgets::form::Field;
pub type FIELDTYPE = types::FieldType;
pub type Form_Hook = recurses_widgets::form::Hook;
pub type Form_Options = c_int;
pub type Field_Options = c_int;

/// All that the form library keeps.
struct Library {
    forms: Forms,
    types: types::Types,
    typings: typing::Typings,
}

impl Library {
    fn new(system: &'static dyn System) -> Self {
        let (types, typings) = (types::Types::new(system), typing::Typings::new(system));
        Self { forms: Forms::new(system), types, typings }
    }
}

/// Runs one step of a call under the lock.
pub fn step<R>(action: impl FnOnce(&mut FormState) -> Outcome<R>) -> Outcome<R> {
    step_with(Library::new, |curses, all| action(&mut FormState { forms: &mut all.forms, curses }))
}

/// [`step`], for one that deals with field types.
fn with_library<R>(action: impl FnOnce(&mut Library) -> Outcome<R>) -> Outcome<R> {
    step_with(Library::new, |_, all| action(all))
}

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
