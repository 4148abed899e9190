//! Giving fields their types, and calling the types' functions.

use std::ffi::c_void;
use std::{mem, ptr};

use super::editor::edit_focused;
use super::field::{mark, option};
use super::record::state;
use super::request::Way;
use super::types::{Binding, FieldType, feature};
use super::{Fault, Field, Form, Outcome, ensure, step};
use crate::form_menu::allow;
use recurses_core::arena::Handle;
use recurses_os::unwinder;

fn look_up(kind: Handle<FieldType>) -> Outcome<FieldType> {
    step(|state| state.forms.types.get(kind).copied())
}

/// Frees a field's arguments, and gives up its use of `kind`.
pub(super) fn release(kind: Handle<FieldType>, bindings: &[Binding]) {
    let free_arguments = || {
        for binding in bindings.iter().filter(|binding| !binding.argument.is_null()) {
            if let Ok(FieldType { freearg: Some(free), .. }) = look_up(binding.kind) {
                free(binding.argument);
            }
        }
    };
    unwinder::finally(free_arguments, || stop_using(kind));
}

fn stop_using(kind: Handle<FieldType>) {
    let _ = step(|state| {
        state.forms.types.count_use(kind, -1);
        Ok(())
    });
}

/// Gives the field a type with its arguments, and releases those that it had.
fn replace(
    field: Handle<Field>,
    mut kind: Handle<FieldType>,
    mut bindings: Vec<Binding>,
) -> Outcome {
    let outcome = step(|state| {
        let field = state.forms.field_or_model(field)?;
        mem::swap(&mut field.r#type, &mut kind);
        mem::swap(&mut field.bindings, &mut bindings);
        field.arg = match &mut field.bindings[..] {
            [only] => only.argument,
            all if all.iter().all(|binding| binding.argument.is_null()) => ptr::null_mut(),
            all => all.as_mut_ptr().cast(),
        };
        Ok(())
    });
    release(kind, &bindings);
    outcome
}

/// Gives the field a type. `supply` gives the argument for each alternative that takes one.
fn bind(
    field: Handle<Field>,
    kind: Handle<FieldType>,
    supply: &mut dyn FnMut(usize, &FieldType) -> *mut c_void,
) -> Outcome {
    if kind.is_null() {
        return Ok(());
    }
    let mut draft = step(|state| {
        let bindings = state.forms.types.unbound(kind)?;
        // From here on, no callback can free the type.
        state.forms.types.count_use(kind, 1);
        Ok(Draft { kind, bindings })
    })?;
    unwinder::prepare();
    let mut is_complete = true;
    for (index, binding) in draft.bindings.iter_mut().enumerate() {
        if let Some(simple) = look_up(binding.kind).ok().filter(|it| it.has(feature::ARGUMENTS)) {
            binding.argument = supply(index, &simple);
            is_complete &= !binding.argument.is_null();
        }
    }
    ensure(is_complete, Fault::System)?;
    replace(field, mem::take(&mut draft.kind), mem::take(&mut draft.bindings))
}

/// The arguments made so far for a type that is being given to a field. They are released if making
/// the rest fails, or if the program's function throws a C++ exception.
struct Draft {
    kind: Handle<FieldType>,
    bindings: Vec<Binding>,
}

impl Drop for Draft {
    fn drop(&mut self) {
        if !self.kind.is_null() {
            release(self.kind, &self.bindings);
        }
    }
}

/// `set_field_type`.
pub fn set_type(
    field: Handle<Field>,
    kind: Handle<FieldType>,
    make: &mut dyn FnMut(&FieldType) -> *mut c_void,
) -> Outcome {
    replace(field, ptr::null_mut(), Vec::new())?;
    bind(field, kind, &mut |_, simple| make(simple))
}

/// The field's alternative at `index`, and its argument.
fn alternative(field: Handle<Field>, index: usize) -> Option<(FieldType, *mut c_void)> {
    let found = step(|state| {
        let bindings = &state.forms.field_or_model(field)?.bindings;
        let binding = *bindings.get(index).ok_or(Fault::NoMatch)?;
        Ok((*state.forms.types.get(binding.kind)?, binding.argument))
    });
    found.ok()
}

pub(super) fn copy_type(from: Handle<Field>, to: Handle<Field>) -> Outcome {
    let kind = step(|state| Ok(state.forms.field_or_model(from)?.r#type))?;
    bind(to, kind, &mut |index, _| {
        alternative(from, index).map_or(ptr::null_mut(), |(simple, argument)| {
            simple.copyarg.map_or(argument, |copy| copy(argument))
        })
    })
}

/// Whether any of the field's alternatives passes `test`; `None` if it has no type.
fn any(field: Handle<Field>, test: &dyn Fn(&FieldType, *mut c_void) -> bool) -> Option<bool> {
    let mut passed = None;
    unwinder::prepare();
    for (simple, argument) in (0..).map_while(|index| alternative(field, index)) {
        if *passed.insert(test(&simple, argument)) {
            break;
        }
    }
    passed
}

/// Whether the current field's type lets this character in.
pub(super) fn accepts(form: Handle<Form>, byte: u8) -> Outcome<bool> {
    let field = step(|state| state.forms.focused(form))?;
    let passed = any(field, &|simple, argument| {
        simple.charcheck.is_none_or(|check| check(byte.into(), argument))
    });
    Ok(passed.unwrap_or(true))
}

/// Takes in the user's edits, and checks the current field if it needs that.
pub(super) fn validate(form: Handle<Form>) -> Outcome {
    let (field, is_due, is_exempt) = step(|state| {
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
    let check = |simple: &FieldType, argument: *mut c_void| {
        simple.fieldcheck.is_none_or(|check| check(field, argument))
    };
    ensure(is_exempt || any(field, &check) != Some(false), Fault::InvalidField)?;
    if !is_due {
        return Ok(());
    }
    step(|state| {
        state.forms.form(form)?.status &= !state::UNCHECKED;
        state.forms.field(field)?.set(mark::CHANGED, true);
        // The value is valid even if a linked field fails to show it.
        let _ = state.show_in_linked(field);
        Ok(())
    })
}

/// Has the current field's type put in its next or previous value.
pub(super) fn choose(form: Handle<Form>, way: Way) -> Outcome {
    let field = step(|state| {
        edit_focused(state, form, |editor| {
            editor.absorb_edits();
            Ok(editor.form.current)
        })
    })?;
    let chosen = any(field, &|simple, argument| {
        let choose = if way == Way::Forward { simple.enum_next } else { simple.enum_prev };
        choose.is_some_and(|choose| choose(field, argument))
    });
    allow(chosen == Some(true))
}
