//! The parts of the build script.

pub mod capability_names;
pub mod derived;
pub mod exports;
pub mod headers;
pub mod jumps;
pub mod symbols;
