//! Which names the `dlopen` wrapper in `hooks.c` takes to mean this library.

use std::ffi::{OsStr, c_char};
use std::fs;
use std::os::unix::ffi::OsStrExt;

use super::objects;
use crate::ffi::types::bytes;
use crate::sys;

/// Other projects have plug-ins called `libmenu.so` and the like.
const COMMON_WORDS: [&[u8]; 3] = [b"form", b"menu", b"panel"];

/// The stem and what follows `.so`, if the file has the name of one of ncurses' libraries.
fn split(path: &[u8]) -> Option<(&[u8], &[u8])> {
    let name = path.rsplit(|&byte| byte == b'/').next()?.strip_prefix(b"lib")?;
    let (stem, rest) = name.split_at(name.iter().position(|&byte| byte == b'.')?);
    let part = stem.strip_suffix(b"w").unwrap_or(stem);
    let is_known = matches!(part, b"ncurses" | b"curses" | b"tinfo" | b"termcap");
    (is_known || COMMON_WORDS.contains(&part)).then_some((stem, rest.strip_prefix(b".so")?))
}

/// Whether `path` names a library of ncurses' ABI 6.
pub fn is_curses(path: &[u8]) -> bool {
    match split(path) {
        Some((_, b".6" | [b'.', b'6', b'.', ..])) => true,
        Some((stem, b"")) if !COMMON_WORDS.contains(&stem) => true,
        Some((_, b"")) if path.contains(&b'/') => {
            let real = fs::canonicalize(OsStr::from_bytes(path)).unwrap_or_default();
            let real = real.as_os_str().as_bytes();
            split(real).is_some_and(|(_, version)| !version.is_empty()) && is_curses(real)
        }
        _ => false,
    }
}

/// This library's path if `name` is one of ncurses' libraries, and otherwise `name`.
///
/// # Safety
/// `name` is null or a terminated string.
#[unsafe(no_mangle)]
unsafe extern "C" fn recurses_own_file_for(name: *const c_char) -> *const c_char {
    let errno = sys::errno();
    // SAFETY: the caller's promise.
    let is_ours = unsafe { bytes(name, -1) }.is_ok_and(is_curses);
    sys::set_errno(errno);
    is_ours.then(objects::own_file).flatten().map_or(name, |(path, _)| path)
}

#[cfg(test)]
mod tests {
    use super::is_curses;

    #[test]
    fn only_ncurses_names_are_taken() {
        for name in ["libtinfo.so.6", "/usr/lib64/libformw.so.6.4", "libpanelw.so", "libcurses.so"]
        {
            assert!(is_curses(name.as_bytes()), "{name}");
        }
        for name in
            ["libtinfo.so.5", "libmenu.so", "/no/libpanel.so", "libforms.so.6", "libtic.so.6"]
        {
            assert!(!is_curses(name.as_bytes()), "{name}");
        }
        assert!(!is_curses(b"libncurses.so.60") && !is_curses(b"libtinfo.so.6/other.so"));
    }
}
