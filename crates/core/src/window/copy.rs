//! Copying rectangles between windows.

use super::cell::Cell;
use super::{Window, Windows, attrs};
use crate::error::{Result, require};

/// Inclusive bounds, as curses takes them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Rectangle {
    pub top: i32,
    pub left: i32,
    pub bottom: i32,
    pub right: i32,
}

impl Window {
    /// Where the window lies on the screen.
    pub fn bounds(&self) -> Rectangle {
        let (top, left) = self.position();
        Rectangle {
            top,
            left,
            bottom: top + i32::from(self._maxy),
            right: left + i32::from(self._maxx),
        }
    }

    /// Where a pad was last shown from, and where on the screen.
    pub fn last_view(&self) -> ((i32, i32), Rectangle) {
        let last = self._pad;
        let [top, left, bottom, right] =
            [last._pad_top, last._pad_left, last._pad_bottom, last._pad_right].map(i32::from);
        ((last._pad_y.into(), last._pad_x.into()), Rectangle { top, left, bottom, right })
    }

    /// Marks a point within a call at which ncurses refreshes for `immedok`. One refresh at the end
    /// shows the same, unless a pad's cursor has left the view: the terminal's then stays here.
    pub(super) fn note_passing_refresh(&mut self) {
        if !self._immed || !self.is_pad() {
            return;
        }
        let ((y, x), area) = self.last_view();
        if (0..=area.bottom - area.top).contains(&(i32::from(self._cury) - y))
            && (0..=area.right - area.left).contains(&(i32::from(self._curx) - x))
        {
            self.passed_cursor = (self._cury, self._curx);
        }
    }
}

impl Rectangle {
    pub fn intersection(self, other: Self) -> Option<Self> {
        let shared = Self {
            top: self.top.max(other.top),
            left: self.left.max(other.left),
            bottom: self.bottom.min(other.bottom),
            right: self.right.min(other.right),
        };
        (shared.top <= shared.bottom && shared.left <= shared.right).then_some(shared)
    }
}

impl Windows {
    /// `overlay` and `overwrite`: copies where the two windows overlap on the screen.
    pub fn copy_overlap(
        &mut self,
        source: *const Window,
        target: *const Window,
        skip_blanks: bool,
    ) -> Result {
        let (from, to) = (self.get(source)?.bounds(), self.get(target)?.bounds());
        let shared = from.intersection(to).ok_or(crate::error::Error::Refused)?;
        let area = Rectangle {
            top: shared.top - to.top,
            left: shared.left - to.left,
            bottom: shared.bottom - to.top,
            right: shared.right - to.left,
        };
        self.copy(
            source,
            target,
            (shared.top - from.top, shared.left - from.left),
            area,
            skip_blanks,
        )
    }

    /// `copywin`: fills `area` of the target from the source's cells at `start`.
    pub fn copy(
        &mut self,
        source: *const Window,
        target: *const Window,
        start: (i32, i32),
        area: Rectangle,
        skip_blanks: bool,
    ) -> Result {
        let (from, to) = (self.arena.get(source)?, self.arena.get(target)?);
        // Along one axis, gives the target's positions that exist in both windows, and what to add
        // to one of them to get the source's position.
        let span = |start: i32, first: i32, last: i32, source_size: usize, target_size: usize| {
            let (first, last, shift) =
                (i64::from(first), i64::from(last), i64::from(start) - i64::from(first));
            require(last + shift <= source_size as i64 && last < target_size as i64)?;
            let first = first.max(0).max(-shift);
            require(first <= last)?;
            Ok::<_, crate::error::Error>((first..(last + 1).min(source_size as i64 - shift), shift))
        };
        let (rows, down) = span(start.0, area.top, area.bottom, from.height(), to.height())?;
        let (columns, across) = span(start.1, area.left, area.right, from.width(), to.width())?;

        let background = to.background.attrs();
        let kept = if background & attrs::COLOR != 0 { attrs::VIDEO } else { !0 };
        let glyphs = &self.glyphs;
        // Says whether it changed the slot.
        let lay = |mut cell: Cell, slot: &mut Cell| {
            if *slot == cell || skip_blanks && glyphs.base(cell) == Cell::BLANK.code() {
                return false;
            }
            if skip_blanks {
                cell = cell.with_attrs(cell.attrs() & kept | background);
                if to.is_narrow {
                    // The narrow library has no pair but the one among the attributes.
                    cell = cell.with_full_pair(attrs::pair_number(cell.attrs()));
                }
            }
            *slot = cell;
            true
        };
        let (mut changed, count) = (false, (columns.end - columns.start).max(0) as usize);
        let places = |y: i64| {
            let (x, source_x) = (columns.start as usize, (columns.start + across) as usize);
            let at = (to.origin.0 + y as usize, to.origin.1 + x);
            (at, (from.origin.0 + (y + down) as usize, from.origin.1 + source_x))
        };
        let rows = if count > 0 { rows } else { 0..0 };
        match self.grids.get_disjoint_mut([from.grid, to.grid]) {
            _ if rows.is_empty() => {}
            Ok([source, target]) if !skip_blanks => {
                let ((y, x), start) = places(rows.start);
                let (rows, columns) = (y..y + rows.count(), x..x + count);
                changed = target.line_up(rows.clone(), columns.clone(), source, start);
                target.copy_rows(rows, columns, source, start, |_, _| changed = true);
            }
            Ok([source, target]) => {
                for (at, start) in rows.map(places) {
                    let (shape, row) = (source.shape(start.0), source.row(start.0));
                    let has_blank_tail = source.tail(start.0).code() == Cell::BLANK.code();
                    let end = if has_blank_tail { shape.tail_start() } else { row.len() };
                    let cells = &row[start.1..end.clamp(start.1, start.1 + count)];
                    target.write(at.0, at.1..at.1 + cells.len(), |slots| {
                        cells
                            .iter()
                            .zip(slots)
                            .for_each(|(&cell, slot)| changed |= lay(cell, slot));
                        (cells.len(), shape.is_plain())
                    });
                }
            }
            // A subwindow and its parent share their cells, so these are copied one by one.
            Err(_) => {
                let grid = &mut self.grids[to.grid];
                for (at, start) in rows.map(places) {
                    for x in 0..count {
                        let cell = grid.row(start.0)[start.1 + x];
                        changed |= lay(cell, &mut grid.row_mut(at.0)[at.1 + x]);
                    }
                }
            }
        }
        if changed {
            let count = area.bottom.saturating_sub(area.top).saturating_add(1);
            // With a negative first row, the cells are copied but none is marked as touched.
            let _ = self.get_mut(target)?.touch_lines(area.top, count, true);
        }
        Ok(())
    }

    /// Gives `target` the cells, cursor and refresh options of `source`, and blanks beyond them.
    pub fn replace_content(&mut self, target: *const Window, source: *const Window) -> Result {
        let (to, from) = self.arena.get_pair_mut(target, source)?;
        (to._cury, to._curx) = (from._cury.min(to._maxy), from._curx.min(to._maxx));
        (to._leaveok, to._clear, to._flags) =
            (from._leaveok, from._clear, from._flags & !super::flag::PAD);
        to.touch_all();
        self.grids[to.grid].fill(Cell::BLANK);
        let (bottom, right) = (from._maxy.min(to._maxy).into(), from._maxx.min(to._maxx).into());
        self.copy(source, target, (0, 0), Rectangle { top: 0, left: 0, bottom, right }, false)
    }
}
