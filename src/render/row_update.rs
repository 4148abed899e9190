//! Choosing how much care a changed row needs: none for ASCII, and repair or fencing for the rest.

use std::ops::Range;

use super::device::Device;
use super::emoji;
use super::line::Line;
use super::reflow::{self, Overlaps};
use super::repair::{self, RawBytes};
use crate::window::{Cell, Frames, row};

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
    /// Brings row `y` of the terminal up to date, and records that in `frames.shown`.
    #[inline]
    pub fn update(
        &mut self,
        device: &mut Device,
        options: Options,
        frames: &mut Frames,
        y: usize,
        touched: Range<usize>,
    ) {
        let (wanted, shown) = (frames.wanted.row(y), frames.shown.row_mut(y));
        // In a reflowed row, even plain text may be shown in other columns than its own.
        let may_reflow = options.is_narrow || !self.overlaps.is_empty();
        if may_reflow && !(row::is_plain(wanted) && row::is_plain(shown)) {
            return self.update_with_care(device, options, frames, y);
        }
        let changed = wanted
            .get(touched.clone())
            .and_then(|cells| row::difference(cells, &shown[touched.clone()]));
        if let Some(changed) = changed {
            let changed = touched.start + changed.start..touched.start + changed.end;
            // Neighbours count: a change may break their character in two, or be covered by their glyph.
            let near = changed.start.saturating_sub(2)..wanted.len().min(changed.end + 1);
            if !(row::is_plain(&wanted[near.clone()]) && row::is_plain(&shown[near])) {
                return self.update_with_care(device, options, frames, y);
            }
            Line { device, glyphs: frames.glyphs, y, wanted, shown, is_plain: true }
                .update(changed, options.edits_cells);
        }
        record(frames, y, self.has_repaired);
    }

    fn update_with_care(
        &mut self,
        device: &mut Device,
        options: Options,
        frames: &mut Frames,
        y: usize,
    ) {
        let (mut wanted, shown) = (frames.wanted.row(y), frames.shown.row_mut(y));
        let glyphs = &mut *frames.glyphs;
        glyphs.charset.current();
        let is_sound = repair::is_sound(wanted, glyphs);
        let is_reflowed = if options.is_narrow {
            reflow::join_bytes(wanted, &mut self.flowed, glyphs)
        } else {
            (!is_sound || !self.overlaps.is_empty())
                && self.overlaps.spread(y, wanted, shown, &mut self.flowed)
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
            if let Some(start) = repair::restore_utf8(wanted, &mut self.repaired)
                && self.repaired != shown
            {
                shown[start..].fill(Cell::UNKNOWN);
            }
            wanted = &self.repaired;
        }
        if let Some(changed) = row::difference(wanted, shown) {
            let has_emoji =
                emoji::any_doubtful(wanted, glyphs) || emoji::any_doubtful(shown, glyphs);
            let is_plain = !has_emoji && row::is_plain(&wanted[changed.clone()]);
            let mut line = Line { device, glyphs, y, wanted, shown, is_plain };
            if has_emoji {
                line.update_with_emoji(&mut self.spans);
            } else {
                line.update(changed, options.edits_cells);
            }
        }
        record(frames, y, self.has_repaired);
    }
}

/// Notes that row `y` is up to date. It shares the wanted row's stamp only if it has the same cells.
#[inline(always)]
fn record(frames: &mut Frames, y: usize, may_differ: bool) {
    if may_differ && row::difference(frames.wanted.row(y), frames.shown.row(y)).is_some() {
        frames.shown.resemble(y, frames.wanted);
    } else {
        frames.shown.mirror(y, frames.wanted);
    }
}
