//! A drop-in replacement for libncursesw. `docs/architecture.md` shows how the parts fit.

#[allow(unsafe_code)]
mod arena;
mod decoder;
mod error;
#[allow(unsafe_code)]
mod ffi;
mod form;
mod form_menu;
mod menu;
mod panel;
#[cfg(not(fuzzing))]
mod printf;
#[cfg(fuzzing)]
pub mod printf;
mod read_loop;
mod render;
mod screen;
mod state;
#[allow(unsafe_code)]
mod sys;
mod terminal;
mod window;

#[cfg(fuzzing)]
pub use terminal::exercise;
