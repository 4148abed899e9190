//! Which byte sequences stand for which keys: the bindings first, and then the fallback.

use std::rc::Rc;

use recurses_terminfo::Description;

use super::bindings::{Bindings, Lookup};
use super::common_keys::CommonKey;
use super::fallback::Fallback;
use crate::System;
use crate::error::{Result, require};

/// One screen's keys.
///
/// ```
/// use recurses_core::decoder::{Keymap, Lookup, keys};
///
/// let mut keymap = Keymap::default();
/// keymap.define(Some(b"\x1bOB"), keys::DOWN)?;
/// let lookup = |bytes: &[u8]| keymap.lookup(bytes, true, false);
/// assert_eq!(lookup(b"\x1bO"), Lookup::Prefix);
/// assert_eq!(lookup(b"\x1bOBx"), Lookup::Key { code: keys::DOWN, length: 3 });
/// assert_eq!(lookup(b"x"), Lookup::NoKey);
/// # Ok::<(), recurses_core::error::Error>(())
/// ```
#[derive(Default)]
pub struct Keymap {
    bindings: Bindings,
    /// Present once the keys are loaded, on a terminal whose encodings can be guessed.
    fallback: Option<Fallback>,
    is_loaded: bool,
}

impl Keymap {
    /// Adds the terminal's keys, once. Many programs never decode a key, so this is put off.
    pub fn load(&mut self, description: &Rc<Description>, has_fallback: bool) {
        if !std::mem::replace(&mut self.is_loaded, true) {
            self.bindings.load(description);
            self.fallback = has_fallback.then(|| Fallback::new(description.clone()));
        }
    }

    /// What `bytes` start with. Without `may_wait` no more will come, so a longer binding that they
    /// begin no longer stands in the way.
    pub fn lookup(&self, bytes: &[u8], may_wait: bool, wants_mouse: bool) -> Lookup {
        match (self.bindings.lookup(bytes), &self.fallback) {
            (Lookup::Prefix, _) if may_wait || bytes.len() == 1 => Lookup::Prefix,
            (Lookup::Prefix | Lookup::NoKey, Some(fallback)) => {
                fallback.lookup(&self.bindings, bytes, wants_mouse)
            }
            (found, _) => found,
        }
    }

    /// Whether the program has removed or turned off a key, so as to read its bytes.
    pub fn has_withdrawn(&self) -> bool {
        self.fallback.as_ref().is_some_and(Fallback::has_withdrawn)
    }

    /// Whether `keyok` has turned off the key of just this sequence.
    pub fn is_disabled(&self, sequence: &[u8]) -> bool {
        matches!(self.bindings.exactly(sequence), Some((_, false)))
    }

    fn supplied_with_code(&self, code: i32) -> Option<&'static CommonKey> {
        self.fallback.as_ref()?.supplied_with_code(&self.bindings, code)
    }

    fn supplied_with_sequence(&self, sequence: &[u8]) -> Option<&'static CommonKey> {
        let is_usual = |key: &CommonKey| key.usual_sequence().bytes() == sequence;
        self.fallback.as_ref()?.supplied(&self.bindings, is_usual)
    }

    /// The capability that would describe a key which the description lacks.
    pub fn supplied_name(&self, code: i32) -> Option<&'static [u8]> {
        self.supplied_with_code(code)?.name()
    }

    /// `key_defined`: the code of `sequence` or its start, -1 if it starts a longer one, or 0.
    pub fn defined(&self, sequence: &[u8]) -> i32 {
        match self.bindings.defined(sequence) {
            0 => self.supplied_with_sequence(sequence).map_or(0, |key| key.code),
            code => code,
        }
    }

    /// `has_key`.
    pub fn has(&self, code: i32) -> bool {
        self.bindings.has(code) || self.supplied_with_code(code).is_some()
    }

    /// `keybound`. A supplied sequence comes after those that are bound.
    pub fn sequence(&self, code: i32, index: usize) -> Option<Vec<u8>> {
        let bound = |index| self.bindings.sequence(code, index);
        bound(index).or_else(|| {
            let is_next = index == 0 || bound(index - 1).is_some();
            let key = self.supplied_with_code(code).filter(|_| is_next)?;
            Some(key.usual_sequence().bytes().into())
        })
    }

    /// `define_key`: with no sequence it removes the code's, and with code 0 it removes the sequence.
    pub fn define(&mut self, sequence: Option<&[u8]>, code: i32) -> Result {
        let was_supplied = match sequence {
            Some(_) if code > 0 => return self.bindings.define(sequence, code),
            Some(sequence) => self.supplied_with_sequence(sequence).is_some(),
            None => self.supplied_with_code(code).is_some(),
        };
        if let Some(fallback) = &mut self.fallback {
            // What the program removes must not come back through the fallback.
            match sequence {
                Some(sequence) => fallback.remove_sequence(sequence),
                None => {
                    fallback.remove_code(code);
                    let bound = (0..).map_while(|index| self.bindings.sequence(code, index));
                    bound.for_each(|sequence| fallback.remove_sequence(&sequence));
                }
            }
        }
        self.bindings.define(sequence, code).or(require(was_supplied))
    }

    /// `keyok`.
    pub fn enable(&mut self, code: i32, is_enabled: bool, system: &dyn System) -> Result {
        let was_supplied = self.supplied_with_code(code).is_some();
        self.fallback.iter_mut().for_each(|fallback| fallback.enable(code, is_enabled));
        let has_changed = was_supplied != self.supplied_with_code(code).is_some();
        self.bindings.enable(code, is_enabled, system).or(require(has_changed))
    }
}
