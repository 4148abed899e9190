//! A set of the screen's cells, a bit for each.

use std::ops::Range;

use recurses_core::window::Rectangle;

/// Beyond this, on either axis, nothing is on any screen that has panels.
const LIMIT: i32 = 1 << 15;

#[derive(Default)]
pub struct Cover {
    /// Each is 64 columns, with a word for each row. All of a panel's rows then take one mask.
    strips: Vec<Vec<u64>>,
}

/// The part of an area that is in one strip.
pub struct Strip<'a> {
    /// The screen's column for the lowest bit.
    pub left: i32,
    /// The bits of the area's columns.
    pub bits: u64,
    /// From the area's top row on.
    pub rows: &'a mut [u64],
}

#[inline]
fn clamped(first: i32, last: i32) -> Range<usize> {
    let [start, end] = [first, last + 1].map(|place| place.clamp(0, LIMIT) as usize);
    start..end.max(start)
}

impl Cover {
    pub fn clear(&mut self) {
        self.strips.iter_mut().for_each(Vec::clear);
    }

    /// Visits the parts of `area` that are not above or left of the screen.
    #[inline]
    pub fn visit(&mut self, area: Rectangle, mut visit: impl FnMut(Strip)) {
        let (rows, columns) = (clamped(area.top, area.bottom), clamped(area.left, area.right));
        let indices = columns.start / 64..columns.end.div_ceil(64);
        if self.strips.len() < indices.end {
            // With no spare room, adding a strip always allocates, which holds signals back.
            self.strips.reserve_exact(indices.end - self.strips.len());
            self.strips.resize(indices.end, Vec::new());
        }
        for index in indices {
            let (strip, left) = (&mut self.strips[index], 64 * index);
            if strip.len() < rows.end {
                strip.resize(rows.end.next_multiple_of(64), 0);
            }
            let (low, high) =
                (columns.start.saturating_sub(left), (left + 64).saturating_sub(columns.end));
            let bits = u64::MAX << low & u64::MAX >> high;
            visit(Strip { left: left as i32, bits, rows: &mut strip[rows.clone()] });
        }
    }

    /// Adds `area`, and says whether any of it is new.
    #[inline]
    pub fn add(&mut self, area: Rectangle) -> bool {
        let mut new = 0;
        self.visit(area, |Strip { bits, rows, .. }| {
            for word in rows {
                new |= bits & !*word;
                *word |= bits;
            }
        });
        new != 0
    }
}
