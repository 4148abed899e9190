//! Finds a terminal's compiled entry on the machine.

use std::ffi::OsStr;
use std::fs::{self, File};
use std::io::Read;
use std::os::unix::ffi::OsStrExt;
use std::os::unix::fs::OpenOptionsExt;
use std::path::{Path, PathBuf};

use super::compiled::MAX_ENTRY_SIZE;
use super::description::Description;
use super::linux::{O_NOCTTY, O_NONBLOCK};
use super::places::{Place, is_inline};

/// Whether `name` can only name a file inside a database.
pub fn is_valid_name(name: &[u8]) -> bool {
    !matches!(name, b"" | b"." | b"..") && !name.iter().any(|byte| b"/:".contains(byte))
}

/// The first sound entry for `name`.
pub fn find(places: &[Place], name: &[u8], extended: bool) -> Option<Description> {
    if !is_valid_name(name) {
        return None;
    }
    places.iter().find_map(|place| {
        if is_inline(place) {
            Description::parse(decode(place)?, extended).filter(|entry| entry.is_named(name))
        } else {
            paths(place, name).find_map(|path| Description::parse(read(&path)?, extended))
        }
    })
}

/// Where `directory` may keep the entry: `x/xterm`, or `78/xterm` as conda and macOS file it.
pub fn paths(directory: &[u8], name: &[u8]) -> impl Iterator<Item = PathBuf> {
    let initial = name.first().copied().unwrap_or_default();
    let digits = [initial >> 4, initial & 15].map(|digit| b"0123456789abcdef"[usize::from(digit)]);
    [false, true].into_iter().map(move |is_hex| {
        let folder: &[u8] = if is_hex { &digits } else { &[initial] };
        OsStr::from_bytes(&[directory, b"/", folder, b"/", name].concat()).into()
    })
}

/// The contents of a regular file that is small enough to be an entry. Never waits for a FIFO.
pub fn read(path: &Path) -> Option<Vec<u8>> {
    // Asking first means that a device is not even opened.
    let size = fs::metadata(path).ok().filter(fs::Metadata::is_file)?.len();
    let mut contents = Vec::new();
    contents
        .try_reserve_exact(size.try_into().ok().filter(|&size| size <= MAX_ENTRY_SIZE)?)
        .ok()?;
    let flags = O_NONBLOCK | O_NOCTTY;
    let file = File::options().read(true).custom_flags(flags).open(path).ok()?;
    file.take(size).read_to_end(&mut contents).ok()?;
    Some(contents)
}

/// The compiled entry that a `hex:` or `b64:` place holds.
pub fn decode(place: &[u8]) -> Option<Vec<u8>> {
    let (prefix, digits) = place.split_at(4);
    let is_hex = prefix == b"hex:";
    let (mut bytes, mut bits, mut bit_count) = (Vec::new(), 0_u32, 0);
    for &digit in digits.iter().take_while(|&&digit| digit != b'=') {
        let (value, width) =
            if is_hex { (char::from(digit).to_digit(16)?, 4) } else { (base64_value(digit)?, 6) };
        bits = bits << width | value;
        bit_count += width;
        if bit_count >= 8 {
            bit_count -= 8;
            bytes.push((bits >> bit_count) as u8);
        }
    }
    Some(bytes)
}

/// Takes both the standard alphabet and the one for URLs, which `infocmp -Q2` writes.
fn base64_value(digit: u8) -> Option<u32> {
    Some(u32::from(match digit {
        b'A'..=b'Z' => digit - b'A',
        b'a'..=b'z' => digit - b'a' + 26,
        b'0'..=b'9' => digit - b'0' + 52,
        b'+' | b'-' => 62,
        b'/' | b'_' => 63,
        _ => return None,
    }))
}

impl Description {
    pub fn is_named(&self, name: &[u8]) -> bool {
        self.names().split(|&byte| byte == b'|').any(|alias| alias == name)
    }
}
