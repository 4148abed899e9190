//! What the `printw` and `scanw` families in `variadic.c` call.

use super::types::{WINDOW, c_char, c_int};
use super::variables::standard_window;
use super::{addstr, getstr, window};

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
    // SAFETY: `vsnprintf` has terminated it.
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
