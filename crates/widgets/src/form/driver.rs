//! `form_driver`: sends each input to the part that handles it.

use recurses_core::System;
use recurses_core::arena::Handle;
use recurses_core::decoder::keys;

use super::editing::Then;
use super::editor::{Editor, edit_focused};
use super::field::option;
use super::record::state;
use super::request::{Edit, Goal, Hop, Request, Way};
use super::typing::Typed;
use super::{Fault, Form, Outcome, ensure, focus, validation};
use crate::Host;
use crate::outcome::allow;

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

    fn key_or_byte(system: &dyn System, code: i32) -> Self {
        match u8::try_from(code) {
            Ok(byte) if !system.locale().is_control_byte(byte) => Self::Typed(Typed::Byte(byte)),
            _ => Self::key(code),
        }
    }

    pub fn character(code: u32) -> Self {
        Self::Typed(Typed::Character(code))
    }
}

/// Runs `action`, as one step, on the field that has the focus. Fails if a callback has
/// unposted the form meanwhile.
fn on_field(
    host: &impl Host,
    form: Handle<Form>,
    action: &mut dyn FnMut(&mut Editor) -> Outcome,
) -> Outcome {
    host.with_forms(|state| {
        edit_focused(state, form, |editor| {
            editor.form.ensure_ready()?;
            editor.window()?;
            action(editor)
        })
    })
}

fn leave(host: &impl Host, form: Handle<Form>, way: Way) -> Outcome {
    focus::hop(host, form, Hop::Listed(Goal::Adjacent(way)))
}

/// An edit that may end by moving on to the next field.
fn fill(
    host: &impl Host,
    form: Handle<Form>,
    action: &mut dyn FnMut(&mut Editor) -> Outcome<Then>,
) -> Outcome {
    let mut then = Then::Stay;
    on_field(host, form, &mut |editor| action(editor).map(|next| then = next))?;
    if then == Then::Leave { leave(host, form, Way::Forward) } else { Ok(()) }
}

/// Whether the cursor is at the start of its field, and the form has this option.
fn leaves_from_start(host: &impl Host, form: Handle<Form>, option: i32) -> Outcome<bool> {
    host.with_forms(|state| {
        let form = state.forms.form(form)?;
        Ok(form.opts & option != 0 && form.cursor() == (0, 0))
    })
}

fn perform(host: &impl Host, form: Handle<Form>, request: Request) -> Outcome {
    match request {
        Request::Page(goal) => focus::turn_page(host, form, goal),
        Request::Hop(hop) => focus::hop(host, form, hop),
        Request::Move(motion) => on_field(host, form, &mut |editor| editor.travel(motion)),
        Request::Scroll { sideways, distance, way } => {
            on_field(host, form, &mut |editor| editor.scroll(sideways, distance, way))
        }
        Request::NewLine if leaves_from_start(host, form, Form::NEW_LINE_LEAVES)? => {
            leave(host, form, Way::Forward)
        }
        Request::NewLine => fill(host, form, &mut |editor| editor.new_line()),
        Request::Edit(Edit::Backspace)
            if leaves_from_start(host, form, Form::BACKSPACE_LEAVES)? =>
        {
            leave(host, form, Way::Back)
        }
        Request::Edit(edit) => {
            on_field(host, form, &mut |editor| allow(editor.field.has(option::EDIT)))?;
            if matches!(edit, Edit::InsertBlank | Edit::InsertLine) {
                allow(validation::accepts(host, form, b' ')?)?;
            }
            on_field(host, form, &mut |editor| editor.apply(edit))
        }
        Request::Overwrite(on) => on_field(host, form, &mut |editor| {
            editor.form.status &= !state::OVERWRITING;
            editor.form.status |= if on { state::OVERWRITING } else { 0 };
            Ok(())
        }),
        Request::Validate => validation::validate(host, form),
        Request::Choose(way) => validation::choose(host, form, way),
    }
}

fn enter_text(host: &impl Host, form: Handle<Form>, typed: Typed) -> Outcome {
    let (is_narrow, system) = host.with_forms(|state| {
        edit_focused(state, form, |it| Ok((it.text.is_narrow(), it.text.system)))
    })?;
    // Only the narrow library checks characters as they are typed.
    if let (true, Typed::Byte(byte)) = (is_narrow, typed) {
        let is_accepted =
            system.locale().is_printable_byte(byte) && validation::accepts(host, form, byte)?;
        ensure(is_accepted, Fault::UnknownCommand)?;
    }
    fill(host, form, &mut |editor| editor.type_in(typed))
}

/// `form_driver`.
pub fn drive_bytes(host: &impl Host, form: Handle<Form>, code: i32) -> Outcome {
    let input = host.with_forms(|state| {
        state.forms.form(form)?.view_lags = false;
        state.forms.focused(form)?;
        Ok(Input::key_or_byte(state.curses.system, code))
    })?;
    drive(host, form, input)
}

pub fn drive(host: &impl Host, form: Handle<Form>, input: Input) -> Outcome {
    host.with_forms(|state| {
        let record = state.forms.form(form)?;
        ensure(!record.members.is_empty(), Fault::NotConnected)?;
        record.ensure_ready()?;
        state.forms.focused(form)
    })?;

    let outcome = match input {
        Input::Request(request) => perform(host, form, request),
        Input::Mouse => host
            .with_forms(|state| state.click(form))
            .and_then(|request| request.map_or(Ok(()), |request| perform(host, form, request))),
        Input::Typed(typed) if host.skip_paste_mark(typed.code()) => Ok(()),
        Input::Typed(typed) => enter_text(host, form, typed),
        Input::Unknown => Err(Fault::UnknownCommand),
    };
    focus::present(host, form);
    outcome
}
