//! Short strings that the compiler can put together.
//!
//! A table of these holds no pointer, so it takes no time to load, and none to build.

use std::ffi::CStr;

/// Fewer than `SIZE` bytes, none of them NUL. Adding more fails to compile.
#[derive(Clone, Copy)]
pub struct Label<const SIZE: usize> {
    padded: [u8; SIZE],
    length: u8,
}

impl<const SIZE: usize> Label<SIZE> {
    pub const fn new(text: &str) -> Self {
        let (mut label, mut text) = (Self { padded: [0; SIZE], length: 0 }, text.as_bytes());
        while let [byte, rest @ ..] = text {
            (label, text) = (label.byte(*byte), rest);
        }
        label
    }

    pub const fn byte(mut self, byte: u8) -> Self {
        self.padded[self.length as usize] = byte;
        self.length += 1;
        assert!(byte != 0 && (self.length as usize) < SIZE);
        self
    }

    /// Adds `number` in decimal.
    pub const fn number(self, number: u8) -> Self {
        let start = if number < 10 { self } else { self.number(number / 10) };
        start.byte(b'0' + number % 10)
    }

    pub const fn bytes(&self) -> &[u8] {
        self.padded.split_at(self.length as usize).0
    }

    pub fn as_c_str(&self) -> &CStr {
        CStr::from_bytes_until_nul(&self.padded).unwrap_or_default()
    }
}
