//! Clicks on a form.

use recurses_core::arena::Handle;

use super::FormState;
use super::editor::edit_focused;
use super::field::mark;
use super::record::state;
use super::request::{Goal, Hop, Request, Way};
use super::{Fault, Field, Form, Outcome};
use crate::outcome::allow;

// Events of the first button.
const CLICK: u32 = 4;
const DOUBLE_CLICK: u32 = 8;
const TRIPLE_CLICK: u32 = 16;

impl Field {
    fn covers(&self, (y, x): (i32, i32)) -> bool {
        let ((top, left), (rows, columns)) = (self.position(), self.size());
        (top..top + rows).contains(&y) && (left..left + columns).contains(&x)
    }
}

impl FormState<'_> {
    /// Takes the waiting mouse event. A click above or below the fields stands for a request.
    pub(super) fn click(&mut self, form: Handle<Form>) -> Outcome<Option<Request>> {
        let (frame, surface) = (self.forms.form(form)?.win, self.surface(form)?);
        let frame = self.or_standard(frame);
        let mouse = &mut self.curses.console_of(frame)?.session.mouse;
        allow(mouse.protocol.is_some())?;
        let event = mouse.take().map_err(|_| Fault::Denied)?;
        let clicks = event.bstate & (CLICK | DOUBLE_CLICK | TRIPLE_CLICK);
        allow(clicks != 0 && self.curses.windows.get(frame)?.encloses(event.y, event.x))?;

        let surface = self.curses.windows.get(surface)?;
        let row = event.y - surface.position().0 - i32::from(surface._yoffset);
        if !(0..surface.size().0).contains(&row) {
            let (way, end) =
                if row < 0 { (Way::Back, Goal::First) } else { (Way::Forward, Goal::Last) };
            return Ok(Some(match 1 << clicks.trailing_zeros() {
                CLICK => Request::Hop(Hop::Listed(Goal::Adjacent(way))),
                DOUBLE_CLICK => Request::Page(Goal::Adjacent(way)),
                _ => Request::Hop(Hop::Listed(end)),
            }));
        }
        let at = surface.convert(event.y, event.x, false).ok_or(Fault::Denied)?;
        let forms = &self.forms;
        let is_hit = |&&field: &&Handle<Field>| {
            forms.fields.get(field).is_ok_and(|field| field.is_selectable() && field.covers(at))
        };
        let hit = forms.forms.get(form)?.on_page().iter().find(is_hit);
        self.focus_by_click(form, *hit.ok_or(Fault::Denied)?)?;
        if clicks & DOUBLE_CLICK != 0 { Err(Fault::UnknownCommand) } else { Ok(None) }
    }

    /// A click neither validates nor calls hooks, but what was typed is kept.
    fn focus_by_click(&mut self, form: Handle<Form>, field: Handle<Field>) -> Outcome {
        edit_focused(self, form, |editor| {
            if editor.form.current != field && editor.form.is(state::EDITED) {
                editor.read_back();
                editor.field.set(mark::CHANGED, true);
            }
            Ok(())
        })?;
        self.focus(form, field)
    }
}
