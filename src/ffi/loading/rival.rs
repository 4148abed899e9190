//! Keeping a module that is linked to us apart from a libtinfo that its host already has.
//!
//! The loader looks in the host first, so such a module gets `initscr` from us, but `keypad` and
//! `stdscr` from the rival. Here its bindings, and our own, are pointed at this library again. The
//! host and its readline go on using their libtinfo, which never sees our data.

use std::ffi::{CStr, CString, c_void};
use std::ptr;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicPtr, AtomicUsize};

use super::dlopen::is_curses;
use super::objects::{self, Object};
use crate::state::guarded;
use crate::sys::lock::Lock;

/// The loader's handle on this library; null unless there is a rival.
static OWN_HANDLE: AtomicPtr<c_void> = AtomicPtr::new(ptr::null_mut());
/// Two threads must not change the protection of one page at once.
static WRITING: Lock<()> = Lock::new(|| ());

struct Import {
    slot: usize,
    name: CString,
    version: Option<CString>,
}

/// The start address of the file in which the loader finds `name` when it searches `handle`.
fn provider(handle: *mut c_void, name: &CStr) -> Option<usize> {
    // SAFETY: a handle of the loader's, and a C string.
    objects::file_at(unsafe { libc::dlsym(handle, name.as_ptr()) }).map(|(_, start)| start)
}

#[unsafe(no_mangle)]
extern "C" fn recurses_look_for_rival() {
    // Only recurses has `tputs` and `new_form` in one file. If another copy of recurses comes first
    // in the search, that copy supplies every symbol, and nothing needs mending.
    let [terminfo, forms] = [c"tputs", c"new_form"].map(|name| provider(libc::RTLD_DEFAULT, name));
    if let Some((path, _)) = objects::own_file().filter(|_| terminfo != forms) {
        // SAFETY: the path is the loader's own string, and nothing is loaded.
        let handle = unsafe { libc::dlopen(path, libc::RTLD_NOW | libc::RTLD_NOLOAD) };
        OWN_HANDLE.store(handle, Relaxed);
        rebind_if_needed();
    }
}

#[unsafe(no_mangle)]
extern "C" fn recurses_has_rival() -> bool {
    !OWN_HANDLE.load(Relaxed).is_null()
}

#[unsafe(no_mangle)]
extern "C" fn recurses_rebind() {
    rebind_if_needed();
}

/// If the process has a rival libtinfo, rebinds the modules that have been loaded since the last
/// call.
pub fn rebind_if_needed() {
    let handle = OWN_HANDLE.load(Relaxed);
    let Some((_, own_start)) = (!handle.is_null()).then(objects::own_file).flatten() else {
        return;
    };
    let _ = guarded(|| {
        // The look-ups wait for any `dlopen` in another thread, so no file is still being relocated
        // when it is written to.
        let found = imports(own_start).into_iter().filter_map(|import| {
            let address = look_up(handle, &import);
            (objects::file_at(address)?.1 == own_start).then(|| (import.slot, address.addr()))
        });
        let changes: Vec<(usize, usize)> = found.collect();
        // A failed look-up is not the program's error.
        // SAFETY: takes no pointers.
        unsafe { libc::dlerror() };
        objects::each(|object| {
            for &(slot, address) in changes.iter().filter(|(slot, _)| object.holds(*slot)) {
                WRITING.with(|()| store(object, slot, address));
            }
        });
        Ok(())
    });
}

/// The bindings to check: all those of this library and of the files that are linked to it, and
/// every other file's binding of `dlopen`, so that we learn of modules that are loaded later.
fn imports(own_start: usize) -> Vec<Import> {
    // A file with one of ncurses' names is ours if it is this library, or if it needs no other
    // library, as our thin ones do not. Each of ncurses' own needs at least libc.
    let (mut ours, mut taken) = (Vec::new(), Vec::new());
    objects::each(|object| {
        let soname = object.soname().filter(|name| is_curses(name.to_bytes()));
        if let Some(soname) = soname.map(CString::from).filter(|name| !taken.contains(name)) {
            if object.holds(own_start) || object.needed().next().is_none() {
                ours.push(soname.clone());
            }
            taken.push(soname);
        }
    });
    let mut imports = Vec::new();
    objects::each(|object| {
        let is_own = object.holds(own_start);
        let is_user = object.needed().any(|needed| ours.iter().any(|name| **name == *needed));
        let is_wanted = |name: &CStr| if name == c"dlopen" { !is_own } else { is_own || is_user };
        for binding in object.bindings().filter(|binding| is_wanted(binding.name)) {
            let version = object.version_of(&binding).map(CString::from);
            imports.push(Import { slot: binding.slot, name: binding.name.into(), version });
        }
    });
    imports
}

fn look_up(handle: *mut c_void, import: &Import) -> *mut c_void {
    // SAFETY: a handle of the loader's, and C strings.
    unsafe {
        match &import.version {
            Some(version) => libc::dlvsym(handle, import.name.as_ptr(), version.as_ptr()),
            None => libc::dlsym(handle, import.name.as_ptr()),
        }
    }
}

/// Writes one binding, lifting the protection that the loader gave its page after relocation.
fn store(object: &Object, slot: usize, address: usize) {
    let mut segments = object.segments(libc::PT_LOAD);
    let is_data = segments.any(|(range, is_writable)| is_writable && range.contains(&slot));
    if !is_data || !slot.is_multiple_of(align_of::<AtomicUsize>()) {
        return;
    }
    // SAFETY: the slot is an aligned word of the object's data, which is meant to hold the address
    // of this very symbol. Its page is made writable first, and then as it was.
    unsafe {
        let place = AtomicUsize::from_ptr(ptr::with_exposed_provenance_mut(slot));
        let size = libc::sysconf(libc::_SC_PAGESIZE) as usize;
        let page_of = |address: usize| address - address % size;
        let is_protected = (object.segments(libc::PT_GNU_RELRO))
            .any(|(range, _)| (page_of(range.start)..page_of(range.end)).contains(&slot));
        let protect = |access| {
            let page = ptr::with_exposed_provenance_mut(page_of(slot));
            !is_protected || libc::mprotect(page, size, access) == 0
        };
        if place.load(Relaxed) != address && protect(libc::PROT_READ | libc::PROT_WRITE) {
            place.store(address, Relaxed);
            protect(libc::PROT_READ);
        }
    }
}
