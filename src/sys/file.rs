//! Reading files whose names others choose.

use std::ffi::CString;
use std::mem;

/// The contents of a regular file of at most `limit` bytes. Never waits for a FIFO or a device.
pub fn read_small(path: Vec<u8>, limit: usize) -> Option<Vec<u8>> {
    let path = CString::new(path).ok()?;
    // SAFETY: stat is plain integers, `path` is a C string, and read stays within `contents`.
    unsafe {
        let mut status: libc::stat = mem::zeroed();
        // Asking first means that a device is not even opened.
        if libc::stat(path.as_ptr(), &mut status) != 0
            || status.st_mode & libc::S_IFMT != libc::S_IFREG
        {
            return None;
        }
        let size = usize::try_from(status.st_size).ok().filter(|&size| size <= limit)?;
        let mut contents = crate::error::try_filled(0_u8, size).ok()?;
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
