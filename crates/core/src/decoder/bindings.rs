//! The sequences that the description or the program has bound to keys.

use recurses_terminfo::Description;

use super::keys;
use crate::System;
use crate::error::{Result, require};

/// Room for xterm's keys, and for those that a program adds.
const USUAL_COUNT: usize = 256;

struct Binding {
    /// The start of the sequence, which tells nearly all apart in one step.
    head: Head,
    /// The whole of a sequence that is longer than that.
    long: Option<Box<[u8]>>,
    code: i32,
    is_enabled: bool,
}

impl Binding {
    /// Descriptions and C strings write NUL as 0x80.
    fn new(sequence: &[u8], code: i32, is_enabled: bool) -> Self {
        let decoded = || sequence.iter().map(|&byte| if byte == 0x80 { 0 } else { byte });
        let head = Head::of(decoded());
        let long = (sequence.len() > head.bytes.len()).then(|| decoded().collect());
        Self { head, long, code, is_enabled }
    }

    fn sequence(&self) -> &[u8] {
        self.long
            .as_deref()
            .unwrap_or(&self.head.bytes[..self.head.mask.trailing_ones() as usize / 8])
    }
}

/// Up to eight bytes.
#[derive(Clone, Copy)]
struct Head {
    bytes: [u8; 8],
    /// All ones for each byte that it has.
    mask: u64,
}

impl Head {
    fn of(bytes: impl Iterator<Item = u8>) -> Self {
        let add =
            |(word, length): (u64, u32), byte| (word | u64::from(byte) << (8 * length), length + 1);
        let (word, length) = bytes.take(8).fold((0, 0), add);
        Self { bytes: word.to_le_bytes(), mask: !u64::MAX.unbounded_shl(8 * length) }
    }

    fn word(self) -> u64 {
        u64::from_le_bytes(self.bytes)
    }

    /// Whether one is the start of the other.
    fn agrees_with(self, other: Self) -> bool {
        (self.word() ^ other.word()) & self.mask & other.mask == 0
    }
}

/// The bindings whose sequences start with `bytes`, or are the start of it.
fn related<'a>(
    bindings: &'a [Binding],
    bytes: &'a [u8],
) -> impl Iterator<Item = (usize, &'a Binding)> {
    let head = Head::of(bytes.iter().copied());
    bindings.iter().enumerate().filter(move |(_, binding)| {
        binding.head.agrees_with(head)
            && binding.long.iter().flatten().zip(bytes).all(|(known, given)| known == given)
    })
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

pub struct Bindings {
    /// In the order of definition.
    bindings: Vec<Binding>,
    /// Whether any sequence may start with a byte, so that plain text needs no search.
    first_bytes: [bool; 256],
    /// A bit for the hash of each head that was ever bound, so that a new one needs no search.
    heads_seen: [u64; 32],
    /// No binding has a higher code. Programs try `keyok` on every code that there could be.
    highest_code: i32,
}

impl Default for Bindings {
    fn default() -> Self {
        Self {
            bindings: Vec::new(),
            first_bytes: [false; 256],
            heads_seen: [0; _],
            highest_code: 0,
        }
    }
}

impl Bindings {
    /// Adds the terminal's keys.
    pub fn load(&mut self, description: &Description) {
        // Growing by steps would leave as much again in freed blocks.
        self.bindings.reserve(USUAL_COUNT);
        for &(capability, code) in &keys::CAPABILITIES {
            self.bind(description.text(capability).unwrap_or_default(), code.into(), true);
        }
        for (code, (name, sequence)) in (keys::FIRST_EXTENDED..).zip(description.extended_texts()) {
            if let Some(sequence) =
                sequence.filter(|text| name.starts_with(b"k") && self.defined(text) == 0)
            {
                self.bind(sequence, code, true);
            }
        }
    }

    fn bind(&mut self, sequence: &[u8], code: i32, is_enabled: bool) {
        let new = Binding::new(sequence, code, is_enabled);
        let sequence = new.sequence();
        let Some(&first) = sequence.first() else { return };
        self.first_bytes[usize::from(first)] = true;
        self.highest_code = self.highest_code.max(code);
        let is_same = |(_, binding): &(usize, &Binding)| {
            binding.is_enabled == is_enabled && binding.sequence().len() == sequence.len()
        };
        let mut known = None;
        let hash = (new.head.word().wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 53) as usize;
        let (word, bit) = (&mut self.heads_seen[hash / 64], 1 << (hash % 64));
        if *word & bit != 0 {
            known = related(&self.bindings, sequence).find(is_same).map(|(index, _)| index);
        }
        *word |= bit;
        match known {
            Some(index) => self.bindings[index].code = code,
            None => self.bindings.push(new),
        }
    }

    fn enabled(&self) -> impl Iterator<Item = &Binding> {
        self.bindings.iter().filter(|binding| binding.is_enabled)
    }

    /// The shortest sequence wins, so no key waits for a longer one.
    pub fn lookup(&self, bytes: &[u8]) -> Lookup {
        if bytes.first().is_some_and(|&first| !self.first_bytes[usize::from(first)]) {
            return Lookup::NoKey;
        }
        match self.matches(bytes).min_by_key(|binding| binding.sequence().len()) {
            Some(key) if key.sequence().len() <= bytes.len() => {
                Lookup::Key { code: key.code, length: key.sequence().len() }
            }
            Some(_) => Lookup::Prefix,
            None => Lookup::NoKey,
        }
    }

    fn matches<'a>(&'a self, bytes: &'a [u8]) -> impl Iterator<Item = &'a Binding> {
        related(&self.bindings, bytes)
            .map(|(_, binding)| binding)
            .filter(|binding| binding.is_enabled)
    }

    /// The code of just this sequence, and whether it is enabled.
    pub fn exactly(&self, sequence: &[u8]) -> Option<(i32, bool)> {
        let same = related(&self.bindings, sequence).map(|(_, binding)| binding);
        let same = same.filter(|binding| binding.sequence().len() == sequence.len());
        same.map(|binding| (binding.code, binding.is_enabled)).max_by_key(|found| found.1)
    }

    /// `key_defined`: the code of `sequence` or its start, -1 if it starts a longer one, or 0.
    pub fn defined(&self, sequence: &[u8]) -> i32 {
        match self.matches(sequence).max_by_key(|binding| binding.sequence().len()) {
            Some(longest) if longest.sequence().len() <= sequence.len() => longest.code,
            Some(_) if !sequence.is_empty() => -1,
            _ => 0,
        }
    }

    /// `has_key`. As in ncurses, the unbound start of a longer sequence counts as a key of code 0.
    pub fn has(&self, code: i32) -> bool {
        let is_bound = |start: &[u8]| matches!(self.exactly(start), Some((_, true)));
        self.enabled().any(|key| match code {
            0 => (1..key.sequence().len()).any(|end| !is_bound(&key.sequence()[..end])),
            _ => key.code == code,
        })
    }

    /// `keybound`: sequences are counted as a tree of their bytes would list them.
    pub fn sequence(&self, code: i32, index: usize) -> Option<Vec<u8>> {
        let branch = |prefix: &[u8]| {
            self.enabled().position(|binding| binding.sequence().starts_with(prefix))
        };
        let path = |sequence: &[u8]| {
            (1..=sequence.len()).map(|end| branch(&sequence[..end])).collect::<Vec<_>>()
        };
        let bound = self.enabled().filter(|binding| binding.code == code);
        let paths: Vec<_> =
            bound.map(|binding| (path(binding.sequence()), binding.sequence())).collect();
        let found = paths
            .iter()
            .find(|this| paths.iter().filter(|other| other.0 < this.0).count() == index)?;
        Some(found.1.iter().map(|&byte| if byte == 0 { 0x80 } else { byte }).collect())
    }

    /// `define_key`: with no sequence it removes the code's, and with code 0 it removes the sequence.
    pub fn define(&mut self, sequence: Option<&[u8]>, code: i32) -> Result {
        require(sequence.is_some() || code > 0)?;
        let before = self.bindings.len();
        let is_replaced = |binding: &Binding| {
            sequence.map_or(binding.code == code, |new| binding.sequence() == new)
        };
        self.bindings.retain(|binding| !binding.is_enabled || !is_replaced(binding));
        match sequence.filter(|_| code > 0) {
            Some(sequence) => {
                require(!sequence.is_empty() && self.defined(sequence) == 0)?;
                self.bindings.try_reserve(1)?;
                self.bind(sequence, code & 0xffff, true);
                Ok(())
            }
            None => require(self.bindings.len() != before),
        }
    }

    /// `keyok`.
    pub fn enable(&mut self, code: i32, is_enabled: bool, system: &dyn System) -> Result {
        let is_moved =
            |binding: &mut Binding| binding.code == code && binding.is_enabled != is_enabled;
        require(code <= self.highest_code && self.bindings.iter_mut().any(is_moved))?;
        system.hold_signals();
        let moved: Vec<_> = self.bindings.extract_if(.., is_moved).collect();
        for binding in &moved {
            self.bind(binding.sequence(), code, is_enabled);
        }
        Ok(())
    }
}
