//! Questions about the process's address space.

use std::ptr;

/// False only if the kernel says that nothing is mapped at `address`.
pub fn is_mapped(address: usize) -> bool {
    let saved = super::errno();
    let mut residence = 0_u8;
    // SAFETY: mincore does not touch the page, and writes one byte for it.
    let failed = unsafe {
        let page = address & !(libc::sysconf(libc::_SC_PAGESIZE) as usize - 1);
        libc::mincore(ptr::without_provenance_mut(page), 1, &mut residence) != 0
    };
    let is_unmapped = failed && super::errno() == libc::ENOMEM;
    super::set_errno(saved);
    !is_unmapped
}
