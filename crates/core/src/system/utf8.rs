//! UTF-8, without libc's tables.

use unicode_width::UnicodeWidthChar;

use super::{Decoded, Locale};

pub struct Utf8;

impl Locale for Utf8 {
    fn charset_id(&self) -> usize {
        1
    }

    fn is_utf8(&self) -> bool {
        true
    }

    fn is_c_locale(&self) -> bool {
        false
    }

    fn is_cjk(&self) -> bool {
        false
    }

    fn width(&self, code: u32) -> i32 {
        char::from_u32(code).and_then(UnicodeWidthChar::width).map_or(-1, |width| width as i32)
    }

    fn is_printable(&self, code: u32) -> bool {
        self.width(code) >= 0
    }

    fn is_control(&self, code: u32) -> bool {
        char::from_u32(code).is_some_and(char::is_control)
    }

    fn is_letter(&self, code: u32) -> bool {
        char::from_u32(code).is_some_and(char::is_alphabetic)
    }

    fn is_printable_byte(&self, byte: u8) -> bool {
        (0x20..0x7f).contains(&byte)
    }

    fn is_control_byte(&self, byte: u8) -> bool {
        byte.is_ascii_control()
    }

    fn to_upper(&self, byte: u8) -> u8 {
        byte.to_ascii_uppercase()
    }

    fn to_byte(&self, code: u32) -> Option<u8> {
        u8::try_from(code).ok().filter(u8::is_ascii)
    }

    fn to_code(&self, byte: u8) -> Option<u32> {
        byte.is_ascii().then_some(byte.into())
    }

    fn decode(&self, bytes: &[u8]) -> Decoded {
        let first = bytes.utf8_chunks().next().and_then(|chunk| chunk.valid().chars().next());
        match (first, str::from_utf8(bytes)) {
            (Some(first), _) => Decoded::Char { code: first.into(), length: first.len_utf8() },
            (None, Err(error)) if error.error_len().is_some() => Decoded::Invalid,
            _ => Decoded::Incomplete,
        }
    }

    fn encode(&self, code: u32, output: &mut Vec<u8>) -> bool {
        char::from_u32(code).map(|it| output.extend(it.encode_utf8(&mut [0; 4]).bytes())).is_some()
    }
}
