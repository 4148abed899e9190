//! Formats the common conversions for the `printw` family, whose entry points are in `variadic.c`.
//! That file hands any other format to libc.

use std::num::NonZero;
use std::{ptr, slice};

use super::addstr::{add_formatted, add_only_byte, add_string, add_two_bytes};
use super::entry::guarded;
use super::types::{WINDOW, bytes, c_char, c_int};
use crate::printf::{self, Arguments};
use crate::sys::varargs::VarArgs;

/// Tells `variadic.c` to format the text with libc instead. That file defines the same value.
const NEEDS_LIBC: c_int = -2;

/// A `va_list` whose arguments have the types that its format says.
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
}

/// [`bytes`] for a format. Most are so short that a call to `strlen` would take longer than a loop.
///
/// # Safety
/// `format` is null or a terminated string.
#[inline(always)]
unsafe fn format_bytes<'a>(format: *const c_char) -> Option<&'a [u8]> {
    // SAFETY: the caller's promise, and the search stops at the terminator.
    unsafe {
        match (0..6).take_while(|_| !format.is_null()).find(|&index| *format.add(index) == 0) {
            Some(length) => Some(slice::from_raw_parts(format.cast(), length)),
            None => bytes(format, -1).ok(),
        }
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
    mut list: VarArgs,
) -> c_int {
    // The formats that give a character or two, or pass text on, need no buffer, and so no stack frame.
    // SAFETY: the caller's promise.
    unsafe {
        let byte_at = |index: usize| *format.add(index) as u8;
        match if format.is_null() { 0 } else { byte_at(0) } {
            0 => {}
            b'%' if byte_at(1) == b'c' && byte_at(2) == 0 => {
                return NonZero::new(list.word() as u8)
                    .map_or(NEEDS_LIBC, |byte| add_only_byte(win, byte.get()));
            }
            b'%' if byte_at(1) == b's' && byte_at(2) == 0 => {
                let text: *const c_char = ptr::with_exposed_provenance(list.word());
                return if text.is_null() { NEEDS_LIBC } else { add_string(win, text, -1) };
            }
            b'%' if byte_at(1) == b'0'
                && byte_at(2) == b'2'
                && byte_at(3) != 0
                && byte_at(4) == 0 =>
            {
                if let Some(digits) = printf::two_digits(byte_at(3), || list.peek() as u32) {
                    return add_two_bytes(win, digits);
                }
            }
            b'%' => {}
            byte if byte_at(1) == 0 => return add_only_byte(win, byte),
            byte if byte_at(1) != b'%' && byte_at(2) == 0 => {
                return add_two_bytes(win, [byte, byte_at(1)]);
            }
            _ => {}
        }
        format_and_add(win, format, list)
    }
}

/// # Safety
/// As for [`recurses_print`].
#[inline(never)]
unsafe extern "C" fn format_and_add(
    win: *mut WINDOW,
    format: *const c_char,
    list: VarArgs,
) -> c_int {
    // SAFETY: the caller's promise.
    let Some(format) = (unsafe { format_bytes(format) }) else { return NEEDS_LIBC };
    let mut list = List(list);
    let printed =
        guarded(|| Ok(printf::format(format, &mut list, |text| add_formatted(win, text))));
    printed.ok().flatten().unwrap_or(NEEDS_LIBC)
}
