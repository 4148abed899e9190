//! The requests that insert and delete.

use recurses_core::window::cchar_t;

use super::Outcome;
use super::editor::Editor;
use super::record::{Form, state};
use super::request::Edit;
use super::text::{self, BLANK};
use crate::outcome::allow;

/// Whether an edit is over, or the focus should now go to the next field.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Then {
    Stay,
    Leave,
}

impl Editor<'_> {
    pub(super) fn apply(&mut self, edit: Edit) -> Outcome {
        self.align_cursor();
        let cursor = self.form.cursor();
        match edit {
            Edit::InsertBlank => {
                self.make_room(1)?;
                self.insert(cursor, &[BLANK]);
                self.wrap()?;
            }
            Edit::InsertLine => {
                self.make_room_for_row()?;
                self.form.curcol = 0;
                self.shift_rows(cursor.0, 1);
            }
            Edit::DeleteCharacter => self.delete_character(),
            Edit::Backspace if cursor.1 == 0 => self.join_rows()?,
            Edit::Backspace => {
                self.form.curcol -= 1;
                self.delete_character();
            }
            Edit::DeleteLine => {
                self.form.curcol = 0;
                self.shift_rows(cursor.0, -1);
            }
            Edit::DeleteWord => self.delete_word()?,
            Edit::ClearToLineEnd => self.clear_row_from(cursor),
            Edit::ClearToFieldEnd => {
                self.draw_downwards(cursor, &|canvas| canvas.clear_to_bottom())
            }
            Edit::Clear => self.clear(),
        }
        self.form.status |= state::EDITED;
        Ok(())
    }

    pub(super) fn clear(&mut self) {
        self.form.set_cursor((0, 0));
        self.draw_downwards((0, 0), &|canvas| canvas.erase());
    }

    fn shift_rows(&mut self, row: i32, count: i32) {
        self.draw_downwards((row, 0), &|canvas| canvas.insert_rows(count));
    }

    /// Inserts characters that are given column by column.
    pub(super) fn insert(&mut self, (row, start): (i32, i32), cells: &[cchar_t]) {
        for (column, cell) in (start..).zip(cells).filter(|(_, cell)| !text::is_tail(cell)) {
            let cell = cchar_t { attr: 0, ..*cell };
            self.draw((row, column), &|canvas| canvas.insert_complex(&cell));
        }
    }

    /// Sees to it that inserting `width` columns pushes nothing off the cursor's row.
    pub(super) fn make_room(&mut self, width: i32) -> Outcome {
        while !self.has_room(width) {
            allow(self.field.is_one_line())?;
            self.extend()?;
        }
        Ok(())
    }

    fn make_room_for_row(&mut self) -> Outcome {
        if !self.is_on_last_row() {
            self.absorb_edits();
            if self.text.blanks(self.text.rows - 1..self.text.rows).text_end() == 0 {
                return Ok(());
            }
        }
        allow(!self.field.is_one_line())?;
        self.extend()
    }

    pub(super) fn delete_character(&mut self) {
        self.align_cursor();
        let cursor = self.form.cursor();
        for _ in 0..self.width_at(cursor) {
            self.draw(cursor, &|canvas| canvas.delete_cell());
        }
    }

    /// Deletes the line break before the cursor or, after a full row, that row's last character.
    fn join_rows(&mut self) -> Outcome {
        let row = self.form.currow;
        allow(row > 0 && !self.form.is(state::OVERWRITING))?;
        self.absorb_edits();
        let [above, length] = [row - 1, row].map(|row| self.text.blanks(row..row + 1).text_end());
        allow(above + length <= self.text.columns)?;
        self.shift_rows(row, -1);
        self.form.set_cursor((row - 1, above.min(self.text.columns - 1)));
        if above == self.text.columns {
            self.delete_character();
        } else {
            self.write(self.form.w, (row - 1, above), &self.text.row(row)[..length as usize]);
        }
        Ok(())
    }

    fn delete_word(&mut self) -> Outcome {
        self.absorb_edits();
        let (row, column) = self.form.cursor();
        let blanks = self.text.blanks(row..row + 1);
        allow(!blanks.is_blank(column))?;
        let (start, next) = (blanks.word_start(column), blanks.next_word(column));
        self.form.curcol = start;
        self.clear_row_from((row, start));
        if next != column && !blanks.is_blank(next) {
            let rest = &self.text.row(row)[next as usize..blanks.text_end() as usize];
            self.write(self.form.w, (row, start), rest);
        }
        Ok(())
    }

    pub(super) fn new_line(&mut self) -> Outcome<Then> {
        self.align_cursor();
        let (row, column) = self.form.cursor();
        let overwrites = self.form.is(state::OVERWRITING);
        let is_at_end = self.is_on_last_row() && (self.field.is_one_line() || !self.grows());
        if is_at_end {
            allow(self.form.opts & Form::NEW_LINE_LEAVES != 0)?;
            if overwrites {
                self.apply(Edit::ClearToLineEnd)?;
            }
            return Ok(Then::Leave);
        }
        if !overwrites {
            self.make_room_for_row()?;
        } else if self.is_on_last_row() {
            self.extend()?;
        }
        self.apply(Edit::ClearToLineEnd)?;
        self.form.set_cursor((row + 1, 0));
        if !overwrites {
            let end = self.text.blanks(row..row + 1).text_end().max(column);
            self.shift_rows(row + 1, 1);
            self.write(
                self.form.w,
                (row + 1, 0),
                &self.text.row(row)[column as usize..end as usize],
            );
        }
        Ok(Then::Stay)
    }
}
