//! Finds and reads terminal descriptions, expands their parameters and works out their delays.
//!
//! The library and the tools both use this crate, so they cannot disagree about a description.

#![forbid(unsafe_code)]

pub mod builtin;
mod capability;
mod compiled;
pub mod database;
mod description;
mod family;
mod linux;
pub mod padding;
pub mod places;
mod plain_reset;
pub mod template;

pub use capability::{Flag, Kind, Naming, Number, Text, cap};
pub use compiled::MAX_ENTRY_SIZE;
pub use description::{Description, Span};
pub use padding::{Padding, Piece};
pub use plain_reset::plain_reset;
pub use template::{Arguments, MAX_PARAMETERS, Signature, Template, Variables};
