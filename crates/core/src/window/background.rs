//! Backgrounds, and changing the rendition of cells that are already there.

use std::hint::select_unpredictable;

use super::attrs::{self, Attrs};
use super::canvas::Canvas;
use super::cell::{Cell, Part};
use super::row;
use crate::error::Result;

fn or_space(cell: Cell) -> Cell {
    if cell.code() == 0 { cell.with_code(b' '.into()) } else { cell }
}

impl Canvas<'_> {
    /// `wbkgrndset`: affects later drawing only.
    pub fn set_background(&mut self, background: Cell) {
        let background = or_space(background);
        let window = &mut *self.window;
        window._attrs = attrs::turn_off(window._attrs, window.background.attrs());
        window._attrs = attrs::turn_on(window._attrs, background.attrs());
        if window.is_narrow {
            window.set_attrs(window._attrs);
        } else if window.background.pair() != 0 || background.pair() != 0 {
            window._color = background.pair();
        }
        window.background = background;
        window._bkgrnd = self.glyphs.complex(background);
        let base = Some(self.glyphs.base(background)).filter(|&base| base != b' '.into());
        let byte =
            base.and_then(|base| self.glyphs.charset.system.locale().to_byte(base)).unwrap_or(b' ');
        let pair = if window.is_narrow { background.pair() } else { window.pair() };
        window._bkgd = u32::from(byte) | background.video() | attrs::color_pair(pair);
    }

    /// `wbkgrnd`: also swaps the old background for the new one in every cell.
    /// `from_byte` says that the character came in a `chtype`. Says whether anything changed.
    pub fn apply_background(
        &mut self,
        background: Cell,
        has_colors: bool,
        from_byte: bool,
    ) -> bool {
        let new = or_space(background);
        let new = if has_colors { new } else { new.with_style(new.attrs(), 0) };
        let old = self.window.background;
        if new == old {
            return false;
        }
        let is_printable =
            !from_byte || self.system().locale().is_printable_byte(self.glyphs.byte(new));
        let new_code = if is_printable { new.code() } else { old.code() };
        let colored_pair =
            |cell: Cell| if cell.attrs() & attrs::COLOR == 0 { 0 } else { cell.pair() };
        let (old_pair, new_pair) = (colored_pair(old), colored_pair(new));

        self.set_background(new);
        self.window._attrs = new.attrs();
        if self.window.is_narrow {
            self.window.set_attrs(new.attrs());
        }
        let convert = |cell: Cell| {
            let replaced = old.with_code(new_code).with_part(Part::Whole);
            let text = select_unpredictable(cell == old, replaced, cell);
            let video = cell.video() & !old.video() | new.video();
            select_unpredictable(
                (cell.pair() == old_pair) | (cell.pair() == 0),
                text.with_style(video, new_pair),
                text.with_attrs(video | cell.attrs() & attrs::COLOR),
            )
        };
        let ((top, left), width) = (self.window.origin, self.window.width());
        for y in 0..self.window.height() {
            let tail = convert(self.grid.tail(top + y));
            let head = self.grid.shape(top + y).head_within(left, width);
            self.write(y, 0, |cells, _, _| {
                row::vectorized(
                    #[inline(always)]
                    || cells[..head].iter_mut().for_each(|cell| *cell = convert(*cell)),
                );
                (head, Cell::new(new_code).is_plain())
            });
            self.fill(y, head..width, tail);
        }
        self.window.touch_all();
        true
    }

    /// `wchgat`: a negative `count` reaches the end of the row.
    pub fn restyle(&mut self, count: i32, video: Attrs, pair: i32) -> Result {
        let (y, x) = self.window.cursor()?;
        let room = self.window.width() - x;
        let count = if count == -1 { room } else { room.min(count.max(0) as usize) };
        let style =
            Cell::BLANK.with_style(video, if self.window.is_narrow { pair & 0xff } else { pair });
        let (top, left) = self.window.origin;
        let tail = self.grid.tail(top + y).with_style_of(style);
        let head = self.grid.shape(top + y).head_within(left + x, count);
        if head < count {
            self.fill(y, x + head..x + count, tail);
        }
        if head > 0 {
            self.write(y, x, |cells, _, _| {
                row::restyle(&mut cells[..head], style);
                (head, true)
            });
        }
        Ok(())
    }
}
