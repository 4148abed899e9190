//! Moving the cursor, and scrolling, inside a field.

use super::editor::Editor;
use super::field::mark;
use super::request::{Distance, Motion, Way};
use super::{Fault, Outcome};
use crate::outcome::allow;

impl Editor<'_> {
    pub(super) fn travel(&mut self, motion: Motion) -> Outcome {
        let (row, column) = self.form.cursor();
        let target = match motion {
            Motion::Character(Way::Forward) => return self.advance(),
            Motion::Character(Way::Back) if column == 0 => {
                (self.next_row(Way::Back)?, self.text.columns - 1)
            }
            Motion::Character(Way::Back) | Motion::Across(Way::Back) => {
                allow(column > 0)?;
                (row, column - self.width_at((row, column - 1)))
            }
            Motion::Across(Way::Forward) => {
                let next = self.next_column();
                if next >= self.text.columns {
                    allow(self.field.is_one_line())?;
                    self.extend()?;
                }
                (row, next)
            }
            // On a row that the field has grown for, the cursor keeps its column.
            Motion::Line(Way::Forward) if self.is_on_last_row() => {
                (self.next_row(Way::Forward)?, column)
            }
            Motion::Line(way) => (self.next_row(way)?, 0),
            Motion::Down(way) => (self.next_row(way)?, column),
            Motion::Word(_) | Motion::FieldEnd(_) | Motion::LineEnd(_) => self.seek(motion),
        };
        self.form.set_cursor(target);
        Ok(())
    }

    fn next_column(&mut self) -> i32 {
        let (row, column) = self.form.cursor();
        column + 1 + i32::from(self.is_tail((row, column + 1)))
    }

    fn next_row(&mut self, way: Way) -> Outcome<i32> {
        let row = self.form.currow + way.sign();
        allow(row >= 0)?;
        if row == self.text.rows {
            allow(!self.field.is_one_line())?;
            self.extend()?;
        }
        Ok(row)
    }

    /// Steps over the character at the cursor, to the next row if need be.
    pub(super) fn advance(&mut self) -> Outcome {
        if self.next_column() < self.text.columns || self.field.is_one_line() {
            self.travel(Motion::Across(Way::Forward))
        } else {
            self.start_next_row()
        }
    }

    pub(super) fn start_next_row(&mut self) -> Outcome {
        self.next_row(Way::Forward).map(|row| self.form.set_cursor((row, 0)))
    }

    /// Where a motion that depends on the text ends.
    fn seek(&mut self, motion: Motion) -> (i32, i32) {
        self.absorb_edits();
        let ((row, column), width) = (self.form.cursor(), self.text.columns);
        let rows = if let Motion::LineEnd(_) = motion { row..row + 1 } else { 0..self.text.rows };
        let blanks = self.text.blanks(rows.clone());
        let offset = match motion {
            Motion::Word(Way::Forward) => blanks.next_word(row * width + column),
            Motion::Word(Way::Back) => blanks.previous_word(row * width + column),
            Motion::FieldEnd(Way::Back) | Motion::LineEnd(Way::Back) => blanks.text_from(0),
            _ => {
                blanks.text_end().max(self.text.terminator_end(rows.clone())).min(blanks.len() - 1)
            }
        };
        (rows.start + offset / width, offset % width)
    }

    pub(super) fn scroll(&mut self, sideways: bool, distance: Distance, way: Way) -> Outcome {
        allow(sideways == self.field.is_one_line())?;
        let form = &mut *self.form;
        let (start, cursor, visible, total) = match sideways {
            true => (&mut form.begincol, &mut form.curcol, self.field.size().1, self.text.columns),
            false => (&mut form.toprow, &mut form.currow, self.field.size().0, self.text.rows),
        };
        let wanted = match distance {
            Distance::One => 1,
            Distance::View => visible,
            Distance::HalfView => (visible + 1) / 2,
        };
        let amount =
            wanted.min(if way == Way::Forward { total - visible - *start } else { *start });
        if amount <= 0 {
            return Err(Fault::Denied);
        }
        *start += amount * way.sign();
        *cursor += amount * way.sign();
        if !sideways {
            self.field.set(mark::SCROLLED, true);
        }
        Ok(())
    }
}
