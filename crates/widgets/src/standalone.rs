//! A [`Host`] with no C program and no terminal, for tests and examples.

use std::cell::RefCell;

use recurses_core::State;
use recurses_core::arena::Handle;
use recurses_core::error::Result;
use recurses_core::system::Simulated;
use recurses_core::window::Window;

use crate::Host;
use crate::form::rules::{self, Rule};
use crate::form::{self, Field, Form, FormState, Forms, Question};
use crate::menu::{self, Menu, MenuState, Menus};
use crate::outcome::Outcome;
use crate::panel::{PanelState, Panels};

type Text = &'static str;

/// One screen of a [`Simulated`] system. It calls no hooks, and its only field types are [`Rule`]s.
pub struct Standalone {
    curses: RefCell<State>,
    forms: RefCell<Forms>,
    menus: RefCell<Menus<Text>>,
    panels: RefCell<Panels>,
}

impl Standalone {
    pub fn new(rows: i32, columns: i32) -> Result<Self> {
        let system = Simulated::new(rows, columns);
        Ok(Self {
            curses: system.open_screen()?.into(),
            forms: Forms::new(system).into(),
            menus: Menus::new(system).into(),
            panels: Panels::new(system).into(),
        })
    }

    pub fn with_panels<R>(&self, action: impl FnOnce(&mut PanelState) -> Result<R>) -> Result<R> {
        let (panels, curses) = (&mut *self.panels.borrow_mut(), &mut *self.curses.borrow_mut());
        action(&mut PanelState { panels, curses })
    }

    /// Gives a field a built-in type.
    pub fn set_rule(&self, field: Handle<Field>, rule: Rule) -> Outcome {
        let mut forms = self.forms.borrow_mut();
        let rule = forms.rules.insert(rule)?.cast();
        let field = forms.field(field)?;
        (field.r#type, field.typing) = (rule, rule);
        Ok(())
    }

    /// A new window that is filled by these lines of ASCII, which are all of one length.
    pub fn window(&self, text: &str, at: (i32, i32)) -> Result<Handle<Window>> {
        let mut curses = self.curses.borrow_mut();
        let home = curses.session(curses.current_screen)?.home;
        let size = (text.lines().count(), text.lines().next().map_or(0, str::len));
        let window = curses.windows.create(&home, (size.0 as i32, size.1 as i32), at)?;
        // The cursor cannot advance from the last cell, which counts as a failure.
        let _ = curses.windows.canvas(window)?.add_bytes(text.replace('\n', "").as_bytes());
        Ok(window)
    }

    /// Draws `stdscr` and the panels. Gives the lines that the terminal then shows, less the blanks
    /// at their ends.
    pub fn refresh(&self) -> Result<Vec<String>> {
        self.with_panels(|state| {
            let screen = state.curses.current_screen;
            state.deck(screen)?;
            state.stage_panels(screen)?;
            state.curses.console(screen)?.update()?;
            let shown = state.curses.windows.duplicate(state.curses.session(screen)?.curscr)?;
            let canvas = state.curses.windows.canvas(shown)?;
            let lines = (0..canvas.window.size().0).map(|row| {
                canvas.window.move_to(row, 0)?;
                Ok(String::from_utf8_lossy(canvas.read_bytes(-1, &mut Vec::new()))
                    .trim_end()
                    .to_owned())
            });
            let lines = lines.collect();
            state.curses.windows.delete(shown).and(lines)
        })
    }
}

impl Host for Standalone {
    type Text = Text;

    fn with_forms<R>(&self, step: impl FnOnce(&mut FormState) -> Outcome<R>) -> Outcome<R> {
        let (forms, curses) = (&mut *self.forms.borrow_mut(), &mut *self.curses.borrow_mut());
        step(&mut FormState { forms, curses })
    }

    fn with_menus<R>(&self, step: impl FnOnce(&mut MenuState<Text>) -> Outcome<R>) -> Outcome<R> {
        let (menus, curses) = (&mut *self.menus.borrow_mut(), &mut *self.curses.borrow_mut());
        step(&mut MenuState { menus, curses })
    }

    fn call_form_hook(&self, _: Handle<Form>, _: fn(&Form) -> form::Hook) -> Outcome {
        Ok(())
    }

    fn call_menu_hook(
        &self,
        _: Handle<Menu<Text>>,
        _: fn(&Menu<Text>) -> menu::Hook<Text>,
    ) -> Outcome {
        Ok(())
    }

    fn ask_type(&self, field: Handle<Field>, question: Question) -> Option<bool> {
        let rule = self.forms.borrow_mut().field(field).ok()?.typing;
        (!rule.is_null()).then(|| rules::ask(self, rule.cast(), field, question))
    }

    fn skip_paste_mark(&self, _: u32) -> bool {
        false
    }

    fn decimal_point(&self) -> u8 {
        b'.'
    }

    fn read_decimal(&self, text: &[u8]) -> f64 {
        String::from_utf8_lossy(text).parse().unwrap_or_default()
    }

    fn write_decimal(&self, value: f64, precision: u16) -> Vec<u8> {
        format!("{value:.*}", precision.into()).into_bytes()
    }
}
