//! Fields that change size.

use recurses_core::window::Window;

use super::editor::Editor;
use super::field::{Field, mark, option};
use super::{Fault, Outcome, ensure};

impl Field {
    /// The size in the direction that the field grows in.
    fn extent(&self) -> i32 {
        if self.is_one_line() { self.dcols } else { self.drows }
    }

    pub(super) fn is_below_limit(&self) -> bool {
        self.maxgrow == 0 || self.extent() < self.maxgrow
    }

    pub(super) fn review_growth(&mut self) {
        self.set(mark::GROWS, !self.has(option::STATIC) && self.is_below_limit());
    }
}

impl Editor<'_> {
    /// Grows the field by `times` its original size, or by as much as its limits allow. For
    /// example, a field that was made with one row of 10 columns gains 10 columns each time.
    pub(super) fn grow(&mut self, times: i32) -> Outcome {
        let (rows, columns) = self.field.size();
        let (unit, limit) = match self.field.is_one_line() {
            true => (columns, self.text.limit(self.text.rows)),
            false => (rows.saturating_add(self.field.nrow), self.text.limit(self.text.columns)),
        };
        let (old, most) = (self.field.extent(), self.field.maxgrow);
        let wanted = old.saturating_add(unit.saturating_mul(times));
        let extent = wanted.min(if most > 0 { most } else { i32::MAX }).min(limit);
        ensure(self.grows() && extent > old, Fault::System)?;
        self.resize(extent)?;
        self.field.set(mark::GROWS, extent != most);
        Ok(())
    }

    /// Grows if the field can, and otherwise denies the request.
    pub(super) fn extend(&mut self) -> Outcome {
        if self.grows() { self.grow(1) } else { Err(Fault::Denied) }
    }

    fn resize(&mut self, extent: i32) -> Outcome {
        let size = match self.field.is_one_line() {
            true => (self.text.rows, extent),
            false => (extent, self.text.columns),
        };
        if self.has_focus() {
            self.absorb_edits();
        }
        if extent > self.field.extent() {
            return self.enlarge(size);
        }
        *self.text = self.text.resized(size)?;
        self.field.describe(self.text);
        self.confine_cursor();
        Ok(())
    }

    fn enlarge(&mut self, size: (i32, i32)) -> Outcome {
        self.text.reserve(size)?;
        let old_size = (self.text.rows, self.text.columns);
        let is_own = |window: &mut Window| window._parent.is_null() && window.size() == old_size;
        let keeps_window = self.has_focus() && self.window().is_ok_and(is_own);
        if keeps_window {
            self.windows.resize(self.form.w, size.0, size.1).map_err(|_| Fault::System)?;
        }
        let window =
            (self.has_focus() && !keeps_window).then(|| self.window_aside(size)).transpose()?;
        self.text.enlarge(size);
        self.field.describe(self.text);
        self.confine_cursor();
        match window {
            Some(window) => self.take_window(window, true),
            None if keeps_window => self.reload_changes(old_size.0),
            None => {}
        }
        Ok(())
    }

    /// Replaces the window that is being edited, if a linked field has made the value larger.
    pub(super) fn outgrow_window(&mut self) -> Outcome {
        let size = (self.text.rows, self.text.columns);
        if self.has_focus() && self.window()?.size() < size {
            self.absorb_edits();
            let window = self.window_aside(size)?;
            self.take_window(window, true);
        }
        Ok(())
    }

    /// `set_max_field`.
    pub fn set_limit(&mut self, limit: i32) -> Outcome {
        ensure(limit >= 0, Fault::BadArgument)?;
        if limit != 0 && limit < self.field.extent() {
            ensure(self.field.has(option::INPUT_LIMIT), Fault::BadArgument)?;
            self.resize(limit)?;
        }
        self.field.maxgrow = limit;
        self.field.review_growth();
        Ok(())
    }
}
