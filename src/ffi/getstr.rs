//! Reading a line, with editing.

use super::entry::or_failure;
use super::types::{OK, WINDOW, c_char, c_int, store_terminated, wint_t};
use crate::read_loop::{Encoding, Line, read_line};
use recurses_core::decoder::keys;
use recurses_core::error::require;

/// # Safety
/// `buffer` is null, or has room for `limit` items and a terminator.
unsafe fn read_into<T: Copy + Default>(
    win: *mut WINDOW,
    buffer: *mut T,
    limit: c_int,
    encoding: Encoding,
    convert: fn(u32) -> T,
) -> c_int {
    let line = require(!buffer.is_null()).and_then(|()| read_line(win, limit, encoding));
    or_failure(line.and_then(|Line { mut text, was_resized, was_cut_short }| {
        if was_cut_short && text.is_empty() && encoding == Encoding::Wide && limit != 0 {
            text.push(wint_t::MAX);
        }
        // SAFETY: the line has at most `limit` items, and `buffer` has room for those and a zero.
        unsafe { store_terminated(buffer, text.into_iter().map(convert)) }?;
        require(!was_cut_short)?;
        Ok(if was_resized { keys::RESIZE } else { OK })
    }))
}

/// Reads a line of at most `n` bytes. Returns `KEY_RESIZE` if a resize ended it.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn wgetnstr(win: *mut WINDOW, str: *mut c_char, n: c_int) -> c_int {
    // SAFETY: `str` is null, or has room for `n` bytes and a terminator.
    unsafe { read_into(win, str, n, Encoding::Bytes, |code| code as c_char) }
}

/// Reads a line of up to 2047 bytes.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn wgetstr(win: *mut WINDOW, str: *mut c_char) -> c_int {
    // SAFETY: `str` is null, or has room for the line that is typed and a terminator.
    unsafe { wgetnstr(win, str, -1) }
}

/// Reads a line of at most `n` characters.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn wgetn_wstr(win: *mut WINDOW, wstr: *mut wint_t, n: c_int) -> c_int {
    // SAFETY: `wstr` is null, or has room for `n` characters and a terminator.
    unsafe { read_into(win, wstr, n, Encoding::Wide, |code| code) }
}

/// Reads a line of up to 2047 characters.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn wget_wstr(win: *mut WINDOW, wstr: *mut wint_t) -> c_int {
    // SAFETY: `wstr` is null, or has room for the line that is typed and a terminator.
    unsafe { wgetn_wstr(win, wstr, -1) }
}
