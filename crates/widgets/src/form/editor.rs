//! One field together with its form, value and windows: what every operation on it works on.

use std::ptr;

use recurses_core::arena::Handle;
use recurses_core::error::Result;
use recurses_core::window::{Canvas, Cell, Home, Window, Windows, attrs, cchar_t};

use super::FormState;
use super::changes::{Area, Changes};
use super::field::{Field, mark};
use super::record::{Form, state};
use super::text::{self, BLANK, Text};
use super::{Fault, Outcome};

pub struct Editor<'a> {
    /// The field's form. For a field that is in none, this is a stand-in that is never posted.
    pub(super) form: &'a mut Form,
    pub(super) field: &'a mut Field,
    /// The program's pointer to the field, which outlasts the borrow above.
    pub(super) handle: Handle<Field>,
    pub(super) text: &'a mut Text,
    pub(super) windows: &'a mut Windows,
    /// The window that the form is shown in, and its screen.
    pub(super) surface: Handle<Window>,
    pub(super) home: Home,
}

impl FormState<'_> {
    /// `window`, or `stdscr` in place of null.
    pub fn or_standard(&self, window: Handle<Window>) -> Handle<Window> {
        match self.curses.session(self.curses.current_screen) {
            Ok(session) if window.is_null() => session.stdscr,
            _ => window,
        }
    }

    /// `form_sub`.
    pub fn surface(&mut self, form: *const Form) -> Outcome<Handle<Window>> {
        let form = self.forms.form_or_model(form)?;
        let own = if form.sub.is_null() { form.win } else { form.sub };
        Ok(self.or_standard(own))
    }

    #[inline(never)]
    fn editor(&mut self, handle: Handle<Field>) -> Outcome<Editor<'_>> {
        let form = self.forms.field(handle)?.form;
        let surface = self.surface(form)?;
        let screen = self.curses.screen_of(surface).unwrap_or(self.curses.current_screen);
        let home = self.curses.session(screen).map_or(Home::default(), |session| session.home);
        let forms = &mut self.forms;
        let field = forms.fields.get_mut(handle)?;
        let text = forms.texts.get_mut(field.text)?;
        let form = forms.forms.get_mut(form).unwrap_or(&mut forms.model_form);
        form.forget_deleted_window(&self.curses.windows);
        field.describe(text);
        let mut editor =
            Editor { form, field, handle, text, windows: &mut self.curses.windows, surface, home };
        editor.confine_cursor();
        Ok(editor)
    }

    /// Tells the fields that share this one's value that it has a new size.
    fn spread_size(&mut self, field: Handle<Field>) {
        for other in self.forms.linked_to(field) {
            if let Ok(mut editor) = self.editor(other) {
                // With no memory for a larger window, the part that fits is still edited.
                let _ = editor.outgrow_window();
            }
        }
    }
}

/// Runs `action` on a field.
pub fn edit<R>(
    state: &mut FormState,
    field: Handle<Field>,
    action: impl FnOnce(&mut Editor) -> Outcome<R>,
) -> Outcome<R> {
    let mut editor = state.editor(field)?;
    let storage = (editor.field.buf, editor.text.length());
    let outcome = action(&mut editor);
    if (editor.field.buf, editor.text.length()) != storage {
        state.spread_size(field);
    }
    outcome
}

/// Runs `action` on the field that has the form's focus.
pub fn edit_focused<R>(
    state: &mut FormState,
    form: *const Form,
    action: impl FnOnce(&mut Editor) -> Outcome<R>,
) -> Outcome<R> {
    let field = state.forms.focused(form)?;
    edit(state, field, action)
}

/// Deletes one of the form's own windows, if it is still there.
pub fn discard(windows: &mut Windows, window: Handle<Window>) {
    if let Ok(parent) = windows.delete(window).and_then(|parent| windows.get_mut(parent)) {
        parent.touch_all();
    }
}

impl Form {
    /// Clears `w` if that window no longer exists. `delscreen` deletes it, and its address may then
    /// be given to another window. To tell the two apart, the window records the address of its
    /// form.
    fn forget_deleted_window(&mut self, windows: &Windows) {
        if !windows.get(self.w).is_ok_and(|window| window.form == ptr::from_ref(self).addr()) {
            self.w = ptr::null_mut();
        }
    }

    /// Deletes `w`, and takes `window` in its place.
    pub(super) fn replace_window(&mut self, windows: &mut Windows, window: Handle<Window>) {
        self.forget_deleted_window(windows);
        discard(windows, std::mem::replace(&mut self.w, window));
        self.changes = Changes::ALL;
        if let Ok(window) = windows.get_mut(window) {
            window.form = ptr::from_ref(self).addr();
        }
    }
}

impl Editor<'_> {
    pub(super) fn has_focus(&self) -> bool {
        self.form.is_posted() && ptr::eq(self.form.current, self.field)
    }

    /// The field may have shrunk, and programs can write these positions.
    pub(super) fn confine_cursor(&mut self) {
        let (form, text) = (&mut *self.form, &*self.text);
        if ptr::eq(form.current, self.field) {
            form.currow = form.currow.clamp(0, text.rows - 1);
            form.curcol = form.curcol.clamp(0, text.columns - 1);
            form.toprow = form.toprow.clamp(0, text.rows);
            form.begincol = form.begincol.clamp(0, text.columns);
        }
    }

    pub(super) fn grows(&self) -> bool {
        // A linked field may have taken the value past this one's limit.
        self.field.is(mark::GROWS) && self.field.is_below_limit()
    }

    pub(super) fn is_on_last_row(&self) -> bool {
        self.form.currow == self.text.rows - 1
    }

    pub(super) fn window(&mut self) -> Outcome<&mut Window> {
        self.windows.get_mut(self.form.w).map_err(|_| Fault::System)
    }

    /// Draws in a window. Reaching its last corner counts as a failure, so failures are ignored.
    #[inline(never)]
    pub(super) fn draw_in(
        &mut self,
        window: Handle<Window>,
        (y, x): (i32, i32),
        action: &dyn Fn(&mut Canvas) -> Result,
    ) {
        if window == self.form.w {
            self.form.changes.note(Area::around((y, x)));
        }
        if let Ok(mut canvas) = self.windows.canvas(window) {
            let _ = canvas.window.move_to(y, x).and_then(|()| action(&mut canvas));
        }
    }

    /// Draws in the window that is being edited.
    pub(super) fn draw(&mut self, at: (i32, i32), action: &dyn Fn(&mut Canvas) -> Result) {
        self.draw_in(self.form.w, at, action);
    }

    /// [`Self::draw`], for an action that changes the rows below too.
    pub(super) fn draw_downwards(
        &mut self,
        at: (i32, i32),
        action: &dyn Fn(&mut Canvas) -> Result,
    ) {
        self.form.changes.note(Area::from_row(at.0));
        self.draw(at, action);
    }

    /// Takes one of the form's areas of change. Other windows may draw in the cells of a window that
    /// is not a pad, so all of that one counts as changed.
    pub(super) fn take_changes(&mut self, which: fn(&mut Changes) -> &mut Area) -> Area {
        let mut area = std::mem::replace(which(&mut self.form.changes), Area::NOTHING);
        // The value has one slot for each character, so a column matches a slot only if there are
        // no double-width characters. Otherwise, and in a field of several rows, whole rows are
        // taken.
        if self.text.has_been_wide || self.text.rows > 1 {
            area.left = 0;
        }
        if self.window().is_ok_and(|window| window._parent.is_null()) { area } else { Area::ALL }
    }

    pub(super) fn clear_row_from(&mut self, at: (i32, i32)) {
        self.draw(at, &|canvas| canvas.clear_to_line_end());
    }

    pub(super) fn write(&mut self, window: Handle<Window>, at: (i32, i32), cells: &[cchar_t]) {
        let is_narrow = self.text.is_narrow();
        self.draw_in(window, at, &|canvas| {
            if is_narrow {
                cells.iter().try_for_each(|cell| canvas.add_byte(Cell::new(cell.chars[0] as u32)))
            } else if cells.is_empty() {
                Ok(())
            } else {
                canvas.put_complex(
                    cells.iter().copied().take_while(|complex| complex.chars[0] != 0),
                    -1,
                )
            }
        });
    }

    fn cell(&mut self, (y, x): (i32, i32)) -> Option<Cell> {
        let canvas = self.windows.canvas(self.form.w).ok()?;
        ((y as usize) < canvas.window.height())
            .then(|| canvas.row(y as usize).get(x as usize))?
            .copied()
    }

    pub(super) fn is_tail(&mut self, at: (i32, i32)) -> bool {
        at.1 > 0 && self.cell(at).is_some_and(Cell::is_tail)
    }

    /// Columns of the character that covers a position of the window.
    pub(super) fn width_at(&mut self, (y, x): (i32, i32)) -> i32 {
        1 + i32::from(self.is_tail((y, x)) || self.is_tail((y, x + 1)))
    }

    /// Moves the cursor off the second half of a double-width character.
    pub(super) fn align_cursor(&mut self) {
        self.form.curcol -= i32::from(self.is_tail(self.form.cursor()));
    }

    fn pad(&self) -> u32 {
        self.field.pad as u32 & attrs::CHARTEXT
    }

    pub(super) fn shows_padding(&mut self, at: (i32, i32)) -> bool {
        self.cell(at).is_none_or(|cell| cell.code() == self.pad())
    }

    /// Whether the cursor's row ends in `count` unused columns.
    pub(super) fn has_room(&mut self, count: i32) -> bool {
        let (row, end) = (self.form.currow, self.text.columns);
        count <= end
            && (end - count..end).all(|x| {
                self.shows_padding((row, x))
                    || self.cell((row, x)).is_some_and(|cell| cell.code() == Cell::BLANK.code())
            })
    }

    /// Makes the field's value what the window shows.
    pub(super) fn read_back(&mut self) {
        let pad = cchar_t::new(self.pad(), 0);
        let area = self.take_changes(|changes| &mut changes.unread);
        let Ok(canvas) = self.windows.canvas(self.form.w) else { return };
        let mut characters = Vec::new();
        let columns = self.text.columns.min(canvas.window.size().1) as usize;
        let left = columns.min(area.left as usize);
        for row in area.rows(self.text.rows.min(canvas.window.size().0)) {
            characters.clear();
            text::read_row(&canvas, row as usize, left..columns, &mut characters);
            // Just after a linked field has grown, the value is wider than this window. The rest
            // counts as blank.
            let missing = (self.text.columns as usize).saturating_sub(canvas.window.width());
            characters.resize(characters.len() + missing, BLANK);
            for cell in &mut characters {
                if *cell == pad {
                    *cell = BLANK;
                } else if self.text.is_narrow() {
                    cell.chars[0] = self
                        .text
                        .system
                        .locale()
                        .to_byte(cell.chars[0] as u32)
                        .map_or(cell.chars[0], Into::into);
                }
            }
            self.text.store_row(row, left, &characters);
        }
    }

    /// Brings the field's value up to date with the user's edits.
    pub(super) fn absorb_edits(&mut self) {
        if self.form.is(state::EDITED) {
            self.form.status = self.form.status & !state::EDITED | state::UNCHECKED;
            self.read_back();
        }
    }
}
