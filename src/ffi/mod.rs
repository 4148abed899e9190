//! The exported C symbols, one file per manual page.
//!
//! The `stdscr`, `mv` and current-screen forms of these functions are written by `codegen`.
//!
//! # Safety
//! Pointers to the library's own objects are looked up, never followed, so any value is safe. An
//! entry point is `unsafe` when it follows another pointer. The program must then pass null, or
//! what the manual page asks for, such as a terminated string, a buffer of the stated length or an
//! open stream. Nothing can check that, so each `SAFETY` comment in an entry point states what the
//! program must have passed.

#![allow(non_camel_case_types, non_snake_case, non_upper_case_globals)]
#![allow(clippy::too_many_arguments, clippy::upper_case_acronyms)]

mod addch;
mod addstr;
mod attr;
mod bkgd;
mod border;
mod clear;
mod color;
mod define_key;
mod dump;
mod entry;
mod form;
mod form_menu;
mod getcchar;
mod getch;
mod getstr;
mod host;
mod inch;
mod initscr;
mod inopts;
mod insch;
mod kernel;
mod loading;
mod menu;
mod mouse;
mod opaque;
mod outopts;
mod pad;
mod panel;
mod pointers;
mod printw;
mod private;
mod refresh;
mod resizeterm;
mod slk;
mod threads;
mod tinfo;
mod types;
mod util;
mod varargs;
mod variables;
mod vidputs;
mod window;

mod derived {
    use super::entry::Failure;
    use super::form::{FIELD, FORM};
    use super::menu::{ITEM, MENU};
    use super::pointers::{In, Out};
    use super::tinfo::setup::TERMINAL;
    use super::types::*;
    use super::variables::{current_screen, standard_window};
    use super::window::wmove;

    include!(concat!(env!("OUT_DIR"), "/derived.rs"));
}
