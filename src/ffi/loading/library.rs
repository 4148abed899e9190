//! Questions for the loader, asked through handles.

use std::ffi::{CStr, OsStr, c_char, c_int, c_uint, c_void};
use std::os::unix::ffi::OsStrExt;
use std::path::PathBuf;
use std::ptr;

/// A handle from `dlopen`, which keeps its file loaded, or else `RTLD_DEFAULT`.
pub struct Library(*mut c_void);

/// glibc's `Dl_serinfo`, which is followed by the rest of its folders and then by their names.
#[repr(C)]
#[derive(Clone, Copy)]
struct SearchPath {
    size: usize,
    count: c_uint,
    first: Folder,
}

#[repr(C)]
#[derive(Clone, Copy)]
struct Folder {
    name: *const c_char,
    flags: c_uint,
}

const RTLD_DI_SERINFO: c_int = 4;
const RTLD_DI_SERINFOSIZE: c_int = 5;

unsafe extern "C" {
    fn dlinfo(handle: *mut c_void, request: c_int, result: *mut c_void) -> c_int;
}

impl Library {
    /// The global scope, followed by the files that were opened together with this library.
    pub const DEFAULT: Library = Library(libc::RTLD_DEFAULT);

    /// The file that is loaded under `path`, which is empty for the program. This waits for any
    /// `dlopen` in another thread, so the file has been relocated. It runs the file's constructors,
    /// if they are still due.
    pub fn loaded(path: &CStr) -> Option<Library> {
        let path = if path.is_empty() { ptr::null() } else { path.as_ptr() };
        // SAFETY: `path` is null or NUL-terminated, and `RTLD_NOLOAD` brings in no new code.
        let handle = unsafe { libc::dlopen(path, libc::RTLD_LAZY | libc::RTLD_NOLOAD) };
        (!handle.is_null()).then(|| Library(handle))
    }

    /// The address of the symbol in this file or those that it needs. For the program, that is the
    /// loader's global scope.
    pub fn find(&self, name: &CStr, version: Option<&CStr>) -> Option<usize> {
        // SAFETY: the handle is open or `RTLD_DEFAULT`, and the name and version are NUL-
        // terminated.
        let address = unsafe {
            match version {
                Some(version) => libc::dlvsym(self.0, name.as_ptr(), version.as_ptr()),
                None => libc::dlsym(self.0, name.as_ptr()),
            }
        };
        if address.is_null() {
            // A failed look-up is not the program's error.
            // SAFETY: takes no arguments, and the message is not used.
            unsafe { libc::dlerror() };
        }
        Some(address.addr()).filter(|&address| address != 0)
    }

    /// The folders that a `dlopen` from this file searches, in order. The loader's cache is left
    /// out.
    pub fn search_path(&self) -> Option<Vec<PathBuf>> {
        let first = Folder { name: ptr::null(), flags: 0 };
        let mut sizes = SearchPath { size: 0, count: 0, first };
        let handle = Some(self.0).filter(|&handle| handle != libc::RTLD_DEFAULT)?;
        // SAFETY: the handle is open, and this request writes only `size` and `count`.
        (unsafe { dlinfo(handle, RTLD_DI_SERINFOSIZE, (&raw mut sizes).cast()) } == 0)
            .then_some(())?;
        let mut buffer = vec![sizes; sizes.size / size_of::<SearchPath>() + 1];
        let path = buffer.as_mut_ptr();
        // SAFETY: the buffer starts with the sizes that the loader asked for, and is that large.
        (unsafe { dlinfo(handle, RTLD_DI_SERINFO, path.cast()) } == 0).then_some(())?;
        let folder = |index| {
            // SAFETY: the loader has put `count` folders in the buffer, each with a NUL-terminated
            // name that is in the buffer too.
            let name = unsafe { CStr::from_ptr((*(&raw const (*path).first).add(index)).name) };
            OsStr::from_bytes(name.to_bytes()).into()
        };
        Some((0..sizes.count as usize).map(folder).collect())
    }
}

impl Drop for Library {
    fn drop(&mut self) {
        if self.0 != libc::RTLD_DEFAULT {
            // SAFETY: the handle came from `dlopen`, and is closed only here.
            unsafe { libc::dlclose(self.0) };
        }
    }
}
