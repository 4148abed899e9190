//! Which files the `dlopen` wrapper in `hooks.c` replaces with this library.

use std::ffi::{CStr, OsStr, c_char};
use std::os::unix::ffi::OsStrExt;
use std::panic::catch_unwind;
use std::path::Path;

use super::library::Library;
use super::{elf_file, identity, objects};

/// The name by which the thin libraries open the core.
const CORE: &str = "librecurses.so.6";

/// Whether a `dlopen` of `name`, from the code at `caller`, would give a library of ncurses' ABI 6.
fn opens_curses(name: &[u8], caller: usize) -> bool {
    let path = Path::new(OsStr::from_bytes(name));
    if path.ends_with(CORE) {
        return true;
    }
    if name.contains(&b'/') {
        return elf_file::is_curses(path);
    }
    // Searching twice for every name would slow down all other calls.
    if !identity::is_curses_name(name) {
        return false;
    }
    let caller = objects::path_at(caller).unwrap_or_default();
    let folders = Library::loaded(&caller).and_then(|caller| caller.search_path());
    let mut files = folders.iter().flatten().map(|folder| folder.join(path));
    match files.find(|file| file.exists()) {
        Some(file) => elf_file::is_curses(&file),
        // It is in a folder that only the loader's cache knows, or the system has no ncurses.
        None => identity::is_curses_soname(name),
    }
}

/// This library's path if `name` would open one of ncurses' libraries, and otherwise `name`.
///
/// # Safety
/// `name` is NUL-terminated.
#[unsafe(no_mangle)]
unsafe extern "C" fn recurses_own_file_for(name: *const c_char, caller: usize) -> *const c_char {
    // SAFETY: `name` is NUL-terminated.
    let bytes = unsafe { CStr::from_ptr(name) }.to_bytes();
    let is_curses = catch_unwind(|| opens_curses(bytes, caller)).unwrap_or(false);
    is_curses.then(objects::own_path).flatten().map_or(name, CStr::as_ptr)
}
