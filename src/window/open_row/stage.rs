//! `wnoutrefresh` for programs that call it after every word.

use std::{ptr, slice};

use super::OpenRow;
use crate::window::compose::Layer;
use crate::window::grid::Grid;
use crate::window::{Cell, Window, Windows, row};

/// Where the open row goes in the next frame.
pub(super) struct Stage {
    /// The last place at which text may end and still be on the screen. Zero if nothing is known.
    limit: u32,
    frame: *mut Window,
    grid: *mut Grid,
    /// The frame's cell for the row's first.
    cells: *mut Cell,
    /// Where the window starts in the frame.
    top: usize,
    left: usize,
}

impl Stage {
    pub(super) const UNKNOWN: Self = Self {
        limit: 0,
        frame: ptr::null_mut(),
        grid: ptr::null_mut(),
        cells: ptr::null_mut(),
        top: 0,
        left: 0,
    };

    #[inline(always)]
    pub(super) fn forget(&mut self) {
        self.limit = 0;
    }
}

impl OpenRow {
    /// Whether the window has text that is not yet marked as touched.
    #[inline(always)]
    pub fn has_writes_to(&self, handle: *mut Window) -> bool {
        handle == self.window && self.first != self.end
    }

    #[inline(always)]
    pub fn knows_stage(&self) -> bool {
        self.stage.limit != 0
    }

    /// Works out where the open row goes in `frame`, unless the window has other changes, or either
    /// row may hold more than ASCII. Needs a guard against panics.
    #[inline(always)]
    pub fn find_stage(&mut self, windows: &mut Windows, frame: *const Window) -> Option<()> {
        let [Layer { window, .. }, frame] = windows.layers(self.window, frame).ok()??;
        let top = usize::try_from(i32::from(window._begy) + i32::from(window._yoffset)).ok()?;
        let (y, left) = (self.limit as usize >> 16, window._begx as usize);
        let is_alone = window._parent.is_null() && !window.is_pad() && !window.is_touched();
        let room = frame.grid.width().checked_sub(left).filter(|_| is_alone)?;
        (top + y < frame.grid.height() && frame.grid.shape(top + y).is_plain()).then_some(())?;
        // The row stays open, and so may be touched again.
        window.touched_groups = 1 << (y % 64);
        let cells = frame.grid.row_start(top + y).wrapping_add(left);
        let limit = self.limit & !0xffff | room as u32;
        self.stage = Stage { limit, frame: frame.window, grid: frame.grid, cells, top, left };
        Some(())
    }

    /// Copies what was written to the frame, if it is ASCII, is on the screen, and is all that is new.
    /// Needs a guard against panics.
    #[inline(always)]
    pub fn compose(&mut self, handle: *mut Window) -> Option<()> {
        let window = self
            .owner(handle)
            .filter(|_| self.first != self.end && self.end <= self.stage.limit)?;
        let (x, count) = (usize::from(self.first as u16), (self.end - self.first) as usize);
        let Stage { frame, grid, cells, top, left, .. } = self.stage;
        // SAFETY: by the promise made to `open`, nothing has moved. The window and the frame share no
        // cells, and these are in a row of each.
        let (touched, new, old) = unsafe {
            let new = slice::from_raw_parts(self.cells.wrapping_add(self.first as usize), count);
            (*self.touched, new, slice::from_raw_parts_mut(cells.add(x), count))
        };
        (!touched.is_some() && self.true_shape().is_plain()).then_some(())?;
        let changed = row::copy_changes(old, new);
        // SAFETY: the same.
        let mut frame = unsafe { Layer { window: &mut *frame, grid: &mut *grid } };
        if let Some(changed) = changed {
            let y = top + (self.limit as usize >> 16);
            frame.grid.note_ascii(y, left + x + changed.end);
            frame.window.touch_columns(y, left + x + changed.start..left + x + changed.end);
        }
        frame.take_rendition(window);
        frame.take_requests(window);
        frame.take_cursor(window, top as i32);
        self.first = self.end;
        Some(())
    }
}
