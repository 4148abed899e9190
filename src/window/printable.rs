//! Printable forms of bytes, as `unctrl` gives them.

use std::ops::Deref;

use crate::sys::locale;

/// Up to three bytes and a terminator.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Printable(pub [u8; 4]);

impl Deref for Printable {
    type Target = [u8];

    fn deref(&self) -> &[u8] {
        &self.0[..self.0.iter().position(|&byte| byte == 0).unwrap_or(3)]
    }
}

/// How `byte` is shown. `legacy_coding` is the screen's level, if there is a screen.
pub fn printable(byte: u8, legacy_coding: Option<u8>) -> Printable {
    let shown_as_is = match legacy_coding {
        None => false,
        Some(level) if byte < 0xa0 => level > 1,
        Some(level) => level > 0 || locale::is_printable_byte(byte),
    };
    Printable(match byte {
        0..0x20 | 0x7f => [b'^', byte ^ 0x40, 0, 0],
        0x20..0x7f => [byte, 0, 0, 0],
        _ if shown_as_is => [byte, 0, 0, 0],
        0x80..0xa0 | 0xff => [b'~', byte ^ 0xc0, 0, 0],
        _ => [b'M', b'-', byte & 0x7f, 0],
    })
}
