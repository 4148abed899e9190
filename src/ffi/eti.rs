//! How the form and menu calls report: an `E_*` code, most of them in `errno` as well.

use std::ptr;

use super::types::{OK, bytes, c_char, c_int};
use crate::eti::{Fault, Outcome, RequestNames, step};
use crate::library::Library;
use crate::sys;

/// The code to return, which `errno` gets too.
pub fn report(outcome: Outcome) -> c_int {
    let code = outcome.map_or_else(|fault| fault as c_int, |()| OK);
    sys::set_errno(code);
    code
}

/// [`report`] for a call that is one step.
pub fn act(action: impl FnOnce(&mut Library) -> Outcome) -> c_int {
    report(step(action))
}

/// The new object, or null with the reason in `errno`.
pub fn made<T>(outcome: Outcome<*mut T>) -> *mut T {
    outcome.inspect_err(|&fault| sys::set_errno(fault as c_int)).unwrap_or_default()
}

/// Stores the values for which the caller gave a place.
pub fn give<const N: usize>(places: [Option<&mut c_int>; N], values: [c_int; N]) {
    for (place, value) in places.into_iter().zip(values) {
        place.into_iter().for_each(|place| *place = value);
    }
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
