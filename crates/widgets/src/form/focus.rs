//! Posting a form and moving its focus, with the hooks that go with that.

use std::ptr;

use recurses_core::arena::Handle;

use super::FormState;
use super::editor::{Editor, edit, edit_focused};
use super::field::option;
use super::record::state;
use super::request::{Goal, Hop};
use super::{Fault, Field, Form, Outcome, ensure, validation};
use crate::Host;
use crate::outcome::allow;

impl Form {
    /// Refuses a form that is not posted, or is in the middle of a move.
    pub(super) fn ensure_ready(&self) -> Outcome {
        ensure(!self.is(state::IN_HOOK), Fault::BadState)?;
        ensure(self.is_posted(), Fault::NotPosted)
    }
}

impl FormState<'_> {
    /// Moves the focus to a field of the current page.
    pub(super) fn focus(&mut self, handle: Handle<Form>, field: Handle<Field>) -> Outcome {
        ensure(self.forms.field(field)?.form == handle, Fault::BadArgument)?;
        let form = self.forms.form(handle)?;
        let old = form.current;
        if old != field || !form.is_posted() {
            if !old.is_null() {
                edit(self, old, |editor| {
                    if editor.is_on_show() {
                        editor.close();
                    }
                    Ok(())
                })?;
            }
            edit(self, field, |editor| editor.open())?;
        }
        self.forms.form(handle).map(Form::rewind)
    }

    fn erase_surface(&mut self, form: Handle<Form>) -> Outcome {
        let surface = self.surface(form)?;
        // The program may have deleted the window first, which leaves nothing to erase.
        let _ = self.curses.draw(surface, |canvas| canvas.erase());
        Ok(())
    }

    /// Shows a page, with the focus on `field` or, for null, on its first.
    fn show_page(&mut self, handle: Handle<Form>, page: i16, field: Handle<Field>) -> Outcome {
        self.erase_surface(handle)?;
        self.forms.form(handle)?.curpage = page;
        for shown in self.forms.sorted_page(self.forms.forms.get(handle)?) {
            if self.forms.field(shown)?.has(option::VISIBLE) {
                edit(self, shown, |editor| editor.paint())?;
            }
        }
        let first = Hop::Listed(Goal::First);
        let field = if field.is_null() { self.forms.destination(handle, first)? } else { field };
        self.focus(handle, field)
    }

    /// Answers a question about the field that has the focus in a posted form.
    fn ask(
        &mut self,
        form: *const Form,
        question: fn(&mut Editor) -> Outcome<bool>,
    ) -> Outcome<bool> {
        ensure(self.forms.form(form)?.is_posted(), Fault::NotPosted)?;
        self.forms.focused(form).map_err(|_| Fault::System)?;
        edit_focused(self, form, question)
    }

    pub fn has_text_ahead(&mut self, form: *const Form) -> Outcome<bool> {
        self.ask(form, |editor| Ok(editor.has_text_ahead()))
    }

    pub fn has_text_behind(&mut self, form: *const Form) -> Outcome<bool> {
        self.ask(form, |editor| Ok(editor.has_text_behind()))
    }

    pub fn place_form_cursor(&mut self, form: *const Form) -> Outcome {
        self.ask(form, |editor| editor.place_cursor().map(|()| true)).map(drop)
    }

    /// `unfocus_current_field`.
    pub fn unfocus(&mut self, form: Handle<Form>) -> Outcome {
        allow(!self.forms.form(form)?.current.is_null())?;
        edit_focused(self, form, |editor| {
            editor.close();
            Ok(())
        })
    }
}

fn announce_leaving(host: &impl Host, form: Handle<Form>, whole_page: bool) -> Outcome {
    host.call_form_hook(form, |form| form.fieldterm)?;
    if whole_page { host.call_form_hook(form, |form| form.formterm) } else { Ok(()) }
}

fn announce_arrival(host: &impl Host, form: Handle<Form>, whole_page: bool) -> Outcome {
    if whole_page {
        host.call_form_hook(form, |form| form.forminit)?;
    }
    host.call_form_hook(form, |form| form.fieldinit)
}

/// Shows the state of the field that has the focus, if the callbacks have left one.
pub(super) fn present(host: &impl Host, form: Handle<Form>) {
    let _ = host.with_forms(|state| edit_focused(state, form, |editor| editor.present()));
}

/// Validates the current field, then makes `change` between the hooks.
fn transfer(
    host: &impl Host,
    form: Handle<Form>,
    whole_page: bool,
    change: &dyn Fn(&mut FormState) -> Outcome,
) -> Outcome {
    if host.with_forms(|state| state.forms.focused(form)).is_ok() {
        validation::validate(host, form)?;
    }
    // A validator may have unposted the form.
    host.with_forms(|state| state.forms.form(form)?.ensure_ready())?;
    announce_leaving(host, form, whole_page)?;
    let outcome = host.with_forms(change);
    announce_arrival(host, form, whole_page).and(outcome)
}

pub(super) fn hop(host: &impl Host, form: Handle<Form>, hop: Hop) -> Outcome {
    transfer(host, form, false, &|state| {
        let field = state.forms.destination(form, hop)?;
        state.focus(form, field)
    })
}

pub(super) fn turn_page(host: &impl Host, handle: Handle<Form>, goal: Goal) -> Outcome {
    transfer(host, handle, true, &|state| {
        let form = state.forms.form(handle)?;
        let (current, count) = (i32::from(form.curpage), form.pages.len().max(1) as i32);
        let page = match goal {
            Goal::Adjacent(way) => (current + way.sign()).rem_euclid(count),
            Goal::First => 0,
            Goal::Last => count - 1,
        };
        if page == current { Ok(()) } else { state.show_page(handle, page as i16, ptr::null_mut()) }
    })
}

/// Goes to `field`, or for null to the start of `page`, at the program's wish.
fn go_to(host: &impl Host, handle: Handle<Form>, page: i16, field: Handle<Field>) -> Outcome {
    let (moves, whole_page) = host.with_forms(|state| {
        let form = state.forms.form(handle)?;
        let whole_page = page != form.curpage;
        if form.is_posted() {
            form.ensure_ready()?;
            return Ok((whole_page || !field.is_null() && field != form.current, whole_page));
        }
        form.curpage = page;
        let field = if field.is_null() { state.forms.opening_field(handle)? } else { field };
        state.forms.form(handle)?.current = field;
        Ok((false, false))
    })?;
    if moves {
        transfer(host, handle, whole_page, &|state| match whole_page {
            true => state.show_page(handle, page, field),
            false => state.focus(handle, field),
        })?;
        present(host, handle);
    }
    Ok(())
}

/// `set_current_field`.
pub fn select_field(host: &impl Host, form: Handle<Form>, field: Handle<Field>) -> Outcome {
    let page = host.with_forms(|state| {
        state.forms.form(form)?;
        let field = state.forms.field(field)?;
        allow(field.form == form && field.is_selectable()).map(|()| field.page)
    })?;
    go_to(host, form, page, field)
}

/// `set_form_page`.
pub fn select_page(host: &impl Host, form: Handle<Form>, page: i32) -> Outcome {
    let count = host.with_forms(|state| Ok(state.forms.form(form)?.pages.len()))?;
    ensure((page as usize) < count, Fault::BadArgument)?;
    go_to(host, form, page as i16, ptr::null_mut())
}

/// `post_form`.
pub fn post(host: &impl Host, handle: Handle<Form>) -> Outcome {
    host.with_forms(|state| {
        let form = state.forms.form(handle)?;
        ensure(!form.is_posted(), Fault::Posted)?;
        ensure(!form.members.is_empty(), Fault::NotConnected)?;
        let (page, field, needed) = (form.curpage, form.current, (form.rows, form.cols));
        let surface = state.surface(handle)?;
        let room = state.curses.windows.get(surface).map_err(|_| Fault::System)?.size();
        ensure(room.0 >= needed.0.into() && room.1 >= needed.1.into(), Fault::NoRoom)?;
        state.show_page(handle, page, field)?;
        state.forms.form(handle).map(|form| form.status |= state::POSTED)
    })?;
    announce_arrival(host, handle, true)?;
    present(host, handle);
    Ok(())
}

/// `unpost_form`.
pub fn unpost(host: &impl Host, handle: Handle<Form>) -> Outcome {
    host.with_forms(|state| state.forms.form(handle)?.ensure_ready())?;
    announce_leaving(host, handle, true)?;
    host.with_forms(|state| {
        state.erase_surface(handle)?;
        let form = state.forms.form(handle)?;
        form.replace_window(&mut state.curses.windows, ptr::null_mut());
        form.status &= !state::POSTED;
        Ok(())
    })
}
