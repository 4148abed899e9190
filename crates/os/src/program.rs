//! What the process's own files tell about the program.

use std::ffi::{CStr, c_void};
use std::{mem, ptr, slice};

#[cfg(target_pointer_width = "64")]
type Header = libc::Elf64_Phdr;
#[cfg(target_pointer_width = "32")]
type Header = libc::Elf32_Phdr;

unsafe extern "C" {
    fn recurses_contains(memory: *const u8, size: usize, text: *const u8, length: usize) -> bool;
}

/// Whether the executable has one of `texts`, among its data or the names that it imports. Gives
/// nothing if it cannot be searched.
pub fn holds(texts: &[&[u8]]) -> Option<bool> {
    // SAFETY: `getauxval` only reads numbers.
    let [table, count] =
        [libc::AT_PHDR, libc::AT_PHNUM].map(|kind| unsafe { libc::getauxval(kind) } as usize);
    let first = ptr::NonNull::new(ptr::with_exposed_provenance_mut::<Header>(table))?;
    // SAFETY: the executable has this many program headers there, and they stay mapped.
    let headers = unsafe { slice::from_raw_parts(first.as_ptr(), count) };
    let own = headers.iter().find(|header| header.p_type == libc::PT_PHDR)?;
    let base = table.wrapping_sub(own.p_vaddr as usize);
    let is_readable = |it: &&Header| it.p_type == libc::PT_LOAD && it.p_flags & libc::PF_R != 0;
    Some(headers.iter().filter(is_readable).any(|segment| {
        let start = ptr::with_exposed_provenance(base.wrapping_add(segment.p_vaddr as usize));
        // SAFETY: the segment is mapped and readable, and the length of each side is given.
        let find = |text: &[u8]| unsafe {
            recurses_contains(start, segment.p_filesz as usize, text.as_ptr(), text.len())
        };
        texts.iter().any(|text| find(text))
    }))
}

/// Whether the function at `address` is in a file with `word` in its name. Takes the loader's lock.
pub fn is_in_file_named(address: usize, word: &[u8]) -> bool {
    // SAFETY: all zeros is a valid Dl_info. The address is only compared, and the name is a
    // terminated string that lasts while the file is loaded.
    let path = unsafe {
        let mut found: libc::Dl_info = mem::zeroed();
        libc::dladdr(ptr::without_provenance::<c_void>(address), &mut found);
        if found.dli_fname.is_null() { c"" } else { CStr::from_ptr(found.dli_fname) }
    };
    let name = path.to_bytes().rsplit(|&byte| byte == b'/').next().unwrap_or_default();
    name.windows(word.len()).any(|part| part == word)
}
