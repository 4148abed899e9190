//! Turns the wanted grid, the shown grid and a terminal's description into bytes.

mod attributes;
mod axis;
mod capability;
mod cost;
mod device;
mod emoji;
mod encode;
mod leaps;
mod line;
mod line_drawing;
mod marks;
mod motion;
mod output;
mod paint;
mod palette;
mod panes;
mod pen;
mod reflow;
mod repair;
mod row_update;
mod scroll;
mod search;
mod shifts;
mod sideways;
mod slide;
mod synchronize;
mod transitions;

pub use attributes::available_attrs;
pub use device::Device;
pub use line_drawing::{LineDrawing, SYMBOL_SLOTS, wide_symbols};
pub use motion::Cursor;
pub use output::Output;
pub use palette::{ColorPair, DEFAULT_COLOR};
pub use pen::Pen;
pub use row_update::Options;

use recurses_terminfo::Description;

use self::line::Line;
use self::panes::Panes;
use self::row_update::RowUpdater;
use self::scroll::Scroller;
use self::shifts::{Block, Shifts};
use self::synchronize::{Extent, Synchronizer};
use crate::error::Result;
use crate::window::{Cell, Frames, row};

/// Draws the frames of one screen. A refresh calls [`Self::draw`], which sends only what has changed.
///
/// ```
/// use recurses_core::system::Simulated;
///
/// let system = Simulated::new(24, 80);
/// let mut state = system.open_screen()?;
/// let stdscr = state.session(state.current_screen)?.stdscr;
/// state.draw(stdscr, |canvas| canvas.add_bytes(b"count: "))?;
/// state.console_of(stdscr)?.refresh(stdscr)?;
/// system.take_output();
///
/// state.draw(stdscr, |canvas| canvas.add_bytes(b"1"))?;
/// state.console_of(stdscr)?.refresh(stdscr)?;
/// assert_eq!(system.take_output(), b"1");
/// # Ok::<(), recurses_core::error::Error>(())
/// ```
pub struct Renderer {
    pub device: Device,
    pub options: Options,
    scroller: Scroller,
    shifts: Shifts,
    panes: Panes,
    synchronizer: Synchronizer,
    blocks: Vec<Block>,
    rows: RowUpdater,
    /// Whether the next frame must first set the terminal's margins, modes and pen.
    needs_reset: bool,
}

/// Programs touch or write `curscr` to say that the terminal shows something else. Returns how
/// many rows `wredrawln` has wiped from their start.
fn take_in_edits(frames: &mut Frames) -> usize {
    let (mut from, mut count) = (0, 0);
    while let Some(y) = frames.current.next_touched(from) {
        frames.current.take_touched(y);
        frames.next.set_touched(y..y + 1, true);
        if row::has_halves(frames.shown.head(y)) {
            repair::forget_halves(frames.shown.row_mut(y));
        }
        count += usize::from(frames.shown.row(y)[0] == Cell::new(0));
        from = y + 1;
    }
    frames.current.note_untouched();
    count
}

/// Scrolls `block` into place if that can be done and pays, and says whether it did.
#[inline]
fn scroll_block(
    scroller: &mut Scroller,
    device: &mut Device,
    frames: &mut Frames,
    block: &Block,
    may_bounce: bool,
    is_known_to_pay: bool,
) -> bool {
    let ((height, width), region) = (device.size, block.region());
    let (cost, method) = scroller.plan(&region, block.shift, height, may_bounce);
    let pays = cost < capability::IMPOSSIBLE
        && (is_known_to_pay || block.pays(frames.wanted, frames.shown, cost));
    if pays {
        let wish = frames.wanted.tail(block.vacated().start);
        let vacated = scroller.scroll(device, &region, block.shift, method, wish);
        frames.shown.scroll(region.clone(), 0..width, block.shift as i32, vacated);
        // Rows that are now known to be shown need no further look.
        frames.next.touch_unless(region.clone(), frames.shown.are_copies(region, frames.wanted));
    }
    pays
}

impl Renderer {
    pub fn new(output: Output, description: &Description, lines: LineDrawing) -> Self {
        Self {
            synchronizer: Synchronizer::new(&output, description),
            scroller: Scroller::new(&output, description),
            device: Device::new(output, description, lines),
            options: Options {
                edits_lines: false,
                edits_cells: true,
                legacy_coding: 0,
                is_narrow: false,
            },
            shifts: Shifts::default(),
            panes: Panes::default(),
            blocks: Vec::new(),
            rows: RowUpdater::default(),
            needs_reset: false,
        }
    }

    pub fn set_size(&mut self, rows: usize, columns: usize) {
        self.device.size = (rows, columns);
        self.device.output.holds_reset = false;
        self.distrust();
    }

    /// Has the next frame assume nothing about the terminal's margins, modes, pen or cursor.
    pub fn distrust(&mut self) {
        self.needs_reset = true;
    }

    /// Puts the terminal in the state that drawing relies on.
    pub fn reset_terminal(&mut self) {
        self.reset_region();
        self.device.reset();
        self.device.output.holds_reset = true;
    }

    /// Makes the whole screen the scrolling region.
    pub fn reset_region(&mut self) {
        self.set_region(self.device.size.0);
    }

    /// Makes the first `rows` the scrolling region. A `filter` screen leaves the region alone.
    pub fn set_region(&mut self, rows: usize) {
        if self.device.motion.can_address() {
            self.scroller.set_region(&mut self.device, &(0..rows));
        }
    }

    pub fn end_of_synchronization(&self) -> &[u8] {
        &self.synchronizer.end
    }

    /// Sends what it takes to show the next frame.
    pub fn draw(&mut self, frames: &mut Frames) -> Result {
        let size = (frames.wanted.height(), frames.wanted.width());
        self.device.size = size;
        self.device.pen.start_frame();
        let wiped = take_in_edits(frames);
        let start = self.device.output.bytes.len();
        let clears =
            std::mem::take(&mut frames.next._clear) | std::mem::take(&mut frames.current._clear);
        if std::mem::take(&mut self.needs_reset) || clears {
            if !self.device.output.holds_reset {
                self.reset_terminal();
            }
            self.device.end_foreign_modes();
        }
        // Since the last frame, any other process may have written to the terminal.
        self.device.set_doubted(!self.device.output.holds_reset);
        if clears {
            self.clear(frames);
        } else if (0..3).try_fold(0, |y, _| Some(frames.next.next_touched(y)? + 1)).is_some() {
            // Fewer than three rows are not worth scrolling, or erasing together.
            // Nor is a search for what `wredrawln` has left of the screen.
            if wiped + 3 <= size.0 {
                self.scroll(frames);
            }
            self.erase_bottom(frames);
        }
        let rows_sent = self.rows.update_touched(&mut self.device, self.options, frames);
        self.finish(frames);

        let extent = Extent { start, clears, is_widespread: 2 * rows_sent >= size.0 };
        // After a failure, nobody knows how much arrived.
        let result = self.synchronizer.send(&mut self.device.output, extent);
        result.inspect_err(|_| frames.current._clear = true)
    }

    /// Leaves the pen plain and the cursor in place, for programs that write to the terminal too.
    fn finish(&mut self, frames: &mut Frames) {
        let device = &mut self.device;
        device.pen.set_doubted(false);
        device.pen.select(&mut device.output, Cell::BLANK.style());
        if !frames.next._leaveok {
            (frames.current._cury, frames.current._curx) = (frames.next._cury, frames.next._curx);
            // A cursor past the right edge carries on in the rows below.
            let (y, x) = (frames.next._cury.max(0) as usize, frames.next._curx.max(0) as usize);
            let (y, x) = ((y + x / device.size.1).min(device.size.0 - 1), x % device.size.1);
            device.move_to(y, x, frames.shown.row(y));
        }
        device.set_doubted(false);
    }

    #[inline(never)]
    fn clear(&mut self, frames: &mut Frames) {
        let device = &mut self.device;
        let (height, width) = device.size;
        let mut blank = device.prepare_erase(frames.wanted.row(height - 1)[width - 1]);
        device.motion.cursor = Cursor::UNKNOWN;
        if device.erase_screen.exists() {
            device.erase_screen.put_affecting(&mut device.output, height);
            device.motion.cursor = Cursor::at(0, 0);
        } else if device.erase_below.exists() {
            device.move_to(0, 0, &[]);
            device.erase_below.put_affecting(&mut device.output, height);
        } else {
            // With nothing better, write blanks: a row at a time, or by `el` where there is one.
            blank = Cell::BLANK;
            frames.shown.fill(Cell::UNKNOWN);
            let blanks = vec![blank; width];
            for y in 0..height {
                let (wanted, shown) = (&blanks[..], frames.shown.row_mut(y));
                if height > 1 && !device.motion.can_address() {
                    // All that such a terminal can do is scroll the old text away.
                    device.print(wanted, true, frames.glyphs);
                    continue;
                }
                Line::plain(device, frames.glyphs, y, wanted, shown).update(0..width, false);
            }
            device.move_to(0, 0, &[]);
        }
        frames.shown.fill(blank);
        if blank == Cell::UNKNOWN && height > 1 {
            // Every cell must be printed. On a terminal that is narrower than we believe, filling
            // the last row scrolls, so that is done while there is nothing to lose.
            let (y, wanted) = (height - 1, &vec![Cell::BLANK; width][..]);
            let shown = frames.shown.row_mut(y);
            Line::plain(device, frames.glyphs, y, wanted, shown).paint(0..width);
        }
        frames.next.touch_all();
    }

    #[inline(never)]
    fn scroll(&mut self, frames: &mut Frames) {
        self.shifts.find(frames.wanted, frames.shown, frames.next.touched(), &mut self.blocks);
        let (device, may_bounce) = (&mut self.device, self.options.edits_lines);
        // In this order no block lands on rows that a later one still needs.
        let rising = self.blocks.iter().filter(|block| block.shift > 0);
        let mut has_scrolled = false;
        for block in rising.chain(self.blocks.iter().rev().filter(|block| block.shift < 0)) {
            has_scrolled |=
                scroll_block(&mut self.scroller, device, frames, block, may_bounce, false);
        }
        if has_scrolled {
            return;
        }
        let may_shift = self.options.edits_cells;
        let grids = [&*frames.wanted, &*frames.shown];
        if let Some((block, left)) =
            self.panes.find(device, grids, frames.next.touched(), may_shift)
            && scroll_block(&mut self.scroller, device, frames, &block, may_bounce, left != 0)
            && left != 0
        {
            device.sideways.expect(left, device.size.0);
        }
    }

    /// Erases the end of the screen in one go where several of its rows have become blank.
    #[inline(never)]
    fn erase_bottom(&mut self, frames: &mut Frames) {
        let device = &mut self.device;
        let (height, width) = device.size;
        let blank = frames.wanted.tail(height - 1);
        if !device.erase_below.exists() || !device.can_erase_to(blank) {
            return;
        }
        let touched = (0..height).rev().filter(|&y| frames.next.touched()[y].is_some());
        let mut emptied = touched
            .take_while(|&y| frames.wanted.is_all(y, blank))
            .filter(|&y| !frames.shown.is_all(y, blank));
        let Some(highest) = emptied.next().and_then(|_| emptied.last()) else { return };
        let top = height
            - (highest..height).rev().take_while(|&y| frames.wanted.is_all(y, blank)).count();
        if (top..height).any(|y| !frames.shown.is_all(y, blank)) {
            device.move_to(top, 0, &[]);
            device.prepare_erase(blank);
            device.erase_below.put_affecting(&mut device.output, height - top);
            (top..height).for_each(|y| frames.shown.fill_span(y, 0..width, blank));
            frames.next.set_touched(top..height, true);
        }
    }
}
