//! Formats the common conversions for the `printw` family, whose entry points are in `variadic.c`.
//! That file hands any other format to libc.

use std::num::NonZero;
use std::{ptr, slice};

use super::entry::guarded;
use super::text::{add_formatted, add_only_byte, add_string, add_two_bytes};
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
    list: VarArgs,
) -> c_int {
    // SAFETY: the caller's promise, and each byte that is read follows one that is not NUL.
    unsafe {
        let ends_at = |index: usize| *format.add(index) == 0;
        let short = if format.is_null() || ends_at(0) {
            None
        } else if ends_at(1) {
            print_short::<1>(win, format, || list.peek())
        } else if ends_at(2) {
            print_short::<2>(win, format, || list.peek())
        } else if !ends_at(3) && ends_at(4) && *format.cast::<[u8; 3]>() == *b"%02" {
            print_short::<4>(win, format, || list.peek())
        } else {
            None
        };
        short.unwrap_or_else(|| format_and_add(win, format, list))
    }
}

/// Prints the formats that give a character or two, or pass text on. They need no buffer, and so
/// no stack frame. For others it does nothing.
///
/// # Safety
/// `format` has `LENGTH` bytes, and if that is four, starts with `%02`. `word` gives the argument if
/// it takes an integer or a string.
#[inline(always)]
unsafe fn print_short<const LENGTH: usize>(
    win: *mut WINDOW,
    format: *const c_char,
    word: impl FnOnce() -> usize,
) -> Option<c_int> {
    // SAFETY: the caller's promise.
    Some(match unsafe { &*format.cast::<[u8; LENGTH]>() }[..] {
        [b'%', b'c'] => add_only_byte(win, NonZero::new(word() as u8)?.get()),
        [b'%', b's'] => {
            let text = ptr::with_exposed_provenance(NonZero::new(word())?.get());
            // SAFETY: the same.
            unsafe { add_string(win, text, -1) }
        }
        [_, _, _, letter] => add_two_bytes(win, printf::two_digits(letter, || word() as u32)?),
        [b'%', ..] | [_, b'%'] => return None,
        [byte] => add_only_byte(win, byte),
        [first, second] => add_two_bytes(win, [first, second]),
        _ => return None,
    })
}

/// Defines what `short_calls.S` jumps to for a format of that length. Its one argument, if it
/// has any, is `word` or `double`.
#[cfg(target_arch = "x86_64")]
macro_rules! short_entry {
    ($name:ident, $length:literal) => {
        #[unsafe(no_mangle)]
        unsafe extern "C" fn $name(
            win: *mut WINDOW,
            format: *const c_char,
            word: usize,
            double: f64,
        ) -> c_int {
            unsafe extern "C" {
                #[cold]
                fn recurses_any_wprintw(
                    win: *mut std::ffi::c_void,
                    format: *const c_char,
                    ...
                ) -> c_int;
            }
            // SAFETY: the program's promise. The two kinds of argument are passed apart, so either
            // is the first of its kind.
            unsafe {
                print_short::<$length>(win, format, || word)
                    .unwrap_or_else(|| recurses_any_wprintw(win.cast(), format, word, double))
            }
        }
    };
}

#[cfg(target_arch = "x86_64")]
short_entry!(recurses_print_1, 1);
#[cfg(target_arch = "x86_64")]
short_entry!(recurses_print_2, 2);
#[cfg(target_arch = "x86_64")]
short_entry!(recurses_print_4, 4);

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
