//! Changing a field's value, looks and options from the program.

use recurses_core::System;
use recurses_core::arena::Handle;
use recurses_core::error::try_filled;
use recurses_core::window::{attrs, cchar_t};

use super::FormState;
use super::editor::{Editor, discard, edit};
use super::field::{alignment, mark, option};
use super::text::{self, BLANK};
use super::{Fault, Field, Outcome, ensure};

/// Long values are laid out in rows of this many columns, a multiple of the usual tab stops.
const SCRATCH_WIDTH: usize = 32_760;

#[derive(Clone, Copy)]
pub enum Style {
    Foreground(u32),
    Background(u32),
    Padding(i32),
    Alignment(i32),
}

impl Style {
    fn is_valid(self, system: &dyn System) -> bool {
        match self {
            Self::Foreground(value) | Self::Background(value) => value & attrs::CHARTEXT == 0,
            Self::Padding(pad) => system.locale().is_printable_byte(pad as u8),
            Self::Alignment(just) => (0..=alignment::RIGHT.into()).contains(&just),
        }
    }

    /// Gives the field this style, and says whether that changed anything.
    fn apply(self, field: &mut Field) -> bool {
        let old = (field.fore, field.back, field.pad, field.just);
        match self {
            Self::Foreground(value) => field.fore = value,
            Self::Background(value) => field.back = value,
            Self::Padding(pad) => field.pad = pad,
            Self::Alignment(just) => field.just = just as i16,
        }
        old != (field.fore, field.back, field.pad, field.just)
    }
}

impl Editor<'_> {
    /// The characters that `waddstr` makes of the first line of `value`, for one buffer.
    fn typeset(&mut self, value: &[u8]) -> Outcome<Vec<cchar_t>> {
        if self.text.is_narrow() {
            let mut characters = try_filled(BLANK, value.len().min(self.text.length()))?;
            self.text.system.require_memory()?;
            characters.iter_mut().zip(value).for_each(|(cell, &byte)| cell.chars[0] = byte.into());
            return Ok(characters);
        }
        let line = value.split_inclusive(|&byte| byte == b'\n').next().unwrap_or_default();
        let columns = (self.text.length() + 1).min(SCRATCH_WIDTH);
        let rows = (self.text.length() + 1).div_ceil(columns);
        let mut characters = Vec::new();
        characters.try_reserve_exact(rows * columns)?;
        let scratch = self.window_aside((rows as i32, columns as i32))?;
        self.draw_in(scratch, (0, 0), &|canvas| canvas.add_bytes(line));
        let canvas = self.windows.canvas(scratch)?;
        (0..rows).for_each(|row| text::read_row(&canvas, row, 0..columns, &mut characters));
        discard(self.windows, scratch);
        Ok(characters)
    }

    fn grow_for(&mut self, number: i32, value: &[u8]) -> Outcome {
        self.text.buffer(number)?;
        if self.grows() && value.len() > self.text.length() {
            let (rows, columns) = self.field.size();
            let unit = rows.saturating_add(self.field.nrow).saturating_mul(columns).max(1) as usize;
            let times = 1 + (value.len() - self.text.length()) / unit;
            self.grow(times.try_into().unwrap_or(i32::MAX))?;
            // The value may be cut short by the limit from `set_max_field`. Cutting it at one of
            // our own limits is an error.
            ensure(value.len() <= self.text.length() || !self.grows(), Fault::System)?;
        }
        Ok(())
    }

    fn store(&mut self, buffer: usize, value: &[u8]) -> Outcome {
        let characters = self.typeset(value)?;
        self.text.fill(buffer, &characters);
        if buffer == 0 { self.show_value() } else { Ok(()) }
    }

    fn set_options(&mut self, options: i32) -> Outcome {
        ensure(!self.has_focus(), Fault::Current)?;
        let changed = std::mem::replace(&mut self.field.opts, options) ^ options;
        let is_on_page = self.form.is_posted() && self.field.page == self.form.curpage;
        let mut repaints =
            changed & option::VISIBLE != 0 || changed & option::PUBLIC != 0 && self.is_on_show();
        if changed & option::STATIC != 0 {
            self.field.review_growth();
            let looks_different = match self.field.has(option::STATIC) {
                true => self.field.dcols == self.field.size().1,
                false => self.grows(),
            };
            let is_aligned = self.field.is_one_line() && self.field.just != alignment::NONE;
            repaints |= is_aligned && looks_different && self.is_on_show();
        }
        if repaints && is_on_page { self.paint() } else { Ok(()) }
    }
}

impl FormState<'_> {
    /// Shows a new value in the fields that share it.
    pub(super) fn show_in_linked(&mut self, field: Handle<Field>) -> Outcome {
        let others = self.forms.linked_to(field).into_iter();
        others
            .map(|other| edit(self, other, |editor| editor.show_value()))
            .fold(Ok(()), Result::and)
    }
}

/// `set_field_buffer`.
pub fn set_value(
    state: &mut FormState,
    field: Handle<Field>,
    buffer: i32,
    value: &[u8],
) -> Outcome {
    // The field grows first, and the value is stored afterwards. Growing takes in the pending edits
    // of linked fields, which would otherwise overwrite the new value.
    edit(state, field, |editor| editor.grow_for(buffer, value))?;
    edit(state, field, |editor| editor.store(buffer as usize, value))?;
    if buffer == 0 { state.show_in_linked(field) } else { Ok(()) }
}

pub fn set_style(state: &mut FormState, field: Handle<Field>, style: Style) -> Outcome {
    ensure(style.is_valid(state.curses.system), Fault::BadArgument)?;
    if field.is_null() {
        style.apply(&mut state.forms.model_field);
        return Ok(());
    }
    edit(state, field, |editor| {
        let old_pad = editor.field.pad;
        if !style.apply(editor.field) {
            return Ok(());
        }
        if editor.has_focus() && editor.is_on_show() {
            // The window still holds the old pad character, so the edits are read with that one.
            // Otherwise it would become part of the value.
            let new_pad = std::mem::replace(&mut editor.field.pad, old_pad);
            editor.absorb_edits();
            editor.field.pad = new_pad;
        }
        editor.show_style()
    })
}

/// Keeps the options in `kept`, and turns on those in `added`.
pub fn set_options(state: &mut FormState, field: Handle<Field>, kept: i32, added: i32) -> Outcome {
    let record = state.forms.field_or_model(field)?;
    let options = (record.opts & kept | added) & option::ALL;
    if !field.is_null() {
        return edit(state, field, |editor| editor.set_options(options));
    }
    if (std::mem::replace(&mut record.opts, options) ^ options) & option::STATIC != 0 {
        record.review_growth();
    }
    Ok(())
}

/// `set_new_page`.
pub fn set_page_start(field: &mut Field, starts: bool) -> Outcome {
    ensure(field.form.is_null(), Fault::Connected)?;
    field.set(mark::STARTS_PAGE, starts);
    Ok(())
}
