//! The host of forms and menus: the library's lock, the C program, and libc.

use recurses_core::arena::Handle;
use recurses_os::{parsing, unwinder};
use recurses_widgets::Host;
use recurses_widgets::form::{FormState, Question};
use recurses_widgets::menu::MenuState;
use recurses_widgets::outcome::Outcome;

use super::form::{self, FIELD, FORM, Form_Hook};
use super::menu::{self, MENU, Menu_Hook, TEXT};
use crate::read_loop;

pub struct Program;

/// Runs `hook`, then `end`, even if the hook throws a C++ exception.
fn run_hook(hook: impl FnOnce(), end: impl Fn() -> Outcome) -> Outcome {
    let mut outcome = Ok(());
    unwinder::prepare();
    unwinder::finally(hook, || outcome = end());
    outcome
}

impl Host for Program {
    type Text = TEXT;

    fn with_forms<R>(&self, step: impl FnOnce(&mut FormState) -> Outcome<R>) -> Outcome<R> {
        form::step(step)
    }

    fn with_menus<R>(&self, step: impl FnOnce(&mut MenuState<TEXT>) -> Outcome<R>) -> Outcome<R> {
        menu::step(step)
    }

    fn call_form_hook(&self, handle: Handle<FORM>, which: fn(&FORM) -> Form_Hook) -> Outcome {
        let hook = form::step(|state| {
            let form = state.forms.form(handle)?;
            Ok(which(form).inspect(|_| form.set_in_hook(true)))
        })?;
        let Some(hook) = hook else { return Ok(()) };
        let end = || form::step(|state| state.forms.form(handle).map(|it| it.set_in_hook(false)));
        // SAFETY: the hook takes any live form, this one has just been found, and nothing is
        // borrowed.
        run_hook(|| unsafe { hook(handle) }, end)
    }

    fn call_menu_hook(&self, handle: Handle<MENU>, which: fn(&MENU) -> Menu_Hook) -> Outcome {
        let hook = menu::step(|state| {
            let menu = state.menus.menu(handle)?;
            Ok(which(menu).inspect(|_| menu.set_in_hook(true)))
        })?;
        let Some(hook) = hook else { return Ok(()) };
        let end = || menu::step(|state| state.menus.menu(handle).map(|it| it.set_in_hook(false)));
        // SAFETY: the hook takes any live menu, this one has just been found, and nothing is
        // borrowed.
        run_hook(|| unsafe { hook(handle) }, end)
    }

    fn ask_type(&self, field: Handle<FIELD>, question: Question) -> Option<bool> {
        form::typing::ask(field, question)
    }

    fn skip_paste_mark(&self, character: u32) -> bool {
        read_loop::skip_paste_mark(character)
    }

    fn decimal_point(&self) -> u8 {
        parsing::decimal_point()
    }

    fn read_decimal(&self, text: &[u8]) -> f64 {
        parsing::read_decimal(text)
    }

    fn write_decimal(&self, value: f64, precision: u16) -> Vec<u8> {
        parsing::write_decimal(value, precision)
    }
}
