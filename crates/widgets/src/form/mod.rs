//! Forms: pages of fields that the user fills in.
//!
//! A field's value lives in its `Text`. While the field has the focus, the user edits a
//! window, and the value catches up only when something needs it.
//!
//! Functions that take a [`FormState`] are one step of a call. Those that take a [`crate::Host`] may
//! have it call the program between their steps.

mod blanks;
mod changes;
mod display;
pub mod driver;
mod editing;
mod editor;
pub mod field;
pub mod focus;
mod growth;
mod layout;
mod motion;
mod mouse;
mod order;
mod record;
pub mod request;
pub mod rules;
pub mod settings;
mod text;
mod typing;
mod validation;
mod wrap;

pub use editor::edit;
pub use field::Field;
pub use record::{Form, Hook};
pub use validation::Question;

use recurses_core::arena::{Arena, Handle};
use recurses_core::{State, System};

use crate::outcome::{Fault, Outcome, ensure};

/// Every form and field.
///
/// ```
/// use recurses_widgets::form::{driver, field::Origin, focus};
/// use recurses_widgets::{Host, Standalone};
///
/// let host = Standalone::new(2, 20)?;
/// let form = host.with_forms(|state| {
///     let blank = Origin::Blank { size: (2, 8), hidden_rows: 0, extra_buffers: 0, is_narrow: false };
///     let mut fields = [state.forms.add_field(blank, (0, 2))?];
///     let form = state.add_form(state.curses.current_screen)?;
///     state.forms.set_fields(form, fields.as_mut_ptr(), &fields).map(|()| form)
/// })?;
/// focus::post(&host, form)?;
/// "word wraps".bytes().try_for_each(|byte| driver::drive_bytes(&host, form, byte.into()))?;
/// assert_eq!(host.refresh()?, ["  word", "  wraps"]);
/// # Ok::<(), recurses_widgets::outcome::Fault>(())
/// ```
pub struct Forms {
    pub forms: Arena<Form>,
    pub fields: Arena<Field>,
    texts: Arena<text::Text>,
    pub rules: Arena<rules::Rule>,
    /// What new forms and fields start from. A null handle names these.
    model_form: Form,
    model_field: Field,
    system: &'static dyn System,
}

/// What a call on forms works with while it holds the lock.
pub struct FormState<'a> {
    pub forms: &'a mut Forms,
    pub curses: &'a mut State,
}

impl Forms {
    pub fn new(system: &'static dyn System) -> Self {
        Self {
            forms: Arena::new(system),
            fields: Arena::new(system),
            texts: Arena::new(system),
            rules: Arena::new(system),
            model_form: Form::default(),
            model_field: Field::default(),
            system,
        }
    }

    #[inline(never)]
    pub fn form(&mut self, handle: *const Form) -> Outcome<&mut Form> {
        Ok(self.forms.get_mut(handle)?)
    }

    #[inline(never)]
    pub fn field(&mut self, handle: *const Field) -> Outcome<&mut Field> {
        Ok(self.fields.get_mut(handle)?)
    }

    pub fn form_or_model(&mut self, handle: *const Form) -> Outcome<&mut Form> {
        if handle.is_null() { Ok(&mut self.model_form) } else { self.form(handle) }
    }

    pub fn field_or_model(&mut self, handle: *const Field) -> Outcome<&mut Field> {
        if handle.is_null() { Ok(&mut self.model_field) } else { self.field(handle) }
    }

    /// The field that has the form's focus.
    fn focused(&mut self, form: *const Form) -> Outcome<Handle<Field>> {
        let current = self.form(form)?.current;
        ensure(!current.is_null(), Fault::NotConnected)?;
        Ok(current)
    }
}
