//! Decodes the common encodings that the description leaves out, since `TERM` is often a little wrong.
//!
//! A sequence here behaves as the description's own sequence for the same key does: if the program
//! rebinds or disables that one, this one follows. A key that the description lacks altogether is
//! *supplied*: the program can find it with `tigetstr`, `key_defined` and their kin.

use std::ffi::CStr;
use std::rc::Rc;

use recurses_terminfo::{Description, Kind};

use super::bindings::{Bindings, Lookup};
use super::common_keys::{self, CommonKey, EXTENDED_CODES};
use super::event::{SGR_PREFIX, X10_PREFIX};
use super::keys;

pub struct Fallback {
    description: Rc<Description>,
    /// Sequences that `define_key` has removed.
    removed_sequences: Vec<Vec<u8>>,
    /// Codes whose sequences `define_key` has removed, and codes that `keyok` has turned off.
    removed_codes: Vec<i32>,
    disabled_codes: Vec<i32>,
}

fn described<'a>(description: &'a Description, key: &CommonKey) -> Option<&'a [u8]> {
    let index = description.find(Kind::Text, key.name()?)?;
    description.text_at(index).filter(|sequence| !sequence.is_empty())
}

fn is_supplied(description: &Description, key: &CommonKey) -> bool {
    let usual = key.usual_sequence().bytes();
    let has_other_meaning =
        || (0..description.texts.len()).any(|index| description.text_at(index) == Some(usual));
    key.name().is_some() && described(description, key).is_none() && !has_other_meaning()
}

/// The value of the capability `name`, if it is a key that is supplied to this description.
pub fn supplied_capability(description: &Description, name: &[u8]) -> Option<&'static CStr> {
    let key = common_keys::ALL.iter().find(|key| key.name() == Some(name))?;
    is_supplied(description, key).then(|| key.usual_sequence().as_c_str())
}

/// Whether a key of ours could have this code. Most codes that programs try need no more thought.
fn is_in_range(code: i32) -> bool {
    (1..keys::FIRST_EXTENDED).contains(&code) || EXTENDED_CODES.contains(&code)
}

impl Fallback {
    pub fn new(description: Rc<Description>) -> Self {
        let (removed_sequences, removed_codes, disabled_codes) = Default::default();
        Self { description, removed_sequences, removed_codes, disabled_codes }
    }

    fn is_withdrawn(&self, code: i32) -> bool {
        self.removed_codes.contains(&code) || self.disabled_codes.contains(&code)
    }

    pub fn has_withdrawn(&self) -> bool {
        self.removed_sequences.len() + self.removed_codes.len() + self.disabled_codes.len() > 0
    }

    fn is_free(&self, bindings: &Bindings, sequence: &[u8]) -> bool {
        bindings.exactly(sequence).is_none()
            && !self.removed_sequences.iter().any(|removed| removed == sequence)
    }

    /// What the key gives now, if it is decoded at all.
    fn code(&self, bindings: &Bindings, key: &CommonKey) -> Option<i32> {
        // A program that turns off every extended key, as vifm does, reads modified keys itself.
        if key.is_modified && EXTENDED_CODES.clone().all(|code| self.is_withdrawn(code)) {
            return None;
        }
        let own = described(&self.description, key);
        let sequence = own.unwrap_or(key.usual_sequence().bytes());
        match bindings.exactly(sequence) {
            Some((code, is_enabled)) => is_enabled.then_some(code),
            None if own.is_none() && self.is_free(bindings, sequence) => {
                Some(key.code).filter(|&code| !self.is_withdrawn(code))
            }
            None => None,
        }
    }

    /// Mouse reports count only if `wants_mouse`: a program that asked for them by itself, rather
    /// than through `mousemask`, also reads them by itself.
    pub fn lookup(&self, bindings: &Bindings, bytes: &[u8], wants_mouse: bool) -> Lookup {
        if bytes.first() != Some(&keys::ESCAPE) {
            return Lookup::NoKey;
        }
        let outcome = |sequence: &[u8], code: &dyn Fn() -> Option<i32>| {
            let is_related = sequence.iter().zip(bytes).all(|(ours, theirs)| ours == theirs);
            let code = (is_related && self.is_free(bindings, sequence)).then(code)??;
            let length = sequence.len();
            Some(if length <= bytes.len() { Lookup::Key { code, length } } else { Lookup::Prefix })
        };
        let mouse = || (wants_mouse && !self.is_withdrawn(keys::MOUSE)).then_some(keys::MOUSE);
        let report = [X10_PREFIX, SGR_PREFIX].iter().find_map(|prefix| outcome(prefix, &mouse));
        let key = || {
            common_keys::ALL.iter().find_map(|key| {
                let code = || self.code(bindings, key);
                key.sequences().find_map(|sequence| outcome(sequence, &code))
            })
        };
        report.or_else(key).unwrap_or(Lookup::NoKey)
    }

    /// The first supplied key that `is_wanted` picks and that is decoded under its own code.
    pub fn supplied(
        &self,
        bindings: &Bindings,
        is_wanted: impl Fn(&CommonKey) -> bool,
    ) -> Option<&'static CommonKey> {
        common_keys::ALL.iter().find(|key| {
            is_wanted(key)
                && is_supplied(&self.description, key)
                && self.is_free(bindings, key.usual_sequence().bytes())
                && self.code(bindings, key).is_some()
        })
    }

    pub fn supplied_with_code(&self, bindings: &Bindings, code: i32) -> Option<&'static CommonKey> {
        is_in_range(code).then(|| self.supplied(bindings, |key| key.code == code))?
    }

    pub fn remove_sequence(&mut self, sequence: &[u8]) {
        if !self.removed_sequences.iter().any(|removed| removed == sequence) {
            self.removed_sequences.push(sequence.into());
        }
    }

    pub fn remove_code(&mut self, code: i32) {
        if is_in_range(code) && !self.removed_codes.contains(&code) {
            self.removed_codes.push(code);
        }
    }

    pub fn enable(&mut self, code: i32, is_enabled: bool) {
        if is_in_range(code) {
            self.disabled_codes.retain(|&disabled| disabled != code);
            self.disabled_codes.extend((!is_enabled).then_some(code));
        }
    }
}
