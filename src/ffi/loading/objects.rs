//! Reads the dynamic sections of the files that are loaded.

use std::ffi::{CStr, CString, c_int, c_void};
use std::ops::Range;
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::{Mutex, PoisonError};
use std::{ptr, slice};

use super::identity::{self, Maker};

pub const WORD: usize = size_of::<usize>();

pub mod tag {
    pub const NEEDED: usize = 1;
    pub const PLT_RELOCATIONS_SIZE: usize = 2;
    pub const STRINGS: usize = 5;
    pub const SYMBOLS: usize = 6;
    /// The tags for the address and the size of the relocations outside the PLT. They are `DT_RELA`
    /// and `DT_RELASZ` on 64-bit systems, and `DT_REL` and `DT_RELSZ` on 32-bit ones.
    pub const RELOCATIONS: [usize; 2] = if super::WORD == 8 { [7, 8] } else { [17, 18] };
    pub const STRINGS_SIZE: usize = 10;
    pub const SONAME: usize = 14;
    pub const PLT_RELOCATIONS: usize = 23;
    pub const SYMBOL_VERSIONS: usize = 0x6fff_fff0;
    /// `DT_RELACOUNT` or `DT_RELCOUNT`: how many relocations at the start name no symbol.
    pub const RELATIVE_COUNT: usize = if super::WORD == 8 { 0x6fff_fff9 } else { 0x6fff_fffa };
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
/// The number of words in a relocation, and the number of bits that hold its kind.
const SIZES: (usize, u32) = if WORD == 8 { (3, 32) } else { (2, 8) };
const STT_OBJECT: u8 = 1;

#[cfg(target_pointer_width = "64")]
type Symbol = libc::Elf64_Sym;
#[cfg(target_pointer_width = "32")]
type Symbol = libc::Elf32_Sym;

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
/// using them.
pub struct Object<'a>(&'a libc::dl_phdr_info);

/// A word in which an object keeps the address of a symbol.
pub struct Binding {
    pub name: CString,
    /// The version that the object asks for, if any.
    pub version: Option<CString>,
    pub is_variable: bool,
    /// Whether the object defines the symbol itself.
    pub is_defined: bool,
    /// `None` for a function that the loader will look up at its first call.
    pub address: Option<usize>,
    slot: usize,
    /// Whether the loader made the word's page read-only after relocation.
    is_protected: bool,
}

/// Visits the program, then its libraries in the order of loading. `visit` must not call the
/// loader.
pub fn each(mut visit: impl FnMut(&Object)) {
    unsafe extern "C" fn call(
        info: *mut libc::dl_phdr_info,
        _: usize,
        visit: *mut c_void,
    ) -> c_int {
        // SAFETY: the loader's record is valid during this call, and `visit` is the pointer that
        // `each` passed, to a closure that nothing else uses meanwhile.
        unsafe { (*visit.cast::<&mut dyn FnMut(&Object)>())(&Object(&*info)) };
        0
    }
    let mut visit: &mut dyn FnMut(&Object) = &mut visit;
    // SAFETY: `visit` outlives the call, and has the type that `call` expects.
    unsafe { libc::dl_iterate_phdr(Some(call), (&raw mut visit).cast()) };
}

/// How many files the loader has ever loaded.
pub fn load_count() -> u64 {
    let mut count = 0;
    each(|object| count = object.0.dlpi_adds);
    count
}

/// Visits the files that were loaded after [`load_count`] gave `since`. They are last in the list.
pub fn each_since(since: u64, mut visit: impl FnMut(&Object)) {
    let mut listed = 0;
    each(|_| listed += 1);
    let mut position = 0;
    each(|object| {
        position += 1;
        if position + (object.0.dlpi_adds - since) > listed {
            visit(object);
        }
    });
}

/// Asks something of the file that holds `address`. `dladdr` would search all of its symbols too.
fn at<T>(address: usize, ask: impl Fn(&Object) -> T) -> Option<T> {
    let mut answer = None;
    each(|object| {
        if answer.is_none() && object.memory().contains(&address) {
            answer = Some(ask(object));
        }
    });
    answer
}

pub fn path_at(address: usize) -> Option<CString> {
    at(address, |object| object.path().into())
}

pub fn memory_at(address: usize) -> Option<Range<usize>> {
    at(address, |object| object.memory())
}

/// Before glibc 2.34, `dlopen` had a library to itself.
pub fn is_in_libc(address: usize) -> bool {
    let is_libc = |soname: &CStr| soname == c"libc.so.6" || soname == c"libdl.so.2";
    at(address, |object| object.soname().is_some_and(is_libc)) == Some(true)
}

fn own_address() -> usize {
    (own_address as *const ()).addr()
}

pub fn own_path() -> Option<&'static CStr> {
    let path = at(own_address(), |object| object.path().as_ptr())?;
    // SAFETY: the loader keeps this NUL-terminated name for as long as this code is loaded.
    Some(unsafe { CStr::from_ptr(path) })
}

/// Writes one binding, lifting the protection that the loader gave its page.
///
/// # Safety
/// The binding's object is still loaded, and `address` is a definition of its symbol.
pub unsafe fn store(binding: &Binding, address: usize) {
    // Two threads must not change the protection of one page at once.
    static WRITING: Mutex<()> = Mutex::new(());
    let _writing = WRITING.lock().unwrap_or_else(PoisonError::into_inner);
    let page = ptr::with_exposed_provenance_mut(page_of(binding.slot));
    // SAFETY: the page is the object's relocated data, which stays readable throughout.
    let protect = |access| !binding.is_protected || unsafe { libc::mprotect(page, 1, access) } == 0;
    if protect(libc::PROT_READ | libc::PROT_WRITE) {
        // SAFETY: `bindings` gives only aligned words of writable segments, and the page is not
        // protected now.
        unsafe { AtomicUsize::from_ptr(ptr::with_exposed_provenance_mut(binding.slot)) }
            .store(address, Relaxed);
        protect(libc::PROT_READ);
    }
}

fn page_of(address: usize) -> usize {
    // SAFETY: `sysconf` only reads a number, and this one always exists.
    address - address % unsafe { libc::sysconf(libc::_SC_PAGESIZE) } as usize
}

impl Object<'_> {
    fn base(&self) -> usize {
        self.0.dlpi_addr as usize
    }

    /// Empty for the program.
    pub fn path(&self) -> &CStr {
        match self.0.dlpi_name {
            name if name.is_null() => c"",
            // SAFETY: the loader's name for a loaded file is NUL-terminated.
            name => unsafe { CStr::from_ptr(name) },
        }
    }

    /// The memory of the segments of one kind, and whether each is writable.
    fn segments(&self, kind: u32) -> impl Iterator<Item = (Range<usize>, bool)> {
        // SAFETY: the loader's record points to this many program headers.
        let headers = unsafe { slice::from_raw_parts(self.0.dlpi_phdr, self.0.dlpi_phnum.into()) };
        headers.iter().filter(move |header| header.p_type == kind).map(|header| {
            let start = self.base().wrapping_add(header.p_vaddr as usize);
            (start..start + header.p_memsz as usize, header.p_flags & libc::PF_W != 0)
        })
    }

    /// From the start of its first segment to the end of its last.
    pub fn memory(&self) -> Range<usize> {
        let segments = self.segments(libc::PT_LOAD).map(|(range, _)| range);
        segments.reduce(|all, next| all.start..next.end).unwrap_or_default()
    }

    pub fn is_own(&self) -> bool {
        self.memory().contains(&own_address())
    }

    fn values(&self, tag: usize) -> impl Iterator<Item = usize> {
        let entries = self.segments(libc::PT_DYNAMIC).flat_map(|(range, _)| {
            let first = ptr::with_exposed_provenance::<[usize; 2]>(range.start);
            // SAFETY: the dynamic segment is mapped, and is an array of such pairs.
            unsafe { slice::from_raw_parts(first, range.len() / (2 * WORD)) }
        });
        entries.take_while(|entry| entry[0] != 0).filter(move |entry| entry[0] == tag).map(|e| e[1])
    }

    /// The table that `tag` names. The loader turns some of the offsets in a dynamic section into
    /// addresses and leaves others alone, so both forms are accepted.
    fn table<T>(&self, tag: usize) -> Option<*const T> {
        let value = self.values(tag).next()?;
        let is_address = self.memory().contains(&value);
        let address = if is_address { value } else { self.base().wrapping_add(value) };
        Some(ptr::with_exposed_provenance(address))
    }

    /// The table of the names that the other tables refer to.
    fn strings(&self) -> &[u8] {
        let table = self.table::<u8>(tag::STRINGS).zip(self.values(tag::STRINGS_SIZE).next());
        // SAFETY: the dynamic section gives the table's address and size, and nothing writes to it.
        table.map_or(&[], |(start, size)| unsafe { slice::from_raw_parts(start, size) })
    }

    fn soname(&self) -> Option<&CStr> {
        self.values(tag::SONAME).next().map(|offset| string(self.strings(), offset))
    }

    /// Its soname and its maker, if it is a curses library.
    pub fn curses_library(&self) -> Option<(&CStr, Maker)> {
        let soname = self.soname()?;
        Some((soname, identity::maker(soname.to_bytes(), self.strings())?))
    }

    /// The sonames that it was linked to, in order.
    pub fn needed(&self) -> impl Iterator<Item = &CStr> {
        let strings = self.strings();
        self.values(tag::NEEDED).map(|offset| string(strings, offset))
    }

    /// The relocations that name a symbol.
    fn relocations(&self) -> impl Iterator<Item = &[usize]> {
        let table = |[start, size]: [usize; 2]| {
            let table = self.table::<usize>(start).zip(self.values(size).next());
            // SAFETY: the dynamic section gives the table's address and its size in bytes, and
            // nothing writes to it.
            table.map_or(&[][..], |(at, size)| unsafe { slice::from_raw_parts(at, size / WORD) })
        };
        let relative = self.values(tag::RELATIVE_COUNT).next().unwrap_or(0);
        let calls = table([tag::PLT_RELOCATIONS, tag::PLT_RELOCATIONS_SIZE]).chunks_exact(SIZES.0);
        table(tag::RELOCATIONS).chunks_exact(SIZES.0).skip(relative).chain(calls)
    }

    /// Its bindings of the names that `is_wanted` accepts.
    pub fn bindings(&self, is_wanted: impl Fn(&CStr) -> bool) -> Vec<Binding> {
        let Some(symbols) = self.table::<Symbol>(tag::SYMBOLS) else { return Vec::new() };
        let (strings, memory) = (self.strings(), self.memory());
        let segments = self.segments(libc::PT_LOAD);
        let data: Vec<_> =
            segments.filter_map(|(range, is_data)| is_data.then_some(range)).collect();
        let protected = self.segments(libc::PT_GNU_RELRO).next().unwrap_or_default().0;
        let protected = page_of(protected.start)..page_of(protected.end);
        let versions = self.table(tag::SYMBOL_VERSIONS).zip(self.table(tag::NEEDED_VERSIONS));
        let binding = |relocation: &[usize]| {
            let (index, kind) = (relocation[1] >> SIZES.1, relocation[1] % (1 << SIZES.1));
            let is_plain = relocation.get(2).is_none_or(|&addend| addend == 0);
            (is_plain && ADDRESS_KINDS.contains(&kind)).then_some(())?;
            // SAFETY: the index in a relocation is that of a symbol in the object's table.
            let symbol = unsafe { &*symbols.add(index) };
            let name =
                Some(string(strings, symbol.st_name as usize)).filter(|name| is_wanted(name))?;
            let slot = self.base().wrapping_add(relocation[0]);
            let is_data = data.iter().any(|range| range.contains(&slot));
            (is_data && slot.is_multiple_of(align_of::<AtomicUsize>())).then_some(())?;
            // SAFETY: the slot is an aligned word of a mapped segment.
            let address =
                unsafe { &*ptr::with_exposed_provenance::<AtomicUsize>(slot) }.load(Relaxed);
            // Until its first call, an imported function's slot points into the object's own PLT.
            let is_defined = symbol.st_shndx != 0;
            let is_lazy = !is_defined && memory.contains(&address);
            // SAFETY: both tables are this object's, and `index` is that of one of its symbols.
            let version =
                versions.and_then(|(numbers, files)| unsafe { version(numbers, files, index) });
            Some(Binding {
                name: name.into(),
                version: version.map(|offset| string(strings, offset).into()),
                is_variable: symbol.st_info & 0xf == STT_OBJECT,
                is_defined,
                address: (!is_lazy).then_some(address),
                slot,
                is_protected: protected.contains(&slot),
            })
        };
        self.relocations().filter_map(binding).collect()
    }
}

fn string(table: &[u8], offset: usize) -> &CStr {
    table.get(offset..).and_then(|rest| CStr::from_bytes_until_nul(rest).ok()).unwrap_or_default()
}

/// Where the table of strings has the version under which a symbol is imported, if it has one.
///
/// # Safety
/// `numbers` and `file` are the version tables of a loaded object that has a symbol at `index`.
unsafe fn version(numbers: *const u16, mut file: *const NeededFile, index: usize) -> Option<usize> {
    // SAFETY: there is a number for each symbol. Each file's record holds the count of its
    // versions, and each record the distance to the next, or zero.
    unsafe {
        let number = *numbers.add(index) & 0x7fff;
        loop {
            let mut version = file.byte_add((*file).first_version as usize).cast::<NeededVersion>();
            for _ in 0..(*file).count {
                if (*version).number == number {
                    return Some((*version).name as usize);
                }
                version = version.byte_add((*version).next as usize);
            }
            file = file.byte_add(Some((*file).next).filter(|&next| next != 0)? as usize);
        }
    }
}
