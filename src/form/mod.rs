//! Forms: pages of fields that the user fills in.
//!
//! A field's value lives in its [`text::Text`]. While the field has the focus, the user edits a
//! window, and the value catches up only when something needs it.
//!
//! Functions that take a [`FormState`] run under the library's lock. Those that take only handles
//! may call the program's hooks, which must run without the lock. So they work in steps, and look
//! every handle up again at each step, since a hook may have freed its object.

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
pub mod types;
mod typing;
pub mod validation;
mod wrap;

pub use editor::edit;

pub use field::Field;
pub use record::{Form, Hook};

use crate::form_menu::{Fault, Outcome, ensure, step_with};
use recurses_core::State;
use recurses_core::arena::{Arena, Handle};

/// Every form, field and field type.
pub struct Forms {
    pub forms: Arena<Form>,
    pub fields: Arena<Field>,
    texts: Arena<text::Text>,
    pub types: types::Types,
    rules: Arena<rules::Rule>,
    /// What new forms and fields start from. A null handle names these.
    model_form: Form,
    model_field: Field,
}
impl Default for Forms {
    fn default() -> Self {
        Self {
            forms: Arena::new(&crate::access::SYSTEM),
            fields: Arena::new(&crate::access::SYSTEM),
            texts: Arena::new(&crate::access::SYSTEM),
            types: Default::default(),
            rules: Arena::new(&crate::access::SYSTEM),
            model_form: Default::default(),
            model_field: Default::default(),
        }
    }
}

/// What a call on forms works with while it holds the lock.
pub struct FormState<'a> {
    pub forms: &'a mut Forms,
    pub curses: &'a mut State,
}

/// Runs one step of a call under the lock.
pub fn step<R>(action: impl FnOnce(&mut FormState) -> Outcome<R>) -> Outcome<R> {
    step_with(|curses, forms| action(&mut FormState { forms, curses }))
}

impl Forms {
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
