//! Changing and asking which sequences stand for which keys.

use super::entry::{status, value};
use super::types::{NCURSES_BOOL, SCREEN, bytes, c_char, c_int};
use recurses_core::error::Error;

/// Binds a sequence to a key code. A null sequence or a zero code removes a binding.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn define_key_sp(
    sp: *mut SCREEN,
    definition: *const c_char,
    keycode: c_int,
) -> c_int {
    // SAFETY: `definition` is null or a terminated string.
    let sequence = unsafe { bytes(definition, -1) }.ok();
    status(move |state| {
        state.system.hold_signals();
        if sequence.is_some() && keycode != 0 {
            state.system.require_memory()?;
        }
        state.console(sp)?.session.keymap.define(sequence, keycode)
    })
}

/// The key code of a sequence; -1 if it is the start of a longer one, and 0 if it has none.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn key_defined_sp(sp: *mut SCREEN, definition: *const c_char) -> c_int {
    // SAFETY: `definition` is null or a terminated string.
    let sequence = unsafe { bytes(definition, -1) };
    value(move |state| Ok(state.session(sp)?.keymap.defined(sequence?)))
}

/// A copy of the key's `count`th sequence, which the caller frees.
#[unsafe(no_mangle)]
pub extern "C" fn keybound_sp(sp: *mut SCREEN, keycode: c_int, count: c_int) -> *mut c_char {
    value(move |state| {
        let keymap = &state.session(sp)?.keymap;
        let sequence = keymap.sequence(keycode, count as usize).ok_or(Error::Refused)?;
        state.system.hold_signals();
        // SAFETY: the pointer and length are those of a vector.
        Ok(unsafe { libc::strndup(sequence.as_ptr().cast(), sequence.len()) })
    })
}

/// Turns the decoding of one key on or off.
#[unsafe(no_mangle)]
pub extern "C" fn keyok_sp(sp: *mut SCREEN, keycode: c_int, enable: NCURSES_BOOL) -> c_int {
    status(move |state| {
        let system = state.system;
        state.console(sp)?.session.keymap.enable(keycode, enable != 0, system)
    })
}
