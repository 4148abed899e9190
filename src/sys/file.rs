//! Reading files whose names others choose.

use std::ffi::{CStr, CString};
use std::mem;

fn status(path: &CStr) -> Option<libc::stat> {
    // SAFETY: stat is plain integers, and `path` is a C string.
    unsafe {
        let mut status = mem::zeroed();
        (libc::stat(path.as_ptr(), &mut status) == 0).then_some(status)
    }
}

pub fn exists(path: Vec<u8>) -> bool {
    CString::new(path).is_ok_and(|path| status(&path).is_some())
}

/// The contents of a regular file of at most `limit` bytes. Never waits for a FIFO or a device.
pub fn read_small(path: Vec<u8>, limit: usize) -> Option<Vec<u8>> {
    let path = CString::new(path).ok()?;
    // Asking first means that a device is not even opened.
    let status = status(&path).filter(|status| status.st_mode & libc::S_IFMT == libc::S_IFREG)?;
    let size = usize::try_from(status.st_size).ok().filter(|&size| size <= limit)?;
    let mut contents = crate::error::try_filled(0_u8, size).ok()?;
    // SAFETY: `path` is a C string, and read stays within `contents`.
    unsafe {
        let flags = libc::O_RDONLY | libc::O_CLOEXEC | libc::O_NONBLOCK | libc::O_NOCTTY;
        let fd = libc::open(path.as_ptr(), flags);
        if fd < 0 {
            return None;
        }
        let mut filled = 0;
        while filled < size {
            match libc::read(fd, contents[filled..].as_mut_ptr().cast(), size - filled) {
                count @ 1.. => filled += count as usize,
                -1 if super::errno() == libc::EINTR => {}
                _ => break,
            }
        }
        libc::close(fd);
        contents.truncate(filled);
        Some(contents)
    }
}
