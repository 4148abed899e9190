//! The cells of the screen that lower panels are about to draw in, a bit for each.

use std::ops::Range;

/// Beyond this, on either axis, nothing is on any screen that has panels.
const LIMIT: i32 = 1 << 15;

#[derive(Default)]
pub struct Cover {
    rows: Vec<Vec<u64>>,
}

/// Each word that holds some of `columns`, and its bits for them.
#[inline(always)]
fn words(columns: Range<i32>) -> impl DoubleEndedIterator<Item = (usize, u64)> {
    let (start, end) =
        (columns.start.clamp(0, LIMIT) as usize, columns.end.clamp(0, LIMIT) as usize);
    (start / 64..end.div_ceil(64)).map(move |word| {
        let (low, high) = (start.saturating_sub(64 * word), (64 * word + 64).saturating_sub(end));
        (word, u64::MAX << low & u64::MAX >> high)
    })
}

impl Cover {
    pub fn clear(&mut self) {
        self.rows.iter_mut().for_each(Vec::clear);
    }

    #[inline(always)]
    pub fn add(&mut self, y: i32, columns: Range<i32>) {
        if !(0..LIMIT).contains(&y) {
            return;
        }
        if self.rows.len() <= y as usize {
            self.rows.resize(y as usize + 1, Vec::new());
        }
        let row = &mut self.rows[y as usize];
        for (word, bits) in words(columns).rev() {
            if row.len() <= word {
                row.resize(word + 1, 0);
            }
            row[word] |= bits;
        }
    }

    /// From the first to the last covered cell among `columns` of row `y`.
    #[inline(always)]
    pub fn within(&self, y: i32, columns: Range<i32>) -> Option<Range<i32>> {
        let row = self.rows.get(y as usize).filter(|row| !row.is_empty())?;
        let covered = words(columns)
            .filter_map(|(word, bits)| Some((64 * word as i32, row.get(word)? & bits)));
        let mut covered = covered.filter(|&(_, bits)| bits != 0);
        let first = covered.next()?;
        let last = covered.next_back().unwrap_or(first);
        Some(first.0 + first.1.trailing_zeros() as i32..last.0 + last.1.ilog2() as i32 + 1)
    }
}
