//! Formats the common conversions for the `printw` family, whose entry points are in `variadic.c`.
//! That file hands any other format to libc.

use std::ptr;

use super::addstr::add_only;
use super::entry::{to_status, with_library};
use super::types::{WINDOW, bytes, c_char, c_int, short_bytes};
use super::varargs::VarArgs;
use crate::access::Library;
use recurses_core::printf::{self, Arguments};
use recurses_os::locale;

/// Tells `variadic.c` to format the text with libc instead. That file defines the same value.
const NEEDS_LIBC: c_int = -2;

/// A `va_list` whose arguments have the types that its format says. It is private, and only
/// `printf::format` takes from it, by that format.
struct List(VarArgs);

impl Arguments for List {
    #[inline(always)]
    fn int(&mut self) -> i32 {
        self.long() as i32
    }

    #[inline(always)]
    fn long(&mut self) -> i64 {
        // SAFETY: the format asks for an integer.
        unsafe { self.0.word() as i64 }
    }

    #[inline(always)]
    fn double(&mut self) -> f64 {
        // SAFETY: the format asks for this type.
        unsafe { self.0.double() }
    }

    #[inline(always)]
    fn text(&mut self, limit: Option<usize>) -> Option<&[u8]> {
        let limit = limit.map_or(-1, |limit| limit as c_int);
        // SAFETY: the format asks for a string, which may lack a terminator only past the limit.
        unsafe { bytes(ptr::with_exposed_provenance(self.0.word()), limit) }.ok()
    }

    fn decimal_point(&self) -> Option<u8> {
        locale::decimal_point()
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
    list: VarArgs,
) -> c_int {
    // SAFETY: `format` is null or NUL-terminated.
    let Ok(format) = (unsafe { short_bytes(format) }) else { return NEEDS_LIBC };
    with_library(format, move |Library { row, state, print_buffer, .. }, format| {
        let text = printf::format(format, &mut List(list), print_buffer);
        text.map_or(NEEDS_LIBC, |text| to_status(state.add_bytes(row, win, text)))
    })
}

/// `printw` of one byte.
#[unsafe(no_mangle)]
extern "C" fn recurses_print_byte(win: *mut WINDOW, byte: u8) -> c_int {
    add_only::<false>(win, byte)
}
