//! What forms and menus ask of the program that they run in.

use recurses_core::arena::Handle;

use crate::form::{self, Field, Form, FormState, Question};
use crate::menu::{self, Menu, MenuState};
use crate::outcome::Outcome;

/// Lends out the state, and calls the program's hooks and field types.
///
/// The program's code may call the library again, so it must never run while the state is lent. A
/// call that may reach it therefore works in steps, and looks every handle up again at each step,
/// since a hook may have freed its object.
///
/// The host looks handles up too, so no argument to these functions can make it misuse a pointer.
pub trait Host {
    /// The name or description of a menu's item.
    type Text: menu::Text;

    /// Runs one step of a call on forms.
    fn with_forms<R>(&self, step: impl FnOnce(&mut FormState) -> Outcome<R>) -> Outcome<R>;
    /// Runs one step of a call on menus.
    fn with_menus<R>(
        &self,
        step: impl FnOnce(&mut MenuState<Self::Text>) -> Outcome<R>,
    ) -> Outcome<R>;

    /// Calls a hook if the form has it, with [`Form::set_in_hook`] on meanwhile.
    fn call_form_hook(&self, form: Handle<Form>, which: fn(&Form) -> form::Hook) -> Outcome;
    /// Calls a hook if the menu has it, with [`Menu::set_in_hook`] on meanwhile.
    fn call_menu_hook(
        &self,
        menu: Handle<Menu<Self::Text>>,
        which: fn(&Menu<Self::Text>) -> menu::Hook<Self::Text>,
    ) -> Outcome;
    /// What the field's type answers, or `None` if it has no type.
    fn ask_type(&self, field: Handle<Field>, question: Question) -> Option<bool>;

    /// Whether `character` starts one of the marks that a terminal puts around pasted text, such as
    /// `ESC [ 200 ~`. If so, the rest of the mark has been read and dropped.
    fn skip_paste_mark(&self, character: u32) -> bool;

    /// The first byte of the locale's decimal point. This and the next two may be called in a step.
    fn decimal_point(&self) -> u8;
    /// As `strtod` does.
    fn read_decimal(&self, text: &[u8]) -> f64;
    /// As `%.*f` does.
    fn write_decimal(&self, value: f64, precision: u16) -> Vec<u8>;
}
