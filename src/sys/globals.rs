//! Exported variables that both programs and the core use.
//!
//! Atomics have the layout of the plain C types, and allow for a program writing them at any time.

#![allow(non_upper_case_globals)]

use std::sync::atomic::AtomicI32;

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
