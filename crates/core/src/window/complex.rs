//! `cchar_t`: a spacing character, the marks on it, and its rendition, as programs hold them.

use std::ffi::c_int;

use super::attrs::{self, Attrs};
use super::cell::Cell;

/// It is unsigned on some systems, but only its bits matter.
#[allow(non_camel_case_types)]
pub type wchar_t = i32;

pub const MAX_CHARS: usize = 5;
/// The characters of one cell, padded with zeros.
pub type Chars = [u32; MAX_CHARS];

/// A complex character.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[repr(C)]
#[allow(non_camel_case_types)]
pub struct cchar_t {
    pub attr: u32,
    pub chars: [wchar_t; 5],
    pub ext_color: c_int,
}

impl cchar_t {
    pub const fn new(code: u32, attr: Attrs) -> Self {
        Self { attr, chars: [code as wchar_t, 0, 0, 0, 0], ext_color: attrs::pair_number(attr) }
    }

    /// What `setcchar` makes of one character.
    #[inline]
    pub fn styled(code: u32, attrs: Attrs, pair: i32) -> Self {
        let mut complex = Self::new(code, attrs & !attrs::CHARTEXT);
        complex.set_pair(pair);
        complex
    }

    pub const fn from_chtype(value: u32) -> Self {
        Self::new(value & attrs::CHARTEXT, value & !attrs::CHARTEXT)
    }

    /// The cell, if this is one whole character with no marks.
    #[inline]
    pub fn bare_cell(&self) -> Option<Cell> {
        let (code, mark) = (self.chars[0] as u32, self.chars[1] as u32);
        (mark | self.attr & attrs::CHARTEXT == 0 && code < Cell::FIRST_CLUSTER)
            .then(|| Cell::new(code).with_attrs(self.attr).with_full_pair(self.ext_color))
    }

    pub fn pair(&self) -> i32 {
        if self.ext_color != 0 { self.ext_color } else { attrs::pair_number(self.attr) }
    }

    pub fn set_pair(&mut self, pair: i32) {
        self.attr = self.attr & !attrs::COLOR | attrs::color_pair(pair.min(255));
        self.ext_color = pair;
    }

    /// The characters before the first zero.
    pub fn text(&self) -> &[wchar_t] {
        &self.chars[..self.chars.iter().position(|&code| code == 0).unwrap_or(MAX_CHARS)]
    }
}

/// The characters of `chars` before the padding.
pub fn codes(chars: Chars) -> impl Iterator<Item = u32> {
    chars.into_iter().take_while(|&code| code != 0)
}
