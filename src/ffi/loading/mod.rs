//! Fitting into a process that the loader has put together. `docs/loading.md` has the whole story.

mod dlopen;
mod elf_file;
mod identity;
mod library;
mod objects;
mod rebind;
mod width;

/// The public names of the functions in `variadic.c`; see `codegen/jumps.rs`.
mod jumps {
    include!(concat!(env!("OUT_DIR"), "/jumps.rs"));
}

pub use rebind::rebind_if_needed;
pub use width::{Part, Width};
