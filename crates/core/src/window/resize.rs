//! Changing a window's size.

use super::blank_lines::BlankLines;
use super::grid::Grid;
use super::touch::Touched;
use super::{Part, Window, Windows};
use crate::arena::Handle;
use crate::error::{Result, require};

impl Window {
    fn set_size(&mut self, rows: usize, columns: usize, lines: &mut BlankLines) {
        (self._maxy, self._maxx) = (rows as i16 - 1, columns as i16 - 1);
        (self._cury, self._curx) = (self._cury.min(self._maxy), self._curx.min(self._maxx));
        self._line = lines.for_window(self).unwrap_or_default();
        self._regtop = self._regtop.min(self._maxy);
        self._regbottom = self._regbottom.min(self._maxy);
        self.touched_groups = !0;
        self.maybe_untouched = Touched::ALL;
        self.touched.resize(rows, Touched { first: 0, last: self._maxx });
    }
}

impl Windows {
    /// `wresize`. New cells get the background; subwindows shrink to stay inside.
    pub fn resize(&mut self, handle: Handle<Window>, rows: i32, columns: i32) -> Result {
        super::check_size(rows, columns)?;
        let window = self.arena.get_mut(handle)?;
        if window.size() == (rows, columns) {
            return Ok(());
        }
        let system = self.glyphs.charset.system;
        system.hold_signals();
        system.require_memory()?;
        window.touched.try_reserve((rows as usize).saturating_sub(window.height()))?;
        let window = self.arena.get(handle)?;
        let (height, width) = (rows as usize, columns as usize);
        let (old_height, old_width) = (window.height(), window.width());
        let mut origin = (0, 0);
        let mut grid = None;
        if let Ok(parent) = self.arena.get(window._parent) {
            require(
                window._pary + rows <= parent.size().0 && window._parx + columns <= parent.size().1,
            )?;
            origin =
                (parent.origin.0 + window._pary as usize, parent.origin.1 + window._parx as usize);
        } else if !self.grids[window.grid].extend(height, width, window.background)? {
            let resized = grid.insert(Grid::new(height, width, window.background, self.versions)?);
            system.require_memory()?;
            let kept = width.min(old_width);
            for y in 0..height.min(old_height) {
                resized.row_mut(y)[..kept].copy_from_slice(&self.grids[window.grid].row(y)[..kept]);
                if width < old_width && resized.row(y)[width - 1].part() == Part::Lead {
                    resized.row_mut(y)[width - 1] = window.background;
                }
            }
        }

        let window = self.arena.get_mut(handle)?;
        if let Some(grid) = grid {
            self.grids[window.grid] = grid;
        }
        window.origin = origin;
        if width != old_width {
            for row in &mut window.touched {
                let old_first = if row.is_some() { row.first } else { 0 };
                let first = if width > old_width { old_first.max(old_width as i16) } else { 0 };
                *row = Touched { first, last: width as i16 - 1 };
            }
        }
        if window._regbottom == window._maxy {
            window._regbottom = i16::MAX;
        }
        window.set_size(height, width, &mut self.blank_lines);
        self.refit_descendants(handle)
    }

    fn refit_descendants(&mut self, ancestor: Handle<Window>) -> Result {
        let mut waiting = vec![ancestor];
        while let Some(handle) = waiting.pop() {
            for child in self.children(handle) {
                let (window, parent) = self.arena.get_pair_mut(child, handle)?;
                window._pary = window._pary.min(parent._maxy.into());
                window._parx = window._parx.min(parent._maxx.into());
                let (y, x) = (window._pary as usize, window._parx as usize);
                window.origin = (parent.origin.0 + y, parent.origin.1 + x);
                window.set_size(
                    window.height().min(parent.height() - y),
                    window.width().min(parent.width() - x),
                    &mut self.blank_lines,
                );
                waiting.push(child);
            }
        }
        Ok(())
    }
}
