//! The grid: its size, where each item lies in it, and which items are neighbours.

use recurses_core::arena::{Arena, Handle};
use recurses_core::charset::Charset;

use super::record::{Place, option, state};
use super::{Item, Menu, Text};
use crate::outcome::Outcome;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Side {
    Left,
    Right,
    Up,
    Down,
}

/// Fits a size into one of `MENU`'s shorts. A size that is too large becomes the largest short, and
/// so is still too large for any window.
pub(super) fn clamped(size: impl TryInto<i16>) -> i16 {
    size.try_into().unwrap_or(i16::MAX)
}

impl<T: Text> Item<T> {
    pub(super) fn neighbour(&self, side: Side) -> Handle<Item<T>> {
        [self.left, self.right, self.up, self.down][side as usize]
    }
}

impl<T: Text> Menu<T> {
    /// Makes room for the widest name and the widest description.
    pub(super) fn measure_text(
        &mut self,
        list: &[Handle<Item<T>>],
        items: &Arena<Item<T>>,
        charset: &mut Charset,
    ) -> Outcome {
        let (mut name, mut description) = (0, 0);
        for &item in list {
            let item = items.get(item)?;
            name = item.width_of(&item.name, charset).max(name);
            description = item.width_of(&item.description, charset).max(description);
        }
        (self.namelen, self.desclen) = (clamped(name), clamped(description));
        self.reserve_pattern(charset.system)
    }

    pub(super) fn shows_descriptions(&self) -> bool {
        self.has(option::SHOW_DESCRIPTIONS) && self.desclen > 0
    }

    pub(super) fn measure_view(&mut self) {
        let [mark, name, gap, description, columns, gutter] =
            [self.marklen, self.namelen, self.spc_desc, self.desclen, self.cols, self.spc_cols]
                .map(i64::from);
        let item = mark + name + if self.shows_descriptions() { gap + description } else { 0 };
        self.height = clamped(self.lines_for(self.arows));
        (self.itemlen, self.width) = (clamped(item), clamped(columns * (item + gutter) - gutter));
    }

    /// The rows of a window that `rows` of the grid take.
    pub(super) fn lines_for(&self, rows: i16) -> i32 {
        1 + (i32::from(rows) - 1) * i32::from(self.spc_rows)
    }

    /// Fits the grid to the items and the format, and goes back to the first item.
    pub(super) fn reshape(&mut self) {
        let (count, most_columns) = (self.count(), i32::from(self.fcols).max(1));
        let rows = (count - 1) / most_columns + 1;
        let columns = if self.has(option::ROW_MAJOR) {
            count.min(most_columns)
        } else {
            (count - 1) / rows + 1
        };
        (self.rows, self.cols) = (clamped(rows), clamped(columns));
        self.arows = self.rows.min(self.frows);

        self.measure_view();
        self.status |= state::UNARRANGED;
        (self.toprow, self.curitem) = (0, self.item_at(0));
        self.clear_pattern();
    }

    /// Gives each item its row, its column and its neighbours, if the grid has changed.
    pub(super) fn arrange(&mut self, items: &mut Arena<Item<T>>) -> Outcome {
        if !self.is(state::UNARRANGED) {
            return Ok(());
        }
        self.status &= !state::UNARRANGED;
        // Items fill one line after another. A line is a row or a column, and only the last is short.
        let by_rows = self.has(option::ROW_MAJOR);
        let length = i32::from(if by_rows { self.cols } else { self.rows }).max(1);
        let last = self.count() - 1;
        let last_line = last / length;
        let at = |line: i32, offset: i32| self.item_at((line * length + offset).min(last));
        let or_wrap = |is_inside: bool, next, wrapped| match is_inside {
            true => next,
            false if self.has(option::NO_WRAPPING) => std::ptr::null_mut(),
            false => wrapped,
        };
        for (index, &handle) in (0..).zip(&self.list) {
            let (line, offset) = (index / length, index % length);
            let before = or_wrap(offset > 0, at(line, offset - 1), at(line, length - 1));
            let after = match offset + 1 < length {
                true if index == last && !by_rows => at(line - 1, offset + 1),
                is_inside => or_wrap(is_inside && index < last, at(line, offset + 1), at(line, 0)),
            };
            let final_line = last_line - i32::from(!by_rows && offset > last % length);
            let previous = or_wrap(line > 0, at(line - 1, offset), at(final_line, offset));
            let next = if index + length <= last {
                at(line + 1, offset)
            } else {
                or_wrap(false, handle, at(if line < final_line { last_line } else { 0 }, offset))
            };
            let item = items.get_mut(handle)?;
            let (line, offset) = (line as i16, offset as i16);
            (item.y, item.x, item.left, item.right, item.up, item.down) = match by_rows {
                true => (line, offset, before, after, previous, next),
                false => (offset, line, previous, next, before, after),
            };
        }
        Ok(())
    }

    /// The row and column of an item's first cell on the sheet.
    pub(super) fn corner_of(&self, item: &Item<T>) -> (i32, i32) {
        let pitch = i32::from(self.itemlen) + i32::from(self.spc_cols);
        (i32::from(item.y) * i32::from(self.spc_rows), i32::from(item.x) * pitch)
    }

    pub(super) fn row_of_items(&self, row: i32) -> impl Iterator<Item = Handle<Item<T>>> {
        let (first, stride) = if self.has(option::ROW_MAJOR) {
            (row * i32::from(self.cols), 1)
        } else {
            (row, self.rows.into())
        };
        (0..self.cols.into())
            .map(move |column: i32| self.item_at(first + column * stride))
            .take_while(|item| !item.is_null())
    }

    /// The highest row that can be at the top with the view still full.
    pub(super) fn last_top(&self) -> i32 {
        i32::from(self.rows) - i32::from(self.arows)
    }

    /// The place that makes `item` current. If it is out of view, the view scrolls to put its row
    /// at the top. But if it lies below the view, and its row plus the present top row reach the
    /// number of rows, the view goes to the last page.
    pub(super) fn place_jumping_to(&self, item: &Item<T>) -> Place<T> {
        let (row, top) = (i32::from(item.y), i32::from(self.toprow));
        let place = self.place_showing(item, top);
        let is_far = place.top > top && row + top >= self.rows.into();
        if place.top == top {
            place
        } else {
            Place { top: if is_far { self.last_top() } else { row }, ..place }
        }
    }

    /// The place that makes `item` current, with the view scrolled from `top` just far enough to
    /// show it.
    pub(super) fn place_showing(&self, item: &Item<T>, top: i32) -> Place<T> {
        let row = i32::from(item.y);
        Place { top: top.min(row).max(row - i32::from(self.arows) + 1), item: item.handle }
    }
}
