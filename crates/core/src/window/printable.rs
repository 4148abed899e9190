//! Printable forms of bytes, as `unctrl` gives them.

use std::ops::Deref;

use crate::System;

/// Up to three bytes and a terminator.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Printable(pub [u8; 4]);

impl Deref for Printable {
    type Target = [u8];

    fn deref(&self) -> &[u8] {
        &self.0[..self.0.iter().position(|&byte| byte == 0).unwrap_or(3)]
    }
}

/// Each byte in its escaped form, and as it is.
static FORMS: [[Printable; 2]; 256] = {
    let (mut forms, mut index) = ([[Printable([0; 4]); 2]; 256], 0);
    while index < forms.len() {
        let byte = index as u8;
        let escaped = match byte {
            0..0x20 | 0x7f => [b'^', byte ^ 0x40, 0, 0],
            0x20..0x7f => [byte, 0, 0, 0],
            0x80..0xa0 | 0xff => [b'~', byte ^ 0xc0, 0, 0],
            _ => [b'M', b'-', byte & 0x7f, 0],
        };
        forms[index] = [Printable(escaped), Printable([byte, 0, 0, 0])];
        index += 1;
    }
    forms
};

/// How `byte` is shown. `legacy_coding` is the screen's level, if there is a screen.
#[inline]
pub fn printable(byte: u8, legacy_coding: Option<u8>, system: &dyn System) -> &'static Printable {
    let shown_as_is = match legacy_coding.filter(|_| !byte.is_ascii()) {
        None => false,
        Some(level) if byte < 0xa0 => level > 1,
        Some(level) => level > 0 || system.locale().is_printable_byte(byte),
    };
    &FORMS[usize::from(byte)][usize::from(shown_as_is)]
}
