//! Reads terminfo and termcap source into entries.

mod escapes;
mod from_termcap;
pub mod input;
mod names;
mod obsolete;
mod parser;
mod reader;
pub mod report;
mod resolve;
mod scanner;

pub use names::MAX_NAMES_LENGTH;
pub use parser::{Options, Parsed, Source};
pub use resolve::resolve;
