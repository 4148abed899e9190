//! Shortcuts for what programs do most: printable ASCII that stays short of the right edge.
//!
//! Each does just what the general code in `add` and `text` would, or changes nothing and gives
//! `None`. They make no calls in the usual case, which is what makes them quick.

use super::cell::Cell;
use super::{Window, Windows, row};

impl Windows {
    #[inline(always)]
    pub fn get_quickly(&mut self, handle: *const Window) -> Option<&mut Window> {
        self.arena.get_quickly(handle)
    }

    /// The next `count` cells from `at` or the cursor, which count as written from now on.
    #[inline(always)]
    fn claim_cells(
        &mut self,
        handle: *const Window,
        at: Option<(i32, i32)>,
        count: usize,
    ) -> Option<(&Window, &mut [Cell])> {
        let window = self.arena.get_quickly(handle)?;
        let (y, x) = at.unwrap_or((window._cury.into(), window._curx.into()));
        let (y, x) = (y as usize, x as u32 as usize);
        let needs_more = window._immed | window._sync | (window.partial.length != 0);
        if needs_more || x.saturating_add(count) > window._maxx as u16 as usize {
            return None;
        }
        let touched = window.touched.get_mut(y)?;
        let grid = self.grids.get_mut(window.grid)?;
        let cells = grid.try_cells_mut(window.origin.0 + y, window.origin.1 + x, count)?;
        touched.include(x as i16, (x + count - 1) as i16);
        window.touched_groups |= 1 << (y % 64);
        if at.is_some() {
            window.note_moved();
            window._cury = y as i16;
        }
        window._curx = (x + count) as i16;
        Some((window, cells))
    }

    /// `waddch`, or with `at`, `mvwaddch`. Line-drawing characters are letters too.
    #[inline(always)]
    pub fn try_add_byte(
        &mut self,
        handle: *const Window,
        at: Option<(i32, i32)>,
        value: u32,
    ) -> Option<()> {
        (0x20..0x7f).contains(&(value as u8)).then_some(())?;
        let (window, cells) = self.claim_cells(handle, at, 1)?;
        cells[0] = window.render_chtype(value);
        Some(())
    }

    /// `waddnstr`.
    #[inline(always)]
    pub fn try_add_text(&mut self, handle: *const Window, text: &[u8]) -> Option<()> {
        (!text.is_empty() && row::is_printable(text)).then_some(())?;
        let (window, cells) = self.claim_cells(handle, None, text.len())?;
        let blank = window.render_chtype(b' '.into());
        row::widen(cells, text, blank.style(), blank);
        Some(())
    }
}
