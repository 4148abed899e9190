//! Facts about the terminal in use.

use std::sync::atomic::Ordering::Relaxed;

use super::{SCREEN, c_string, terminal};
use crate::ffi::entry::value;
use crate::ffi::types::{c_char, c_int};
use crate::globals::ttytype;

/// The line speed in bits per second.
#[unsafe(no_mangle)]
pub extern "C" fn baudrate_sp(sp: *mut SCREEN) -> c_int {
    value(move |state| {
        let handle = state.terminal_of(sp);
        let terminal = state.terminals.arena.get_mut(handle)?;
        terminal.update_speed();
        Ok(terminal.baud_rate)
    })
}

/// The name by which the terminal was set up.
#[unsafe(no_mangle)]
pub extern "C" fn termname_sp(sp: *mut SCREEN) -> *mut c_char {
    value(move |state| Ok(terminal(state, sp)?.name.as_ptr().cast_mut()))
}

/// The last and fullest of the terminal's names.
#[unsafe(no_mangle)]
pub extern "C" fn longname_sp(sp: *mut SCREEN) -> *mut c_char {
    value(move |state| {
        let names = terminal(state, sp)?.description.names();
        Ok(c_string(names.rsplit(|&byte| byte == b'|').next()))
    })
}

/// The last and fullest of the names in `ttytype`.
#[unsafe(no_mangle)]
pub extern "C" fn longname() -> *mut c_char {
    let names = ttytype.iter().map(|byte| byte.load(Relaxed)).take_while(|&byte| byte != 0);
    let start = names.zip(1..).filter(|&(byte, _)| byte == b'|').last().map_or(0, |(_, at)| at);
    ttytype[start..].as_ptr().cast_mut().cast()
}

/// Whether the terminal can insert and delete characters.
#[unsafe(no_mangle)]
pub extern "C" fn has_ic_sp(sp: *mut SCREEN) -> bool {
    value(move |state| Ok(terminal(state, sp)?.description.can_edit_cells()))
}

/// Whether the terminal can insert and delete lines.
#[unsafe(no_mangle)]
pub extern "C" fn has_il_sp(sp: *mut SCREEN) -> bool {
    value(move |state| Ok(terminal(state, sp)?.description.can_edit_lines()))
}
