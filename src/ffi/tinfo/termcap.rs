//! The termcap calls, answered from the terminfo description.

use std::ptr;
use std::sync::atomic::AtomicPtr;
use std::sync::atomic::Ordering::Relaxed;

use recurses_terminfo::{Kind, cap};

use super::parameters::{Promise, recall_or_expand};
use super::{SCREEN, c_string, terminal};
use crate::ffi::entry::{enter, or_failure, value};
use crate::ffi::pointers::Out;
use crate::ffi::types::{bytes, c_char, c_int, owned};
use recurses_core::error::{Error, Result};
use recurses_core::terminal::Terminal;

/// The string that moves the cursor up, set by `tgetent`.
#[unsafe(no_mangle)]
pub static UP: AtomicPtr<c_char> = AtomicPtr::new(ptr::null_mut());
/// The string that moves the cursor left if backspace does not, set by `tgetent`.
#[unsafe(no_mangle)]
pub static BC: AtomicPtr<c_char> = AtomicPtr::new(ptr::null_mut());

/// Loads the terminal `name`: 1 if found, 0 if not, -1 if there is no name. `bp` is not written.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tgetent_sp(
    _sp: *mut SCREEN,
    bp: *mut c_char,
    name: *const c_char,
) -> c_int {
    // SAFETY: `name` is null or a terminated string.
    let name = unsafe { bytes(name, -1) }.ok();
    value(move |state| {
        let code = state.terminals.setup_termcap(owned(name).as_deref(), bp.addr());
        let loaded = terminal(state, ptr::null_mut()).ok().filter(|_| code == 1);
        let text = |text| c_string(loaded.and_then(|terminal| terminal.description.text(text)));
        UP.store(text(cap::CURSOR_UP), Relaxed);
        BC.store(text(cap::BACKSPACE_IF_NOT_BS), Relaxed);
        Ok(code)
    })
}

/// # Safety
/// `id` is null, or readable up to its terminator or for two bytes.
unsafe fn look_up<R>(
    screen: *mut SCREEN,
    id: *const c_char,
    read: fn(&Terminal, &[u8]) -> Option<R>,
) -> Result<R> {
    // SAFETY: `id` is null, or is readable up to its terminator or for two bytes.
    let id = unsafe { bytes(id, 2) }?;
    enter(|state| read(terminal(state, screen)?, id).ok_or(Error::Refused))
}

/// A boolean capability by its two-letter name: 1 or 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tgetflag_sp(sp: *mut SCREEN, id: *const c_char) -> c_int {
    let read = |Terminal { description, .. }: &Terminal, id: &[u8]| {
        Some(description.flag_at(description.find_termcap(Kind::Flag, id)?))
    };
    // SAFETY: `id` is null, or is readable up to its terminator or for two bytes.
    unsafe { look_up(sp, id, read) }.map_or(0, c_int::from)
}

/// A numeric capability by its two-letter name, or -1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tgetnum_sp(sp: *mut SCREEN, id: *const c_char) -> c_int {
    let read = |Terminal { description, .. }: &Terminal, id: &[u8]| {
        description.number_at(description.find_termcap(Kind::Number, id)?)
    };
    // SAFETY: `id` is null, or is readable up to its terminator or for two bytes.
    or_failure(unsafe { look_up(sp, id, read) })
}

/// A string capability by its two-letter name, or null. If `area` and `*area` are not null, the
/// string is copied to `*area`, which then points past the copy.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tgetstr_sp(
    sp: *mut SCREEN,
    id: *const c_char,
    area: Out<*mut c_char>,
) -> *mut c_char {
    let read = |terminal: &Terminal, id: &[u8]| Some(c_string(terminal.termcap_text(id)));
    // SAFETY: `id` is null, or is readable up to its terminator or for two bytes.
    let text = or_failure(unsafe { look_up(sp, id, read) });
    let Some(start) = area.get().filter(|start| !start.is_null() && !text.is_null()) else {
        return text;
    };
    // SAFETY: `text` is a C string, and termcap requires the program's area to have room for it.
    area.give(unsafe { libc::stpcpy(start, text).add(1) });
    start
}

/// Expands a string of at most two numeric parameters, of which `row` is the first.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tgoto(cap: *const c_char, col: c_int, row: c_int) -> *mut c_char {
    // SAFETY: `cap` is null, -1 or a terminated string, and no parameter is read as a string.
    unsafe { recall_or_expand(cap, Promise::Numbers(2), [row as usize, col as usize], || 0) }
}
