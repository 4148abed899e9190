//! Names for characters and keys.

use super::entry::{enter, value};
use super::pointers::Out;
use super::types::{ERR, OK, SCREEN, c_char, c_int, cchar_t, chtype, wchar_t};
use crate::access::SYSTEM;
use recurses_core::error::{Result, require};
use recurses_core::system::LineSettings;
use recurses_core::window::printable;
use std::sync::atomic::AtomicI32;
use std::sync::atomic::Ordering::Relaxed;

/// A printable form of a byte, such as `^A`.
#[unsafe(no_mangle)]
pub extern "C" fn unctrl_sp(sp: *mut SCREEN, ch: chtype) -> *const c_char {
    let level = || enter(|state| Ok(state.legacy_coding(sp))).ok().flatten();
    let byte = ch as u8;
    printable(byte, if byte.is_ascii() { None } else { level() }, &SYSTEM).0.as_ptr().cast()
}

/// A printable form of a complex character, valid until the next call.
#[unsafe(no_mangle)]
pub extern "C" fn wunctrl_sp(sp: *mut SCREEN, wch: Out<cchar_t>) -> *mut wchar_t {
    static NAME: [AtomicI32; 6] = [const { AtomicI32::new(0) }; _];
    value(move |state| {
        let name = state.complex_name(sp, &wch.as_input().required()?);
        NAME.iter().zip(name).for_each(|(slot, code)| slot.store(code, Relaxed));
        Ok(NAME.as_ptr().cast_mut().cast())
    })
}

/// The name of a key code, or null.
#[unsafe(no_mangle)]
pub extern "C" fn keyname_sp(sp: *mut SCREEN, c: c_int) -> *const c_char {
    value(move |state| state.key_name(sp, c))
}

/// A printable form of a wide character, valid until the next call; or null.
#[unsafe(no_mangle)]
pub extern "C" fn key_name(wc: wchar_t) -> *const c_char {
    value(move |state| state.character_name(wc as u32))
}

fn control_character(sp: *mut SCREEN, pick: fn(LineSettings) -> u8) -> Result<u8> {
    enter(|state| {
        let character = pick(
            state
                .system
                .line_settings(&state.terminals.arena.get(state.terminal_of(sp))?.shell_modes),
        );
        require(character != libc::_POSIX_VDISABLE).map(|()| character)
    })
}

fn store_control_character(
    sp: *mut SCREEN,
    pick: fn(LineSettings) -> u8,
    wc: Out<wchar_t>,
) -> c_int {
    let stored = control_character(sp, pick)
        .ok()
        .zip(wc.required().ok())
        .map(|(character, wc)| wc.set(character.into()));
    stored.map_or(ERR, |()| OK)
}

/// The tty's erase character.
#[unsafe(no_mangle)]
pub extern "C" fn erasechar_sp(sp: *mut SCREEN) -> c_char {
    control_character(sp, |line| line.erase).unwrap_or(u8::MAX) as c_char
}

/// The tty's line-kill character.
#[unsafe(no_mangle)]
pub extern "C" fn killchar_sp(sp: *mut SCREEN) -> c_char {
    control_character(sp, |line| line.kill).unwrap_or(u8::MAX) as c_char
}

/// Gets the tty's erase character.
#[unsafe(no_mangle)]
pub extern "C" fn erasewchar_sp(sp: *mut SCREEN, wc: Out<wchar_t>) -> c_int {
    store_control_character(sp, |line| line.erase, wc)
}

/// Gets the tty's line-kill character.
#[unsafe(no_mangle)]
pub extern "C" fn killwchar_sp(sp: *mut SCREEN, wc: Out<wchar_t>) -> c_int {
    store_control_character(sp, |line| line.kill, wc)
}
