//! What the searches for moved parts of rows share: when to look, what for, and how far it reaches.

use std::ops::Range;

use crate::window::Cell;

/// The cells that must match before a move is looked at more closely.
pub const LANDMARK: usize = 6;
const EXCUSED: usize = 6;

/// Makes a search rare while it finds nothing, since most screens never move in these ways.
#[derive(Default)]
pub struct Backoff {
    /// How many chances to let pass before the next search.
    wait: usize,
    /// How many more searches may fail before any waiting.
    patience: usize,
    failures: usize,
}

impl Backoff {
    #[inline]
    pub fn is_due(&mut self) -> bool {
        // With optimisation, Rust 1.95 loses the subtraction in `wait -= usize::from(!is_due)`.
        let Some(wait) = self.wait.checked_sub(1) else { return true };
        self.wait = wait;
        false
    }

    /// Whether a search has succeeded lately.
    pub fn is_patient(&self) -> bool {
        self.patience > 0
    }

    /// Each success excuses a few failures, up to `most`.
    pub fn note_success(&mut self, most: usize) {
        let patience = most.min(self.patience + EXCUSED);
        *self = Self { patience, ..Self::default() };
    }

    /// The wait grows to about `longest`. It varies, so as not to fall in step with the program.
    pub fn note_failure(&mut self, longest: usize) {
        if self.patience > 0 {
            self.patience -= 1;
        } else {
            self.failures += 1;
            self.wait = (self.failures * longest / 32).min(longest - self.failures % (longest / 2));
        }
    }
}

/// The first place in `columns` where `wanted` has changed and is not one cell over and over.
pub fn landmark(wanted: &[Cell], shown: &[Cell], columns: Range<usize>) -> Option<usize> {
    let mut starts = columns.start..columns.end.saturating_sub(LANDMARK - 1);
    starts.find(|&x| wanted[x] != shown[x] && wanted[x] != wanted[x + 1])
}

/// The run of places whose gains have the highest sum.
pub fn best_run(places: Range<usize>, mut gain: impl FnMut(usize) -> isize) -> Range<usize> {
    let (mut best, mut most, mut start, mut sum) = (0..0, 0, places.start, 0);
    for place in places {
        sum += gain(place);
        if sum < 0 {
            (start, sum) = (place + 1, 0);
        } else if sum >= most {
            (best, most) = (start..place + 1, sum);
        }
    }
    best
}
