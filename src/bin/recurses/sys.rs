//! What the launcher needs from libc.

use std::ffi::{CString, OsStr, OsString, c_char, c_int};
use std::os::unix::ffi::OsStrExt;
use std::path::Path;
use std::{env, io, ptr};

#[unsafe(no_mangle)]
extern "C" fn main() -> c_int {
    crate::run()
}

fn c_string(text: impl AsRef<OsStr>) -> CString {
    CString::new(text.as_ref().as_bytes()).unwrap_or_default()
}

/// Becomes `command`, which is not empty. Unlike std's `exec`, this leaves SIGPIPE as it was.
pub fn exec(command: &[OsString], variables: &[(&str, OsString)]) -> io::Error {
    for (name, value) in variables {
        // SAFETY: the launcher has one thread.
        unsafe { env::set_var(name, value) };
    }
    let words: Vec<CString> = command.iter().map(c_string).collect();
    let pointers: Vec<*const c_char> =
        words.iter().map(|word| word.as_ptr()).chain([ptr::null()]).collect();
    // SAFETY: `pointers` ends with null, and the others are C strings that `words` keeps alive.
    unsafe { libc::execvp(words[0].as_ptr(), pointers.as_ptr()) };
    io::Error::last_os_error()
}

pub fn is_executable(path: &Path) -> bool {
    // SAFETY: the path is a C string.
    unsafe { libc::access(c_string(path).as_ptr(), libc::X_OK) == 0 }
}

pub fn has_capabilities(path: &Path) -> bool {
    let (path, name) = (c_string(path), c"security.capability");
    // SAFETY: both are C strings, and a size of 0 asks for the length alone.
    unsafe { libc::getxattr(path.as_ptr(), name.as_ptr(), ptr::null_mut(), 0) > 0 }
}
