//! Which field comes next.

use super::field::option;
use super::request::{Goal, Hop, Way};
use super::{Field, Form, Forms, Outcome};
use crate::arena::{Arena, Handle};

#[derive(Clone, Copy, Default)]
struct Stop {
    row: i16,
    column: i16,
    is_selectable: bool,
}

/// The fields of a page, in an order that wraps round from the last to the first.
struct Ring<'a> {
    order: &'a [Handle<Field>],
    fields: &'a Arena<Field>,
}

impl Ring<'_> {
    fn stop(&self, index: usize) -> Stop {
        self.fields.get(self.order[index]).map_or(Stop::default(), |field| Stop {
            row: field.frow,
            column: field.fcol,
            is_selectable: field.is_selectable(),
        })
    }

    /// The nearest field that can be selected, or `from` if there is no other.
    fn next(&self, from: usize, way: Way) -> usize {
        let count = self.order.len();
        let stride = if way == Way::Forward { 1 } else { count - 1 };
        let mut others = (1..count).map(|steps| (from + steps * stride) % count);
        others.find(|&index| self.stop(index).is_selectable).unwrap_or(from)
    }

    fn reach(&self, from: usize, goal: Goal) -> usize {
        match goal {
            Goal::Adjacent(way) => self.next(from, way),
            Goal::First => self.next(self.order.len() - 1, Way::Forward),
            Goal::Last => self.next(0, Way::Back),
        }
    }

    /// The first field after `from` that `is_wanted` accepts, going round the page at most once. If
    /// there is none, `from`.
    fn search(&self, from: usize, way: Way, is_wanted: &dyn Fn(&Stop) -> bool) -> usize {
        let (mut index, mut travelled, count) = (from, 0, self.order.len());
        while travelled < count {
            let next = self.next(index, way);
            let gap = if way == Way::Forward { next + count - index } else { index + count - next };
            (index, travelled) = (next, travelled + (gap - 1) % count + 1);
            if is_wanted(&self.stop(index)) {
                return index;
            }
        }
        from
    }

    /// The field that a move up or down lands on. In the next row that has fields, it is the first
    /// one, in the direction of travel, that is at or beyond this field's column; or else the last
    /// one of that row.
    fn in_other_row(&self, from: usize, way: Way) -> usize {
        let Stop { row, column, .. } = self.stop(from);
        let first = self.search(from, way, &|stop| stop.row != row || stop.column == column);
        let new_row = self.stop(first).row;
        let is_short = |stop: &Stop| (i32::from(stop.column) - i32::from(column)) * way.sign() < 0;
        if new_row == row || !is_short(&self.stop(first)) {
            return first;
        }
        let beyond = self.search(first, way, &|stop| stop.row != new_row || !is_short(stop));
        let back = if way == Way::Forward { Way::Back } else { Way::Forward };
        if self.stop(beyond).row == new_row { beyond } else { self.next(beyond, back) }
    }
}

impl Forms {
    /// The fields of the form's current page as they lie on the screen.
    pub(super) fn sorted_page(&self, form: &Form) -> Vec<Handle<Field>> {
        let page = form.pages.get(form.curpage as usize);
        let first = page.and_then(|page| form.members.get(page.smin as usize)).copied();
        let next = |&field: &Handle<Field>| Some(self.fields.get(field).ok()?.snext);
        std::iter::successors(first, next).take(form.on_page().len()).collect()
    }

    /// The field that a hop from the current one lands on.
    pub(super) fn destination(&self, form: *const Form, hop: Hop) -> Outcome<Handle<Field>> {
        let form = self.forms.get(form)?;
        let order = match hop {
            Hop::Listed(_) => form.on_page(),
            _ => &self.sorted_page(form),
        };
        // A link that the program has damaged ends the sorted page, so only the last can be no field.
        self.fields.get(*order.last().ok_or(super::Fault::NotConnected)?)?;
        let ring = Ring { order, fields: &self.fields };
        let from = order.iter().position(|&field| field == form.current).unwrap_or(0);
        let index = match hop {
            Hop::Listed(goal) | Hop::Sorted(goal) => ring.reach(from, goal),
            Hop::InRow(way) => {
                let row = ring.stop(from).row;
                ring.search(from, way, &|stop| stop.row == row)
            }
            Hop::OtherRow(way) => ring.in_other_row(from, way),
        };
        Ok(order[index])
    }

    /// The field to start the current page on, even if none can be selected.
    pub(super) fn opening_field(&self, form: *const Form) -> Outcome<Handle<Field>> {
        let fields = self.forms.get(form)?.on_page();
        let first_with = |options| {
            fields
                .iter()
                .find(|&&field| self.fields.get(field).is_ok_and(|field| field.has(options)))
        };
        let choices = [option::VISIBLE | option::ACTIVE, option::VISIBLE, 0];
        choices.into_iter().find_map(first_with).copied().ok_or(super::Fault::NotConnected)
    }
}
