//! Adding characters and text: by the open row if that can do it, and otherwise by the general code.

use super::State;
use crate::arena::Handle;
use crate::charset::decode_utf8;
use crate::error::Result;
use crate::window::{Cell, OpenRow, Window, cchar_t};

impl State {
    /// `waddch`, after moving the cursor to row and column `at` if that is given. `cell` is
    /// from [`Cell::from_chtype`].
    #[inline(always)]
    pub fn add_byte(
        &mut self,
        row: &mut OpenRow,
        window: Handle<Window>,
        at: Option<(i32, i32)>,
        cell: Cell,
    ) -> Result {
        if cell.is_plain()
            && let Some(row) = row.open(&mut self.windows, window, at)
            && row.add(cell).is_some()
        {
            return Ok(());
        }
        self.after_closing(row, move |state| {
            if let Some((y, x)) = at {
                state.windows.get_mut(window)?.move_to(y, x)?;
            }
            state.draw(window, |canvas| canvas.add_byte(cell))
        })
    }

    /// `wadd_wch`.
    #[inline(always)]
    pub fn add_complex(
        &mut self,
        row: &mut OpenRow,
        window: Handle<Window>,
        complex: &cchar_t,
    ) -> Result {
        if complex
            .bare_cell()
            .is_some_and(|cell| self.add_narrow(row, window, cell.with_both_pairs()))
        {
            return Ok(());
        }
        self.after_closing(row, |state| state.draw(window, |canvas| canvas.add_complex(complex)))
    }

    /// `waddnstr`.
    #[inline(always)]
    pub fn add_bytes(&mut self, row: &mut OpenRow, window: Handle<Window>, text: &[u8]) -> Result {
        if let Some(row) = row.open(&mut self.windows, window, None)
            && row.add_text(text).is_some()
        {
            return Ok(());
        }
        if let Some((code, length)) = decode_utf8(text)
            && length == text.len()
            && self.windows.glyphs.charset.is_utf8()
            && self.windows.get(window).is_ok_and(Window::decodes_bytes)
            && self.add_narrow(row, window, Cell::new(code))
        {
            return Ok(());
        }
        self.after_closing(row, move |state| {
            state.draw_some(window, |canvas| canvas.add_bytes(text))
        })
    }

    /// `waddnwstr`.
    #[inline(always)]
    pub fn add_wide_text(
        &mut self,
        row: &mut OpenRow,
        window: Handle<Window>,
        text: &[u32],
    ) -> Result {
        if let Some(row) = row.open(&mut self.windows, window, None)
            && row.add_text(text).is_some()
        {
            return Ok(());
        }
        if matches!(*text, [code @ ..Cell::FIRST_CLUSTER] if self.add_narrow(row, window, Cell::new(code)))
        {
            return Ok(());
        }
        self.after_closing(row, move |state| {
            state.draw_some(window, |canvas| canvas.add_wide_text(text))
        })
    }

    /// Adds `cell` by the open row, if it is known to take one column. Says whether it did.
    #[inline]
    fn add_narrow(&mut self, row: &mut OpenRow, window: Handle<Window>, cell: Cell) -> bool {
        let charset = &self.windows.glyphs.charset;
        (cell.is_plain() || cell.code() >= 0xa0 && charset.is_known_single(cell.code()))
            && row.open(&mut self.windows, window, None).is_some_and(|row| row.add(cell).is_some())
    }

    #[cold]
    #[inline(never)]
    fn after_closing(
        &mut self,
        row: &mut OpenRow,
        general: impl FnOnce(&mut Self) -> Result,
    ) -> Result {
        row.close(&mut self.windows);
        general(self)
    }
}
