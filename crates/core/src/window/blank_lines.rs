//! What `win->_line` points to.
//!
//! ncurses' headers do not define its type, but a few programs declare it themselves and read it.
//! Our cells are not laid out that way, so all windows share a table of blank, untouched rows.

use std::ffi::c_void;

use super::Window;
use super::complex::cchar_t;
use crate::error::try_filled;
use crate::error::{Error, Result};

/// C's `struct ldat`.
#[derive(Clone, Copy)]
#[repr(C)]
struct Line {
    text: *mut c_void,
    first_changed: i16,
    last_changed: i16,
    old_index: i16,
}

/// The rows and the blank text that they point to. Only the program reads or writes them, never the
/// library.
struct Table {
    lines: Vec<Line>,
    columns: usize,
    _wide_text: Vec<cchar_t>,
    _narrow_text: Vec<u32>,
}

/// The wide and the narrow tables, largest last. One that is outgrown stays, since windows still
/// point to it; sizes at least double, so few are ever made.
#[derive(Default)]
pub(super) struct BlankLines([Vec<Table>; 2]);

impl Table {
    fn new(rows: usize, columns: usize, is_narrow: bool) -> Result<Self> {
        let mut wide =
            try_filled(cchar_t::new(b' '.into(), 0), if is_narrow { 0 } else { columns })?;
        let mut narrow = try_filled(u32::from(b' '), if is_narrow { columns } else { 0 })?;
        let text = if is_narrow { narrow.as_mut_ptr().cast() } else { wide.as_mut_ptr().cast() };
        let line = Line { text, first_changed: -1, last_changed: -1, old_index: -1 };
        Ok(Self { lines: try_filled(line, rows)?, columns, _wide_text: wide, _narrow_text: narrow })
    }
}

impl BlankLines {
    /// A table of at least the window's size.
    pub fn for_window(&mut self, window: &Window) -> Result<*mut c_void> {
        let tables = &mut self.0[usize::from(window.is_narrow)];
        let largest = tables.last().map_or((0, 0), |table| (table.lines.len(), table.columns));
        if window.height() > largest.0 || window.width() > largest.1 {
            let [rows, columns] = [window.height().max(largest.0), window.width().max(largest.1)]
                .map(usize::next_power_of_two);
            tables.push(Table::new(rows, columns, window.is_narrow)?);
        }
        Ok(tables.last_mut().ok_or(Error::Refused)?.lines.as_mut_ptr().cast())
    }
}
