//! The forms, menus and panels of recurses.
//!
//! Like the core, this crate has no `unsafe`, no libc and no mutable statics. It gets its state from
//! a [`Host`], which also makes every call into the program. [`Standalone`] is a host that draws into
//! a buffer, and [`form::Forms`], [`menu::Menus`] and [`panel::Panels`] each have an example.

#![forbid(unsafe_code)]

pub mod form;
mod host;
pub mod menu;
pub mod outcome;
pub mod panel;
mod request_names;
mod standalone;

pub use host::Host;
pub use request_names::RequestNames;
pub use standalone::Standalone;
