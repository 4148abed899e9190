//! How the form and menu calls report: an `E_*` code, most of them in `errno` as well.

use std::ptr;

use super::types::{OK, bytes, c_char, c_int};
use crate::form_menu::{Fault, Outcome, RequestNames};

/// Turns an outcome into its `E_*` code, which is both stored in `errno` and returned.
pub fn report(outcome: Outcome) -> c_int {
    let code = outcome.map_or_else(|fault| fault as c_int, |()| OK);
    recurses_os::set_errno(code);
    code
}

/// The new object, or null with the reason in `errno`.
pub fn made<T>(outcome: Outcome<*mut T>) -> *mut T {
    outcome.inspect_err(|&fault| recurses_os::set_errno(fault as c_int)).unwrap_or_default()
}

pub fn request_name(names: &RequestNames, code: c_int) -> *const c_char {
    names.name(code).map(|name| name.as_ptr().cast()).unwrap_or_else(|| {
        report(Err(Fault::BadArgument));
        ptr::null()
    })
}

/// # Safety
/// `name` is null or a terminated string.
pub unsafe fn request_code(names: &RequestNames, name: *const c_char) -> c_int {
    // SAFETY: the caller's promise.
    let name = unsafe { bytes(name, -1) };
    name.ok().and_then(|name| names.code(name)).unwrap_or_else(|| report(Err(Fault::NoMatch)))
}
