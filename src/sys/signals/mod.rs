//! Signal dispositions, and what a handler may do while the library's state is in use.

mod actions;
pub mod deferred;
mod farewell;
mod fatal;
mod frame;

pub use actions::{handle_if_default, stop_process, with_blocked};
pub use deferred::{RESIZES, defer, has_deferred, take_deferred, was_rescued};
pub use farewell::{Farewell, rescue, rescue_modes, rescued_screen, set_farewell};
pub use fatal::{handle_fatal_signals, rescue_and_exit, stay_if_exiting};
pub use frame::{forget_frame, send_frame};
