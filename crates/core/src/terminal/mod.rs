//! C's `TERMINAL`: a description bound to a file descriptor, and the list of them. Knows no window.

#[cfg(any(test, fuzzing))]
pub mod exercise;
mod expander;
#[cfg(test)]
mod properties;
mod record;
mod setup_error;
mod termcap;
mod terminals;
mod visible;

pub use expander::{Expander, Slot};
pub use record::Terminal;
pub use setup_error::SetupError;
pub use terminals::Terminals;
