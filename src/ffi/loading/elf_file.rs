//! Reads just enough of a file that is not loaded to say whether it is a curses library.

use std::fs::{self, File};
use std::os::unix::fs::FileExt;
use std::path::Path;

use super::identity;
use super::objects::{WORD, tag};

/// No table that is read here is this large in a curses library.
const MOST_BYTES: usize = 1 << 16;
/// Where the file's header keeps the offset of the program headers, and their number.
const HEADER_FIELDS: [usize; 2] = if WORD == 8 { [32, 56] } else { [28, 44] };
/// The size of a program header. Its words 1, 2 and 4 are the segment's offset, address and size.
const SEGMENT_SIZE: usize = if WORD == 8 { 56 } else { 32 };

/// Whether the file is a library of ncurses' ABI 6, whatever its name.
pub fn is_curses(path: &Path) -> bool {
    // Opening a pipe would block.
    let file = fs::metadata(path).is_ok_and(|found| found.is_file()).then(|| File::open(path));
    file.and_then(|file| maker(&file.ok()?)).is_some()
}

fn maker(file: &File) -> Option<identity::Maker> {
    let header = read(file, 0, 64)?;
    header.starts_with(&[0x7f, b'E', b'L', b'F', WORD as u8 / 4]).then_some(())?;
    let count = u16::from_ne_bytes(*header[HEADER_FIELDS[1]..].first_chunk()?);
    let start = word(&header[HEADER_FIELDS[0]..], 0);
    let segments = read(file, start, usize::from(count) * SEGMENT_SIZE)?;
    let segments = |kind: u32| {
        let all = segments.chunks_exact(SEGMENT_SIZE);
        let wanted = all.filter(move |segment| segment.starts_with(&kind.to_ne_bytes()));
        wanted.map(|segment| [1, 2, 4].map(|index| word(segment, index)))
    };

    let [offset, _, size] = segments(libc::PT_DYNAMIC).next()?;
    let dynamic = read(file, offset, size)?;
    let value = |tag: usize| {
        let entry = dynamic.chunks_exact(2 * WORD).find(|entry| word(entry, 0) == tag);
        entry.map(|entry| word(entry, 1))
    };
    let (soname, address) = (value(tag::SONAME)?, value(tag::STRINGS)?);
    let offset = segments(libc::PT_LOAD).find_map(|[offset, start, size]| {
        address.checked_sub(start).filter(|&within| within < size)?.checked_add(offset)
    })?;
    let strings = read(file, offset, value(tag::STRINGS_SIZE)?)?;
    let soname = strings.get(soname..)?.split(|&byte| byte == 0).next()?;
    identity::is_curses_soname(soname).then(|| identity::maker(soname, &strings))?
}

fn read(file: &File, offset: usize, size: usize) -> Option<Vec<u8>> {
    let mut bytes = Vec::new();
    (size <= MOST_BYTES && bytes.try_reserve_exact(size).is_ok()).then_some(())?;
    bytes.resize(size, 0);
    file.read_exact_at(&mut bytes, offset as u64).ok().map(|()| bytes)
}

fn word(bytes: &[u8], index: usize) -> usize {
    usize::from_ne_bytes(bytes.as_chunks().0[index])
}
