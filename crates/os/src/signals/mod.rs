//! Signal dispositions and masks, and what a handler may do while the library's state is in use.

mod actions;
pub mod deferred;
mod fatal;
mod frame;
mod mask;
mod restoration;

pub use actions::{all_restart, handle_if_default, handler_of, restarts, stop_process};
pub(crate) use actions::{is_on_signal_stack, may_be_in_handler};
pub use deferred::{RESIZES, defer, has_deferred, take_deferred, was_rescued};
pub use fatal::{handle_fatal_signals, rescue_and_exit, stay_if_exiting};
pub use frame::forget_frame;
pub(crate) use frame::send_frame;
pub(crate) use mask::{hold, with_all_blocked};
pub use mask::{release, with_blocked};
pub(crate) use restoration::set_restoration;
pub use restoration::{rescue, rescue_modes, rescued_screen};
