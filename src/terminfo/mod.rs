//! Compiled entries, parameter expansion and padding. Knows no window.

mod builtin;
mod capability;
mod compiled;
mod database;
mod description;
#[cfg(any(test, fuzzing))]
pub mod exercise;
mod expander;
mod padding;
mod plain_reset;
#[cfg(test)]
mod properties;
mod setup_error;
mod template;
mod termcap;
mod terminal;
mod terminals;

pub use capability::{Kind, Naming, Text, cap};
pub use description::Description;
pub use expander::Expander;
pub use padding::{Padding, Piece};
pub use setup_error::SetupError;
pub use template::{Arguments, MAX_PARAMETERS, Signature, Template};
pub use terminal::Terminal;
pub use terminals::Terminals;
