//! Capabilities by their terminfo names.

use std::ptr;

use recurses_terminfo::{Description, Kind};

use super::{SCREEN, c_string, current_screen, terminal};
use crate::ffi::entry::enter;
use crate::ffi::types::{bytes, c_char, c_int};
use crate::globals;
use recurses_core::decoder::supplied_capability;
use recurses_core::error::{Error, Result, require};

/// Fails unless the terminal has a capability of this kind and name, present or not.
///
/// # Safety
/// `name` is null or a C string.
unsafe fn look_up<R>(
    screen: *mut SCREEN,
    kind: Kind,
    name: *const c_char,
    read: fn(&Description, usize) -> R,
) -> Result<R> {
    // SAFETY: `name` is null or NUL-terminated.
    let name = unsafe { bytes(name, -1) }?;
    let find = |description: &Description| Some(read(description, description.find(kind, name)?));
    match enter(|state| Ok(find(&terminal(state, screen)?.description))) {
        Err(Error::Busy) if screen == current_screen() => {
            // SAFETY: only a handler that interrupted this thread's own call finds the library busy.
            unsafe { globals::current_description() }.and_then(find)
        }
        found => found?,
    }
    .ok_or(Error::Refused)
}

/// A key that the description lacks, but that a screen on this terminal decodes all the same.
fn supplied_key(screen: *mut SCREEN, name: &[u8]) -> Option<*mut c_char> {
    let sequence = enter(|state| {
        let session = state.session(screen)?;
        require(session.source.is_xterm_like && session.terminal == state.terminal_of(screen))?;
        Ok(supplied_capability(&session.description, name))
    });
    Some(sequence.ok()??.as_ptr().cast_mut())
}

/// A boolean capability: 1, 0, or -1 if there is none of that name.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tigetflag_sp(sp: *mut SCREEN, capname: *const c_char) -> c_int {
    // SAFETY: `capname` is null or a terminated string.
    unsafe { look_up(sp, Kind::Flag, capname, Description::flag_at) }.map_or(-1, c_int::from)
}

/// A numeric capability: -1 if absent, -2 if there is none of that name.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tigetnum_sp(sp: *mut SCREEN, capname: *const c_char) -> c_int {
    // SAFETY: `capname` is null or a terminated string.
    let number = unsafe { look_up(sp, Kind::Number, capname, Description::number_at) };
    number.map_or(-2, |number| number.unwrap_or(-1))
}

/// A string capability: null if absent, `(char *) -1` if there is none of that name.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tigetstr_sp(sp: *mut SCREEN, capname: *const c_char) -> *mut c_char {
    let read = |description: &Description, index| c_string(description.text_at(index));
    // SAFETY: `capname` is null or a terminated string.
    let text = unsafe { look_up(sp, Kind::Text, capname, read) };
    if let Some(text) = text.ok().filter(|text| !text.is_null()) {
        return text;
    }
    // SAFETY: `capname` is null or a C string.
    let key_name = unsafe { bytes(capname, -1) }.ok().filter(|name| name.starts_with(b"k"));
    let supplied = key_name.and_then(|name| supplied_key(sp, name));
    supplied.or(text.ok()).unwrap_or(ptr::without_provenance_mut(usize::MAX))
}
