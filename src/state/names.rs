//! Names of keys and characters, which programs expect to stay valid for ever.

use std::ffi::{CString, c_char};

use super::State;
use crate::arena::Handle;
use crate::decoder::keys;
use crate::error::{Error, Result, require};
use crate::screen::Screen;
use crate::sys::locale;
use crate::window::{cchar_t, printable};

#[derive(Default)]
pub struct Names {
    /// The names that have been handed out, sorted so that one can be found again.
    kept: Vec<CString>,
    /// Valid only until the next call, since there are too many characters to keep.
    latest: Vec<u8>,
    latest_wide: [libc::wchar_t; 6],
}

impl Names {
    fn keep(&mut self, name: &[u8]) -> Result<*const c_char> {
        let name = CString::new(name).map_err(|_| Error::Refused)?;
        let found = self.kept.binary_search(&name);
        if let Err(index) = found {
            self.kept.insert(index, name);
        }
        Ok(self.kept[found.unwrap_or_else(|index| index)].as_ptr())
    }
}

impl State {
    pub fn legacy_coding(&self, screen: Handle<Screen>) -> Option<u8> {
        self.session(screen).ok().map(|session| session.home.legacy_coding)
    }

    /// `wunctrl`.
    pub fn complex_name(
        &mut self,
        screen: Handle<Screen>,
        complex: &cchar_t,
    ) -> *mut libc::wchar_t {
        let mut name = [0; 6];
        match locale::to_byte(complex.chars[0] as u32).filter(|_| complex.chars[1] == 0) {
            Some(byte) => {
                for (slot, &byte) in
                    name.iter_mut().zip(&**printable(byte, self.legacy_coding(screen)))
                {
                    *slot = locale::from_byte(byte).unwrap_or(byte.into()) as libc::wchar_t;
                }
            }
            None => name[..complex.text().len()].copy_from_slice(complex.text()),
        }
        self.names.latest_wide = name;
        self.names.latest_wide.as_mut_ptr()
    }

    /// `key_name`.
    pub fn character_name(&mut self, code: u32) -> Result<*const c_char> {
        require(code != 0 || self.session(self.current_screen).is_ok())?;
        self.complex_name(self.current_screen, &cchar_t::new(code, 0));
        let Names { latest, latest_wide, .. } = &mut self.names;
        latest.clear();
        let mut codes = latest_wide.iter().take_while(|&&code| code != 0);
        require(codes.all(|&code| locale::encode(code as u32, latest)) && !latest.is_empty())?;
        latest.push(0);
        Ok(latest.as_ptr().cast())
    }

    /// `keyname`.
    pub fn key_name(&mut self, screen: Handle<Screen>, code: i32) -> Result<*const c_char> {
        let session = self.session(screen).ok();
        let name = match code {
            -1 => b"-1".to_vec(),
            0..0x80 => return Ok(printable(code as u8, None).0.as_ptr().cast()),
            0x80..0x100 if session.is_none_or(|session| session.modes.meta) => {
                [b"M-", &printable(code as u8 & 0x7f, None)[..]].concat()
            }
            0x80..0x100 => vec![code as u8],
            _ => match keys::NAMES.get(code.wrapping_sub(keys::MIN) as usize) {
                Some(name) => return Ok(name.as_c_str().as_ptr()),
                None => self.extended_key_name(screen, code).ok_or(Error::Refused)?,
            },
        };
        self.names.keep(&name)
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
