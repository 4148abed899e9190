//! What the form and menu calls share. They report an `E_*` code, most of them in `errno` as well.

use std::any::Any;
use std::ptr;

use recurses_core::{State, System};
use recurses_os::heap;
use recurses_widgets::RequestNames;
use recurses_widgets::outcome::{Fault, Outcome};

use super::types::{OK, bytes, c_char, c_int};
use crate::access::enter_with;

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
    // SAFETY: `name` is null or terminated, and is only read before this returns.
    let name = unsafe { bytes(name, -1) };
    name.ok().and_then(|name| names.code(name)).unwrap_or_else(|| report(Err(Fault::NoMatch)))
}

/// A copy of the program's text, for calls that change what it may point into.
pub fn copied(text: &[u8]) -> Outcome<Vec<u8>> {
    let mut copy = Vec::new();
    copy.try_reserve_exact(text.len())?;
    heap::require_memory()?;
    copy.extend_from_slice(text);
    Ok(copy)
}

/// Runs one step under the lock, with the state of curses and that of the forms or the menus, which
/// `make` makes on first use.
pub fn step_with<T: Any, R>(
    make: fn(&'static dyn System) -> T,
    action: impl FnOnce(&mut State, &mut T) -> Outcome<R>,
) -> Outcome<R> {
    /// One copy of the locking code serves every step.
    #[inline(never)]
    fn locked<T: Any>(
        make: fn(&'static dyn System) -> T,
        action: &mut dyn FnMut(&mut State, &mut T),
    ) {
        // If the lock is refused the action does not run, and that is reported.
        let _ = enter_with(make, |curses, own| {
            action(curses, own);
            Ok(())
        });
    }
    let (mut action, mut outcome) = (Some(action), Err(Fault::System));
    locked(make, &mut |curses, own| {
        if let Some(action) = action.take() {
            outcome = action(curses, own);
        }
    });
    outcome
}
