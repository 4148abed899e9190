//! The sequences that the description or the program has bound to keys.

use std::collections::BTreeMap;
use std::ops::Bound::{Included, Unbounded};
use std::rc::Rc;

use recurses_terminfo::Description;

use super::keys;
use crate::System;
use crate::error::{Result, require};

type Sequence = Rc<[u8]>;

#[derive(Clone, Copy)]
struct Binding {
    code: i32,
    /// Grows with each sequence that is bound.
    serial: u64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Lookup {
    /// The first `length` bytes are this key.
    Key {
        code: i32,
        length: usize,
    },
    /// More bytes may make a key.
    Prefix,
    NoKey,
}

/// Bindings that are all enabled, or all disabled.
#[derive(Default)]
struct Set {
    by_sequence: BTreeMap<Sequence, Binding>,
    by_code: BTreeMap<(i32, u64), Sequence>,
    serial: u64,
}

impl Set {
    fn bind(&mut self, sequence: Sequence, code: i32) {
        self.serial += 1;
        let binding = self
            .by_sequence
            .entry(sequence.clone())
            .or_insert(Binding { code, serial: self.serial });
        if binding.serial != self.serial {
            self.by_code.remove(&(std::mem::replace(&mut binding.code, code), binding.serial));
        }
        self.by_code.insert((code, binding.serial), sequence);
    }

    fn remove(&mut self, sequence: &[u8]) -> Option<Sequence> {
        let Binding { code, serial } = self.by_sequence.remove(sequence)?;
        self.by_code.remove(&(code, serial))
    }

    /// The oldest first.
    fn with_code(&self, code: i32) -> impl Iterator<Item = &Sequence> {
        self.by_code.range((code, 0)..=(code, u64::MAX)).map(|(_, sequence)| sequence)
    }

    fn take_with_code(&mut self, code: i32) -> Option<Sequence> {
        let first = self.with_code(code).next()?.clone();
        self.remove(&first)
    }

    /// If `start` itself is bound, that comes first.
    fn starting_with<'a>(
        &'a self,
        start: &'a [u8],
    ) -> impl Iterator<Item = (&'a Sequence, &'a Binding)> {
        let later = self.by_sequence.range::<[u8], _>((Included(start), Unbounded));
        later.take_while(move |(sequence, _)| sequence.starts_with(start))
    }

    /// For each start of `bytes` that also starts some sequence, its code if it is a whole one.
    fn path<'a>(&'a self, bytes: &'a [u8]) -> impl Iterator<Item = Option<i32>> {
        (1..=bytes.len()).map_while(|length| {
            let (sequence, binding) = self.starting_with(&bytes[..length]).next()?;
            Some((sequence.len() == length).then_some(binding.code))
        })
    }
}

/// Changes must be made with signals held back, since a jump out of one would damage a tree.
#[derive(Default)]
pub struct Bindings {
    enabled: Set,
    disabled: Set,
    /// A bit for each byte that a sequence may start with, so that plain text needs no search.
    first_bytes: [u128; 2],
}

impl Bindings {
    /// Adds the terminal's keys.
    pub fn load(&mut self, description: &Description) {
        for &(capability, code) in &keys::CAPABILITIES {
            self.bind(description.text(capability).unwrap_or_default(), code.into());
        }
        for (code, (name, sequence)) in (keys::FIRST_EXTENDED..).zip(description.extended_texts()) {
            if let Some(sequence) =
                sequence.filter(|text| name.starts_with(b"k") && self.defined(text) == 0)
            {
                self.bind(sequence, code);
            }
        }
    }

    /// Descriptions and C strings write NUL as 0x80.
    fn bind(&mut self, text: &[u8], code: i32) {
        if !text.is_empty() {
            let sequence: Sequence =
                text.iter().map(|&byte| if byte == 0x80 { 0 } else { byte }).collect();
            self.first_bytes[usize::from(sequence[0] / 128)] |= 1 << (sequence[0] % 128);
            self.enabled.bind(sequence, code);
        }
    }

    /// The shortest sequence wins, so no key waits for a longer one.
    pub fn lookup(&self, bytes: &[u8]) -> Lookup {
        let is_known =
            |&first: &u8| self.first_bytes[usize::from(first / 128)] >> (first % 128) & 1 != 0;
        if self.enabled.by_sequence.is_empty() || !bytes.first().is_none_or(is_known) {
            return Lookup::NoKey;
        }
        let mut length = 0;
        match self.enabled.path(bytes).inspect(|_| length += 1).flatten().next() {
            Some(code) => Lookup::Key { code, length },
            None if length == bytes.len() => Lookup::Prefix,
            None => Lookup::NoKey,
        }
    }

    /// The code of just this sequence, and whether it is enabled.
    pub fn exactly(&self, sequence: &[u8]) -> Option<(i32, bool)> {
        let find = |set: &Set, is_enabled| Some((set.by_sequence.get(sequence)?.code, is_enabled));
        find(&self.enabled, true).or_else(|| find(&self.disabled, false))
    }

    /// `key_defined`: the code of `sequence` or its start, -1 if it starts a longer one, or 0.
    pub fn defined(&self, sequence: &[u8]) -> i32 {
        let mut longer = self.enabled.starting_with(sequence);
        if !sequence.is_empty() && longer.any(|(other, _)| other.len() > sequence.len()) {
            return -1;
        }
        self.enabled.path(sequence).flatten().last().unwrap_or(0)
    }

    /// `has_key`. As in ncurses, the unbound start of a longer sequence counts as a key of code 0.
    pub fn has(&self, code: i32) -> bool {
        let is_start_unbound =
            |sequence: &Sequence| self.enabled.path(sequence).any(|code| code.is_none());
        match code {
            0 => self.enabled.by_sequence.keys().any(is_start_unbound),
            _ => self.enabled.with_code(code).next().is_some(),
        }
    }

    /// `keybound`: sequences are counted as a tree of their bytes would list them.
    pub fn sequence(&self, code: i32, index: usize) -> Option<Vec<u8>> {
        let age = |start: &[u8]| {
            self.enabled.starting_with(start).map(|(_, binding)| binding.serial).min()
        };
        let mut bound: Vec<_> = self.enabled.with_code(code).collect();
        bound.sort_by_cached_key(|sequence| {
            (1..=sequence.len()).map(|end| age(&sequence[..end])).collect::<Vec<_>>()
        });
        Some(bound.get(index)?.iter().map(|&byte| if byte == 0 { 0x80 } else { byte }).collect())
    }

    /// `define_key`: with no sequence it removes the code's, and with code 0 it removes the sequence.
    pub fn define(&mut self, sequence: Option<&[u8]>, code: i32) -> Result {
        let Some(sequence) = sequence else {
            require(code > 0)?;
            return require(std::iter::from_fn(|| self.enabled.take_with_code(code)).count() > 0);
        };
        let was_bound = self.enabled.remove(sequence).is_some();
        if code <= 0 {
            return require(was_bound);
        }
        require(!sequence.is_empty() && self.defined(sequence) == 0)?;
        self.bind(sequence, code & 0xffff);
        Ok(())
    }

    /// `keyok`. Programs try it on every code that there could be, so it holds signals back only if it must.
    pub fn enable(&mut self, code: i32, is_enabled: bool, system: &dyn System) -> Result {
        let (mut from, mut to) = (&mut self.enabled, &mut self.disabled);
        if is_enabled {
            (from, to) = (to, from);
        }
        require(from.with_code(code).next().is_some())?;
        system.hold_signals();
        while let Some(sequence) = from.take_with_code(code) {
            to.bind(sequence, code);
        }
        Ok(())
    }
}
