//! The C edge of recurses, a drop-in replacement for libncursesw. `docs/architecture.md` shows how
//! the parts fit.

#[allow(unsafe_code)]
mod access;
#[allow(unsafe_code)]
mod ffi;
mod form;
mod form_menu;
#[allow(unsafe_code)]
mod globals;
mod menu;
mod panel;
mod read_loop;
#[allow(unsafe_code)]
mod sys;
