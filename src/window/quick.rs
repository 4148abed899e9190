//! Shortcuts for what programs do most. Each does just what the general code would, or changes
//! nothing and gives `None`. They seldom make a call and never panic, which is what makes them quick.

use super::{Window, Windows, row};

impl Window {
    /// Whether adding text involves no refresh, no parent to touch and no half-built character.
    #[inline(always)]
    pub(super) fn is_simple(&self) -> bool {
        !(self._immed | self._sync | (self.partial.length != 0))
    }
}

impl Windows {
    #[inline(always)]
    pub fn get_quickly(&mut self, handle: *const Window) -> Option<&mut Window> {
        self.arena.get_quickly(handle)
    }

    /// `waddnstr`, for printable ASCII that stays short of the right edge.
    #[inline(always)]
    pub fn try_add_text(&mut self, handle: *const Window, text: &[u8]) -> Option<()> {
        let window = self.arena.get_quickly(handle).filter(|window| window.is_simple())?;
        let (y, x) = (window._cury as usize, window._curx as u16 as usize);
        let end = x + text.len();
        if text.is_empty() || end > window._maxx as u16 as usize || !row::is_printable(text) {
            return None;
        }
        let touched = window.touched.get_mut(y)?;
        let grid = self.grids.get_mut(window.grid)?;
        let cells = grid.try_cells_mut(window.origin.0 + y, window.origin.1 + x, text.len())?;
        touched.include(x as i16, end as i16 - 1);
        window.touched_groups |= 1 << (y % 64);
        window._curx = end as i16;
        let blank = window.render_chtype(b' '.into());
        row::widen(cells, text, blank.style(), blank);
        Some(())
    }
}
