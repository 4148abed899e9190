//! The exported C symbols, one file per manual page.
//!
//! The `stdscr`, `mv` and current-screen forms of these functions are written by `codegen`.
//!
//! # Safety
//! Pointers to the library's own objects are looked up, never followed, so any value is safe. An
//! entry point is `unsafe` when it follows another pointer. All of those share one contract: the
//! pointer is null, or it is what the manual page says, such as a terminated string, a buffer of
//! the stated length or an open stream.

#![allow(non_camel_case_types, non_snake_case, non_upper_case_globals)]

mod entry;
mod tinfo;
mod types;

mod derived {
    include!(concat!(env!("OUT_DIR"), "/derived.rs"));
}

mod linkage {
    include!(concat!(env!("OUT_DIR"), "/linkage.rs"));
}
