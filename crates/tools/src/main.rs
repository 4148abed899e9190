//! The terminfo tools as one program, which acts as the tool that it is named after.

use std::alloc::{GlobalAlloc, Layout, System};
use std::io::Write;

/// `malloc`, but a lack of memory ends the program with a message and status 1, and not by SIGABRT.
struct ExitWhenFull;

#[global_allocator]
static HEAP: ExitWhenFull = ExitWhenFull;

fn or_exit(block: *mut u8) -> *mut u8 {
    if block.is_null() {
        let _ = std::io::stderr().write_all(b"recurses-tools: out of memory\n");
        std::process::exit(1);
    }
    block
}

// SAFETY: every block is the system allocator's, and goes back to it.
unsafe impl GlobalAlloc for ExitWhenFull {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the layout's size is not zero, as `GlobalAlloc` requires of our caller.
        or_exit(unsafe { System.alloc(layout) })
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        // SAFETY: the block came from `System` with this layout.
        unsafe { System.dealloc(block, layout) }
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        // SAFETY: the block came from `System` with this layout, and our caller vouches for the size.
        or_exit(unsafe { System.realloc(block, layout, size) })
    }
}

fn main() -> std::process::ExitCode {
    recurses_tools::run().into()
}
