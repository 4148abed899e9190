//! The `REQ_*` codes, and where each one leads.

use recurses_core::System;
use recurses_core::arena::Arena;

use super::layout::Side;
use super::record::{Place, option};
use super::{Item, Menu, Text};
use crate::RequestNames;
use crate::outcome::{Fault, Outcome, allow};

pub const NAMES: RequestNames = RequestNames(
    "LEFT_ITEM\0RIGHT_ITEM\0UP_ITEM\0DOWN_ITEM\0SCR_ULINE\0SCR_DLINE\0SCR_DPAGE\0SCR_UPAGE\0\
     FIRST_ITEM\0LAST_ITEM\0NEXT_ITEM\0PREV_ITEM\0TOGGLE_ITEM\0CLEAR_PATTERN\0BACK_PATTERN\0\
     NEXT_MATCH\0PREV_MATCH\0",
);

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Request {
    Go(Side),
    ScrollLine(Side),
    ScrollPage(Side),
    First,
    Last,
    /// By one item in the list, forward or back.
    Advance(i8),
    Toggle,
    ClearPattern,
    ShortenPattern,
    Match(i8),
    Type(u8),
}

impl Request {
    pub fn decode(system: &dyn System, code: i32) -> Option<Self> {
        use {Request::*, Side::*};
        const IN_ORDER: [Request; 17] = [
            Go(Left),
            Go(Right),
            Go(Up),
            Go(Down),
            ScrollLine(Up),
            ScrollLine(Down),
            ScrollPage(Down),
            ScrollPage(Up),
            First,
            Last,
            Advance(1),
            Advance(-1),
            Toggle,
            ClearPattern,
            ShortenPattern,
            Match(1),
            Match(-1),
        ];
        match u8::try_from(code) {
            Ok(byte) => system.locale().is_printable_byte(byte).then_some(Type(byte)),
            Err(_) => IN_ORDER.get(code.wrapping_sub(RequestNames::FIRST_CODE) as usize).copied(),
        }
    }
}

impl<T: Text> Menu<T> {
    /// Brings the pattern up to date, and gives the place that `request` leads to.
    pub(super) fn follow(
        &mut self,
        system: &dyn System,
        items: &Arena<Item<T>>,
        request: Request,
    ) -> Outcome<Place<T>> {
        use Request::*;
        if !matches!(request, ShortenPattern | Match(_) | Type(_)) {
            self.clear_pattern();
        }
        let current = items.get(self.curitem)?;
        let (index, count, mut top) =
            (i32::from(current.index), self.count(), i32::from(self.toprow));
        let beside =
            |item: &Item<T>, side| items.get(item.neighbour(side)).map_err(|_| Fault::Denied);
        let item = match request {
            Go(side) => beside(current, side)?,
            ScrollLine(side) | ScrollPage(side) => {
                let (room, sign) =
                    if side == Side::Up { (top, -1) } else { (self.last_top() - top, 1) };
                let is_line = request == ScrollLine(side);
                let rows = room.min(if is_line { 1 } else { self.arows.into() });
                allow(rows > 0 && (!is_line || beside(current, side).is_ok()))?;
                top += sign * rows;
                (0..rows).fold(current, |item, _| beside(item, side).unwrap_or(item))
            }
            First => items.get(self.item_at(0))?,
            Last => items.get(self.item_at(count - 1))?,
            Match(stride) if self.pindex > 0 => self.find_match(
                system,
                items,
                index + i32::from(stride),
                stride.into(),
                (count - 1).max(1),
            )?,
            Advance(stride) | Match(stride) => {
                let next = index + i32::from(stride);
                allow((0..count).contains(&next) || !self.has(option::NO_WRAPPING))?;
                items.get(self.item_at(next.rem_euclid(count)))?
            }
            ShortenPattern => {
                allow(self.pindex > 0)?;
                self.shorten_pattern(self.pindex - 1);
                current
            }
            Type(byte) => self.extend_pattern(system, items, index, byte)?,
            Toggle | ClearPattern => current,
        };
        Ok(self.place_showing(item, top))
    }
}
