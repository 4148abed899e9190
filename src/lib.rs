//! The C edge of recurses, a drop-in replacement for libncursesw. `docs/architecture.md` shows how
//! the parts fit.

#[allow(unsafe_code)]
mod access;
#[allow(unsafe_code)]
mod ffi;
#[allow(unsafe_code)]
mod globals;
mod read_loop;
