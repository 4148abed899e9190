//! `form_driver`: sends each input to the part that handles it.

use super::editing::Then;
use super::editor::{Editor, edit_focused};
use super::field::option;
use super::record::state;
use super::request::{Edit, Goal, Hop, Request, Way};
use super::typing::Typed;
use super::{Fault, Form, Outcome, ensure, focus, step, validation};
use crate::form_menu::allow;
use crate::read_loop::skip_paste_mark;
use crate::sys::locale;
use recurses_core::arena::Handle;
use recurses_core::decoder::keys;

#[derive(Clone, Copy)]
pub enum Input {
    Request(Request),
    Mouse,
    Typed(Typed),
    Unknown,
}

impl Input {
    pub fn key(code: i32) -> Self {
        let other = if code == keys::MOUSE { Self::Mouse } else { Self::Unknown };
        Request::decode(code).map_or(other, Self::Request)
    }

    fn key_or_byte(code: i32) -> Self {
        match u8::try_from(code) {
            Ok(byte) if !locale::is_control_byte(byte) => Self::Typed(Typed::Byte(byte)),
            _ => Self::key(code),
        }
    }

    pub fn character(code: u32) -> Self {
        Self::Typed(Typed::Character(code))
    }
}

/// Takes the lock, and runs `action` on the field that has the focus. Fails if a callback has
/// unposted the form meanwhile.
fn on_field(form: Handle<Form>, action: &mut dyn FnMut(&mut Editor) -> Outcome) -> Outcome {
    step(|state| {
        edit_focused(state, form, |editor| {
            editor.form.ensure_ready()?;
            editor.window()?;
            action(editor)
        })
    })
}

fn leave(form: Handle<Form>, way: Way) -> Outcome {
    focus::hop(form, Hop::Listed(Goal::Adjacent(way)))
}

/// An edit that may end by moving on to the next field.
fn fill(form: Handle<Form>, action: &mut dyn FnMut(&mut Editor) -> Outcome<Then>) -> Outcome {
    let mut then = Then::Stay;
    on_field(form, &mut |editor| action(editor).map(|next| then = next))?;
    if then == Then::Leave { leave(form, Way::Forward) } else { Ok(()) }
}

/// Whether the cursor is at the start of its field, and the form has this option.
fn leaves_from_start(form: Handle<Form>, option: i32) -> Outcome<bool> {
    step(|state| {
        let form = state.forms.form(form)?;
        Ok(form.opts & option != 0 && form.cursor() == (0, 0))
    })
}

fn perform(form: Handle<Form>, request: Request) -> Outcome {
    match request {
        Request::Page(goal) => focus::turn_page(form, goal),
        Request::Hop(hop) => focus::hop(form, hop),
        Request::Move(motion) => on_field(form, &mut |editor| editor.travel(motion)),
        Request::Scroll { sideways, distance, way } => {
            on_field(form, &mut |editor| editor.scroll(sideways, distance, way))
        }
        Request::NewLine if leaves_from_start(form, Form::NEW_LINE_LEAVES)? => {
            leave(form, Way::Forward)
        }
        Request::NewLine => fill(form, &mut |editor| editor.new_line()),
        Request::Edit(Edit::Backspace) if leaves_from_start(form, Form::BACKSPACE_LEAVES)? => {
            leave(form, Way::Back)
        }
        Request::Edit(edit) => {
            on_field(form, &mut |editor| allow(editor.field.has(option::EDIT)))?;
            if matches!(edit, Edit::InsertBlank | Edit::InsertLine) {
                allow(validation::accepts(form, b' ')?)?;
            }
            on_field(form, &mut |editor| editor.apply(edit))
        }
        Request::Overwrite(on) => on_field(form, &mut |editor| {
            editor.form.status &= !state::OVERWRITING;
            editor.form.status |= if on { state::OVERWRITING } else { 0 };
            Ok(())
        }),
        Request::Validate => validation::validate(form),
        Request::Choose(way) => validation::choose(form, way),
    }
}

/// Whether `typed` starts one of the marks that a terminal puts around pasted text, such as `ESC [
/// 200 ~`. If so, the rest of the mark has been read and dropped.
fn starts_paste_mark(typed: Typed) -> bool {
    skip_paste_mark(match typed {
        Typed::Byte(byte) => byte.into(),
        Typed::Character(code) => code,
    })
}

fn enter_text(form: Handle<Form>, typed: Typed) -> Outcome {
    let is_narrow = step(|state| edit_focused(state, form, |it| Ok(it.text.is_narrow())))?;
    // Only the narrow library checks characters as they are typed.
    if let (true, Typed::Byte(byte)) = (is_narrow, typed) {
        let is_accepted = locale::is_printable_byte(byte) && validation::accepts(form, byte)?;
        ensure(is_accepted, Fault::UnknownCommand)?;
    }
    fill(form, &mut |editor| editor.type_in(typed))
}

/// `form_driver`.
pub fn drive_bytes(form: Handle<Form>, code: i32) -> Outcome {
    step(|state| {
        state.forms.form(form)?.view_lags = false;
        state.forms.focused(form)
    })?;
    drive(form, Input::key_or_byte(code))
}

pub fn drive(form: Handle<Form>, input: Input) -> Outcome {
    step(|state| {
        let record = state.forms.form(form)?;
        ensure(!record.members.is_empty(), Fault::NotConnected)?;
        record.ensure_ready()?;
        state.forms.focused(form)
    })?;

    let outcome = match input {
        Input::Request(request) => perform(form, request),
        Input::Mouse => step(|state| state.click(form))
            .and_then(|request| request.map_or(Ok(()), |request| perform(form, request))),
        Input::Typed(typed) if starts_paste_mark(typed) => Ok(()),
        Input::Typed(typed) => enter_text(form, typed),
        Input::Unknown => Err(Fault::UnknownCommand),
    };
    focus::present(form);
    outcome
}
