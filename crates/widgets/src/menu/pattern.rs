//! Finding an item by the first bytes of its name.

use std::ptr::null_mut;

use recurses_core::System;
use recurses_core::arena::Arena;
use recurses_core::error::try_filled;

use super::record::option;
use super::{Item, Menu, Text};
use crate::outcome::{Fault, Outcome, ensure};

impl<T: Text> Menu<T> {
    pub(super) fn reserve_pattern(&mut self, system: &dyn System) -> Outcome {
        let typed = try_filled(0, self.namelen as usize + 1)?;
        system.require_memory()?;
        self.typed = typed;
        (self.pattern, self.pindex) = (self.typed.as_mut_ptr().cast(), 0);
        Ok(())
    }

    pub(super) fn drop_pattern(&mut self) {
        (self.typed, self.pattern, self.pindex) = (Vec::new(), null_mut(), 0);
    }

    pub(super) fn clear_pattern(&mut self) {
        self.shorten_pattern(0);
    }

    pub(super) fn shorten_pattern(&mut self, length: i16) {
        self.pindex = length;
        self.typed.iter_mut().skip(length as usize).take(1).for_each(|byte| *byte = 0);
    }

    /// The first of `count` items whose name starts with the pattern, going round from `start`.
    pub(super) fn find_match<'a>(
        &self,
        system: &dyn System,
        items: &'a Arena<Item<T>>,
        start: i32,
        stride: i32,
        count: i32,
    ) -> Outcome<&'a Item<T>> {
        let pattern = self.typed.get(..self.pindex as usize).ok_or(Fault::NoMatch)?;
        let fold = |&byte: &u8| {
            if self.has(option::IGNORE_CASE) { system.locale().to_upper(byte) } else { byte }
        };
        (0..count)
            .filter_map(|turn| {
                items.get(self.item_at((start + turn * stride).rem_euclid(self.count()))).ok()
            })
            .find(|item| {
                item.name.as_ref().iter().take(pattern.len()).map(fold).eq(pattern.iter().map(fold))
            })
            .ok_or(Fault::NoMatch)
    }

    /// Adds `byte` to the pattern if an item, from `start` on, then matches.
    pub(super) fn extend_pattern<'a>(
        &mut self,
        system: &dyn System,
        items: &'a Arena<Item<T>>,
        start: i32,
        byte: u8,
    ) -> Outcome<&'a Item<T>> {
        let length = self.pindex;
        ensure((length as usize) < self.typed.len().saturating_sub(1), Fault::NoMatch)?;
        self.typed[length as usize] = byte;
        self.shorten_pattern(length + 1);
        self.find_match(system, items, start, 1, self.count())
            .inspect_err(|_| self.shorten_pattern(length))
    }
}
