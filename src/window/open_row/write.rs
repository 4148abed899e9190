//! The calls that can be made in the open row.

use std::num::NonZero;
use std::slice;

use super::{OpenRow, place};
use crate::sys::seldom;
use crate::window::attrs::{self, Attrs};
use crate::window::row::{self, Unit};
use crate::window::{Cell, Shape, Window, flag};

/// Text that is not empty, and is all printable ASCII.
#[derive(Clone, Copy)]
pub struct Ascii<'a, T>(&'a [T]);

impl<'a, T: Unit> Ascii<'a, T> {
    #[inline(always)]
    pub fn new(text: &'a [T]) -> Option<Self> {
        (!text.is_empty() && T::is_printable(text)).then_some(Self(text))
    }
}

/// Where a shortcut is to write.
#[derive(Clone, Copy)]
pub struct Target {
    pub window: *mut Window,
    /// A row and a column, or else the cursor.
    pub at: Option<(i16, i16)>,
    /// Whether to take text that ends in the last column too, which makes the code longer.
    pub may_wrap: bool,
}

impl OpenRow {
    /// Fills and touches up to `count` cells from the cursor, which must be in the open row, with
    /// what `choose` gives. That is told the row's shape, its cells, and the cursor's column in them.
    #[inline(always)]
    fn fill(
        &mut self,
        handle: *mut Window,
        count: NonZero<u32>,
        choose: impl FnOnce(Shape, &[Cell], usize) -> Option<Cell>,
    ) -> Option<()> {
        let start = self.owner(handle).filter(|_| self.has_cursor_of(handle))?.place();
        let (x, count) =
            (self.left + start as u16 as usize, count.get().min(self.limit - start + 1));
        // SAFETY: the row is open, so by the promise made to `open` nothing has moved.
        let (cells, touched) = unsafe {
            let first = self.cells.wrapping_add(start as usize).wrapping_sub(x);
            (slice::from_raw_parts_mut(first, self.last_column + 1), &mut *self.touched)
        };
        let shape = self.true_shape();
        let cell = choose(*shape, cells, x)?;
        touched.include(start as i16, (start + count - 1) as i16);
        if let Some(stale) = shape.prepare_fill(cells, x..x + count as usize, cell) {
            row::fill(stale, cell);
        }
        Some(())
    }

    /// `wclrtoeol`.
    #[inline(always)]
    pub fn clear_to_line_end(&mut self, handle: *mut Window) -> Option<()> {
        let blank = self.owner(handle).filter(|window| !window.has(flag::JUST_WRAPPED))?.background;
        self.fill(handle, NonZero::<u32>::MAX, |_, _, _| Some(blank))
    }

    /// `whline` of printable ASCII, in a row that has nothing else.
    #[inline(always)]
    pub fn draw_line(
        &mut self,
        handle: *mut Window,
        value: u32,
        count: NonZero<u32>,
    ) -> Option<()> {
        let cell = self.owner(handle)?.render_chtype(value);
        self.fill(handle, count, |shape, _, _| {
            (shape.is_plain() && cell.is_plain()).then_some(cell)
        })
    }

    /// `wchgat` past the end of the row's text.
    #[inline(always)]
    pub fn restyle(
        &mut self,
        handle: *mut Window,
        count: NonZero<u32>,
        video: Attrs,
        pair: i32,
    ) -> Option<()> {
        let style = self.owner(handle)?.style_for_change(video, pair);
        self.fill(handle, count, |shape, cells, x| {
            Some(cells.get(x).filter(|_| x >= shape.tail_start())?.with_style_of(style))
        })
    }

    /// The `count` cells from the cursor, or from `at`, if they are in the open row. The cursor
    /// moves past them, and the caller must fill them.
    #[inline(always)]
    fn claim<'a>(&mut self, target: Target, count: usize) -> Option<&'a mut [Cell]> {
        let window = self.owner(target.window)?;
        let start = target.at.map_or(window.place(), |(y, x)| place(y, x));
        let end = u64::from(start) + count as u64;
        let mut next = end as u32;
        if start != self.end {
            seldom();
            if start < self.end {
                return None;
            } else if self.first == self.end {
                // Columns that were skipped before the first write are not touched.
                (self.first, self.end) = (start, start);
            }
        }
        let limit = u64::from(self.limit);
        if end > limit {
            seldom();
            let y = (start >> 16) as i16;
            if !(target.may_wrap && end == limit + 1 && y != window._regbottom && y < window._maxy)
            {
                return None;
            }
            next = place(y + 1, 0);
        }
        // Programs change attributes between calls, often through macros that we do not see.
        if (self.rendition.0 ^ window._attrs) as i32 | self.rendition.1 ^ window._color != 0 {
            seldom();
            self.learn_rendition(window)?;
        }
        if target.at.is_some() {
            window.note_moved();
        }
        self.end = end as u32;
        if target.may_wrap && end > limit {
            seldom();
            window._flags |= flag::JUST_WRAPPED;
        }
        window.set_place(next);
        // SAFETY: `self.end` and `limit` are in one row, so these cells are too, and by the promise
        // made to `open` that row has not moved.
        unsafe {
            let first = self.cells.wrapping_add(start as usize);
            std::hint::assert_unchecked(!first.is_null());
            Some(slice::from_raw_parts_mut(first, count))
        }
    }

    /// `waddnstr` or `waddnwstr`.
    #[inline(always)]
    pub fn add_text<T: Unit>(&mut self, target: Target, text: Ascii<T>) -> Option<()> {
        self.add_by(
            target,
            text.0.len(),
            #[inline(always)]
            |cells, style| row::widen(cells, text.0, style),
        )
    }

    /// [`Self::add_text`] for `count` characters of printable ASCII, which `write` stores in a style.
    #[inline(always)]
    pub fn add_by(
        &mut self,
        target: Target,
        count: usize,
        write: impl FnOnce(&mut [Cell], Cell),
    ) -> Option<()> {
        let cells = self.claim(target, count)?;
        write(cells, self.style);
        Some(())
    }

    /// `waddch` or `mvwaddch`, for printable ASCII. Line-drawing characters are letters too.
    #[inline(always)]
    pub fn add(&mut self, target: Target, value: u32) -> Option<()> {
        (0x20..0x7f).contains(&(value as u8)).then_some(())?;
        let cell = &mut self.claim(target, 1)?[0];
        *cell = Cell(self.style.0 | u64::from(value));
        if value > attrs::CHARTEXT {
            seldom();
            *cell = Cell::from_chtype(value).over(self.style);
        }
        Some(())
    }

    /// [`Self::add`] for a printable character that takes one column. The cell has its pair in full.
    #[inline(always)]
    pub fn add_single(&mut self, target: Target, cell: Cell) -> Option<()> {
        let slot = &mut self.claim(target, 1)?[0];
        *slot = cell.over(self.style);
        if !cell.is_plain() {
            // SAFETY: the row is open, and by the promise made to `open` has not moved.
            unsafe { (*self.shape).extend(0, false) };
        }
        Some(())
    }
}
