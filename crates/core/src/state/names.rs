//! Names of keys and characters, which programs expect to stay valid for ever.

use std::ffi::c_char;

use super::State;
use crate::arena::Handle;
use crate::decoder::keys;
use crate::error::{Error, Result, require};
use crate::screen::Screen;
use crate::window::{cchar_t, printable, wchar_t};

#[derive(Default)]
pub struct Names {
    /// The names that have been handed out, each with its NUL, sorted so that one can be found again.
    kept: Vec<Vec<u8>>,
    /// Valid only until the next call, since there are too many characters to keep.
    latest: Vec<u8>,
    latest_key: Vec<u8>,
}

impl Names {
    /// The name that is made of these parts.
    fn keep(&mut self, parts: &[&[u8]]) -> Result<*const c_char> {
        self.latest_key.clear();
        self.latest_key.extend(parts.iter().copied().flatten().chain(&[0]));
        let found = self.kept.binary_search(&self.latest_key);
        if let Err(index) = found {
            self.kept.insert(index, self.latest_key.clone());
        }
        Ok(self.kept[found.unwrap_or_else(|index| index)].as_ptr().cast())
    }
}

impl State {
    pub fn legacy_coding(&self, screen: Handle<Screen>) -> Option<u8> {
        self.session(screen).ok().map(|session| session.home.legacy_coding)
    }

    /// `wunctrl`: the characters, and zeros after them.
    pub fn complex_name(&self, screen: Handle<Screen>, complex: &cchar_t) -> [wchar_t; 6] {
        let mut name = [0; 6];
        match self
            .system
            .locale()
            .to_byte(complex.chars[0] as u32)
            .filter(|_| complex.chars[1] == 0)
        {
            Some(byte) => {
                for (slot, &byte) in
                    name.iter_mut().zip(&**printable(byte, self.legacy_coding(screen), self.system))
                {
                    *slot = self.system.locale().to_code(byte).unwrap_or(byte.into()) as wchar_t;
                }
            }
            None => name[..complex.text().len()].copy_from_slice(complex.text()),
        }
        name
    }

    /// `key_name`.
    pub fn character_name(&mut self, code: u32) -> Result<*const c_char> {
        require(code != 0 || self.session(self.current_screen).is_ok())?;
        let name = self.complex_name(self.current_screen, &cchar_t::new(code, 0));
        let latest = &mut self.names.latest;
        latest.clear();
        let mut codes = name.iter().take_while(|&&code| code != 0);
        require(
            codes.all(|&code| self.system.locale().encode(code as u32, latest))
                && !latest.is_empty(),
        )?;
        latest.push(0);
        Ok(latest.as_ptr().cast())
    }

    /// `keyname`.
    pub fn key_name(&mut self, screen: Handle<Screen>, code: i32) -> Result<*const c_char> {
        let session = self.session(screen).ok();
        match code {
            -1 => Ok(c"-1".as_ptr()),
            0..0x80 => Ok(printable(code as u8, None, self.system).0.as_ptr().cast()),
            0x80..0x100 if session.is_none_or(|session| session.modes.meta) => {
                self.names.keep(&[b"M-", printable(code as u8 & 0x7f, None, self.system)])
            }
            0x80..0x100 => self.names.keep(&[&[code as u8]]),
            _ => match keys::NAMES.get(code.wrapping_sub(keys::MIN) as usize) {
                Some(name) => Ok(name.as_c_str().as_ptr()),
                None => {
                    let name = self.extended_key_name(screen, code).ok_or(Error::Refused)?;
                    self.names.keep(&[&name])
                }
            },
        }
    }

    /// The name of the extended capability that holds one of the key's sequences.
    fn extended_key_name(&self, screen: Handle<Screen>, code: i32) -> Option<Vec<u8>> {
        let session = self.session(screen).ok()?;
        let keymap = &session.keymap;
        let described =
            (0..).map_while(|index| keymap.sequence(code, index)).find_map(|sequence| {
                let mut texts = session.description.extended_texts();
                texts.find(|(_, text)| *text == Some(&sequence[..])).map(|(name, _)| name.to_vec())
            });
        described.or_else(|| keymap.supplied_name(code).map(Vec::from))
    }
}
