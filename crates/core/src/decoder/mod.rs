//! Decoding what the terminal sends: keys and mouse reports. Does no I/O.

mod bindings;
mod clicks;
mod common_keys;
pub mod event;
mod extended_keys;
mod fallback;
mod keymap;
pub mod keys;
mod label;
pub mod mouse;
mod queue;
pub mod stray;

pub use bindings::Lookup;
pub use event::MEVENT;
pub use fallback::supplied_capability;
pub use keymap::Keymap;
pub use mouse::Mouse;
pub use queue::Queue;
