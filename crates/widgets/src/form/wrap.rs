//! Word wrap.

use super::editor::Editor;
use super::field::option;
use super::text::BLANK;
use super::{Fault, Outcome};
use crate::outcome::allow;

impl Editor<'_> {
    /// If the character just put at the cursor filled its row, moves the row's last word down.
    /// Where there is no room for that, takes the character out again.
    pub(super) fn wrap(&mut self) -> Outcome {
        let is_stuck = self.is_on_last_row() && !self.grows();
        if !self.field.has(option::WRAP) || self.field.is_one_line() || is_stuck || self.has_room(1)
        {
            return Ok(());
        }
        let (row, column) = self.form.cursor();
        self.read_back();
        if self.is_on_last_row() {
            self.grow(1)?;
        }
        let start = self.text.blanks(row..row + 1).word_start(self.text.columns);
        if start == 0 {
            return Ok(());
        }
        let Ok(cuts) = self.plan_wrap(row, start) else {
            self.delete_character();
            self.read_back();
            return Err(Fault::Denied);
        };
        // The rows are changed from the bottom up, so that each has passed its last words down
        // before it receives those of the row above.
        for (offset, &(start, end)) in cuts.iter().enumerate().rev() {
            let row = row + offset as i32;
            let mut moved = self.text.row(row)[start as usize..end as usize].to_vec();
            moved.push(BLANK);
            self.insert((row + 1, 0), &moved);
            self.clear_row_from((row, start));
        }
        if column >= start {
            self.form.set_cursor((row + 1, column - start));
        }
        Ok(())
    }

    /// For `row` and each row below it that must make room, the columns that move to the next.
    fn plan_wrap(&mut self, mut row: i32, start: i32) -> Outcome<Vec<(i32, i32)>> {
        let width = self.text.columns;
        let (mut cuts, mut cut) = (Vec::new(), (start, width));
        loop {
            cuts.push(cut);
            row += 1;
            let needed = cut.1 - cut.0 + 1;
            let blanks = self.text.blanks(row..row + 1);
            let end = blanks.text_end();
            if end + needed <= width {
                return Ok(cuts);
            }
            if row == self.text.rows - 1 {
                allow(self.grows())?;
                self.grow(1)?;
            }
            if end == 0 {
                // A word as wide as the field has the row to itself.
                return Ok(cuts);
            }
            cut = (blanks.word_start(blanks.text_from((width - needed).max(0))), end);
        }
    }
}
