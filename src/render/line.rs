//! Bringing one row of the terminal up to date.

use std::ops::Range;

use super::capability::IMPOSSIBLE;
use super::device::Device;
use super::motion::Cursor;
use crate::window::row::{self, Fill, Kernel, Quad};
use crate::window::{Cell, Glyphs};

/// Unchanged cells that are cheaper to skip than to print again.
const WORTH_SKIPPING: usize = 5;
/// Identical cells that may be cheaper to send as one sequence.
const WORTH_REPEATING: usize = 6;
/// Cells whose patterns are found at once. The rest of a mask's bits look ahead.
const STRIDE: usize = 56;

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

/// The bits of `mask` at which `length` set bits start.
fn runs(mask: u64, length: usize) -> u64 {
    (1..length).fold(mask, |starts, shift| starts & mask >> shift)
}

/// Where the repeated cell that ends `cells` starts, from `start` on. That is not after `tail_start`.
#[inline(always)]
fn text_end_of(cells: &[Cell], start: usize, tail_start: usize) -> usize {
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
    /// May also slide the end of the text into place.
    Shift,
}

impl Kernel for Update<'_, '_> {
    type Output = ();
    const HAS_MASKED_FORM: bool = true;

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
            if !self.device.erase_cells.exists() {
                changed.start = self.erase_start(changed.clone());
            }
        }
        let is_corner = changed.end == width && self.y + 1 == self.device.size.0;
        if is_corner && !changed.is_empty() && self.device.corner_scrolls() {
            return self.paint_to_corner(changed.start);
        }
        let mut x = changed.start;
        while x < changed.end {
            x = self.paint_stretch::<Q>(x, &changed);
        }
        if !changed.is_empty() {
            row::copy::<Q>(&mut self.shown[changed.clone()], &self.wanted[changed]);
        }
        if let Some(start) = erased_from {
            self.move_to(start);
            self.device.pen.select(&mut self.device.output, blank.style());
            self.device.erase_line.put(&mut self.device.output);
            let tail_start = self.tail_starts[0].max(self.tail_starts[1]);
            let end = if self.shown[tail_start] == blank { tail_start } else { width };
            Fill(&mut self.shown[start..end.max(start)], blank).run::<Q>();
        }
    }

    #[inline(always)]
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

    /// Updates the row by sliding the end of its text into place, if that saves bytes.
    #[inline(always)]
    fn shift(&mut self, start: usize, text_end: usize) -> bool {
        let blank = self.wanted[self.tail_starts[0]];
        if self.shown[self.tail_starts[1]] != blank {
            return false;
        }
        let old_end = text_end_of(self.shown, start, self.tail_starts[1]);
        if old_end == text_end {
            return false;
        }
        let most = old_end.min(text_end) - start;
        most > 8
            && self.wanted[text_end - 1] == self.shown[old_end - 1]
            && self.shift_common_end(start, [text_end, old_end])
    }

    #[inline(never)]
    fn shift_common_end(&mut self, start: usize, [text_end, old_end]: [usize; 2]) -> bool {
        let (width, blank) = (self.wanted.len(), self.wanted[self.tail_starts[0]]);
        let most = old_end.min(text_end) - start;
        let (new, old) =
            (&self.wanted[text_end - most..text_end], &self.shown[old_end - most..old_end]);
        let kept = most - row::trimmed_length(new, old);
        let (from, to) = (old_end - kept, text_end - kept);
        let count = from.abs_diff(to);
        if kept <= 8 {
            return false;
        }
        let at = from.min(to);
        let cost = if to > from {
            self.device.insert_cost(count)
        } else {
            self.device.delete_cells.cost(count)
        };
        let cuts_character = [self.wanted[at], self.shown[at]].iter().any(|cell| cell.is_tail());
        if cuts_character
            || self.is_plain && !row::is_plain(&self.wanted[start..to])
            || row::count_differences(&self.wanted[to..text_end], &self.shown[to..text_end]) <= cost
        {
            return false;
        }
        self.paint(start..at);
        self.move_to(at);
        if to > from {
            self.device.insert(&self.wanted[from..to], self.glyphs);
            self.device.advance(self.y, from, count);
            self.shown.copy_within(from..width - count, to);
            self.shown[from..to].copy_from_slice(&self.wanted[from..to]);
        } else {
            self.device.prepare_erase(blank);
            self.device.delete_cells.put(&mut self.device.output, count);
            self.shown.copy_within(from.., to);
            self.shown[width - count..].fill(blank);
        }
        true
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
            self.device.motion.cursor = Cursor::At(self.y, x);
        }
        self.shown[x..].copy_from_slice(&wanted[x..]);
    }

    /// Paints from `base` for about a stretch, and returns where that ended.
    #[inline(always)]
    fn paint_stretch<Q: Quad>(&mut self, base: usize, columns: &Range<usize>) -> usize {
        let (wanted, end) = (self.wanted, columns.end);
        let (mut x, sight) = (base, end.min(base + row::STRETCH));
        let patterns =
            row::patterns::<Q>(&wanted[x..], &self.shown[x..], sight - base, &mut self.device.text);
        let repeats = runs(patterns.same_as_next, WORTH_REPEATING - 1);
        let stops = patterns.new_style | runs(patterns.unchanged, WORTH_SKIPPING) | repeats;
        let mut limit = if sight == end { end } else { base + STRIDE };
        limit += usize::from(!self.is_plain && limit < end && wanted[limit].is_tail());
        while x < limit {
            let bit = (x - base) % row::STRETCH;
            if patterns.unchanged >> bit & 1 != 0
                && !self.is_cheaper_to_reprint(x, patterns.unchanged >> bit)
            {
                x += (patterns.unchanged >> bit).trailing_ones() as usize;
                if x == sight && x < end {
                    x += row::common_prefix(&wanted[x..end], &self.shown[x..end]);
                }
                continue;
            }
            if self.device.motion.cursor != Cursor::At(self.y, x) {
                self.move_while_painting(columns.start..x);
            }
            if repeats >> bit & 1 != 0 {
                x = self.paint_repeated(x, end);
                continue;
            }
            // Runs that follow each other need no look at the cursor.
            loop {
                let bit = (x - base) % row::STRETCH;
                let next = limit.min(x + 1 + (stops >> bit >> 1).trailing_zeros() as usize);
                if self.is_plain {
                    self.device.print_ascii(&wanted[x..next], bit, self.glyphs);
                } else {
                    self.print_any(x..next, bit);
                }
                x = next;
                if x == limit
                    || (patterns.unchanged | repeats) >> ((x - base) % row::STRETCH) & 1 != 0
                {
                    break;
                }
            }
            self.device.advance(self.y, x, 0);
        }
        x
    }

    /// Prints cells of one style, which are `offset` into the stretch.
    #[inline(never)]
    fn print_any(&mut self, columns: Range<usize>, offset: usize) {
        let cells = &self.wanted[columns];
        if cells[0].is_plain() && cells[cells.len() / 2].is_plain() && row::is_plain(cells) {
            self.device.print_ascii(cells, offset, self.glyphs);
        } else {
            self.device.print(cells, false, self.glyphs);
        }
    }

    /// Notes that the terminal now shows what is wanted in `columns`.
    #[inline(always)]
    fn record(&mut self, columns: Range<usize>) {
        if !columns.is_empty() {
            self.shown[columns.clone()].copy_from_slice(&self.wanted[columns]);
        }
    }

    /// Moves to the end of the `painted` columns, which `shown` does not have yet. A move may print
    /// again what the terminal shows.
    #[inline(always)]
    fn move_while_painting(&mut self, painted: Range<usize>) {
        match self.device.motion.cursor {
            Cursor::At(y, x) if y == self.y && painted.contains(&x) => {
                self.device.move_to(y, painted.end, self.wanted);
            }
            _ => {
                self.record(painted.clone());
                self.move_to(painted.end);
            }
        }
    }

    /// For a short run of unchanged cells at the cursor, whose style is needed next anyway.
    #[inline(always)]
    fn is_cheaper_to_reprint(&self, x: usize, unchanged: u64) -> bool {
        let length = unchanged.trailing_ones() as usize;
        length < 3
            && self.device.motion.cursor == Cursor::At(self.y, x)
            && self
                .wanted
                .get(x + length)
                .is_some_and(|next| next.style() == self.wanted[x].style())
    }

    /// Sends the run of identical cells at the cursor, and returns where it ends.
    #[inline(never)]
    fn paint_repeated(&mut self, x: usize, end: usize) -> usize {
        let cell = self.wanted[x];
        let count = 1 + row::common_prefix(&self.wanted[x + 1..end], &self.wanted[x..end - 1]);
        let device = &mut *self.device;
        let mut erase_cost = IMPOSSIBLE;
        if device.can_erase_to(cell) {
            let skip_cost = if x + count < end { device.motion.skip_cost(count) } else { 0 };
            erase_cost = device.erase_cells.cost(count) + skip_cost;
        }
        // Terminals differ on a repeat that reaches the last column.
        let repeated = count.min(self.wanted.len() - 1 - x);
        let repeat_cost = device.repeatable_byte(cell).map_or(IMPOSSIBLE, |byte| {
            device.repeat.expand(&[byte.into(), repeated as i32]).len() + count - repeated
        });
        if erase_cost < count.min(repeat_cost + 1) {
            device.prepare_erase(cell);
            device.erase_cells.put(&mut device.output, count);
        } else if repeat_cost < count {
            device.pen.select(&mut device.output, cell.style());
            device.repeat.put_last(&mut device.output, 1);
            device.advance(self.y, x, repeated);
            return x + repeated;
        } else {
            device.print(&self.wanted[x..x + count], self.is_plain, self.glyphs);
            device.advance(self.y, x, count);
        }
        x + count
    }
}
