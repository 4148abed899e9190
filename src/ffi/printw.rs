//! What the `printw` and `scanw` families in `variadic.c` call.

use super::entry::guarded;
use super::types::{ERR, bytes, c_void};
use super::types::{WINDOW, c_char, c_int};
use super::variables::standard_window;
use super::{addstr, getstr, window};
use crate::printf::{self, Arguments};

#[unsafe(no_mangle)]
extern "C" fn recurses_standard_window() -> *mut WINDOW {
    standard_window()
}

#[unsafe(no_mangle)]
extern "C" fn recurses_move(win: *mut WINDOW, y: c_int, x: c_int) -> c_int {
    window::wmove(win, y, x)
}

#[unsafe(no_mangle)]
unsafe extern "C" fn recurses_add_text(win: *mut WINDOW, text: *const c_char) -> c_int {
    // SAFETY: it was just formatted.
    unsafe { addstr::waddnstr(win, text, -1) }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn recurses_read_line(
    win: *mut WINDOW,
    line: *mut c_char,
    limit: c_int,
) -> c_int {
    // SAFETY: `line` has room for `limit` bytes and a terminator.
    unsafe { getstr::wgetnstr(win, line, limit) }
}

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

/// Like `vsnprintf` for the usual formats. Returns -1 to leave the job to libc.
#[unsafe(no_mangle)]
unsafe extern "C" fn recurses_format(
    buffer: *mut u8,
    size: usize,
    format: *const c_char,
    list: *mut c_void,
) -> c_int {
    // SAFETY: the caller's own buffer, and the program's format.
    let (buffer, format) =
        unsafe { (std::slice::from_raw_parts_mut(buffer, size), bytes(format, -1)) };
    let length = guarded(|| Ok(printf::format(format?, &mut List(list), &mut buffer[..size - 1])));
    length.ok().flatten().map_or(ERR, |length| {
        buffer[length] = 0;
        length as c_int
    })
}
