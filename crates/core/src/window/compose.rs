//! Copying windows and pads onto the picture of the next frame.

use std::ops::Range;

use super::cell::{Cell, Part};
use super::copy::Rectangle;
use super::grid::Grid;
use super::state::{flag, pdat};
use super::{Window, Windows};
use crate::error::{Error, Result, require};

struct Layer<'a> {
    window: &'a mut Window,
    grid: &'a mut Grid,
}

impl Layer<'_> {
    /// [`Grid::copy_span`], which touches only what differs.
    #[inline(always)]
    fn update(&mut self, at: (usize, usize), source: &Grid, from: (usize, usize), count: usize) {
        if let Some(columns) = self.grid.copy_span(at, source, from, count) {
            self.window.touch_columns(at.0, columns);
        }
    }

    /// [`Self::update`] from some `columns` of row `y` of `source`, which may cut double-width
    /// characters on either side.
    #[inline(never)]
    fn update_whole_characters(
        &mut self,
        row: usize,
        source: &Layer,
        y: usize,
        columns: Range<usize>,
    ) {
        let (origin, left) = (source.window.origin, source.window._begx as usize);
        let width = source.window.width().min(self.window.width() - left);
        // A character that straddles a subwindow's left edge is copied whole, if it fits.
        let margin = origin.1.min(left).min(1);
        let cells = &source.grid.row(origin.0 + y)[origin.1 - margin..][..margin + width];
        let columns = whole_characters(cells, margin + columns.start..margin + columns.end);
        let x = left - margin + columns.start;
        self.blank_cut_characters(row, x..x + columns.len());
        let from = (origin.0 + y, origin.1 - margin + columns.start);
        self.update((row, x), source.grid, from, columns.len());
    }

    /// Fills `rows` from edge to edge with the rows of `source` from `start`. Rows that are here
    /// already, but higher or lower, are moved and not copied.
    #[inline(never)]
    fn update_whole_rows(&mut self, rows: Range<usize>, source: &mut Grid, start: (usize, usize)) {
        let from = |y: usize| (y - rows.start + start.0, start.1);
        let (middle, width) = (rows.start + rows.len() / 2, self.grid.width());
        let is_moved = match self.grid.find_copy(rows.clone(), source, from(middle)) {
            Some(found) if found == middle => false,
            Some(found) => {
                self.grid.rotate(rows.clone(), found as isize - middle as isize);
                true
            }
            None => self.grid.line_up(rows.clone(), 0..width, source, start),
        };
        if is_moved {
            self.window.set_touched(rows.clone(), true);
        }
        let touch = |y, changed| self.window.touch_columns(y, changed);
        self.grid.copy_whole_rows(rows.clone(), source, start, touch);
    }

    /// Copies the first `width` columns of `rows` of `source`, which are all that it has on the screen.
    #[inline(never)]
    fn update_rows(&mut self, source: &mut Layer, rows: Range<usize>, width: usize) {
        let Window { _begy, _yoffset, _begx, origin, .. } = *source.window;
        let (top, left) = ((i32::from(_begy) + i32::from(_yoffset)) as usize, _begx as usize);
        let (own_rows, columns) = (top + rows.start..top + rows.end, left..left + width);
        let from = (origin.0 + rows.start, origin.1);
        source.window.set_touched(rows.clone(), false);
        if width == self.grid.width() {
            return self.update_whole_rows(own_rows, source.grid, from);
        }
        if self.grid.line_up(own_rows.clone(), columns.clone(), source.grid, from) {
            self.window.touch_area(own_rows.clone(), columns.clone());
        }
        if self.grid.are_plain(own_rows.clone())
            && source.grid.are_plain(from.0..from.0 + rows.len())
        {
            let touch = |y, changed| self.window.touch_columns(y, changed);
            self.grid.copy_rows(own_rows, columns, source.grid, from, touch);
        } else {
            rows.for_each(|y| self.update_part(top + y, source, y, 0..width));
        }
    }

    /// Copies what is touched in as much of `source` as is on the screen, from row `top`.
    #[inline(never)]
    fn update_touched(&mut self, source: &mut Layer, top: usize, (height, width): (usize, usize)) {
        let mut y = 0;
        while let Some(next) = source.window.next_touched(y).filter(|&next| next < height) {
            let columns = source.window.take_touched(next).columns(width);
            y = next + 1;
            if columns.is_empty() {
                // The touched cells are off the screen, but the first may be half of one that is on it.
                let (row, x) = (source.window.origin.0 + next, source.window.origin.1 + width);
                let cut = source.grid.row(row).get(x).filter(|_| columns.start == width);
                if width > 0 && cut.is_some_and(|cell| cell.is_tail()) {
                    self.update_whole_characters(top + next, source, next, width - 1..width);
                }
            } else if columns.len() == width {
                let below = source.window.touched[y..height].iter();
                y += below.take_while(|row| row.covers(width)).count();
                self.update_rows(source, next..y, width);
            } else {
                self.update_part(top + next, source, next, columns);
            }
        }
    }

    /// Copies some `columns` of row `y` of `source` to `row`.
    #[inline(always)]
    fn update_part(&mut self, row: usize, source: &Layer, y: usize, columns: Range<usize>) {
        let (origin, left) = (source.window.origin, source.window._begx as usize);
        if source.grid.shape(origin.0 + y).is_plain() && self.grid.shape(row).is_plain() {
            let from = (origin.0 + y, origin.1 + columns.start);
            self.update((row, left + columns.start), source.grid, from, columns.len());
        } else {
            self.update_whole_characters(row, source, y, columns);
        }
    }

    /// Blanks double-width characters that new cells in `columns` would cut in two.
    #[inline]
    fn blank_cut_characters(&mut self, y: usize, columns: Range<usize>) {
        let cells = self.grid.row(y);
        let start =
            columns.start - usize::from(columns.start > 0 && cells[columns.start].is_tail());
        let is_cut = cells[columns.end - 1].part() != Part::Whole;
        let tails = cells[columns.end..].iter().take_while(|cell| is_cut && cell.is_tail());
        let wider = start..columns.end + tails.count();
        if wider != columns {
            self.grid.row_mut(y)[wider.clone()].fill(Cell::BLANK);
            self.window.touch_columns(y, wider);
        }
    }

    #[inline]
    fn take_rendition(&mut self, source: &Window) {
        self.window.background = source.background;
        self.window._bkgrnd = source._bkgrnd;
        self.window._attrs = source._attrs;
    }

    /// For a window that starts at row `top`.
    #[inline]
    fn take_cursor(&mut self, source: &Window, top: i32) {
        if !source._leaveok {
            self.window._cury = source._cury.wrapping_add(top as i16);
            self.window._curx = source._curx.wrapping_add(source._begx);
        }
    }

    #[inline]
    fn take_requests(&mut self, source: &mut Window) {
        self.window._clear |= std::mem::take(&mut source._clear);
        self.window._leaveok = source._leaveok;
        source._flags &= !flag::CURSOR_MOVED;
    }
}

/// `columns` grown so that it does not start or end inside a double-width character.
#[inline]
fn whole_characters(cells: &[Cell], columns: Range<usize>) -> Range<usize> {
    let start = columns.start - usize::from(columns.start > 0 && cells[columns.start].is_tail());
    let mut end = columns.end;
    if cells[end - 1].part() != Part::Whole {
        end += cells[end..].iter().take_while(|cell| cell.part() != Part::Lead).count();
    }
    start..end
}

impl Windows {
    /// The two windows, each with its cells. Gives `None` if they share their cells, which leaves
    /// nothing to copy.
    #[inline(always)]
    fn layers(
        &mut self,
        source: *const Window,
        frame: *const Window,
    ) -> Result<Option<[Layer<'_>; 2]>> {
        if source == frame {
            return self.get(source).map(|_| None);
        }
        let (window, target) = self.arena.get_pair_mut(source, frame)?;
        if window.grid == target.grid {
            return Ok(None);
        }
        let [grid, target_grid] =
            self.grids.get_disjoint_mut([window.grid, target.grid]).map_err(|_| Error::Refused)?;
        Ok(Some([Layer { window, grid }, Layer { window: target, grid: target_grid }]))
    }

    /// `wnoutrefresh`: copies the touched parts of `source` onto `frame`.
    #[inline(always)]
    pub fn compose(&mut self, source: *const Window, frame: *const Window) -> Result {
        if !self.get(source)?._parent.is_null() {
            self.sync_down(source.cast_mut())?;
        }
        let Some([Layer { window, grid }, mut frame]) = self.layers(source, frame)? else {
            return Ok(());
        };
        frame.take_rendition(window);

        let top = i32::from(window._begy) + i32::from(window._yoffset);
        let left = window._begx as usize;
        let height = window.height().min(frame.window.height().saturating_sub(top as usize));
        let width = window.width().min(frame.window.width().saturating_sub(left));
        let mut source = Layer { window, grid };
        if source.window.touched_groups != 0 {
            if let Some((y, columns)) = source.window.only_touched(height)
                && columns.end < width
            {
                // One short change, as when typing.
                source.window.take_touched(y);
                frame.update_part(top as usize + y, &source, y, columns);
            } else {
                frame.update_touched(&mut source, top as usize, (height, width));
            }
        }

        let window = source.window;
        if height == window.touched.len() {
            window.note_untouched();
        }
        frame.take_requests(window);
        frame.take_cursor(window, top);
        Ok(())
    }

    /// `pnoutrefresh`: shows the pad from `start` in `area` of `frame`, touched or not.
    pub fn compose_pad(
        &mut self,
        pad: *const Window,
        frame: *const Window,
        start: (i32, i32),
        area: Rectangle,
    ) -> Result {
        require(self.get(pad)?.is_pad())?;
        let [Layer { window, grid }, mut frame] = self.layers(pad, frame)?.ok_or(Error::Refused)?;
        let passed_cursor = std::mem::replace(&mut window.passed_cursor, (-1, -1));
        // Along one axis: where the pad starts, where it lands, and how much of it there is.
        let span = |start: i32, first: i32, last: i32, pad_size: usize, screen_size: usize| {
            let (start, first) = (i64::from(start.max(0)), i64::from(first.max(0)));
            let count = (i64::from(last) - first + 1).min(pad_size as i64 - start);
            require(count > 0 && first + count <= screen_size as i64)?;
            Ok::<_, Error>((start as usize, first as usize, count as usize))
        };
        let (pad_y, top, height) =
            span(start.0, area.top, area.bottom, window.height(), frame.window.height())?;
        let (pad_x, left, width) =
            span(start.1, area.left, area.right, window.width(), frame.window.width())?;

        let screen_top = top + window._yoffset as usize;
        let rows = screen_top..frame.window.height().clamp(screen_top, screen_top + height);
        let origin = (window.origin.0 + pad_y, window.origin.1 + pad_x);
        let is_cut = |grid: &Grid, y: usize| pad_x > 0 && grid.row(y)[origin.1].is_tail();
        let source_rows = origin.0..origin.0 + rows.len();
        if width == frame.grid.width()
            && !rows.is_empty()
            && !source_rows.clone().any(|y| is_cut(grid, y))
        {
            frame.update_whole_rows(rows.clone(), grid, origin);
        } else {
            for (y, row) in source_rows.zip(rows.clone()) {
                let (cells, skipped) = (grid.row(y), usize::from(is_cut(grid, y)));
                if skipped > 0 {
                    // As in ncurses, the blank gets only as much of the pair as attributes hold.
                    let cut = cells[origin.1 - 1];
                    let blank =
                        Cell::from_chtype(cut.attrs() | u32::from(b' ')).with_part(cut.part());
                    if frame.grid.row(row)[left] != blank {
                        frame.grid.set(row, left, blank);
                        frame.window.touch_columns(row, left..left + 1);
                    }
                }
                frame.update((row, left + skipped), grid, (y, origin.1 + skipped), width - skipped);
            }
        }
        window.set_touched(pad_y..pad_y + rows.len(), false);

        frame.take_requests(window);
        (window._begy, window._begx) = (top as i16, left as i16);
        for (y, x) in [passed_cursor, (window._cury, window._curx)] {
            let (y, x) = ((y as usize).wrapping_sub(pad_y), (x as usize).wrapping_sub(pad_x));
            if !window._leaveok && y < height && x < width {
                (frame.window._cury, frame.window._curx) =
                    ((screen_top + y) as i16, (left + x) as i16);
            }
        }
        window._pad = pdat {
            _pad_y: pad_y as i16,
            _pad_x: pad_x as i16,
            _pad_top: top as i16,
            _pad_left: left as i16,
            _pad_bottom: (top + height - 1) as i16,
            _pad_right: (left + width - 1) as i16,
        };
        Ok(())
    }
}
