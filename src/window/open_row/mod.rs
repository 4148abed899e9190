//! The shortcut for programs that draw a character, or a few words, to a call.
//!
//! Most of such a call's time would go into finding the window, its grid and the row, and into
//! combining renditions. All that is kept here from one call to the next, as raw pointers. Every
//! call that is not a shortcut closes the row first, so nothing can move what they point to. Only
//! then are the columns that were written marked as touched. Text must go from left to right, so
//! a step back opens the row anew.
//!
//! A shortcut does just what the general code would, or changes nothing and gives `None`. None but
//! [`OpenRow::compose`] and [`OpenRow::find_stage`] can panic.

mod stage;
mod write;

use std::hint::select_unpredictable;
use std::ptr;
use std::sync::atomic::Ordering::SeqCst;
use std::sync::atomic::compiler_fence;

use self::stage::Stage;
pub use self::write::{Ascii, Target};
use super::attrs::{self, Attrs};
use super::cell::Cell;
use super::grid::{Grid, Shape};
use super::touch::Touched;
use super::{Window, Windows};
use crate::arena::NOWHERE;
use crate::sys::seldom;

/// A row and a column in one number, which orders places as text is read.
#[inline(always)]
fn place(y: i16, x: i16) -> u32 {
    u32::from(y as u16) << 16 | u32::from(x as u16)
}

impl Window {
    /// The cursor's [`place`]. This and [`Self::set_place`] treat its row and column as one word,
    /// since loading a word that was just stored in halves stalls the processor.
    #[inline(always)]
    fn place(&self) -> u32 {
        // SAFETY: the struct starts with those two shorts, and is aligned for more than a word.
        unsafe { ptr::from_ref(self).cast::<u32>().read() }.rotate_left(16)
    }

    #[inline(always)]
    pub(super) fn set_place(&mut self, place: u32) {
        // SAFETY: as in `place`.
        unsafe { ptr::from_mut(self).cast::<u32>().write(place.rotate_right(16)) }
    }

    /// Whether adding text involves no refresh, no parent to touch and no half-built character, and
    /// a space stays a space.
    #[inline(always)]
    pub fn is_simple(&self) -> bool {
        self.is_passive() && self.background == self.background.style().with_code(b' '.into())
    }

    #[inline(always)]
    fn is_passive(&self) -> bool {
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

const NO_WINDOW: *mut Window = ptr::without_provenance_mut(NOWHERE);

pub struct OpenRow {
    /// [`NO_WINDOW`] while no row is open.
    window: *mut Window,
    /// Where the row's cells would start if its places counted from zero.
    cells: *mut Cell,
    /// Each is a [`place`]: where the first write started, where the last one ended, and the
    /// last cell.
    first: u32,
    end: u32,
    limit: u32,
    /// The window's attributes and pair when `style` was worked out from them.
    rendition: (Attrs, i32),
    style: Cell,
    /// The window's background when `style` was worked out, and its video attributes and its pair
    /// as styles.
    background: Cell,
    base: [Cell; 2],
    grid: *mut Grid,
    touched: *mut Touched,
    shape: *mut Shape,
    /// The column of the grid at which the window starts, and the grid's last.
    left: usize,
    last_column: usize,
    stage: Stage,
}

impl OpenRow {
    pub const CLOSED: Self = Self {
        window: NO_WINDOW,
        cells: ptr::null_mut(),
        first: 0,
        end: 0,
        limit: 0,
        rendition: (0, 0),
        style: Cell::new(0),
        background: Cell::BLANK,
        base: [Cell::new(0); 2],
        grid: ptr::null_mut(),
        touched: ptr::null_mut(),
        shape: ptr::null_mut(),
        left: 0,
        last_column: 0,
        stage: Stage::UNKNOWN,
    };

    #[inline(always)]
    pub fn close(&mut self) {
        if self.window != NO_WINDOW {
            self.close_apart();
        }
    }

    #[inline(never)]
    extern "C" fn close_apart(&mut self) {
        self.record_writes();
    }

    #[inline(always)]
    fn record_writes(&mut self) {
        if self.window != NO_WINDOW && self.end != self.first {
            // SAFETY: by the promise made to `open`, nothing has moved.
            unsafe { (*self.touched).include(self.first as i16, self.end as i16 - 1) };
            self.true_shape();
        }
        self.window = NO_WINDOW;
        // A signal handler may `longjmp` out at any moment, and the row is then closed again.
        compiler_fence(SeqCst);
    }

    /// The row's shape, after allowing for what has been written. The row must be open.
    #[inline(always)]
    fn true_shape<'a>(&mut self) -> &'a mut Shape {
        // SAFETY: by the promise made to `open`, nothing has moved.
        let shape = unsafe { &mut *self.shape };
        if self.end != self.first {
            shape.extend(self.last_column.min(self.left + self.end as u16 as usize), true);
        }
        shape
    }

    /// Opens the window's row from its cursor on, or from `at`.
    ///
    /// # Safety
    /// Until [`Self::close`], nothing may be done with `windows` but reading, setting a
    /// window's cursor, attributes, pair or delay, and [`Self::compose`], which moves nothing.
    #[inline(always)]
    pub unsafe fn open(
        &mut self,
        windows: &mut Windows,
        handle: *mut Window,
        at: Option<(i16, i16)>,
    ) -> Option<()> {
        // After a step back in the same row, as when words are coloured, little need be found again.
        if let Some(window) = self.owner(handle)
            && let start = at.map_or(window.place(), |(y, x)| place(y, x))
            && start >> 16 == self.limit >> 16
        {
            self.record_writes();
            (self.first, self.end) = (start, start);
            compiler_fence(SeqCst);
            self.window = handle;
            return Some(());
        }
        let is_known = handle == self.window;
        self.record_writes();
        if !is_known {
            let window = windows.arena.get_quickly(handle).filter(|window| window.is_passive())?;
            if window.background != self.background {
                seldom();
                self.learn_background(window)?;
            }
            let grid = windows.grids.get_mut(window.grid)?;
            (self.left, self.last_column) = (window.origin.1, grid.width().wrapping_sub(1));
            self.grid = grid;
        }
        // SAFETY: both were just found, or else were found for the last row and have not moved.
        let (window, grid) = unsafe {
            (&mut *ptr::with_exposed_provenance_mut::<Window>(handle.addr()), &mut *self.grid)
        };
        let (y, x) = at.unwrap_or((window._cury, window._curx));
        self.touched = window.touched.get_mut(y as usize)?;
        let (cells, shape) = grid.try_row_mut(window.origin.0 + y as usize)?;
        (self.left + usize::from(window._maxx as u16) < cells.len()).then_some(())?;
        window.touched_groups |= 1 << (y as usize % 64);
        (self.first, self.end) = (place(y, x), place(y, x));
        self.limit = place(y, window._maxx);
        self.cells = cells.as_mut_ptr().wrapping_add(self.left).wrapping_sub(place(y, 0) as usize);
        self.shape = shape;
        self.stage.forget();
        compiler_fence(SeqCst);
        self.window = handle;
        Some(())
    }

    /// The window, if the open row is one of its own.
    #[inline(always)]
    fn owner<'a>(&self, handle: *mut Window) -> Option<&'a mut Window> {
        // SAFETY: by the promise made to `open`, the window is alive, and no reference to it is.
        // Each method here asks once, and drops the reference before it returns.
        (handle == self.window).then(|| unsafe { &mut *handle })
    }

    /// Whether the window's cursor is in the part of the open row that can still be written.
    #[inline(always)]
    pub fn has_cursor_of(&self, handle: *mut Window) -> bool {
        let Some(place) = self.owner(handle).map(|window| window.place()) else { return false };
        if place != self.end {
            seldom();
            return place > self.end && place <= self.limit;
        }
        place <= self.limit
    }

    /// The cell at the cursor of a window that was looked up lately.
    #[inline(always)]
    pub fn cell_at_cursor(&self, windows: &mut Windows, handle: *mut Window) -> Option<Cell> {
        if self.has_cursor_of(handle) {
            // SAFETY: the place is in the open row, which by the promise made to `open` has not moved.
            return Some(unsafe { *self.cells.wrapping_add(self.owner(handle)?.place() as usize) });
        }
        let window = windows.arena.get_quickly(handle)?;
        let (y, x) = window.cursor().ok()?;
        windows.grids.get(window.grid)?.try_cell(window.origin.0 + y, window.origin.1 + x)
    }

    #[inline(always)]
    fn learn_background(&mut self, window: &Window) -> Option<()> {
        let background = Some(window.background).filter(|_| window.is_simple())?;
        let base = [(background.video(), 0), (0, background.pair())];
        // No window has this one, so a failure below leaves nothing at odds.
        self.background = Cell::UNKNOWN;
        self.base = base.map(|(video, pair)| Cell::new(0).with_style(video, pair));
        self.learn_rendition(window)?;
        self.background = background;
        Some(())
    }

    #[inline(always)]
    fn learn_rendition(&mut self, window: &Window) -> Option<()> {
        let ([video, pair], attrs) = (self.base, window._attrs);
        // The pair stays where `attrs` has it. Shifted down, it would take a register that must
        // be saved.
        let color = u32::from(u16::try_from(window._color).ok()?) << 8;
        let own = select_unpredictable(color != 0, color, attrs & attrs::COLOR);
        let pair = select_unpredictable(own == 0, pair, Cell::of_shifted_pair(own));
        self.style = Cell(Cell::new(0).with_style(attrs, 0).0 | video.0 | pair.0);
        self.rendition = (window._attrs, window._color);
        Some(())
    }
}
