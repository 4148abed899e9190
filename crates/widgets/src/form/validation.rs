//! When a field's type is consulted, and what becomes of its answers.

use recurses_core::arena::Handle;

use super::editor::edit_focused;
use super::field::{mark, option};
use super::record::state;
use super::request::Way;
use super::{Fault, Form, Outcome, ensure};
use crate::Host;
use crate::outcome::allow;

/// What a field's type can be asked.
#[derive(Clone, Copy)]
pub enum Question {
    /// Whether the field's value is valid. The type may also rewrite it.
    Value,
    /// Whether this character may be typed.
    Character(i32),
    /// Whether there is a next or previous value, which the type then puts in the field.
    Choice(Way),
}

/// Whether the current field's type lets this character in.
pub(super) fn accepts(host: &impl Host, form: Handle<Form>, byte: u8) -> Outcome<bool> {
    let field = host.with_forms(|state| state.forms.focused(form))?;
    Ok(host.ask_type(field, Question::Character(byte.into())).unwrap_or(true))
}

/// Takes in the user's edits, and checks the current field if it needs that.
pub(super) fn validate(host: &impl Host, form: Handle<Form>) -> Outcome {
    let (field, is_due, is_exempt) = host.with_forms(|state| {
        edit_focused(state, form, |editor| {
            editor.absorb_edits();
            let is_due = editor.form.is(state::UNCHECKED) || !editor.field.has(option::PASSOK);
            let is_exempt = !is_due
                || editor.field.r#type.is_null()
                || editor.field.has(option::NULLOK)
                    && editor.text.blanks(0..editor.text.rows).text_end() == 0;
            Ok((editor.form.current, is_due, is_exempt))
        })
    })?;
    let is_valid = is_exempt || host.ask_type(field, Question::Value) != Some(false);
    ensure(is_valid, Fault::InvalidField)?;
    if !is_due {
        return Ok(());
    }
    host.with_forms(|state| {
        state.forms.form(form)?.status &= !state::UNCHECKED;
        state.forms.field(field)?.set(mark::CHANGED, true);
        // The value is valid even if a linked field fails to show it.
        let _ = state.show_in_linked(field);
        Ok(())
    })
}

/// Has the current field's type put in its next or previous value.
pub(super) fn choose(host: &impl Host, form: Handle<Form>, way: Way) -> Outcome {
    let field = host.with_forms(|state| {
        edit_focused(state, form, |editor| {
            editor.absorb_edits();
            Ok(editor.form.current)
        })
    })?;
    allow(host.ask_type(field, Question::Choice(way)) == Some(true))
}
