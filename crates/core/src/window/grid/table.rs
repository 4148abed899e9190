//! A grid's table of rows, which scrolling rotates.

use std::ops::{Deref, DerefMut};

use super::Row;

/// A table of fewer rows is rotated in place.
const TALL: usize = 256;

/// A tall table slides along its storage, so a rotation by a few rows moves only those.
#[derive(Default)]
pub(super) struct Table {
    /// The rows, after `first` spare places.
    all: Vec<Row>,
    first: usize,
    /// The number of rows, which `all` does not show if a signal handler has jumped out of a rotation.
    height: usize,
}

impl Deref for Table {
    type Target = [Row];

    #[inline]
    fn deref(&self) -> &[Row] {
        &self.all[self.first..]
    }
}

impl DerefMut for Table {
    #[inline]
    fn deref_mut(&mut self) -> &mut [Row] {
        &mut self.all[self.first..]
    }
}

impl Table {
    pub fn append(&mut self, rows: impl ExactSizeIterator<Item = Row>) -> crate::error::Result {
        self.all.try_reserve(rows.len())?;
        self.all.extend(rows);
        self.height = self.len();
        Ok(())
    }

    /// Restores the height after an interrupted rotation. Some rows may then be there twice.
    pub fn recover(&mut self) {
        self.all.truncate(self.first + self.height);
    }

    /// Moves all rows up by `amount`, or down if that is negative, round the ends.
    pub fn rotate(&mut self, amount: isize) {
        let (height, count) = (self.height, amount.unsigned_abs());
        let spare = (3 * height).saturating_sub(self.all.len());
        if height < TALL || count > height / 2 || self.all.try_reserve(spare).is_err() {
            return self.rotate_left(amount.rem_euclid(height as isize) as usize);
        }
        if !(count..2 * height - count).contains(&self.first) {
            // Back to the middle, from where it can slide either way for many rotations.
            self.all.resize(3 * height, self.all[self.first]);
            self.all.copy_within(self.first..self.first + height, height);
            self.first = height;
            self.recover();
        }
        if amount > 0 {
            self.all.extend_from_within(self.first..self.first + count);
            self.first += count;
        } else {
            let end = self.all.len();
            self.all.copy_within(end - count.., self.first - count);
            self.first -= count;
            self.recover();
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sliding_gives_what_rotating_in_place_does() {
        let (mut table, mut plain) = (Table::default(), Vec::new());
        for (height, amount) in [(300, 1), (300, -1), (301, 150), (301, -7), (400, 201), (401, 3)] {
            let added = plain.len() as u32..height;
            table.append(added.clone().map(|start| Row { start, ..Row::default() })).unwrap();
            plain.extend(added);
            for _ in 0..1000 {
                table.rotate(amount);
                plain.rotate_left(amount.rem_euclid(height as isize) as usize);
                assert!(table.iter().map(|row| row.start).eq(plain.iter().copied()));
            }
        }
    }
}
