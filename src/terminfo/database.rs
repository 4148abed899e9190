//! Finds a terminal's compiled entry on the machine.

use super::compiled::MAX_ENTRY_SIZE;
use super::description::Description;
use crate::sys::{environment, file};

const SYSTEM_DIRECTORIES: [&[u8]; 3] = [b"/etc/terminfo", b"/lib/terminfo", b"/usr/share/terminfo"];

/// Where to look, in order: directories, or whole entries written as `hex:…` or `b64:…`.
pub fn places() -> Vec<Vec<u8>> {
    let mut places: Vec<Vec<u8>> = Vec::new();
    let mut add = |place: &[u8]| {
        if !place.is_empty() && !places.iter().any(|known| known == place) {
            places.push(place.to_vec());
        }
    };
    let is_privileged = environment::is_privileged();
    let variable = |name| environment::get(name).filter(|_| !is_privileged);
    if let Some(place) = variable(c"TERMINFO") {
        add(&place);
    }
    if let Some(home) = variable(c"HOME") {
        add(&[&home[..], b"/.terminfo"].concat());
    }
    if let Some(list) = variable(c"TERMINFO_DIRS") {
        let mut rest = Some(&list[..]);
        while let Some(list) = rest {
            let prefix = if is_inline(list) { 4 } else { 0 };
            let end = (prefix..list.len()).find(|&at| list[at] == b':').unwrap_or(list.len());
            add(if end == 0 { SYSTEM_DIRECTORIES[0] } else { &list[..end] });
            rest = list.get(end + 1..);
        }
    }
    SYSTEM_DIRECTORIES.into_iter().for_each(add);
    places
}

pub fn is_inline(place: &[u8]) -> bool {
    place.starts_with(b"hex:") || place.starts_with(b"b64:")
}

/// Whether `name` can only name a file inside a database.
pub fn is_valid_name(name: &[u8]) -> bool {
    !matches!(name, b"" | b"." | b"..") && !name.iter().any(|byte| b"/:".contains(byte))
}

/// The first sound entry for `name`.
pub fn find(places: &[Vec<u8>], name: &[u8], extended: bool) -> Option<Description> {
    if !is_valid_name(name) {
        return None;
    }
    places.iter().find_map(|place| {
        if is_inline(place) {
            Description::parse(decode(place)?, extended).filter(|entry| entry.is_named(name))
        } else {
            let path = [place, &b"/"[..], &name[..1], b"/", name].concat();
            Description::parse(file::read_small(path, MAX_ENTRY_SIZE)?, extended)
        }
    })
}

fn decode(place: &[u8]) -> Option<Vec<u8>> {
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
    pub(super) fn is_named(&self, name: &[u8]) -> bool {
        self.names().split(|&byte| byte == b'|').any(|alias| alias == name)
    }
}
