//! Formats the common conversions for the `printw` family, whose entry points are in `variadic.c`.
//! That file hands any other format to libc.

use super::addstr::add_text;
use super::entry::guarded;
use super::types::{WINDOW, bytes, c_char, c_int, c_void};
use crate::printf::{self, Arguments};

/// Tells `variadic.c` to format the text with libc instead. That file defines the same value.
const NEEDS_LIBC: c_int = -2;

unsafe extern "C" {
    fn recurses_next_int(list: *mut c_void) -> c_int;
    fn recurses_next_long(list: *mut c_void) -> i64;
    fn recurses_next_double(list: *mut c_void) -> f64;
    fn recurses_next_text(list: *mut c_void) -> *const c_char;
}

/// A `va_list` whose arguments have the types that its format says.
struct List(*mut c_void);

impl Arguments for List {
    fn int(&mut self) -> i32 {
        // SAFETY: the format asks for this type.
        unsafe { recurses_next_int(self.0) }
    }

    fn long(&mut self) -> i64 {
        // SAFETY: the format asks for this type.
        unsafe { recurses_next_long(self.0) }
    }

    fn double(&mut self) -> f64 {
        // SAFETY: the format asks for this type.
        unsafe { recurses_next_double(self.0) }
    }

    fn text(&mut self, limit: Option<usize>) -> Option<&[u8]> {
        // SAFETY: the format asks for a string, which may lack a terminator only past the limit.
        unsafe { bytes(recurses_next_text(self.0), limit.map_or(-1, |limit| limit as c_int)) }.ok()
    }
}

/// `vw_printw` for the usual formats. For others it adds nothing, and returns [`NEEDS_LIBC`].
///
/// # Safety
/// `format` is null or a terminated string, and `list` holds the arguments that it asks for.
#[unsafe(no_mangle)]
unsafe extern "C" fn recurses_print(
    win: *mut WINDOW,
    format: *const c_char,
    list: *mut c_void,
) -> c_int {
    // SAFETY: the caller's promise.
    let Ok(format) = (unsafe { bytes(format, -1) }) else { return NEEDS_LIBC };
    let mut list = List(list);
    let printed = guarded(|| Ok(printf::format(format, &mut list, |text| add_text(win, text))));
    printed.ok().flatten().unwrap_or(NEEDS_LIBC)
}
