//! Reading a window's content, from the cursor on.

use super::entry::{enter_keeping_row, on_window, or_failure, status, value, with_library};
use super::pointers::Out;
use super::types::{ERR, OK, WINDOW, c_char, c_int, cchar_t, chtype, store_terminated, wchar_t};
use crate::access::{Library, enter_or};
use recurses_core::window::{Cell, row};
use recurses_os::lock::Purpose;

/// The `chtype` for a cell of printable ASCII.
#[inline(always)]
fn plain_chtype(cell: Cell) -> chtype {
    cell.code() | cell.attrs()
}

/// The same as a complex character.
#[inline(always)]
fn plain_complex(cell: Cell) -> cchar_t {
    cchar_t { ext_color: cell.full_pair(), ..cchar_t::new(cell.code(), cell.attrs()) }
}

/// The character and attributes at the cursor.
#[unsafe(no_mangle)]
pub extern "C" fn winch(win: *mut WINDOW) -> chtype {
    let read = |Library { state, .. }: &mut Library, win| {
        state.windows.cell_at_cursor(win).map_or(0, |cell| state.windows.glyphs.chtype(cell))
    };
    enter_or(Purpose::Other, win.cast_const(), read, |_| 0)
}

/// Gets the complex character at the cursor.
#[unsafe(no_mangle)]
pub extern "C" fn win_wch(win: *mut WINDOW, wcval: Out<cchar_t>) -> c_int {
    with_library((win, wcval), |Library { state, .. }, (win, wcval)| {
        let (Ok(cell), Ok(place)) = (state.windows.cell_at_cursor(win), wcval.required()) else {
            return ERR;
        };
        place.set(state.windows.glyphs.complex(cell));
        OK
    })
}

/// Gets at most `n` cells and a terminator, and returns their number.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn winchnstr(win: *mut WINDOW, chstr: *mut chtype, n: c_int) -> c_int {
    value(move |state| {
        let canvas = state.windows.canvas(win)?;
        let cells = canvas.cells_within(n);
        // SAFETY: `chstr` is null, or has room for `n` cells and a terminator.
        unsafe {
            if row::is_plain(cells) {
                store_terminated(chstr, cells.iter().map(|&cell| plain_chtype(cell)))
            } else {
                store_terminated(chstr, cells.iter().map(|&cell| canvas.glyphs.chtype(cell)))
            }
        }
    })
}

/// Gets the rest of the row as cells, and returns their number.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn winchstr(win: *mut WINDOW, chstr: *mut chtype) -> c_int {
    // SAFETY: `chstr` is null, or has room for the rest of the row and a terminator.
    unsafe { winchnstr(win, chstr, -1) }
}

/// Gets at most `n` bytes of text and a terminator, and returns their number.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn winnstr(win: *mut WINDOW, str: *mut c_char, n: c_int) -> c_int {
    // SAFETY: `str` is null, or has room for `n` bytes and a terminator.
    or_failure(enter_keeping_row(move |Library { state, bytes, .. }| unsafe {
        let text = state.windows.canvas(win)?.read_bytes(n, bytes);
        store_terminated(str.cast(), text.iter().copied())
    }))
}

/// Gets the rest of the row as text, and returns its length.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn winstr(win: *mut WINDOW, str: *mut c_char) -> c_int {
    // SAFETY: `str` is null, or has room for the rest of the row and a terminator.
    unsafe { winnstr(win, str, -1) }
}

/// Gets at most `n` wide characters and a terminator, and returns their number.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn winnwstr(win: *mut WINDOW, wstr: *mut wchar_t, n: c_int) -> c_int {
    or_failure(enter_keeping_row(move |Library { state, codes, .. }| {
        match state.windows.canvas(win).map_or(Ok(&[][..]), |canvas| canvas.read_wide(n, codes))? {
            [] if !wstr.is_null() => Ok(0),
            // SAFETY: `wstr` is null, or has room for `n` characters and a terminator.
            text => unsafe { store_terminated(wstr.cast(), text.iter().copied()) },
        }
    }))
}

/// Gets the rest of the row as wide text.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn winwstr(win: *mut WINDOW, wstr: *mut wchar_t) -> c_int {
    // SAFETY: `wstr` is null, or has room for the rest of the row and a terminator.
    let count = unsafe { winnwstr(win, wstr, c_int::MAX) };
    // A count of zero may also mean that there is no such window.
    if count == ERR { ERR } else { on_window(win, move |_| ()) }
}

/// Gets the complex characters of at most `n` columns, and a terminator.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn win_wchnstr(win: *mut WINDOW, wchstr: *mut cchar_t, n: c_int) -> c_int {
    status(move |state| {
        let canvas = state.windows.canvas(win)?;
        let cells = canvas.cells_within(n);
        // SAFETY: `wchstr` is null, or has room for `n` cells and a terminator.
        let stored = unsafe {
            if row::is_plain(cells) {
                store_terminated(wchstr, cells.iter().map(|&cell| plain_complex(cell)))
            } else {
                store_terminated(wchstr, canvas.read_complex(cells))
            }
        };
        stored.map(drop)
    })
}

/// Gets the rest of the row as complex characters.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn win_wchstr(win: *mut WINDOW, wchstr: *mut cchar_t) -> c_int {
    // SAFETY: `wchstr` is null, or has room for the rest of the row and a terminator.
    unsafe { win_wchnstr(win, wchstr, -1) }
}
