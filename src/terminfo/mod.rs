//! Compiled entries, parameter expansion and padding. Knows no window.

mod capability;
mod compiled;
mod database;
mod description;
mod padding;
mod setup_error;
mod template;
mod terminal;
mod terminals;

pub use capability::{Flag, Kind, Naming, Number, Text, cap};
pub use description::Description;
pub use padding::{Padding, Piece};
pub use setup_error::SetupError;
pub use template::Template;
pub use terminal::Terminal;
pub use terminals::Terminals;
