//! The shortcut for programs that draw a character, or a few words, to a call.
//!
//! Most of such a call's time would go into finding the row, working out the rendition, and
//! recording what changed. So the row that was last drawn on stays open from one call to the next,
//! and the record is brought up to date once, when it is closed.
//!
//! The shortcut does just what the general code would, or changes nothing and gives `None`. Programs
//! may set a window's public fields between any two calls, so it reads those afresh each time.

use std::ptr;

use super::attrs::Attrs;
use super::rendition::Rendition;
use super::row::{self, Unit};
use super::{Cell, Grid, Touched, Window, Windows};
use crate::arena::{Arena, Handle};
use crate::cold_path;

/// The row that was last drawn on. While it is open, windows may be read and their public fields
/// set, but what is touched lags behind. For anything else, [`Self::close`] must come first.
pub struct OpenRow {
    /// Null while no row is open.
    window: Handle<Window>,
    y: i16,
    /// The window's grid, and where among its cells the window has this row.
    grid: usize,
    start: u32,
    /// The window's last row and column when the row was opened.
    corner: [i16; 2],
    /// The columns that have been written, and whether all were printable ASCII.
    written: Touched,
    is_plain: bool,
    /// The window's rendition, and the attributes, pair and background that it was worked out from.
    rendition: Rendition,
    style: (Attrs, i32),
    background: Cell,
}

/// The open row, from the column at which a call is to add.
pub struct RowWriter<'a> {
    row: &'a mut OpenRow,
    window: &'a mut Window,
    grid: &'a mut Grid,
    x: i16,
    /// Whether the call also moves the cursor there.
    is_moved: bool,
}

impl Default for OpenRow {
    fn default() -> Self {
        Self {
            window: ptr::null_mut(),
            y: 0,
            grid: 0,
            start: 0,
            corner: [0; 2],
            written: Touched::NOTHING,
            is_plain: true,
            rendition: Rendition::PLAIN,
            style: (0, 0),
            background: Cell::BLANK,
        }
    }
}

/// The row and column `at`, or else the cursor's.
#[inline]
fn position(window: &Window, at: Option<(i32, i32)>) -> Option<(i16, i16)> {
    match at {
        Some((y, x)) => Some((y.try_into().ok()?, x.try_into().ok()?)),
        None => Some((window._cury, window._curx)),
    }
}

impl OpenRow {
    /// Records what was written to the open row, if there is one.
    #[inline]
    pub fn close(&mut self, windows: &mut Windows) {
        if !self.window.is_null() {
            self.close_in(&mut windows.arena, &mut windows.grids);
        }
    }

    #[inline(never)]
    fn close_in(&mut self, arena: &mut Arena<Window>, grids: &mut [Grid]) {
        if let Ok(window) = arena.get_mut(self.window) {
            self.record_writes(window, grids);
        }
    }

    #[inline(always)]
    fn record_writes(&mut self, window: &mut Window, grids: &mut [Grid]) {
        if self.written.is_some() {
            let (y, columns) = (self.y as usize, self.written.columns(usize::MAX));
            let (top, left) = window.origin;
            grids[self.grid].note_text(top + y, left + columns.end, self.is_plain);
            window.touch_columns(y, columns);
        }
        (self.window, self.written, self.is_plain) = (ptr::null_mut(), Touched::NOTHING, true);
    }

    /// Starts at the window's cursor, if its row is open and its attributes have not changed.
    #[inline(always)]
    pub fn resume<'a>(
        &'a mut self,
        windows: &'a mut Windows,
        handle: Handle<Window>,
    ) -> Option<RowWriter<'a>> {
        (handle == self.window).then_some(())?;
        let window = windows.arena.get_early(handle)?;
        (window._cury == self.y && self.has_style_of(window)).then_some(())?;
        self.writer(window._curx, false, window, &mut windows.grids)
    }

    /// Starts at row and column `at` of the window, or else at its cursor. Opens that row if need be.
    #[inline(always)]
    pub fn open<'a>(
        &'a mut self,
        windows: &'a mut Windows,
        handle: Handle<Window>,
        at: Option<(i32, i32)>,
    ) -> Option<RowWriter<'a>> {
        let Windows { arena, grids, .. } = windows;
        if handle != self.window && !self.window.is_null() {
            self.close_in(arena, grids);
        }
        let window = arena.get_mut(handle).ok()?;
        let (y, x) = position(window, at)?;
        if (handle, y) != (self.window, self.y) {
            self.record_writes(window, grids);
            self.start(window, grids, y)?;
            self.window = handle;
        }
        if !self.has_style_of(window) {
            (self.rendition, self.style) = (window.rendition(), (window._attrs, window._color));
        }
        self.writer(x, at.is_some(), window, grids)
    }

    #[inline]
    fn has_style_of(&self, window: &Window) -> bool {
        self.style == (window._attrs, window._color)
    }

    #[inline(always)]
    fn writer<'a>(
        &'a mut self,
        x: i16,
        is_moved: bool,
        window: &'a mut Window,
        grids: &'a mut [Grid],
    ) -> Option<RowWriter<'a>> {
        let is_deferrable = [window._immed, window._sync] == [false; 2];
        ([window._maxy, window._maxx] == self.corner && is_deferrable).then_some(())?;
        let grid = grids.get_mut(self.grid)?;
        Some(RowWriter { row: self, window, grid, x, is_moved })
    }

    #[inline(always)]
    fn start(&mut self, window: &Window, grids: &mut [Grid], y: i16) -> Option<()> {
        // Anything more than storing the characters as they are is left to the general code.
        let keeps_spaces = window.background.with_style_of(Cell::BLANK) == Cell::BLANK;
        let is_inside = y <= window._maxy && (y as usize) < window.touched.len();
        (keeps_spaces && window.partial.length == 0 && is_inside).then_some(())?;
        let (top, left) = window.origin;
        let columns = left..left + usize::try_from(window._maxx).ok()?;
        self.start = grids.get_mut(window.grid)?.open_row(top + y as usize, columns)?;
        (self.y, self.grid, self.corner) = (y, window.grid, [window._maxy, window._maxx]);
        if self.background != window.background {
            self.background = window.background;
            (self.rendition, self.style) = (window.rendition(), (window._attrs, window._color));
        }
        Some(())
    }
}

impl RowWriter<'_> {
    /// The next `count` cells, unless they reach the last column, where text would wrap.
    #[inline(always)]
    fn room(&mut self, count: usize) -> Option<&mut [Cell]> {
        let x = usize::from(self.x as u16);
        (x + count <= usize::from(self.row.corner[1] as u16)).then_some(())?;
        let start = self.row.start as usize + x;
        self.grid.cells_mut().get_mut(start..start + count)
    }

    #[inline(always)]
    fn advance(self, count: usize) {
        let (end, written) = (self.x + count as i16, &mut self.row.written);
        if self.x < written.first {
            cold_path();
            written.first = self.x;
        }
        written.last = written.last.max(end - 1);
        self.window._curx = end;
        if self.is_moved {
            self.window._cury = self.row.y;
            self.window.note_moved();
        }
    }

    /// Adds a printable character that takes one column, and is fit for [`Rendition::restyle`].
    #[inline(always)]
    pub fn add(mut self, cell: Cell) -> Option<()> {
        self.row.rendition.restyle(cell).store_in(self.room(1)?);
        if !cell.is_plain() {
            self.row.is_plain = false;
        }
        self.advance(1);
        Some(())
    }

    /// Adds text, if it is all printable ASCII.
    #[inline(always)]
    pub fn add_text<T: Unit>(mut self, text: &[T]) -> Option<()> {
        let style = self.row.rendition.space().style();
        row::widen_printable(self.room(text.len())?, text, style).then_some(())?;
        if !text.is_empty() {
            self.advance(text.len());
        }
        Some(())
    }
}
