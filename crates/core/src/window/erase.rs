//! Erasing and scrolling: the operations that fill with the background.

use std::ops::Range;

use super::canvas::Canvas;
use super::state::flag;
use crate::error::{Result, require};

impl Canvas<'_> {
    fn blank_from(&mut self, y: usize, x: usize) {
        self.fill(y, x..self.window.width(), self.window.background);
    }

    /// `werase`.
    pub fn erase(&mut self) -> Result {
        let (top, left) = self.window.origin;
        let (right, background) = (left + self.window.width(), self.window.background);
        let rows = top..top + self.window.height();
        for y in rows.clone().take_while(|_| left > 0) {
            // A character that straddles a subwindow's left edge goes whole.
            if self.grid.row(y)[left].is_tail() {
                self.grid.set(y, left - 1, background);
            }
        }
        self.grid.fill_rows(rows, left..right, background);
        self.window.touch_all();
        (self.window._cury, self.window._curx) = (0, 0);
        self.window._flags &= !flag::JUST_WRAPPED;
        Ok(())
    }

    /// `wclrtoeol`. Fails after text reached the last corner, which it would wipe.
    pub fn clear_to_line_end(&mut self) -> Result {
        if self.window._cury < self.window._maxy {
            self.window._flags &= !flag::JUST_WRAPPED;
        }
        require(!self.window.has(flag::JUST_WRAPPED))?;
        let (y, x) = self.window.cursor()?;
        self.blank_from(y, x);
        self.has_cleared = true;
        self.window.note_passing_refresh();
        Ok(())
    }

    /// `wclrtobot`.
    pub fn clear_to_bottom(&mut self) -> Result {
        let (first, x) = self.window.cursor()?;
        for y in first..self.window.height() {
            self.blank_from(y, if y == first { x } else { 0 });
        }
        Ok(())
    }

    /// `wscrl`: moves the scrolling region's content up.
    pub fn scroll(&mut self, amount: i32) -> Result {
        require(self.window._scroll)?;
        self.scroll_rows(self.window._regtop as usize..self.window._regbottom as usize + 1, amount);
        if amount != 0 {
            self.window.note_passing_refresh();
        }
        Ok(())
    }

    /// `winsdelln`: inserts rows at the cursor, or deletes them if `count` is negative.
    pub fn insert_rows(&mut self, count: i32) -> Result {
        self.scroll_rows(self.window._cury as usize..self.window.height(), count.saturating_neg());
        Ok(())
    }

    fn scroll_rows(&mut self, rows: Range<usize>, amount: i32) {
        let window = &mut *self.window;
        if amount == 0 || rows.is_empty() || rows.end > window.height() {
            return;
        }
        let (top, left) = window.origin;
        let area = top + rows.start..top + rows.end;
        self.grid.scroll(area, left..left + window.width(), amount, window.background);
        window.touch_scrolled(rows);
        if window.partial.length > 0 {
            let y = i32::from(window.partial.at.0).saturating_add(amount);
            window.partial.at.0 = if (y as usize) < window.height() { y as i16 } else { 0 };
        }
    }
}
