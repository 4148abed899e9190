//! The shortcut for programs that draw a character, or a few words, to a call.
//!
//! Most of such a call's time would go into finding the window, its grid and the row, and into
//! combining renditions. All that is kept here from one call to the next, as raw pointers. Every
//! call that is not a shortcut closes the row first, so nothing can move what they point to.
//!
//! A shortcut does just what the general code would, or changes nothing and gives `None`. It never
//! panics.

use std::hint::select_unpredictable;
use std::{ptr, slice};

use super::attrs::{self, Attrs};
use super::cell::Cell;
use super::state::Touched;
use super::{Window, Windows, row};

impl Window {
    /// Whether adding text involves no refresh, no parent to touch and no half-built character.
    #[inline(always)]
    fn is_simple(&self) -> bool {
        !(self._immed | self._sync | (self.partial.length != 0))
    }
}

impl Windows {
    /// Finds only a window that was looked up lately, which takes one comparison.
    #[inline(always)]
    pub fn get_quickly(&mut self, handle: *const Window) -> Option<&mut Window> {
        self.arena.get_quickly(handle)
    }
}

pub struct OpenRow {
    /// Null while no row is open.
    window: *mut Window,
    y: i16,
    /// The columns before this one can be written without wrapping.
    limit: u32,
    cells: *mut Cell,
    touched: *mut Touched,
    /// The window's attributes and pair when `blank` was worked out from them.
    rendition: (Attrs, i32),
    blank: Cell,
}

impl OpenRow {
    pub const CLOSED: Self = Self {
        window: ptr::null_mut(),
        y: 0,
        limit: 0,
        cells: ptr::null_mut(),
        touched: ptr::null_mut(),
        rendition: (0, 0),
        blank: Cell::BLANK,
    };

    #[inline(always)]
    pub fn close(&mut self) {
        (self.window, self.limit) = (ptr::null_mut(), 0);
    }

    /// Opens row `y` of the window, or the cursor's row. From here on it counts as written to.
    ///
    /// # Safety
    /// Until [`Self::close`], nothing may be done with `windows` but setting a window's cursor,
    /// attributes or pair.
    #[inline(always)]
    pub unsafe fn open(
        &mut self,
        windows: &mut Windows,
        handle: *mut Window,
        y: Option<i32>,
    ) -> Option<()> {
        let window = windows.arena.get_quickly(handle).filter(|window| window.is_simple())?;
        let y = y.unwrap_or(window._cury.into()) as usize;
        let touched = ptr::from_mut(window.touched.get_mut(y)?);
        let grid = windows.grids.get_mut(window.grid)?;
        let cells = grid.try_cells_mut(window.origin.0 + y, window.origin.1, window.width())?;
        window.touched_groups |= 1 << (y % 64);
        *self = Self {
            window: handle,
            y: y as i16,
            limit: cells.len().saturating_sub(1) as u32,
            cells: cells.as_mut_ptr(),
            touched,
            rendition: (window._attrs, window._color),
            blank: window.render_chtype(b' '.into()),
        };
        Some(())
    }

    /// The window, if the open row is one of its own.
    #[inline(always)]
    fn owner<'a>(&self, handle: *mut Window) -> Option<&'a mut Window> {
        // SAFETY: by the promise made to `open`, the window is alive, and no reference to it is.
        // Each method here asks once, and drops the reference before it returns.
        unsafe { (handle == self.window).then_some(handle)?.as_mut() }
    }

    /// Whether the window's cursor is on the open row.
    #[inline(always)]
    pub fn has_cursor_of(&self, handle: *mut Window) -> bool {
        self.owner(handle).is_some_and(|window| window._cury == self.y)
    }

    /// Programs change attributes between calls, often through macros that we do not see.
    #[inline(always)]
    fn follow_rendition(&mut self, window: &Window) {
        if self.rendition != (window._attrs, window._color) {
            self.rendition = (window._attrs, window._color);
            self.blank = window.render_chtype(b' '.into());
        }
    }

    /// `waddnstr`, for printable ASCII in the open row and short of its end.
    #[inline(always)]
    pub fn add_text(&mut self, handle: *mut Window, text: &[u8]) -> Option<()> {
        let window = self.owner(handle).filter(|window| window._cury == self.y)?;
        let x = window._curx as u16 as usize;
        let end = x + text.len();
        if text.is_empty() || end > self.limit as usize || !row::is_printable(text) {
            return None;
        }
        self.follow_rendition(window);
        window._curx = end as i16;
        // SAFETY: as in `add`.
        let cells = unsafe {
            (*self.touched).include(x as i16, end as i16 - 1);
            slice::from_raw_parts_mut(self.cells.add(x), text.len())
        };
        row::widen(cells, text, self.blank.style(), self.blank);
        Some(())
    }

    /// `waddch`, or with `at`, `mvwaddch`, for printable ASCII in the open row and short of its
    /// end. Line-drawing characters are letters too. For anything else, changes nothing.
    #[inline(always)]
    pub fn add(&mut self, handle: *mut Window, at: Option<(i32, i32)>, value: u32) -> Option<()> {
        let window = self.owner(handle)?;
        let (y, x) = at.unwrap_or((window._cury.into(), window._curx.into()));
        if y != self.y.into() || x as u32 >= self.limit || !(0x20..0x7f).contains(&(value as u8)) {
            return None;
        }
        self.follow_rendition(window);
        let cell = if value <= attrs::CHARTEXT {
            select_unpredictable(
                value == b' '.into(),
                self.blank,
                self.blank.style().with_code(value),
            )
        } else {
            Cell::from_chtype(value).over(self.blank)
        };
        // SAFETY: the row has more than `limit` cells, and by the promise made to `open` has not moved.
        unsafe {
            *self.cells.add(x as usize) = cell;
            (*self.touched).include(x as i16, x as i16);
        }
        if at.is_some() {
            window.note_moved();
            window._cury = self.y;
        }
        window._curx = x as i16 + 1;
        Some(())
    }
}
