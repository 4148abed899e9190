//! A drop-in replacement for libncursesw. `docs/architecture.md` shows how the parts fit.

mod arena;
mod error;
mod eti;
#[allow(unsafe_code)]
mod ffi;
mod form;
mod input;
mod library;
mod menu;
mod panel;
mod printf;
mod reading;
mod render;
mod screen;
#[allow(unsafe_code)]
mod sys;
mod terminfo;
mod window;

#[cfg(fuzzing)]
pub use terminfo::exercise;
