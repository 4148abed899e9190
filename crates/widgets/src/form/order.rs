//! Which field comes next.

use recurses_core::arena::{Arena, Handle};

use super::field::option;
use super::request::{Goal, Hop, Way};
use super::{Fault, Field, Form, Forms, Outcome};

/// The fields of a page, in an order that wraps round from the last to the first.
struct Ring<'a> {
    /// The order of the program's array.
    listed: &'a [Handle<Field>],
    /// Where in that array the page starts.
    first_index: i16,
    /// Whether to follow the links that say how they lie on the screen instead.
    is_sorted: bool,
    fields: &'a Arena<Field>,
}

#[derive(Clone, Copy)]
struct Stop<'a> {
    handle: Handle<Field>,
    field: &'a Field,
}

impl<'a> Ring<'a> {
    fn stop(&self, handle: Handle<Field>) -> Option<Stop<'a>> {
        self.fields.get(handle).ok().map(|field| Stop { handle, field })
    }

    fn place_in_list(&self, stop: Stop) -> Option<usize> {
        let place = stop.field.index.wrapping_sub(self.first_index) as usize;
        (self.listed.get(place) == Some(&stop.handle)).then_some(place)
    }

    /// Gives nothing if the program has damaged a link or an index.
    fn beside(&self, from: Stop, way: Way) -> Option<Stop<'a>> {
        let count = self.listed.len();
        let handle = match (self.is_sorted, way) {
            (true, Way::Forward) => from.field.snext,
            (true, Way::Back) => from.field.sprev,
            (false, Way::Forward) => self.listed[(self.place_in_list(from)? + 1) % count],
            (false, Way::Back) => self.listed[(self.place_in_list(from)? + count - 1) % count],
        };
        self.stop(handle).filter(|&stop| self.place_in_list(stop).is_some())
    }

    /// The nearest other field that can be selected and that `is_wanted` accepts, or else `from`.
    fn search(&self, from: Stop<'a>, way: Way, is_wanted: &dyn Fn(&Field) -> bool) -> Stop<'a> {
        let all = std::iter::successors(Some(from), |&stop| self.beside(stop, way));
        let mut others = all.take(self.listed.len()).skip(1);
        others.find(|stop| stop.field.is_selectable() && is_wanted(stop.field)).unwrap_or(from)
    }

    fn next(&self, from: Stop<'a>, way: Way) -> Stop<'a> {
        self.search(from, way, &|_| true)
    }

    /// The field that a move up or down lands on. In the next row that has fields, it is the first
    /// one, in the direction of travel, that is at or beyond this field's column; or else the last
    /// one of that row.
    fn in_other_row(&self, from: Stop<'a>, way: Way) -> Stop<'a> {
        let (row, column) = (from.field.frow, from.field.fcol);
        let first = self.search(from, way, &|field| field.frow != row || field.fcol == column);
        let new_row = first.field.frow;
        let is_short = |field: &Field| (i32::from(field.fcol) - i32::from(column)) * way.sign() < 0;
        if new_row == row || !is_short(first.field) {
            return first;
        }
        let beyond = self.search(first, way, &|field| field.frow != new_row || !is_short(field));
        let back = if way == Way::Forward { Way::Back } else { Way::Forward };
        if beyond.field.frow == new_row { beyond } else { self.next(beyond, back) }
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
        let is_sorted = !matches!(hop, Hop::Listed(_));
        let page = form.pages.get(form.curpage as usize).ok_or(Fault::NotConnected)?;
        let (listed, first_index) = (form.on_page(), page.pmin);
        let ring = Ring { listed, first_index, is_sorted, fields: &self.fields };
        let ends = if is_sorted { [page.smin, page.smax] } else { [page.pmin, page.pmax] };
        let [first, last] = ends.map(|index| ring.stop(*form.members.get(index as usize)?));
        let (first, last) = first.zip(last).ok_or(Fault::NotConnected)?;
        let current = ring.stop(form.current).filter(|&stop| ring.place_in_list(stop).is_some());
        let from = current.unwrap_or(first);
        let stop = match hop {
            Hop::Listed(goal) | Hop::Sorted(goal) => match goal {
                Goal::Adjacent(way) => ring.next(from, way),
                Goal::First => ring.next(last, Way::Forward),
                Goal::Last => ring.next(first, Way::Back),
            },
            Hop::InRow(way) => ring.search(from, way, &|field| field.frow == from.field.frow),
            Hop::OtherRow(way) => ring.in_other_row(from, way),
        };
        Ok(stop.handle)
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
        choices.into_iter().find_map(first_with).copied().ok_or(Fault::NotConnected)
    }
}
