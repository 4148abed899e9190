//! Bringing one row of the terminal up to date.

use std::ops::Range;

use super::capability::IMPOSSIBLE;
use super::device::Device;
use super::motion::Cursor;
use crate::window::row::{self, Fill, Kernel, Quad};
use crate::window::{Cell, Glyphs};

pub struct Line<'a> {
    pub device: &'a mut Device,
    pub glyphs: &'a mut Glyphs,
    pub y: usize,
    /// Repaired, at least where it differs from `shown`.
    pub wanted: &'a [Cell],
    pub shown: &'a mut [Cell],
    /// Whether the cells that differ are all printable ASCII.
    pub is_plain: bool,
    /// The columns from which `wanted` and `shown` are each one cell over and over.
    pub tail_starts: [usize; 2],
}

/// Where the repeated cell that ends `cells` starts, from `start` on. That is not after `tail_start`.
#[inline]
pub(super) fn text_end_of(cells: &[Cell], start: usize, tail_start: usize) -> usize {
    match cells.get(start..tail_start) {
        Some(head @ [.., last]) if *last == cells[tail_start] => {
            start + row::trimmed_length(head, *last)
        }
        _ => start.max(tail_start),
    }
}

/// The row is inside the kernel, since entering one costs as much as painting a few cells.
struct Update<'a, 'b> {
    line: &'a mut Line<'b>,
    changed: Range<usize>,
    plan: Plan,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Plan {
    /// Just paints the cells.
    Paint,
    /// May erase instead.
    Erase,
    /// May also shift text into place.
    Shift,
}

impl Kernel for Update<'_, '_> {
    type Output = ();

    #[inline(always)]
    fn run<Q: Quad>(self) {
        self.line.update_several::<Q>(self.changed, self.plan);
    }
}

impl<'a> Line<'a> {
    /// For a wanted row of printable ASCII, where nothing more is known of either row.
    pub fn plain(
        device: &'a mut Device,
        glyphs: &'a mut Glyphs,
        y: usize,
        wanted: &'a [Cell],
        shown: &'a mut [Cell],
    ) -> Self {
        Self {
            device,
            glyphs,
            y,
            wanted,
            shown,
            is_plain: true,
            tail_starts: [wanted.len() - 1; 2],
        }
    }

    /// `changed` reaches from the first to the last cell that differs.
    #[inline(always)]
    pub fn update(&mut self, changed: Range<usize>, may_shift: bool) {
        let x = changed.start;
        if changed.len() != 1 || changed.end == self.wanted.len() {
            let plan = if may_shift { Plan::Shift } else { Plan::Erase };
            return row::run(Update { line: self, changed, plan });
        }
        // One cell, as when typing, leaves nothing to choose.
        self.move_to(x);
        self.device.print(&self.wanted[changed], self.is_plain, self.glyphs);
        self.device.advance(self.y, x, 1);
        self.shown[x] = self.wanted[x];
    }

    #[inline(always)]
    fn update_several<Q: Quad>(&mut self, mut changed: Range<usize>, plan: Plan) {
        let (width, blank) = (self.wanted.len(), self.wanted[self.tail_starts[0]]);
        let mut erased_from = None;
        if plan != Plan::Paint && changed.len() > 1 {
            let changed_end = changed.end;
            if self.device.can_erase_to(blank) {
                let text_end = text_end_of(self.wanted, changed.start, self.tail_starts[0]);
                if plan == Plan::Shift
                    && text_end > changed.start + 8
                    && self.shift(changed.start, text_end)
                {
                    return;
                } else if changed.end >= text_end + self.device.erase_line.cost() {
                    (changed.end, erased_from) = (text_end, Some(text_end));
                }
            }
            if plan == Plan::Shift && self.shift_sideways(changed.start..changed_end) {
                return;
            }
            if !self.device.erase_cells.exists() {
                changed.start = self.erase_start(changed.clone());
            }
        }
        let is_corner = changed.end == width && self.y + 1 == self.device.size.0;
        if is_corner && !changed.is_empty() && self.device.corner_scrolls() {
            return self.paint_to_corner(changed.start);
        }
        self.paint_changes::<Q>(changed);
        if let Some(start) = erased_from {
            self.move_to(start);
            self.device.pen.select(&mut self.device.output, blank.style());
            self.device.erase_line.put(&mut self.device.output);
            let tail_start = self.tail_starts[0].max(self.tail_starts[1]);
            let end = if self.shown[tail_start] == blank { tail_start } else { width };
            Fill(&mut self.shown[start..end.max(start)], blank).run::<Q>();
        }
    }

    #[inline]
    pub fn move_to(&mut self, x: usize) {
        self.device.move_to(self.y, x, self.shown);
    }

    /// Erases a long blank start of the row in one go, and returns the first column left to do.
    #[inline(never)]
    fn erase_start(&mut self, changed: Range<usize>) -> usize {
        let blank = self.wanted[0];
        let cost = self.device.erase_line_start.cost() + 4;
        if changed.len() <= cost || !self.device.can_erase_to(blank) {
            return changed.start;
        }
        let end = self.wanted[..changed.end].iter().take_while(|&&cell| cell == blank).count();
        if end <= changed.start + cost {
            return changed.start;
        }
        self.move_to(end - 1);
        self.device.prepare_erase(blank);
        self.device.erase_line_start.put(&mut self.device.output);
        self.shown[..end].fill(blank);
        end
    }

    /// Makes `columns` right, and records that in `shown`.
    #[inline(never)]
    pub fn paint(&mut self, columns: Range<usize>) {
        row::run(Update { line: self, changed: columns, plan: Plan::Paint });
    }

    fn character_before(&self, x: usize) -> usize {
        x - 1 - usize::from(self.wanted[x - 1].is_tail())
    }

    /// Paints the last row from `start`, and its last character if that can be done without scrolling.
    #[cold]
    fn paint_to_corner(&mut self, start: usize) {
        let (wanted, x) = (self.wanted, self.character_before(self.wanted.len()));
        self.paint(start..x.max(start));
        self.move_to(x);
        let is_printed =
            self.device.without_wrapping(|device| device.print_mixed(&wanted[x..], self.glyphs));
        if !is_printed && x > 0 && self.device.insert_cost(1) < IMPOSSIBLE {
            // Print it one character early, and push it into place with its neighbour.
            let before = self.character_before(x);
            self.move_to(before);
            self.device.print_mixed(&wanted[x..], self.glyphs);
            self.device.advance(self.y, before, wanted.len() - x);
            self.device.move_to(self.y, before, &[]);
            self.device.insert(&wanted[before..x], self.glyphs);
            self.device.motion.cursor = Cursor::at(self.y, x);
        }
        self.shown[x..].copy_from_slice(&wanted[x..]);
    }
}
