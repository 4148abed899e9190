//! The private symbols that ncurses' own tools import.
//!
//! `tput`, `clear`, `tset` and `tabs` need nothing else. `tic`, `infocmp` and `toe` also use the
//! system's libtinfo, which is safe because every function there that reads `cur_term` on their
//! behalf is replaced by one of these.

use std::ptr;

use once_cell::race::OnceBox;
use recurses_terminfo::{Kind, MAX_PARAMETERS, Naming};

use super::parameters::signature_of;
use super::setup::TERMINAL;
use crate::ffi::entry::{enter, or_failure};
use crate::ffi::pointers::Out;
use crate::ffi::types::{FILE, NCURSES_BOOL, bytes, c_char, c_int, c_short};
use recurses_core::error::Error;

/// The part of `path` after its last slash.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn _nc_basename(path: *mut c_char) -> *mut c_char {
    // SAFETY: `path` is null or a terminated string.
    let slash = unsafe { bytes(path, -1) }.ok().and_then(|p| p.iter().rposition(|&b| b == b'/'));
    path.wrapping_add(slash.map_or(0, |at| at + 1))
}

/// The name of the program at `path`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn _nc_rootname(path: *mut c_char) -> *mut c_char {
    // SAFETY: `path` is null or a terminated string.
    unsafe { _nc_basename(path) }
}

/// Whether `path` starts at the root.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn _nc_is_abs_path(path: *const c_char) -> bool {
    // SAFETY: `path` is null or a terminated string.
    unsafe { bytes(path, 1) == Ok(b"/") }
}

/// `fopen`, with the rights of the user who started the program rather than those that it gained.
///
/// # Safety
/// Each argument is null or a terminated string.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn _nc_safe_fopen(path: *const c_char, mode: *const c_char) -> *mut FILE {
    if path.is_null() || mode.is_null() {
        return ptr::null_mut();
    }
    // SAFETY: the path and the mode are NUL-terminated. The identities are this thread's own, and are put back.
    unsafe {
        let (user, group) = (libc::setfsuid(libc::getuid()), libc::setfsgid(libc::getgid()));
        let stream = libc::fopen(path, mode);
        libc::setfsuid(user as libc::uid_t);
        libc::setfsgid(group as libc::gid_t);
        stream
    }
}

/// Clears the variables `%gA` to `%gZ` of `term`, or those in use if it is not a terminal.
#[unsafe(no_mangle)]
pub extern "C" fn _nc_reset_tparm(term: *mut TERMINAL) {
    _ = enter(|state| {
        state.terminals.clear_static_variables(term);
        Ok(())
    });
}

/// Marks the string parameters of `string` in `is_text`, and stores its highest `%p` number.
/// Returns how many values it uses without pushing them.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn _nc_tparm_analyze(
    _term: *mut TERMINAL,
    string: *const c_char,
    is_text: *mut *mut c_char,
    highest: Out<c_int>,
) -> c_int {
    // SAFETY: `string` is null, -1 or a terminated string, and `is_text` is null or has room for
    // nine pointers.
    let (signature, marks) = unsafe {
        (signature_of(string), is_text.cast::<[*const c_char; MAX_PARAMETERS]>().as_mut())
    };
    let (Ok(signature), Some(marks), Ok(highest)) = (signature, marks, highest.required()) else {
        return 0;
    };
    *marks =
        std::array::from_fn(|at| if signature.is_text(at) { c"".as_ptr() } else { ptr::null() });
    highest.set(signature.highest.into());
    signature.unpushed.into()
}

/// A standard capability, as `tic.h` lays it out.
#[repr(C)]
pub struct name_table_entry {
    /// An address, as an integer so that the table can be shared between threads.
    name: usize,
    kind: c_int,
    index: c_short,
    next: c_short,
}

const KINDS: [Kind; 3] = [Kind::Flag, Kind::Number, Kind::Text];

fn name_table(kind: Kind, naming: Naming) -> &'static [name_table_entry] {
    static TABLES: [[OnceBox<Vec<name_table_entry>>; 3]; 3] =
        [const { [const { OnceBox::new() }; 3] }; 3];
    let entry = |index| name_table_entry {
        name: kind.name(naming, index).as_ptr().expose_provenance(),
        kind: kind as c_int,
        index: index as c_short,
        next: -1,
    };
    TABLES[kind as usize][naming as usize]
        .get_or_init(|| Box::new((0..kind.count()).map(entry).collect()))
}

/// The standard capability of this name and kind (0 boolean, 1 numeric, 2 string), or null.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn _nc_find_type_entry(
    name: *const c_char,
    kind: c_int,
    termcap: NCURSES_BOOL,
) -> *const name_table_entry {
    // SAFETY: `name` is null or a terminated string.
    or_failure(unsafe { bytes(name, -1) }.and_then(|name| {
        let kind = *KINDS.get(kind as usize).ok_or(Error::Refused)?;
        let (naming, index) = match termcap {
            0 => (Naming::Terminfo, kind.find(name)),
            _ => (Naming::Termcap, name.first_chunk().and_then(|&code| kind.find_termcap(code))),
        };
        Ok(ptr::from_ref(&name_table(kind, naming)[index.ok_or(Error::Refused)?]))
    }))
}
