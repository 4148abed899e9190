//! Environment variables, with the care that a privileged process needs.

use std::ffi::CStr;

/// A copy of the variable's value.
pub fn get(name: &CStr) -> Option<Vec<u8>> {
    // SAFETY: getenv returns null or a C string, which is copied at once.
    unsafe {
        let value = libc::getenv(name.as_ptr());
        (!value.is_null()).then(|| CStr::from_ptr(value).to_bytes().to_vec())
    }
}

/// Like [`get`], but never set in a setuid or setgid process, whose caller chose the value.
pub fn get_trusted(name: &CStr) -> Option<Vec<u8>> {
    if is_privileged() { None } else { get(name) }
}

/// The variable as a non-negative integer in C notation.
pub fn number(name: &CStr) -> Option<i32> {
    let text = String::from_utf8(get(name)?).ok()?;
    let text = text.trim_start();
    let (digits, radix) = match text.as_bytes() {
        [b'0', b'x' | b'X', ..] => (&text[2..], 16),
        [b'0', ..] => (text, 8),
        _ => (text, 10),
    };
    i32::from_str_radix(digits, radix).ok().filter(|&value| value >= 0)
}

/// Whether the user asked for ncurses' behaviour alone, without our additions.
pub fn is_strict() -> bool {
    get_trusted(c"RECURSES_STRICT").is_some_and(|value| !matches!(&value[..], b"" | b"0"))
}

/// Whether the process is setuid or setgid.
pub fn is_privileged() -> bool {
    // SAFETY: these calls take no pointers and cannot fail.
    unsafe {
        libc::getauxval(libc::AT_SECURE) != 0
            || libc::getuid() != libc::geteuid()
            || libc::getgid() != libc::getegid()
    }
}

/// Gives the variable a number as its value.
pub fn set_number(name: &CStr, value: i32) {
    let text = format!("{value}\0");
    // SAFETY: both are C strings, which setenv copies. Programs ask for this with `use_tioctl`.
    unsafe { libc::setenv(name.as_ptr(), text.as_ptr().cast(), 1) };
}
