//! Fitting into a process that the loader has put together. `docs/loading.md` has the whole story.

mod dlopen;
mod objects;
mod rival;
mod width;

pub use rival::rebind_if_needed;
pub use width::{Part, Width};
