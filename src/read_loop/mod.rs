//! The calls that wait for the user. They wait with the library unlocked, so that other threads
//! may draw or cancel this one, and signal handlers may call curses or `longjmp`.

mod key;
mod line;

pub use key::{Input, read_character, read_key};
pub use line::{Encoding, Line, read_line};
