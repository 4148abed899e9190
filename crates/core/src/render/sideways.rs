//! Shifting the part of a row that has moved sideways, as a graph or a map does.
//!
//! Cells are deleted at one end of that part, and as many inserted at the other. Deleting comes
//! first, so no text passes the right edge, which a wider terminal than we believe would show.

use std::ops::Range;

use super::capability::IMPOSSIBLE;
use super::cost::MOVE_COST;
use super::line::{Line, text_end_of};
use super::search::{Backoff, LANDMARK, best_run, landmark};
use crate::window::{Cell, row};

/// The fewest columns that are worth a shift.
const NARROWEST: usize = 12;
/// The most columns by which a move is looked for.
const FURTHEST: usize = 40;
/// The most distances that are tried on a whole row, for each landmark.
const TRIES: usize = 3;
/// About how many rows pass between searches while nothing moves.
const LONGEST_WAIT: usize = 96;

#[derive(Default)]
pub struct Sideways {
    backoff: Backoff,
    /// How far left the last row moved. The next has mostly moved as far.
    last: isize,
}

impl Sideways {
    /// Has the next rows looked at. After many shifts that lasts into the next frame of this `height`.
    pub fn expect(&mut self, distance: isize, height: usize) {
        self.backoff.note_success(2 * height);
        self.last = distance;
    }

    /// How far left rows have been moving lately.
    pub fn expected(&self) -> isize {
        if self.backoff.is_patient() { self.last } else { 0 }
    }
}

/// The cells of `columns` move left by `distance`, or right if that is negative.
struct Shift {
    columns: Range<usize>,
    distance: isize,
    /// Whether the rest of the row is blank and moves along, so one deletion or insertion does.
    is_open: bool,
}

impl Shift {
    fn count(&self) -> usize {
        self.distance.unsigned_abs()
    }

    /// Where the cells that are kept come from, and where they go.
    fn kept(&self) -> [Range<usize>; 2] {
        let (Range { start, end }, count) = (self.columns.clone(), self.count());
        let (left, right) = (start..end - count, start + count..end);
        if self.distance > 0 { [right, left] } else { [left, right] }
    }

    /// The cells that are lost, and those that are left empty.
    fn ends(&self) -> [Range<usize>; 2] {
        let (Range { start, end }, count) = (self.columns.clone(), self.count());
        let (left, right) = (start..start + count, end - count..end);
        if self.distance > 0 { [left, right] } else { [right, left] }
    }

    fn deletes(&self) -> bool {
        !self.is_open || self.distance > 0
    }

    fn inserts(&self) -> bool {
        !self.is_open || self.distance < 0
    }
}

impl Line<'_> {
    /// Updates the row with the help of a shift, if one is found that saves bytes.
    #[inline]
    pub(super) fn shift_sideways(&mut self, changed: Range<usize>) -> bool {
        changed.len() >= NARROWEST
            && self.tail_starts[1] >= changed.start + NARROWEST
            && self.device.sideways.backoff.is_due()
            && self.search_and_shift(changed)
    }

    #[inline(never)]
    fn search_and_shift(&mut self, changed: Range<usize>) -> bool {
        let distance = self.find_distance(&changed);
        let Some(shift) = distance.and_then(|distance| self.plan_shift(&changed, distance)) else {
            self.device.sideways.backoff.note_failure(LONGEST_WAIT);
            return false;
        };
        self.device.sideways.expect(shift.distance, self.device.size.0);
        self.send_shift(&shift);
        let Range { start, end } = changed.start..changed.end.max(shift.columns.end);
        if let Some(rest) = row::difference(&self.wanted[start..end], &self.shown[start..end]) {
            self.update(start + rest.start..start + rest.end, false);
        }
        true
    }

    /// How many of `columns` would be wrong after a shift of them all.
    fn wrong_after(&self, columns: &Range<usize>, distance: isize) -> usize {
        let shift = Shift { columns: columns.clone(), distance, is_open: false };
        let [from, to] = shift.kept();
        shift.count() + row::count_differences(&self.wanted[to], &self.shown[from])
    }

    /// How far left much of `changed` seems to have moved.
    fn find_distance(&self, changed: &Range<usize>) -> Option<isize> {
        let mut best = None;
        let last = self.device.sideways.expected();
        if last != 0 && last.unsigned_abs() < changed.len() {
            let wrong = self.wrong_after(changed, last);
            if wrong <= last.unsigned_abs() + 2 {
                return Some(last);
            }
            best = Some((wrong, last)).filter(|_| 2 * wrong < changed.len());
        }
        for eighths in [1, 4, 6] {
            let columns = changed.start + changed.len() * eighths / 8..changed.end;
            let Some(x) = landmark(self.wanted, self.shown, columns) else { break };
            let cells = &self.wanted[x..x + LANDMARK];
            let near = changed.start.max(x.saturating_sub(FURTHEST))
                ..changed.end.min(x + FURTHEST + LANDMARK);
            let is_match = |old: &[Cell]| old[0] == cells[0] && old == cells;
            let ahead = self.shown[x..near.end].windows(LANDMARK).zip(0..);
            let behind = self.shown[near.start..x + LANDMARK].windows(LANDMARK).rev().zip(0..);
            let left = ahead.filter(|(old, _)| is_match(old)).map(|(_, count)| count);
            let right =
                behind.filter(|(old, _)| is_match(old)).map(|(_, count): (_, isize)| -count);
            for distance in left.take(TRIES).chain(right.take(TRIES)) {
                let found = (self.wrong_after(changed, distance), distance);
                best = Some(best.map_or(found, |best| found.min(best)));
            }
        }
        best.map(|(_, distance)| distance)
    }

    /// The cheapest shift by `distance`, if that beats painting.
    fn plan_shift(&mut self, changed: &Range<usize>, distance: isize) -> Option<Shift> {
        // The last cell of such a screen may never have been printed.
        if self.y + 1 == self.device.size.0 && self.device.corner_scrolls() {
            return None;
        }
        let columns = self.moved_part(changed, distance)?;
        let open = self.open_shift(columns.start, changed.end, distance);
        let shifts = open.into_iter().chain([Shift { columns, distance, is_open: false }]);
        let mut best = None;
        for shift in shifts {
            let limit = best.as_ref().map_or(IMPOSSIBLE, |(cost, _)| *cost);
            if !self.cuts_character(&shift)
                && let Some(cost) = self.shift_cost(&shift, changed, limit)
            {
                best = Some((cost, shift));
            }
        }
        let (cost, shift) = best?;
        // The costs are estimates, so a near tie goes to the plainer way.
        let cost = cost + cost / 8 + 2;
        let (wanted, shown) = (&self.wanted[changed.clone()], &self.shown[changed.clone()]);
        (self.device.paint_cost(wanted, shown, cost) > cost).then_some(shift)
    }

    /// The part of `changed` that gains most by a shift.
    fn moved_part(&self, changed: &Range<usize>, distance: isize) -> Option<Range<usize>> {
        let whole = Shift { columns: changed.clone(), distance, is_open: false };
        if self.wrong_after(changed, distance) <= whole.count() + 2 {
            return Some(whole.columns);
        }
        let [_, to] = whole.kept();
        let run = best_run(to, |x| {
            let (cell, moved) = (self.wanted[x], self.shown[x.wrapping_add_signed(distance)]);
            isize::from(cell == moved) - isize::from(cell == self.shown[x])
        });
        let moved = |x: usize| x.wrapping_add_signed(distance);
        (run.len() >= LANDMARK)
            .then(|| run.start.min(moved(run.start))..run.end.max(moved(run.end)))
    }

    /// The shift of everything from column `start`, if the row ends in a way that allows it.
    fn open_shift(&self, start: usize, changed_end: usize, distance: isize) -> Option<Shift> {
        let width = self.wanted.len();
        let text_end = if self.device.can_erase_to(self.shown[width - 1]) {
            text_end_of(self.shown, start, self.tail_starts[1])
        } else {
            width
        };
        let end = changed_end.max(text_end + distance.min(0).unsigned_abs());
        // Beyond the change, a row that counts as plain may hold emoji, which must not be disturbed.
        let is_safe =
            end <= width && (!self.is_plain || row::is_plain(&self.wanted[changed_end..end]));
        is_safe.then_some(Shift { columns: start..end, distance, is_open: true })
    }

    fn cuts_character(&self, shift: &Shift) -> bool {
        let cuts = |cells: &[Cell], part: Range<usize>| {
            [part.start, part.end].iter().any(|&x| cells.get(x).is_some_and(|cell| cell.is_tail()))
        };
        let [lost, emptied] = shift.ends();
        cuts(self.shown, lost)
            || cuts(self.shown, shift.columns.clone())
            || shift.inserts() && cuts(self.wanted, emptied)
    }

    /// What `changed` takes by way of `shift`, if that is less than `limit`.
    fn shift_cost(&mut self, shift: &Shift, changed: &Range<usize>, limit: usize) -> Option<usize> {
        let (count, [from, to], [_, emptied]) = (shift.count(), shift.kept(), shift.ends());
        // Inserting would print in the last column, which leaves the cursor in doubt.
        if shift.inserts() && emptied.end == self.wanted.len() {
            return None;
        }
        let device = &mut *self.device;
        let mut cost = if shift.is_open { 0 } else { MOVE_COST };
        cost += if shift.deletes() { device.delete_cells.cost(count) } else { 0 };
        cost += if shift.inserts() { device.insert_cost(count) } else { 0 };
        let new = &self.wanted[emptied];
        if shift.inserts() || new.iter().any(|&cell| cell != self.shown[self.shown.len() - 1]) {
            cost += new.iter().map(|&cell| device.text_cost(cell)).sum::<usize>();
            cost += if shift.inserts() { 0 } else { MOVE_COST };
        }
        let before = changed.start..shift.columns.start;
        let after = shift.columns.end.min(changed.end)..changed.end;
        for (to, from) in [(to, from), (before.clone(), before), (after.clone(), after)] {
            cost += match device.paint_cost(&self.wanted[to], &self.shown[from], limit) {
                0 => 0,
                // Painting comes after the shift, and has to go back for it.
                painting => painting + MOVE_COST,
            };
        }
        (cost < limit).then_some(cost)
    }

    fn send_shift(&mut self, shift: &Shift) {
        let ([from, to], [lost, emptied]) = (shift.kept(), shift.ends());
        let (last, mut vacated) = (self.shown[self.shown.len() - 1], Cell::UNKNOWN);
        if shift.deletes() {
            self.move_to(lost.start);
            if shift.is_open && self.device.can_erase_to(last) {
                vacated = self.device.prepare_erase(last);
            }
            self.device.delete_cells.put(&mut self.device.output, shift.count());
        }
        self.shown.copy_within(from, to.start);
        self.shown[emptied.clone()].fill(vacated);
        self.tail_starts[1] = self.tail_starts[1].max(shift.columns.end.min(self.shown.len() - 1));
        if shift.inserts() {
            // Until the insertion, the terminal's row is not what `shown` says.
            self.device.move_to(self.y, emptied.start, &[]);
            self.device.insert(&self.wanted[emptied.clone()], self.glyphs);
            self.device.advance(self.y, emptied.start, emptied.len());
            self.shown[emptied.clone()].copy_from_slice(&self.wanted[emptied]);
        }
    }
}
