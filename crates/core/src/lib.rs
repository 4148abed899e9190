//! The screen core of recurses: windows, pads, the renderer, the key decoder, and screens.
//!
//! It has no `unsafe`, no libc and no mutable statics. All that it needs of the outside world it asks
//! of a [`System`], and all its state is in a [`State`]. So it can draw into a buffer:
//!
//! ```
//! use recurses_core::system::Simulated;
//!
//! let system = Simulated::new(24, 80);
//! let mut state = system.open_screen()?;
//! let stdscr = state.session(state.current_screen)?.stdscr;
//! state.draw(stdscr, |canvas| canvas.add_bytes("déjà vu".as_bytes()))?;
//! state.console_of(stdscr)?.refresh(stdscr)?;
//! assert!(String::from_utf8_lossy(&system.take_output()).contains("déjà vu"));
//! # Ok::<(), recurses_core::error::Error>(())
//! ```

#![forbid(unsafe_code)]

pub mod arena;
pub mod charset;
pub mod decoder;
pub mod error;
pub mod printf;
pub mod render;
pub mod screen;
mod state;
pub mod system;
pub mod terminal;
pub mod window;

pub use state::State;
pub use system::System;

/// Tells the compiler to keep the calling branch out of the straight path.
#[cold]
#[inline]
pub fn cold_path() {}
