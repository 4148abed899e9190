//! The parts of the build script.

pub mod derived;
pub mod exports;
pub mod headers;
pub mod symbols;
