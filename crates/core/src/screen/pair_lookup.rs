//! Finding pairs by their colours and by their age, for `find_pair` and `alloc_pair`.

use std::collections::{BTreeMap, BTreeSet};

use crate::error::try_filled;
use crate::render::ColorPair;

const NO_ANSWER: (ColorPair, i32) = ((0, 0), -1);

#[derive(Default)]
pub(super) struct Lookup {
    by_colors: BTreeSet<(ColorPair, u64, i32)>,
    by_age: BTreeMap<u64, i32>,
    /// Recent answers from `by_colors`, two for each hash of the colours. One holds until its pair
    /// is removed, since any pair that is added later is younger.
    answers: Vec<[(ColorPair, i32); 2]>,
}

impl Lookup {
    #[inline]
    fn slot(&self, colors: ColorPair) -> usize {
        let key = u64::from(colors.1 as u32) << 24 ^ u64::from(colors.0 as u32 >> 3);
        let hash = (key.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 32) as usize;
        // Neighbouring colours are often asked for together, and so get neighbouring slots.
        (hash ^ colors.0 as usize & 7) & self.answers.len().wrapping_sub(1)
    }

    /// What [`Self::search`] last said of these colours, if that is remembered and still holds.
    #[inline]
    pub fn recall(&self, colors: ColorPair) -> Option<i32> {
        let answers = self.answers.get(self.slot(colors))?;
        answers.iter().find(|answer| answer.0 == colors && answer.1 >= 0).map(|answer| answer.1)
    }

    /// The oldest pair with these colours.
    pub fn search(&mut self, colors: ColorPair) -> Option<i32> {
        let &(_, _, pair) = self.by_colors.range((colors, 0, 0)..=(colors, u64::MAX, 0)).next()?;
        let size = (2 * self.by_colors.len()).next_power_of_two();
        if self.answers.len() < size {
            let old = std::mem::replace(
                &mut self.answers,
                try_filled([NO_ANSWER; 2], size).unwrap_or_default(),
            );
            old.into_iter()
                .flatten()
                .filter(|&answer| answer != NO_ANSWER)
                .for_each(|answer| self.remember(answer));
        }
        self.remember((colors, pair));
        Some(pair)
    }

    fn remember(&mut self, answer: (ColorPair, i32)) {
        let slot = self.slot(answer.0);
        if let Some(answers) = self.answers.get_mut(slot) {
            *answers = [answer, answers[0]];
        }
    }

    /// The oldest pair other than 0.
    pub fn oldest(&self) -> Option<i32> {
        self.by_age.values().next().copied()
    }

    pub fn add(&mut self, pair: i32, colors: ColorPair, age: u64) {
        self.by_colors.insert((colors, age, pair));
        if pair != 0 {
            self.by_age.insert(age, pair);
        }
    }

    pub fn remove(&mut self, pair: i32, colors: ColorPair, age: u64) {
        self.by_colors.remove(&(colors, age, pair));
        self.by_age.remove(&age);
        let slot = self.slot(colors);
        let answers = self.answers.get_mut(slot).into_iter().flatten();
        answers.filter(|answer| answer.1 == pair).for_each(|answer| *answer = NO_ANSWER);
    }
}
