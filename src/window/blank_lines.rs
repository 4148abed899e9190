//! What `win->_line` points to.
//!
//! ncurses' headers do not define its type, but a few programs declare it themselves and read it.
//! Our cells are not laid out that way, so all windows share a table of blank, untouched rows.

use std::ffi::c_void;
use std::ptr;

use super::complex::cchar_t;
use crate::error::{Error, Result};
use crate::sys::heap::try_filled;
use crate::sys::lock::Lock;

/// C's `struct ldat`.
#[derive(Clone, Copy)]
#[repr(C)]
struct Line {
    text: *mut c_void,
    first_changed: i16,
    last_changed: i16,
    old_index: i16,
}

#[derive(Clone, Copy)]
struct Table {
    lines: *mut Line,
    rows: usize,
    columns: usize,
}

/// The wide and the narrow table. One that is outgrown is never freed, since windows still point to
/// it; sizes at least double, so few are ever made.
static TABLES: Lock<[Table; 2]> =
    Lock::new([Table { lines: ptr::null_mut(), rows: 0, columns: 0 }; 2]);

fn leaked<T: Clone>(value: T, length: usize) -> Result<*mut T> {
    Ok(try_filled(value, length)?.leak().as_mut_ptr())
}

/// A table of at least this size.
pub fn blank_lines(rows: usize, columns: usize, is_narrow: bool) -> Result<*mut c_void> {
    let fit = |table: &mut Table| {
        if rows > table.rows || columns > table.columns {
            let [rows, columns] =
                [rows.max(table.rows), columns.max(table.columns)].map(usize::next_power_of_two);
            let text = match is_narrow {
                true => leaked(u32::from(b' '), columns)?.cast(),
                false => leaked(cchar_t::new(b' '.into(), 0), columns)?.cast(),
            };
            let line = Line { text, first_changed: -1, last_changed: -1, old_index: -1 };
            *table = Table { lines: leaked(line, rows)?, rows, columns };
        }
        Ok(table.lines.cast())
    };
    TABLES.with(|tables| fit(&mut tables[usize::from(is_narrow)])).ok_or(Error::Busy)?
}
