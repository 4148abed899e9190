//! Reads the dynamic sections of the files that are loaded.

use std::ffi::{CStr, c_char, c_int, c_void};
use std::ops::Range;
use std::{ptr, slice};

const WORD: usize = size_of::<usize>();

mod tag {
    pub const NEEDED: usize = 1;
    pub const PLT_RELOCATIONS_SIZE: usize = 2;
    pub const STRINGS: usize = 5;
    pub const SYMBOLS: usize = 6;
    /// The tags for the address and the size of the relocations outside the PLT. They are `DT_RELA`
    /// and `DT_RELASZ` on 64-bit systems, and `DT_REL` and `DT_RELSZ` on 32-bit ones.
    pub const RELOCATIONS: [usize; 2] = if super::WORD == 8 { [7, 8] } else { [17, 18] };
    pub const SONAME: usize = 14;
    pub const PLT_RELOCATIONS: usize = 23;
    pub const SYMBOL_VERSIONS: usize = 0x6fff_fff0;
    pub const NEEDED_VERSIONS: usize = 0x6fff_fffe;
}

/// The kinds of relocation that store a symbol's address: in data, in the GOT, and for the PLT.
const ADDRESS_KINDS: [usize; 3] = if cfg!(target_arch = "aarch64") {
    [257, 1025, 1026]
} else if cfg!(target_arch = "arm") {
    [2, 21, 22]
} else {
    [1, 6, 7]
};
/// The number of words in a relocation, the number of bits that hold its kind, and the number of
/// bytes in a symbol.
const SIZES: (usize, u32, usize) = if WORD == 8 { (3, 32, 24) } else { (2, 8, 16) };

#[repr(C)]
struct NeededFile {
    format: u16,
    count: u16,
    name: u32,
    first_version: u32,
    next: u32,
}

#[repr(C)]
struct NeededVersion {
    hash: u32,
    flags: u16,
    number: u16,
    name: u32,
    next: u32,
}

/// A loaded file. The loader keeps it mapped while [`each`] runs, and has checked its tables by
/// using them, which is what makes every read below sound.
pub struct Object<'a>(&'a libc::dl_phdr_info);

/// A place where an object keeps the address of a symbol.
pub struct Binding<'a> {
    pub slot: usize,
    pub name: &'a CStr,
    symbol: usize,
}

/// Visits the program, then its libraries in the order of loading. `visit` must not call the loader.
pub fn each(mut visit: impl FnMut(&Object)) {
    unsafe extern "C" fn call(
        info: *mut libc::dl_phdr_info,
        _: usize,
        visit: *mut c_void,
    ) -> c_int {
        // SAFETY: the loader's record, and the closure that is passed below.
        unsafe { (*visit.cast::<&mut dyn FnMut(&Object)>())(&Object(&*info)) };
        0
    }
    let mut visit: &mut dyn FnMut(&Object) = &mut visit;
    // SAFETY: `visit` outlives the call.
    unsafe { libc::dl_iterate_phdr(Some(call), (&raw mut visit).cast()) };
}

/// The file that holds `address`: its path, and where it starts.
pub fn file_at(address: *const c_void) -> Option<(*const c_char, usize)> {
    // SAFETY: the record is plain pointers, and dladdr does not follow `address`.
    unsafe {
        let mut info: libc::Dl_info = std::mem::zeroed();
        (libc::dladdr(address, &mut info) != 0).then(|| (info.dli_fname, info.dli_fbase.addr()))
    }
}

pub fn own_file() -> Option<(*const c_char, usize)> {
    file_at(own_file as *const c_void)
}

impl Object<'_> {
    fn base(&self) -> usize {
        self.0.dlpi_addr as usize
    }

    /// The memory of the segments of one kind, and whether each is writable.
    pub fn segments(&self, kind: u32) -> impl Iterator<Item = (Range<usize>, bool)> {
        // SAFETY: see `Object`.
        let headers = unsafe { slice::from_raw_parts(self.0.dlpi_phdr, self.0.dlpi_phnum.into()) };
        headers.iter().filter(move |header| header.p_type == kind).map(|header| {
            let start = self.base().wrapping_add(header.p_vaddr as usize);
            (start..start + header.p_memsz as usize, header.p_flags & libc::PF_W != 0)
        })
    }

    pub fn holds(&self, address: usize) -> bool {
        self.segments(libc::PT_LOAD).any(|(range, _)| range.contains(&address))
    }

    fn values(&self, tag: usize) -> impl Iterator<Item = usize> {
        let entries = self.segments(libc::PT_DYNAMIC).flat_map(|(range, _)| {
            let first = ptr::with_exposed_provenance::<[usize; 2]>(range.start);
            // SAFETY: see `Object`.
            unsafe { slice::from_raw_parts(first, range.len() / (2 * WORD)) }
        });
        entries.take_while(|entry| entry[0] != 0).filter(move |entry| entry[0] == tag).map(|e| e[1])
    }

    /// The table that `tag` names. The loader turns some of the offsets in a dynamic section into
    /// addresses and leaves others alone, so both forms are accepted.
    fn table<T>(&self, tag: usize) -> Option<*const T> {
        let value = self.values(tag).next()?;
        let address = if self.holds(value) { value } else { self.base().wrapping_add(value) };
        Some(ptr::with_exposed_provenance(address))
    }

    fn strings<'a>(&'a self) -> impl Fn(usize) -> &'a CStr {
        let strings = self.table::<c_char>(tag::STRINGS);
        // SAFETY: see `Object`; each offset comes from one of its tables.
        move |offset| strings.map_or(c"", |strings| unsafe { CStr::from_ptr(strings.add(offset)) })
    }

    pub fn soname(&self) -> Option<&CStr> {
        self.values(tag::SONAME).next().map(self.strings())
    }

    /// The sonames that it was linked to, in order.
    pub fn needed(&self) -> impl Iterator<Item = &CStr> {
        self.values(tag::NEEDED).map(self.strings())
    }

    pub fn bindings(&self) -> impl Iterator<Item = Binding<'_>> {
        let (words, kind_bits, symbol_size) = SIZES;
        let tables = [tag::RELOCATIONS, [tag::PLT_RELOCATIONS, tag::PLT_RELOCATIONS_SIZE]];
        let tables = tables.into_iter().filter_map(|[start, size]| {
            let (start, size) = (self.table::<usize>(start)?, self.values(size).next()?);
            // SAFETY: see `Object`.
            Some(unsafe { slice::from_raw_parts(start, size / WORD) })
        });
        let (symbols, string) = (self.table::<u32>(tag::SYMBOLS), self.strings());
        tables.flat_map(move |table| table.chunks_exact(words)).filter_map(move |relocation| {
            let (symbol, kind) = (relocation[1] >> kind_bits, relocation[1] % (1 << kind_bits));
            let is_plain = relocation.get(2).is_none_or(|&addend| addend == 0);
            let symbols = symbols.filter(|_| is_plain && ADDRESS_KINDS.contains(&kind))?;
            // SAFETY: see `Object`. A symbol starts with the offset of its name.
            let name = string(unsafe { *symbols.byte_add(symbol * symbol_size) } as usize);
            Some(Binding { slot: self.base().wrapping_add(relocation[0]), name, symbol })
        })
    }

    /// The version under which the object imports the symbol, if it asks for one.
    pub fn version_of(&self, binding: &Binding) -> Option<&CStr> {
        let numbers = self.table::<u16>(tag::SYMBOL_VERSIONS)?;
        let mut file = self.table::<NeededFile>(tag::NEEDED_VERSIONS)?;
        // SAFETY: see `Object`. Each record holds the distance to the next, or zero.
        unsafe {
            let number = *numbers.add(binding.symbol) & 0x7fff;
            loop {
                let mut version =
                    file.byte_add((*file).first_version as usize).cast::<NeededVersion>();
                for _ in 0..(*file).count {
                    if (*version).number == number {
                        return Some(self.strings()((*version).name as usize));
                    }
                    version = version.byte_add((*version).next as usize);
                }
                file = file.byte_add(Some((*file).next).filter(|&next| next != 0)? as usize);
            }
        }
    }
}
