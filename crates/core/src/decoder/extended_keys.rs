//! Turns the keys of kitty's protocol and xterm's modifyOtherKeys into what a plain terminal sends.

use std::io::Write;

use super::keys::ESCAPE;
use crate::system::Locale;

const SHIFT: u32 = 1;
const ALT: u32 = 2;
const CONTROL: u32 = 4;
const CAPS_LOCK: u32 = 64;
const LOCKS: u32 = CAPS_LOCK | 128;
const RELEASE: u32 = 3;

/// kitty numbers the keys that type nothing with private-use characters.
const PRIVATE: std::ops::Range<u32> = 0xe000..0xf900;
const FIRST_KEYPAD: u32 = 57399;
const KEYPAD_CHARACTERS: &[u8] = b"0123456789./*-+\r=,";
/// The keys after those, as the number and last byte of their plain twins.
#[rustfmt::skip]
const KEYPAD_MOVEMENTS: [(u32, u8); 11] = [
    (1, b'D'), (1, b'C'), (1, b'A'), (1, b'B'), (5, b'~'), (6, b'~'), (1, b'H'), (1, b'F'),
    (2, b'~'), (3, b'~'), (1, b'E'),
];

#[derive(Default)]
pub struct Plain {
    padded: [u8; 16],
    length: usize,
}

impl Plain {
    pub fn bytes(&self) -> &[u8] {
        &self.padded[..self.length]
    }

    fn add(&mut self, bytes: &[u8]) {
        self.length += (&mut self.padded[self.length..]).write(bytes).unwrap_or(0);
    }

    fn add_number(&mut self, number: u32) {
        if number >= 10 {
            self.add_number(number / 10);
        }
        self.add(&[b'0' + (number % 10) as u8]);
    }
}

/// The plain form of `CSI parameters last`, if that is a key in one of the extended forms.
pub fn plain(parameters: &[u8], last: u8, locale: &dyn Locale) -> Option<Plain> {
    let number = |index, part| {
        let field = parameters.split(|&byte| byte == b';').nth(index)?;
        str::from_utf8(field.split(|&byte| byte == b':').nth(part)?).ok()?.parse::<u32>().ok()
    };
    let (code, event) = (number(0, 0)?, number(1, 1));
    let modifiers = number(1, 0).unwrap_or(1).saturating_sub(1);
    let is_extended = event.is_some() || modifiers & LOCKS != 0;
    let key = match last {
        b'~' if code == 27 => character(number(2, 0)?, None, modifiers, locale),
        b'u' => {
            let shifted = number(0, 1).filter(|_| modifiers & SHIFT != 0);
            character(code, number(2, 0).or(shifted), modifiers, locale)
        }
        b'~' | b'A'..=b'F' | b'H' | b'P' | b'Q' | b'S' if is_extended => {
            function(code, last, modifiers)
        }
        _ => return None,
    };
    // A shortcut with Super or the like must not act as the bare key.
    let is_typed = event != Some(RELEASE) && modifiers & !(SHIFT | ALT | CONTROL | LOCKS) == 0;
    Some(if is_typed { key } else { Plain::default() })
}

fn function(number: u32, last: u8, modifiers: u32) -> Plain {
    let (mut key, modifiers) = (Plain::default(), modifiers & !LOCKS);
    key.add(if modifiers == 0 && matches!(last, b'P'..=b'S') { b"\x1bO" } else { b"\x1b[" });
    if modifiers != 0 || last == b'~' {
        key.add_number(number);
    }
    if modifiers != 0 {
        key.add(b";");
        key.add_number(modifiers + 1);
    }
    key.add(&[last]);
    key
}

/// `text` is what the key types, if the terminal said.
fn character(mut code: u32, text: Option<u32>, modifiers: u32, locale: &dyn Locale) -> Plain {
    let mut key = Plain::default();
    if PRIVATE.contains(&code) {
        let index = code.wrapping_sub(FIRST_KEYPAD) as usize;
        let Some(&typed) = KEYPAD_CHARACTERS.get(index) else {
            let twin = KEYPAD_MOVEMENTS.get(index - KEYPAD_CHARACTERS.len());
            return twin.map_or(key, |&(number, last)| function(number, last, modifiers));
        };
        code = typed.into();
    }
    let Some(mut typed) = char::from_u32(text.unwrap_or(code)) else { return key };
    if text.is_none() && modifiers & (SHIFT | CAPS_LOCK) != 0 && typed.to_uppercase().len() == 1 {
        typed = typed.to_uppercase().next().unwrap_or(typed);
    }
    if modifiers & CONTROL != 0 {
        typed = with_control(typed);
    }
    if modifiers & ALT != 0 {
        key.add(&[ESCAPE]);
    }
    if typed == '\t' && modifiers & SHIFT != 0 {
        key.add(b"\x1b[Z");
    } else if locale.is_utf8() || locale.is_c_locale() {
        key.add(typed.encode_utf8(&mut [0; 4]).as_bytes());
    } else if let Some(byte) = locale.to_byte(typed.into()) {
        key.add(&[byte]);
    } else {
        return Plain::default();
    }
    key
}

/// As on xterm.
fn with_control(typed: char) -> char {
    match typed {
        '@'..='~' | ' ' => (typed as u8 & 0x1f).into(),
        '2' => '\0',
        '3'..='7' => (typed as u8 - b'3' + ESCAPE).into(),
        '/' => '\x1f',
        '8' | '?' => '\x7f',
        '\x7f' => '\x08',
        _ => typed,
    }
}
