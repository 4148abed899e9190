//! Turns the wanted grid, the shown grid and a terminal's description into bytes.

mod device;
mod emoji;
mod line;
mod line_drawing;
mod motion;
mod output;
mod pen;
mod repair;
mod scroll;
mod shifts;

use std::ops::Range;

pub use device::Device;
pub use line_drawing::{LineDrawing, SYMBOL_SLOTS, wide_symbols};
pub use motion::Cursor;
pub use output::Output;
pub use pen::{ColorPair, DEFAULT_COLOR, Pen, available_attrs};

use recurses_terminfo::Description;

use self::line::Line;
use self::repair::RawBytes;
use self::scroll::Scroller;
use self::shifts::{Block, Shifts};
use crate::error::Result;
use crate::sys::environment;
use crate::window::{Cell, Frames, row};

/// A frame of fewer bytes reaches the terminal, and is drawn, in one piece.
const TEARING_SIZE: usize = 128;

/// What the windows allow, through `idlok` and `idcok`, and the level of `use_legacy_coding`.
#[derive(Clone, Copy)]
pub struct Options {
    pub edits_lines: bool,
    pub edits_cells: bool,
    pub legacy_coding: u8,
}

pub struct Renderer {
    pub device: Device,
    pub options: Options,
    scroller: Scroller,
    shifts: Shifts,
    /// The sequences that begin and end synchronized output; empty if there is none.
    synchronize: [Vec<u8>; 2],
    blocks: Vec<Block>,
    repaired: Vec<Cell>,
    spans: Vec<Range<usize>>,
}

/// Programs touch or write `curscr` to say that the terminal shows something else.
fn take_in_edits(frames: &mut Frames) {
    let mut from = 0;
    while let Some(y) = frames.current.next_touched(from) {
        frames.current.take_touched(y);
        frames.next.set_touched(y..y + 1, true);
        if !row::is_plain(frames.shown.row(y)) {
            repair::forget_halves(frames.shown.row_mut(y));
        }
        from = y + 1;
    }
    frames.current.note_untouched();
}

impl Renderer {
    pub fn new(output: Output, description: &Description, lines: LineDrawing) -> Self {
        let sync = description.extended_text("Sync").filter(|_| !environment::is_strict());
        Self {
            synchronize: [1, 2].map(|phase| {
                let mut sequence = output.sibling();
                sequence.put_expanded(sync, &[phase]);
                sequence.bytes
            }),
            scroller: Scroller::new(&output, description),
            device: Device::new(output, description, lines),
            options: Options { edits_lines: false, edits_cells: true, legacy_coding: 0 },
            shifts: Shifts::default(),
            blocks: Vec::new(),
            repaired: Vec::new(),
            spans: Vec::new(),
        }
    }

    pub fn set_size(&mut self, rows: usize, columns: usize) {
        self.device.size = (rows, columns);
    }

    /// Makes the whole screen the scrolling region.
    pub fn reset_region(&mut self) {
        let rows = 0..self.device.size.0;
        self.scroller.set_region(&mut self.device, &rows);
    }

    pub fn end_of_synchronization(&self) -> &[u8] {
        &self.synchronize[1]
    }

    /// Sends what it takes to show the next frame.
    pub fn draw(&mut self, frames: &mut Frames) -> Result {
        let size = (frames.wanted.height(), frames.wanted.width());
        self.device.size = size;
        take_in_edits(frames);
        let start = self.device.output.bytes.len();
        let clears =
            std::mem::take(&mut frames.next._clear) | std::mem::take(&mut frames.current._clear);
        if clears {
            self.clear(frames);
        } else if (0..3).try_fold(0, |y, _| Some(frames.next.next_touched(y)? + 1)).is_some() {
            // Fewer than three rows are not worth scrolling, or erasing together.
            self.scroll(frames);
            self.erase_bottom(frames);
        }
        let mut y = 0;
        while let Some(next) = frames.next.next_touched(y) {
            y = next;
            let touched = frames.next.take_touched(y).columns(size.1);
            let stamp = frames.wanted.stamp(y);
            if !frames.shown.has_stamp(y, stamp) {
                self.device.output.make_room();
                self.update_row(frames, y, touched);
                frames.shown.mirror(y, frames.wanted);
            }
            y += 1;
        }
        frames.next.note_untouched();
        self.finish(frames);

        let output = &mut self.device.output;
        let [begin, end] = &self.synchronize;
        let is_wrapped =
            !begin.is_empty() && (clears || output.bytes.len() >= start + TEARING_SIZE);
        if is_wrapped {
            output.insert(start.min(output.bytes.len()), begin);
            output.bytes.extend_from_slice(end);
        }
        output.flush().inspect_err(|_| {
            // Nobody knows how much arrived, and a terminal left waiting would look frozen.
            frames.current._clear = true;
            if is_wrapped {
                output.bytes.extend_from_slice(end);
                let _ = output.flush();
            }
        })
    }

    /// Leaves the pen plain and the cursor in place, for programs that write to the terminal too.
    fn finish(&mut self, frames: &mut Frames) {
        let device = &mut self.device;
        device.pen.select(&mut device.output, Cell::BLANK.style());
        if !frames.next._leaveok {
            (frames.current._cury, frames.current._curx) = (frames.next._cury, frames.next._curx);
            // A cursor past the right edge carries on in the rows below.
            let (y, x) = (frames.next._cury.max(0) as usize, frames.next._curx.max(0) as usize);
            let (y, x) = ((y + x / device.size.1).min(device.size.0 - 1), x % device.size.1);
            device.move_to(y, x, frames.shown.row(y));
        }
    }

    fn clear(&mut self, frames: &mut Frames) {
        let device = &mut self.device;
        let (height, width) = device.size;
        let mut blank = device.prepare_erase(frames.wanted.row(height - 1)[width - 1]);
        device.motion.cursor = Cursor::Unknown;
        if device.erase_screen.exists() {
            device.erase_screen.put_affecting(&mut device.output, height);
            device.motion.cursor = Cursor::At(0, 0);
        } else if device.erase_below.exists() {
            device.move_to(0, 0, &[]);
            device.erase_below.put_affecting(&mut device.output, height);
        } else {
            // With nothing better, write blanks: a row at a time, or by `el` where there is one.
            blank = Cell::BLANK;
            frames.shown.fill(Cell::UNKNOWN);
            self.repaired.clear();
            self.repaired.resize(width, blank);
            for y in 0..height {
                let (wanted, shown) = (&self.repaired[..], frames.shown.row_mut(y));
                if height > 1 && !device.motion.can_address() {
                    // All that such a terminal can do is scroll the old text away.
                    device.print(wanted, true, frames.glyphs);
                    continue;
                }
                Line { device, glyphs: frames.glyphs, y, wanted, shown, is_plain: true }
                    .update(0..width, false);
            }
            device.move_to(0, 0, &[]);
        }
        frames.shown.fill(blank);
        frames.next.touch_all();
    }

    fn scroll(&mut self, frames: &mut Frames) {
        let (height, width) = self.device.size;
        self.shifts.find(frames.wanted, frames.shown, frames.next.touched(), &mut self.blocks);
        // In this order no block lands on rows that a later one still needs.
        let rising = self.blocks.iter().filter(|block| block.shift > 0);
        for block in rising.chain(self.blocks.iter().rev().filter(|block| block.shift < 0)) {
            let region = block.region();
            let (cost, method) =
                self.scroller.plan(&region, block.shift, height, self.options.edits_lines);
            if cost < output::IMPOSSIBLE && block.pays(frames.wanted, frames.shown, cost) {
                let wish = frames.wanted.row(block.vacated().start)[width - 1];
                let vacated =
                    self.scroller.scroll(&mut self.device, &region, block.shift, method, wish);
                frames.shown.scroll(region.clone(), 0..width, block.shift as i32, vacated);
                frames.next.set_touched(region, true);
            }
        }
    }

    /// Erases the end of the screen in one go where several of its rows have become blank.
    fn erase_bottom(&mut self, frames: &mut Frames) {
        let device = &mut self.device;
        let (height, width) = device.size;
        let blank = frames.wanted.row(height - 1)[width - 1];
        if !device.erase_below.exists() || !device.can_erase_to(blank) {
            return;
        }
        let is_blank = |cells: &[Cell]| cells[0] == blank && row::trimmed_length(cells, blank) == 0;
        let touched = (0..height).rev().filter(|&y| frames.next.touched()[y].is_some());
        let mut emptied = touched
            .take_while(|&y| is_blank(frames.wanted.row(y)))
            .filter(|&y| !is_blank(frames.shown.row(y)));
        let Some(highest) = emptied.next().and_then(|_| emptied.last()) else { return };
        let top = height
            - (highest..height).rev().take_while(|&y| is_blank(frames.wanted.row(y))).count();
        if (top..height).any(|y| !is_blank(frames.shown.row(y))) {
            device.move_to(top, 0, &[]);
            device.prepare_erase(blank);
            device.erase_below.put_affecting(&mut device.output, height - top);
            (top..height).for_each(|y| row::fill(frames.shown.row_mut(y), blank));
            frames.next.set_touched(top..height, true);
        }
    }

    fn update_row(&mut self, frames: &mut Frames, y: usize, touched: Range<usize>) {
        let (mut wanted, shown) = (frames.wanted.row(y), frames.shown.row_mut(y));
        let Some(changed) = wanted
            .get(touched.clone())
            .and_then(|cells| row::difference(cells, &shown[touched.clone()]))
        else {
            return;
        };
        let changed = touched.start + changed.start..touched.start + changed.end;
        // Neighbours count: a change may break their character in two, or be covered by their glyph.
        let near = changed.start.saturating_sub(2)..wanted.len().min(changed.end + 1);
        let (device, glyphs) = (&mut self.device, &mut *frames.glyphs);
        let may_shift = self.options.edits_cells;
        if row::is_plain(&wanted[near.clone()]) && row::is_plain(&shown[near]) {
            return Line { device, glyphs, y, wanted, shown, is_plain: true }
                .update(changed, may_shift);
        }

        glyphs.charset.current();
        if !repair::is_sound(wanted, glyphs) {
            let raw = RawBytes {
                legacy_coding: self.options.legacy_coding,
                has_pc_charset: device.lines.has_pc_charset,
            };
            repair::repair(wanted, &mut self.repaired, glyphs, raw);
            wanted = &self.repaired;
        }
        let Some(changed) = row::difference(wanted, shown) else { return };
        let has_emoji = emoji::any_doubtful(wanted, glyphs) || emoji::any_doubtful(shown, glyphs);
        let is_plain = !has_emoji && row::is_plain(&wanted[changed.clone()]);
        let mut line = Line { device, glyphs, y, wanted, shown, is_plain };
        if has_emoji {
            line.update_with_emoji(&mut self.spans);
        } else {
            line.update(changed, may_shift);
        }
    }
}
