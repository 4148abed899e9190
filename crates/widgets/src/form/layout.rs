//! Making forms, and dealing their fields into pages.

use std::ptr;

use recurses_core::arena::Handle;
use recurses_core::screen::Screen;

use super::FormState;
use super::field::mark;
use super::record::_PAGE;
use super::{Fault, Field, Form, Forms, Outcome, ensure};

impl FormState<'_> {
    /// `new_form`, as yet with no fields.
    pub fn add_form(&mut self, screen: Handle<Screen>) -> Outcome<Handle<Form>> {
        let standard = self.curses.session(screen).map_err(|_| Fault::System)?.stdscr;
        let model = &self.forms.model_form;
        let [win, sub] = [model.win, model.sub].map(|window| {
            if self.curses.screen_of(window) == Ok(screen) { window } else { standard }
        });
        let (members, pages, pending) = Default::default();
        Ok(self.forms.forms.insert(Form { win, sub, members, pages, pending, ..*model })?)
    }

    /// `free_form`.
    pub fn remove_form(&mut self, handle: Handle<Form>) -> Outcome {
        self.forms.set_fields(handle, ptr::null_mut(), &[])?;
        // Posting that failed half way leaves a window.
        self.forms.form(handle)?.replace_window(&mut self.curses.windows, ptr::null_mut());
        self.forms.forms.remove(handle)?;
        Ok(())
    }
}

impl Forms {
    /// `set_form_fields`: `fields` is what `array` holds. On failure the old fields stay.
    pub fn set_fields(
        &mut self,
        handle: Handle<Form>,
        array: *mut Handle<Field>,
        fields: &[Handle<Field>],
    ) -> Outcome {
        ensure(!self.form(handle)?.is_posted(), Fault::Posted)?;
        ensure(fields.is_empty() == array.is_null(), Fault::BadArgument)?;
        ensure(fields.len() <= i16::MAX as usize, Fault::BadArgument)?;
        let (mut members, mut pages) = (Vec::new(), Vec::new());
        members.try_reserve_exact(fields.len())?;
        pages.try_reserve_exact(fields.len())?;
        self.system.hold_signals();
        let old = std::mem::take(&mut self.form(handle)?.members);
        self.assign(&old, ptr::null_mut());
        for &field in fields {
            if let Err(fault) = self.claim(field, handle) {
                self.assign(&members, ptr::null_mut());
                self.assign(&old, handle);
                self.form(handle)?.members = old;
                return Err(fault);
            }
            members.push(field);
        }

        let size = self.paginate(fields, &mut pages)?;
        let form = self.form(handle)?;
        (form.rows, form.cols, form.field) = (size.0, size.1, array);
        (form.maxfield, form.maxpage) = (members.len() as i16, pages.len() as i16);
        form.page = if pages.is_empty() { ptr::null_mut() } else { pages.as_mut_ptr() };
        form.curpage = if pages.is_empty() { -1 } else { 0 };
        (form.members, form.pages) = (members, pages);
        // A form with no current field gets one only when it is posted.
        if !form.current.is_null() {
            self.form(handle)?.current = self.opening_field(handle).unwrap_or_default();
        }
        Ok(())
    }

    fn claim(&mut self, field: Handle<Field>, form: Handle<Form>) -> Outcome {
        let field = self.field(field)?;
        ensure(field.form.is_null(), Fault::Connected)?;
        field.form = form;
        Ok(())
    }

    fn assign(&mut self, fields: &[Handle<Field>], form: Handle<Form>) {
        for &field in fields {
            if let Ok(field) = self.field(field) {
                field.form = form;
            }
        }
    }

    /// Numbers the fields and fills `pages`. Returns the size of the window that they need.
    fn paginate(
        &mut self,
        fields: &[Handle<Field>],
        pages: &mut Vec<_PAGE>,
    ) -> Outcome<(i16, i16)> {
        let mut size = (0, 0);
        for (index, &field) in (0..).zip(fields) {
            let field = self.field(field)?;
            match pages.last_mut() {
                Some(page) if !field.is(mark::STARTS_PAGE) => page.pmax = index,
                _ => pages.push(_PAGE { pmin: index, pmax: index, smin: index, smax: index }),
            }
            (field.index, field.page) = (index, pages.len() as i16 - 1);
            size.0 = size.0.max(field.frow.saturating_add(field.rows));
            size.1 = size.1.max(field.fcol.saturating_add(field.cols));
        }
        pages.iter_mut().try_for_each(|page| self.sort_page(fields, page))?;
        Ok(size)
    }

    /// Chains a page's fields by row and column; of two in one place, the later comes first.
    fn sort_page(&mut self, fields: &[Handle<Field>], page: &mut _PAGE) -> Outcome {
        let mut order: Vec<(i16, i16, i16)> = Vec::new();
        for index in page.pmin..=page.pmax {
            let field = self.field(fields[index as usize])?;
            let key = (field.frow, field.fcol, !index);
            order.insert(order.partition_point(|&other| other < key), key);
        }
        let index_at = |place: usize| !order[place % order.len()].2;
        (page.smin, page.smax) = (index_at(0), index_at(order.len() - 1));
        for place in 0..order.len() {
            let [field, next] = [place, place + 1].map(|place| fields[index_at(place) as usize]);
            self.field(field)?.snext = next;
            self.field(next)?.sprev = field;
        }
        Ok(())
    }
}
