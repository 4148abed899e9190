//! Finding rows that have moved up or down but are not the same from edge to edge: one pane scrolls
//! beside another, or a map pans diagonally.
//!
//! The terminal scrolls whole rows. The pane that stood still is then painted again, and the rows of
//! the map are shifted sideways.

use std::ops::Range;

use super::cost::MOVE_COST;
use super::device::Device;
use super::search::{Backoff, LANDMARK, best_run, landmark};
use super::shifts::Block;
use crate::window::{Cell, Grid, Touched, row};

/// The fewest rows that are worth such a scroll.
const FEWEST_ROWS: usize = 4;
/// The most rows, and columns, by which a diagonal move is looked for.
const DIAGONAL: isize = 4;
/// About how many frames pass between searches while nothing moves.
const LONGEST_WAIT: usize = 24;
/// For how many frames after such a scroll another is expected.
const PATIENCE: usize = 8;
/// How many rows of a block have their bytes counted.
const SAMPLES: usize = 8;
/// About what it takes to shift a row.
const SHIFT_COST: usize = 3 * MOVE_COST;

/// How far below and to the right of its place something is shown.
type Offset = (isize, isize);

#[derive(Default)]
pub struct Panes {
    backoff: Backoff,
}

impl Panes {
    /// A block that is worth scrolling, and how far left its rows must then be shifted.
    #[inline]
    pub fn find(
        &mut self,
        device: &mut Device,
        [wanted, shown]: [&Grid; 2],
        touched: &[Touched],
        may_shift: bool,
    ) -> Option<(Block, isize)> {
        if !self.backoff.is_due() {
            return None;
        }
        let first = touched.iter().position(|row| row.is_some())?;
        let rows = first..touched.iter().rposition(|row| row.is_some())? + 1;
        let may_shift = may_shift && device.can_shift();
        let found = Search { device, wanted, shown, rows, may_shift }.run();
        match found {
            Some(_) => self.backoff.note_success(PATIENCE),
            None => self.backoff.note_failure(LONGEST_WAIT),
        }
        found
    }
}

struct Search<'a> {
    device: &'a Device,
    wanted: &'a Grid,
    shown: &'a Grid,
    /// From the first to the last that is touched.
    rows: Range<usize>,
    may_shift: bool,
}

impl Search<'_> {
    #[inline(never)]
    fn run(&self) -> Option<(Block, isize)> {
        let mut tried = None;
        for eighths in [4, 2, 6] {
            let start = self.rows.start + self.rows.len() * eighths / 8;
            let mut probes = (start..self.rows.end).take(FEWEST_ROWS);
            let place = probes.find_map(|y| Some((y, self.landmark_in(y)?)));
            let offset = place.and_then(|(y, x)| self.offset_of(y, x));
            let Some(offset @ (down, right)) = offset.filter(|_| offset != tried) else { continue };
            tried = Some(offset);
            let rows = self.rows.start + down.min(0).unsigned_abs()
                ..self.rows.end - down.max(0).unsigned_abs();
            let rows =
                best_run(rows, |y| self.wrong(y, (0, 0)) as isize - self.wrong(y, offset) as isize);
            if rows.len() >= FEWEST_ROWS && self.saves_bytes(rows.clone(), offset) {
                return Some((Block { rows, shift: down }, right));
            }
        }
        None
    }

    /// The column of a landmark in row `y`. Rows often start alike, so one further on says more.
    fn landmark_in(&self, y: usize) -> Option<usize> {
        let [new, old] = self.cells(y, (0, 0));
        let changed = row::difference(new, old)?;
        let from = |start: usize| landmark(new, old, start..changed.end);
        from(changed.start + changed.len() / 3).or_else(|| from(changed.start))
    }

    /// Where the landmark is shown, at the place that suits the rest of its row best.
    fn offset_of(&self, y: usize, x: usize) -> Option<Offset> {
        let cells = &self.wanted.row(y)[x..x + LANDMARK];
        // A smaller picture is cheap to paint, and would drag too much else along.
        let may_shift = self.may_shift && 2 * self.rows.len() > self.wanted.height();
        let mut best = None;
        for source in self.rows.clone().filter(|&source| source != y) {
            let (old, down) = (self.shown.row(source), source as isize - y as isize);
            let reach = if may_shift && down.abs() <= DIAGONAL { DIAGONAL } else { 0 };
            for right in -reach..reach + 1 {
                let old = old.get(x.wrapping_add_signed(right)..).unwrap_or_default();
                if old.first() == cells.first() && old.starts_with(cells) {
                    let found = (self.wrong(y, (down, right)), down.abs(), (down, right));
                    best = Some(best.map_or(found, |best| found.min(best)));
                }
            }
        }
        best.filter(|best| best.0 < self.wrong(y, (0, 0))).map(|best| best.2)
    }

    /// Row `y`, and the cells that a move would bring there, as far as they may differ.
    fn cells(&self, y: usize, (down, right): Offset) -> [&[Cell]; 2] {
        let [new, old] = self.wanted.heads(y, self.shown, y.wrapping_add_signed(down));
        let kept = new.len().saturating_sub(right.unsigned_abs());
        let lost = new.len() - kept;
        if right > 0 { [&new[..kept], &old[lost..]] } else { [&new[lost..], &old[..kept]] }
    }

    fn wrong(&self, y: usize, offset: Offset) -> usize {
        let [new, old] = self.cells(y, offset);
        row::count_differences(new, old)
    }

    /// Cells mislead where the still pane is the more colourful, or the other is mostly erased.
    fn saves_bytes(&self, rows: Range<usize>, offset: Offset) -> bool {
        let cost = |y: usize, offset: Offset| {
            let [new, old] = self.cells(y, offset);
            self.device.paint_cost(new, old, usize::MAX)
                + if offset.1 == 0 { 0 } else { SHIFT_COST }
        };
        let mut samples = rows.clone().step_by(rows.len().div_ceil(SAMPLES));
        let scrolled: usize = samples.clone().map(|y| cost(y, offset)).sum();
        // Nothing else will weigh a diagonal move, so it must win clearly.
        let margin = if offset.1 == 0 { scrolled / 6 } else { scrolled };
        // The rows of a graph resemble each other, though it has only moved sideways.
        let right = if offset.1 == 0 { self.device.sideways.expected() } else { offset.1 };
        let mut painted = 0;
        samples.any(|y| {
            let in_place = cost(y, (0, 0));
            painted += if right == 0 { in_place } else { in_place.min(cost(y, (0, right))) };
            painted > scrolled + margin
        })
    }
}
