//! The calls that wait for the user. They wait with the library unlocked, so that other threads
//! may draw or cancel this one, and signal handlers may call curses or `longjmp`.

mod getch;
mod key;
mod line;
mod mouse;
mod paste;
mod reader;
mod resize;
mod stray;

pub use getch::{read_character, read_key};
pub use key::Input;
pub use line::{Encoding, Line, read_line};
pub use paste::skip_paste_mark;
pub use reader::choose_escape_delay;
