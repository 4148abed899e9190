//! Exported variables that both programs and the core use.
//!
//! Atomics have the layout of the plain C types, and allow for a program writing them at any time.

#![allow(non_upper_case_globals)]

use std::sync::atomic::{AtomicI16, AtomicI32, AtomicPtr, AtomicU8};

/// Rows of `stdscr`.
#[unsafe(no_mangle)]
pub static LINES: AtomicI32 = AtomicI32::new(0);
/// Columns of the screen.
#[unsafe(no_mangle)]
pub static COLS: AtomicI32 = AtomicI32::new(0);
/// Columns from one tab stop to the next.
#[unsafe(no_mangle)]
pub static TABSIZE: AtomicI32 = AtomicI32::new(8);
/// Milliseconds to wait for the rest of a key's escape sequence.
#[unsafe(no_mangle)]
pub static ESCDELAY: AtomicI32 = AtomicI32::new(1000);
/// Colours that the terminal has, once `start_color` has run.
#[unsafe(no_mangle)]
pub static COLORS: AtomicI32 = AtomicI32::new(0);
/// Colour pairs that the terminal has, once `start_color` has run.
#[unsafe(no_mangle)]
pub static COLOR_PAIRS: AtomicI32 = AtomicI32::new(0);
/// The terminal that the terminfo calls and the capability macros refer to.
#[unsafe(no_mangle)]
pub static cur_term: AtomicPtr<std::ffi::c_void> = AtomicPtr::new(std::ptr::null_mut());
/// The names of the terminal that was last set up.
#[unsafe(no_mangle)]
pub static ttytype: [AtomicU8; 256] = [const { AtomicU8::new(0) }; 256];
/// The `B…` code of the line speed, by which `tputs` counts pad characters.
#[unsafe(no_mangle)]
pub static ospeed: AtomicI16 = AtomicI16::new(0);
/// Whether extended capabilities are read. `tic` and `infocmp` share it with their libraries.
#[unsafe(no_mangle)]
pub static _nc_user_definable: AtomicU8 = AtomicU8::new(1);
/// The pad character that `tputs` sends.
#[unsafe(no_mangle)]
pub static PC: AtomicU8 = AtomicU8::new(0);
