//! Changing the screen's size.

use super::entry::{enter, on_screen, or_failure};
use super::types::{OK, SCREEN, c_int};
use crate::access::defer_resize;
use recurses_core::error::{Error, Result};
use recurses_core::screen::Console;

fn now_or_deferred(
    sp: *mut SCREEN,
    size: (c_int, c_int),
    resize: fn(&mut Console, c_int, c_int) -> Result,
) -> c_int {
    match enter(|state| resize(&mut state.console(sp)?, size.0, size.1)) {
        Err(Error::Busy) => defer_resize(size.0, size.1),
        result => return or_failure(result.map(|()| OK)),
    }
    OK
}

/// `resize_term`, which also has the terminal repainted and queues `KEY_RESIZE`.
#[unsafe(no_mangle)]
pub extern "C" fn resizeterm_sp(sp: *mut SCREEN, lines: c_int, columns: c_int) -> c_int {
    now_or_deferred(sp, (lines, columns), |console, rows, columns| {
        console.resize_and_notify(rows, columns)
    })
}

/// Resizes the screen, and the windows that reach its edges.
#[unsafe(no_mangle)]
pub extern "C" fn resize_term_sp(sp: *mut SCREEN, lines: c_int, columns: c_int) -> c_int {
    now_or_deferred(sp, (lines, columns), |console, rows, columns| console.resize(rows, columns))
}

/// Whether `resize_term` would change anything.
#[unsafe(no_mangle)]
pub extern "C" fn is_term_resized_sp(sp: *mut SCREEN, lines: c_int, columns: c_int) -> bool {
    on_screen(sp, move |console| Ok(console.would_resize(lines, columns)))
}
