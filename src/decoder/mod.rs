//! Decoding what the terminal sends: keys and mouse reports. Does no I/O.

mod keymap;
pub mod keys;
pub mod mouse;
mod queue;

pub use keymap::{Keymap, Lookup};
pub use mouse::{MEVENT, Mouse};
pub use queue::Queue;
