//! Showing fields in the form's window.

use recurses_core::arena::Handle;
use recurses_core::window::{Cell, Rectangle, Window};

use super::changes::Area;
use super::editor::{Editor, discard};
use super::field::{alignment, mark, option};
use super::record::state;
use super::{Fault, Outcome};

impl Editor<'_> {
    pub(super) fn is_on_show(&self) -> bool {
        self.form.is_posted()
            && self.field.has(option::VISIBLE)
            && self.field.page == self.form.curpage
    }

    fn window_in_place(&mut self) -> Outcome<Handle<Window>> {
        let (size, at) = (self.field.size(), self.field.position());
        self.windows.derive(&self.home, self.surface, size, at).map_err(|_| Fault::System)
    }

    pub(super) fn window_aside(&mut self, size: (i32, i32)) -> Outcome<Handle<Window>> {
        self.windows.create_pad(&self.home, size).map_err(|_| Fault::System)
    }

    fn dress(&mut self, window: Handle<Window>) {
        if let Ok(mut canvas) = self.windows.canvas(window) {
            canvas.set_background(Cell::from_chtype(self.field.pad as u32 | self.field.back));
            canvas.window.set_attrs(self.field.fore);
        }
    }

    fn erase(&mut self, window: Handle<Window>) {
        if window == self.form.w {
            self.form.changes.note(Area::ALL);
        }
        self.draw_in(window, (0, 0), &|canvas| canvas.erase());
    }

    fn write_rows(&mut self, window: Handle<Window>) {
        let width = self.windows.get(window).map_or(0, |window| window.size().1);
        for row in 0..self.text.rows {
            let end = self.text.blanks(row..row + 1).text_end_before(width);
            self.write(window, (row, 0), &self.text.row(row)[..end as usize]);
        }
    }

    fn write_aligned(&mut self, window: Handle<Window>, alignment: i16) {
        let blanks = self.text.blanks(0..1);
        let start = if self.field.has(option::NO_LEFT_STRIP) { 0 } else { blanks.text_from(0) };
        let cells = &self.text.row(0)[start as usize..blanks.text_end() as usize];
        let spare = (self.field.size().1 - cells.len() as i32).max(0);
        let indent = match alignment {
            alignment::CENTER => spare / 2,
            alignment::RIGHT => spare,
            _ => 0,
        };
        self.write(window, (0, indent), cells);
    }

    /// Fills the window that is being edited from the value.
    fn load(&mut self, strips: bool) {
        self.erase(self.form.w);
        if strips {
            self.write_aligned(self.form.w, alignment::NONE);
        } else {
            self.write_rows(self.form.w);
        }
    }

    /// Brings a window that has just grown from `old_rows` to the state in which
    /// [`Self::take_window`] would leave a new one. The edited part is drawn again from the stored
    /// value, so that a space typed at the end, for example, turns into padding.
    pub(super) fn reload_changes(&mut self, old_rows: i32) {
        self.dress(self.form.w);
        let area = self.take_changes(|changes| &mut changes.unloaded);
        for row in area.rows(self.text.rows) {
            let (left, cells) = self.text.row_from(row, area.left as usize);
            self.draw((row, left), &|canvas| canvas.clear_to_line_end());
            self.write(self.form.w, (row, left), &cells);
        }
        self.form.changes.unloaded = Area::NOTHING;
        self.untouch();
        let new_rows = old_rows as usize..self.text.rows as usize;
        let _ = self.window().map(|window| window.set_touched(new_rows, false));
    }

    fn pass_up(&mut self, window: Handle<Window>) {
        // A window that is gone has nothing to pass on.
        let _ = self.windows.sync_up(window);
    }

    fn untouch(&mut self) {
        let area = self.take_changes(|changes| &mut changes.unshown);
        if let Ok(window) = self.window() {
            let rows = area.rows(window.size().0);
            window.set_touched(rows.start as usize..rows.end as usize, false);
        }
    }

    /// Shows a field that does not have the focus, or blanks its place if it is invisible.
    pub(super) fn paint(&mut self) -> Outcome {
        let window = self.window_in_place()?;
        let is_visible = self.field.has(option::VISIBLE);
        if is_visible {
            self.dress(window);
        }
        self.erase(window);
        if is_visible {
            match self.field.has(option::PUBLIC) {
                true if self.field.is_justified() => self.write_aligned(window, self.field.just),
                true => self.write_rows(window),
                false => {}
            }
            self.field.set(mark::SCROLLED, false);
        }
        self.pass_up(window);
        discard(self.windows, window);
        Ok(())
    }

    /// Gives the field the focus, and a window to be edited in.
    pub(super) fn open(&mut self) -> Outcome {
        let is_aside = self.field.is_edited_aside();
        let window = match is_aside {
            true => self.window_aside((self.text.rows, self.text.columns))?,
            false => self.window_in_place()?,
        };
        self.form.current = self.handle;
        self.form.status &= !state::EDITED;
        self.take_window(window, is_aside);
        if !is_aside && self.field.is_justified() {
            self.load(true);
            self.pass_up(window);
            self.untouch();
        }
        Ok(())
    }

    pub(super) fn take_window(&mut self, window: Handle<Window>, loads: bool) {
        self.form.replace_window(self.windows, window);
        self.dress(window);
        if loads {
            self.load(false);
        }
        self.untouch();
    }

    /// Takes the focus from the field.
    pub(super) fn close(&mut self) {
        let window = self.form.w;
        if self.present().is_ok() && self.field.has(option::PUBLIC) {
            if self.text.rows > self.field.size().0 {
                self.field.set(mark::SCROLLED, self.form.toprow != 0);
            } else if self.field.is_justified() {
                self.read_back();
                self.erase(window);
                self.write_aligned(window, self.field.just);
                if self.window().is_ok_and(|window| window._parent.is_null()) {
                    self.copy_out((0, 0), 0, 1);
                } else {
                    self.pass_up(window);
                }
            }
        }
        self.form.replace_window(self.windows, std::ptr::null_mut());
        self.form.current = std::ptr::null_mut();
    }

    /// Shows the pad's cells from `start` in `count` rows of the field, from row `first`.
    fn copy_out(&mut self, start: (i32, i32), first: i32, count: i32) {
        let (top, left) = (self.field.position().0 + first, self.field.position().1);
        let right = left + self.field.size().1 - 1;
        let area = Rectangle { top, left, bottom: top + count - 1, right };
        // What lies outside a window that has shrunk cannot be shown.
        let _ = self.windows.copy(self.form.w, self.surface, start, area, false);
        self.pass_up(self.surface);
    }

    fn present_columns(&mut self) {
        let form = &mut *self.form;
        let visible = self.field.size().1;
        if form.curcol >= form.begincol + visible {
            form.begincol = form.curcol - visible + i32::from(!form.view_lags);
        }
        form.begincol = form.begincol.min(form.curcol);
        if self.field.has(option::PUBLIC) {
            self.copy_out((0, self.form.begincol), 0, 1);
        }
    }

    fn present_rows(&mut self) -> Outcome {
        let (visible, old_top) = (self.field.size().0, self.form.toprow);
        let top = old_top.max(self.form.currow - visible + 1).min(self.form.currow);
        self.form.toprow = top;
        let (mut first, mut end) = (0, visible);
        if top == old_top && !self.field.is(mark::SCROLLED) {
            let touched = self.window()?.touched();
            let is_touched =
                |row: &i32| touched.get((top + row) as usize).is_some_and(|row| row.is_some());
            first = (0..visible).find(is_touched).unwrap_or(visible);
            end = (0..visible).rfind(is_touched).map_or(visible, |last| last + 1);
        }
        self.field.set(mark::SCROLLED, false);
        if self.field.has(option::PUBLIC) {
            self.copy_out((top + first, 0), first, end - first);
        }
        Ok(())
    }

    /// Shows the edits, scrolled to where the cursor is.
    pub(super) fn present(&mut self) -> Outcome {
        self.window()?;
        match self.field.scrolls() {
            true if self.field.is_one_line() => self.present_columns(),
            true => self.present_rows()?,
            false => self.pass_up(self.form.w),
        }
        self.untouch();
        self.place_cursor()
    }

    /// `pos_form_cursor`.
    pub(super) fn place_cursor(&mut self) -> Outcome {
        let (row, column) = self.form.cursor();
        let mut window = self.form.w;
        let _ = self.window()?.move_to(row, column);
        if self.field.is_edited_aside() {
            let (top, left) = self.field.position();
            window = self.surface;
            let at = (top + row - self.form.toprow, left + column - self.form.begincol);
            self.draw_in(window, at, &|_| Ok(()));
        }
        self.windows.sync_cursor_up(window).map_err(|_| Fault::System)
    }

    /// An invisible field can have the focus. Its window then misses changes to the field, and so
    /// may differ from it anywhere.
    fn note_stale_window(&mut self) {
        if self.has_focus() {
            self.form.changes.note(Area::ALL);
        }
    }

    /// Shows a value that did not come from the user's edits.
    pub(super) fn show_value(&mut self) -> Outcome {
        self.field.set(mark::CHANGED, true);
        if !self.is_on_show() {
            self.note_stale_window();
            Ok(())
        } else if self.has_focus() {
            self.form.rewind();
            self.load(self.field.has(option::PUBLIC) && self.field.is_justified());
            self.field.set(mark::SCROLLED, true);
            self.present()
        } else {
            self.paint()
        }
    }

    /// Shows the field after its attributes, padding or justification changed.
    pub(super) fn show_style(&mut self) -> Outcome {
        if !self.is_on_show() {
            self.note_stale_window();
            return Ok(());
        } else if !self.has_focus() {
            return self.paint();
        }
        self.dress(self.form.w);
        if self.field.has(option::PUBLIC) {
            self.load(self.field.is_justified());
            self.draw(self.form.cursor(), &|_| Ok(()));
            return Ok(());
        }
        self.erase(self.form.w);
        self.copy_out((0, 0), 0, self.field.size().0);
        self.write_rows(self.form.w);
        self.field.set(mark::SCROLLED, true);
        self.present()
    }

    /// `data_behind`.
    pub(super) fn has_text_behind(&self) -> bool {
        0 != if self.field.is_one_line() { self.form.begincol } else { self.form.toprow }
    }

    /// `data_ahead`.
    pub(super) fn has_text_ahead(&mut self) -> bool {
        let (top, left) = match self.field.is_one_line() {
            true => (0, self.form.begincol + self.field.size().1),
            false => (self.form.toprow + self.field.size().0, 0),
        };
        let right = self.text.columns;
        (top..self.text.rows).any(|y| (left..right).any(|x| !self.shows_padding((y, x))))
    }
}
