//! Choosing how much care a changed row needs: none for ASCII, and repair or fencing for the rest.

use std::ops::Range;

use super::device::Device;
use super::emoji;
use super::line::Line;
use super::reflow::{self, Overlaps};
use super::repair::{self, RawBytes};
use crate::window::{Cell, Frames, Grid, Shape, row};

/// What the windows allow, through `idlok` and `idcok`, and what their cells mean.
#[derive(Clone, Copy)]
pub struct Options {
    pub edits_lines: bool,
    pub edits_cells: bool,
    /// The level of `use_legacy_coding`.
    pub legacy_coding: u8,
    /// Whether cells hold bytes, as they do for a program of the narrow library.
    pub is_narrow: bool,
}

#[derive(Default)]
pub struct RowUpdater {
    overlaps: Overlaps,
    /// Whether any row has yet been shown with other cells than it holds.
    has_repaired: bool,
    /// These three are kept only for their memory.
    flowed: Vec<Cell>,
    repaired: Vec<Cell>,
    spans: Vec<Range<usize>>,
}

impl RowUpdater {
    /// Brings the touched rows of the terminal up to date, and records that in `frames.shown`.
    /// Returns how many took any bytes.
    #[inline(always)]
    pub fn update_touched(
        &mut self,
        device: &mut Device,
        options: Options,
        frames: &mut Frames,
    ) -> usize {
        let (mut from, mut rows_sent) = (0, 0);
        while let Some(y) = frames.next.next_touched(from) {
            from = y + 1;
            let touched = frames.next.take_touched(y).columns(device.size.1);
            let Some(mut rows) = frames.shown.pair_if_stale(y, frames.wanted) else { continue };
            device.output.make_room();
            let (before, shapes) = (device.output.bytes.len(), rows.shapes());
            // `wredrawln` leaves a row of NULs, which holds nothing to take care of.
            let is_forgotten = || {
                shapes[1].tail_start() == 0
                    && rows.shown[0] == Cell::new(0)
                    && touched.len() == rows.shown.len()
                    && self.overlaps.is_empty()
            };
            if shapes[0].is_plain() && (shapes[1].is_plain() || is_forgotten()) {
                if let Some(changed) =
                    changed_among(Shape::heads(shapes, [rows.wanted, rows.shown]), touched)
                {
                    rows.note_written();
                    let (wanted, shown, tail_starts) =
                        (rows.wanted, &mut *rows.shown, shapes.map(Shape::tail_start));
                    Line {
                        device,
                        glyphs: frames.glyphs,
                        y,
                        wanted,
                        shown,
                        is_plain: true,
                        tail_starts,
                    }
                    .update(changed, options.edits_cells);
                }
                rows.note_equal();
            } else {
                self.update_mixed(device, options, frames, y, touched);
            }
            rows_sent += usize::from(device.output.bytes.len() != before);
        }
        frames.next.note_untouched();
        rows_sent
    }

    /// For a row that is not known to be ASCII, though the part that changed may be.
    #[inline(never)]
    fn update_mixed(
        &mut self,
        device: &mut Device,
        options: Options,
        frames: &mut Frames,
        y: usize,
        touched: Range<usize>,
    ) {
        // In a reflowed row, even plain text may be shown in other columns than its own.
        let may_reflow = options.is_narrow || !self.overlaps.is_empty();
        if may_reflow
            && !(row::is_plain(frames.wanted.head(y)) && row::is_plain(frames.shown.head(y)))
        {
            return self.update_with_care(device, options, frames, y);
        }
        if let Some(changed) = changed_among(frames.wanted.heads(y, frames.shown, y), touched) {
            // Neighbours count: a change may break their character in two, or be covered by their glyph.
            let near = changed.start.saturating_sub(2)..frames.wanted.width().min(changed.end + 1);
            let is_plain_near = |grid: &Grid| {
                let cells = grid.row(y);
                grid.shape(y).is_plain()
                    || cells[changed.start].is_plain() && row::is_plain(&cells[near.clone()])
            };
            if !(is_plain_near(frames.wanted) && is_plain_near(frames.shown)) {
                return self.update_with_care(device, options, frames, y);
            }
            let tail_starts =
                [&frames.wanted, &frames.shown].map(|grid| grid.shape(y).tail_start());
            let (wanted, shown) = (frames.wanted.row(y), frames.shown.row_mut(y));
            Line { device, glyphs: frames.glyphs, y, wanted, shown, is_plain: true, tail_starts }
                .update(changed, options.edits_cells);
        }
        record(frames, y, self.has_repaired);
    }

    #[inline(never)]
    fn update_with_care(
        &mut self,
        device: &mut Device,
        options: Options,
        frames: &mut Frames,
        y: usize,
    ) {
        let last = frames.wanted.width() - 1;
        let [own_tail, shown_tail] =
            [&frames.wanted, &frames.shown].map(|grid| grid.shape(y).tail_start());
        let (mut tail_start, is_plain) =
            (own_tail.max(shown_tail), frames.wanted.shape(y).is_plain());
        let was_plain = frames.shown.shape(y).is_plain();
        let (mut wanted, shown) = (frames.wanted.row(y), frames.shown.row_mut(y));
        let glyphs = &mut *frames.glyphs;
        glyphs.charset.current();
        let is_sound = is_plain || repair::is_sound(&wanted[..=last.min(own_tail + 1)], glyphs);
        let is_reflowed = if options.is_narrow {
            reflow::join_bytes(wanted, &mut self.flowed, glyphs)
        } else {
            (!is_sound || !self.overlaps.is_empty())
                && self.overlaps.spread(y, wanted, shown, &mut self.flowed, glyphs.charset.system)
        };
        if is_reflowed {
            wanted = &self.flowed;
        }
        if is_reflowed || !is_sound {
            self.has_repaired = true;
            let raw = RawBytes {
                legacy_coding: options.legacy_coding,
                has_pc_charset: device.lines.has_pc_charset,
            };
            repair::repair(wanted, &mut self.repaired, glyphs, raw);
            if !glyphs.charset.is_utf8()
                && let Some(start) =
                    repair::restore_utf8(wanted, &mut self.repaired, glyphs.charset.system)
                && self.repaired != shown
            {
                shown[start..].fill(Cell::UNKNOWN);
            }
            (wanted, tail_start) = (&self.repaired, last);
        }
        if let Some(changed) = row::difference(wanted, shown) {
            let has_emoji = !is_plain && emoji::any_doubtful(&wanted[..=tail_start], glyphs)
                || !was_plain && emoji::any_doubtful(&shown[..=tail_start], glyphs);
            let is_plain = !has_emoji && (is_plain || row::is_plain(&wanted[changed.clone()]));
            let mut line =
                Line { device, glyphs, y, wanted, shown, is_plain, tail_starts: [tail_start; 2] };
            if has_emoji {
                line.update_with_emoji(&mut self.spans);
            } else {
                line.update(changed, options.edits_cells);
            }
        }
        record(frames, y, self.has_repaired);
    }
}

/// From the first to the last of the `touched` columns in which the starts of two rows differ.
#[inline]
fn changed_among([wanted, shown]: [&[Cell]; 2], touched: Range<usize>) -> Option<Range<usize>> {
    let touched = touched.start..touched.end.min(wanted.len());
    let (new, old) = (wanted.get(touched.clone())?, shown.get(touched.clone())?);
    // What is touched is mostly just what differs.
    if new.first() != old.first() && new.last() != old.last() {
        return Some(touched);
    }
    row::difference(new, old)
        .map(|changed| touched.start + changed.start..touched.start + changed.end)
}

/// Notes that row `y` is up to date. It shares the wanted row's stamp only if it has the same cells.
#[inline]
fn record(frames: &mut Frames, y: usize, may_differ: bool) {
    if may_differ && row::difference(frames.wanted.row(y), frames.shown.row(y)).is_some() {
        frames.shown.resemble(y, frames.wanted);
    } else {
        frames.shown.mirror(y, frames.wanted);
    }
}
