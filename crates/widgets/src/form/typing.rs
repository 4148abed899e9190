//! Putting typed characters in a field.

use recurses_core::system::Decoded;
use recurses_core::window::{Cell, cchar_t};

use super::Outcome;
use super::editing::Then;
use super::editor::Editor;
use super::field::option;
use super::record::state;
use super::text::BLANK;
use crate::outcome::allow;

#[derive(Clone, Copy)]
pub enum Typed {
    Byte(u8),
    Character(u32),
}

impl Typed {
    pub(super) fn code(self) -> u32 {
        match self {
            Self::Byte(byte) => byte.into(),
            Self::Character(code) => code,
        }
    }
}

impl Editor<'_> {
    pub(super) fn type_in(&mut self, typed: Typed) -> Outcome<Then> {
        allow(self.field.has(option::EDIT | option::ACTIVE))?;
        let is_untouched = !self.form.is(state::EDITED | state::UNCHECKED);
        if self.field.has(option::BLANK) && self.form.cursor() == (0, 0) && is_untouched {
            self.clear();
        }
        self.align_cursor();
        let is_byte = matches!(typed, Typed::Byte(_));
        let Some(typed) = self.assemble(typed) else {
            self.form.status |= state::EDITED;
            return Ok(Then::Stay);
        };
        let width = match typed {
            Typed::Character(code) => match self.windows.glyphs.charset.current().width(code) {
                0 if code != 0 => return self.add_mark(code).map(|()| Then::Stay),
                width => width.max(1),
            },
            Typed::Byte(_) => 1,
        };
        self.put(typed, width)?;
        self.wrap()?;
        self.form.status |= state::EDITED;
        if is_byte && self.field.has(option::EDGE_INSERT_STAY) {
            self.form.view_lags = self.form.curcol - self.form.begincol == self.field.size().1 - 1;
        }
        if self.is_on_last_row() && self.form.curcol == self.text.columns - 1 {
            if self.grows() {
                self.grow(1)?;
            } else if self.field.has(option::AUTOSKIP) {
                return Ok(Then::Leave);
            }
        }
        // At the very end of the field the cursor cannot advance. The character has been entered
        // all the same, so that is no failure.
        let _ = self.advance();
        Ok(Then::Stay)
    }

    /// Collects the bytes of a multibyte character; `None` until it is whole.
    fn assemble(&mut self, typed: Typed) -> Option<Typed> {
        let pending = &mut self.form.pending;
        match typed {
            Typed::Byte(byte)
                if !self.text.is_narrow() && (!byte.is_ascii() || !pending.is_empty()) =>
            {
                pending.push(byte)
            }
            _ => {
                pending.clear();
                return Some(typed);
            }
        }
        let (decoded, is_long) = (self.text.system.locale().decode(pending), pending.len() > 1);
        if decoded != Decoded::Incomplete {
            pending.clear();
        }
        match decoded {
            Decoded::Incomplete => None,
            Decoded::Char { code, .. } if is_long => Some(Typed::Character(code)),
            Decoded::Invalid if is_long => self.assemble(typed),
            _ => Some(typed),
        }
    }

    fn put(&mut self, typed: Typed, width: i32) -> Outcome {
        while self.form.curcol + width > self.text.columns {
            if self.field.is_one_line() {
                self.extend()?;
            } else {
                allow(width <= self.text.columns)?;
                self.start_next_row()?;
            }
        }
        let (row, column) = self.form.cursor();
        let overwrites = self.form.is(state::OVERWRITING);
        if !overwrites {
            self.make_room(width)?;
        }
        if overwrites && self.is_tail((row, column + width)) {
            // No half of a double-width character may be left over.
            self.write(self.form.w, (row, column + width), &[BLANK]);
        }
        self.draw((row, column), &|canvas| match typed {
            Typed::Byte(byte) if overwrites => canvas.add_byte(Cell::new(byte.into())),
            Typed::Byte(byte) => canvas.insert_byte(Cell::new(byte.into())),
            Typed::Character(code) if overwrites => canvas.add_complex(&cchar_t::new(code, 0)),
            Typed::Character(code) => canvas.insert_complex(&cchar_t::new(code, 0)),
        });

        Ok(())
    }

    /// Puts a combining character on the character that was typed last.
    fn add_mark(&mut self, mark: u32) -> Outcome {
        let (cursor, columns) = (self.form.cursor(), self.text.columns);
        // The cursor cannot step past a character that ends the field.
        let ends_field = self.is_on_last_row() && cursor.1 + self.width_at(cursor) == columns;
        let (row, mut column) = match cursor {
            _ if ends_field && !self.has_room(1) => cursor,
            (row, 0) => (row - 1, columns - 1),
            (row, column) => (row, column - 1),
        };
        allow(row >= 0)?;
        column -= i32::from(self.is_tail((row, column)));
        let width = self.width_at((row, column));
        for x in column..column + width {
            self.draw((row, x), &|canvas| {
                let marked = canvas.glyphs.with_mark(canvas.cell_at_cursor()?, mark);
                canvas.store(row as usize, x as usize, marked);
                Ok(())
            });
        }
        self.form.status |= state::EDITED;
        Ok(())
    }
}
