//! What `tparm` keeps between calls: compiled strings, and its result.

use std::ffi::{CStr, CString};
use std::mem;

use recurses_terminfo::template::{Arguments, Results, Signature, Template, Variables};
use recurses_terminfo::{Description, Kind, Text, cap};

use super::terminals::Terminals;
use crate::error::Result;

const CACHE_SLOTS: usize = 64;
const HINTS: usize = 256;
const FIRST_RESULT_SIZE: usize = 256;

struct Cached {
    hash: u64,
    source: CString,
    template: Template,
    results: Results,
}

/// A string that has been compiled.
#[derive(Clone, Copy)]
pub struct Slot(u8);

pub struct Expander {
    cache: Vec<Cached>,
    next_slot: usize,
    /// A program mostly passes a string from the same place each time. So for each hash of an
    /// address, this has the slot that last served a string from there.
    hints: [Slot; HINTS],
    /// Where a result is built. It is separate from `result`, because a program may pass the last
    /// result back as a parameter.
    scratch: Vec<u8>,
    result: Vec<u8>,
    /// The buffers that `result` has outgrown. They are kept because programs hold pointers to
    /// earlier results. Each is at most half the size of the next, so together they stay small.
    outgrown: Vec<Vec<u8>>,
}

impl Default for Expander {
    fn default() -> Self {
        Self {
            cache: Vec::new(),
            next_slot: 0,
            hints: [Slot(0); HINTS],
            scratch: Vec::new(),
            result: Vec::new(),
            outgrown: Vec::new(),
        }
    }
}

fn hint_for(address: usize) -> usize {
    ((address as u32).wrapping_mul(0x9e37_79b9) >> 24) as usize
}

impl Expander {
    /// The string that last came from `address`, if `is_same` finds that it is there still.
    #[inline]
    pub fn hinted(&self, address: usize, is_same: impl FnOnce(&CStr) -> bool) -> Option<Slot> {
        let slot = self.hints[hint_for(address)];
        is_same(&self.cache.get(usize::from(slot.0))?.source).then_some(slot)
    }

    /// Compiles `source`, unless that has been done.
    pub fn compile(&mut self, source: &CStr) -> (Slot, Signature) {
        let address = source.as_ptr().addr();
        let slot =
            self.hinted(address, |known| known == source).unwrap_or_else(|| {
                // Any slot may hold any string, so the few that a program uses never push each other out.
                let hash = hash_of(source.to_bytes());
                let is_same = |cached: &Cached| cached.hash == hash && *cached.source == *source;
                Slot(self.cache.iter().position(is_same).unwrap_or_else(|| self.add(source, hash))
                    as u8)
            });
        self.hints[hint_for(address)] = slot;
        (slot, self.cache[usize::from(slot.0)].template.signature())
    }

    /// Returns its slot, which once all are in use is that of the oldest string.
    fn add(&mut self, source: &CStr, hash: u64) -> usize {
        let template = Template::compile(source.to_bytes());
        let cached =
            Cached { hash, source: source.into(), results: Results::new(&template), template };
        let slot = self.next_slot;
        self.next_slot = (slot + 1) % CACHE_SLOTS;
        match self.cache.get_mut(slot) {
            Some(old) => *old = cached,
            None => self.cache.push(cached),
        }
        slot
    }

    pub fn forget_compiled(&mut self) {
        (self.cache, self.next_slot) = (Vec::new(), 0);
    }

    /// The shortcut for numbers that the string has had before. Gives what [`Self::publish`] would.
    #[inline]
    pub fn recall(&mut self, slot: Slot, numbers: [i32; 2]) -> Option<*mut u8> {
        let cached = self.cache.get(usize::from(slot.0))?;
        cached.results.recall(numbers, self.result.first_chunk_mut()?)?;
        Some(self.result.as_mut_ptr())
    }

    /// Works out the next result, and returns how often the string misused the stack.
    pub fn expand(&mut self, slot: Slot, arguments: Arguments, shared: &Variables) -> usize {
        let Cached { template, results, .. } = &mut self.cache[usize::from(slot.0)];
        self.scratch.clear();
        let faults = template.expand(arguments, shared, &mut self.scratch);
        if let (0, 0, Some(&numbers)) =
            (faults, template.signature().text_mask, arguments.numbers.first_chunk())
        {
            results.learn(template, numbers, &self.scratch);
        }
        faults
    }

    /// Puts that result where the program may read it, with a NUL after it.
    pub fn publish(&mut self) -> Result<*mut u8> {
        self.scratch.push(0);
        if self.scratch.len() > self.result.len() {
            let (mut larger, size) = (Vec::new(), FIRST_RESULT_SIZE.max(2 * self.scratch.len()));
            larger.try_reserve(size)?;
            larger.resize(size, 0);
            self.outgrown.push(mem::replace(&mut self.result, larger));
        }
        self.result[..self.scratch.len()].copy_from_slice(&self.scratch);
        Ok(self.result.as_mut_ptr())
    }
}

fn hash_of(source: &[u8]) -> u64 {
    let mix =
        |hash: u64, word: u64| (hash.rotate_left(5) ^ word).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    let (words, tail) = source.as_chunks();
    let tail = tail.iter().fold(0, |word, &byte| word << 8 | u64::from(byte));
    words.iter().map(|&word| u64::from_le_bytes(word)).fold(mix(0, tail), mix)
}

impl Terminals {
    /// Whether `source` lies in a description, and would read as a string some parameter that
    /// callers of that capability pass as a number or not at all.
    #[inline]
    pub fn misreads_parameters(&self, source: &CStr, signature: Signature) -> bool {
        let misreads = |description: &Description| {
            let holds = |text: &[u8]| {
                source.as_ptr().addr().wrapping_sub(text.as_ptr().addr()) < text.len()
            };
            let holders = (0..description.texts.len())
                .filter(|&index| description.text_at(index).is_some_and(holds));
            let allowed = holders.map(|index| text_parameters(description, index)).min();
            allowed.is_some_and(|allowed| signature.text_mask & !allowed != 0)
        };
        signature.text_mask != 0
            && self.arena.iter().any(|(_, terminal)| misreads(&terminal.description))
    }
}

/// A bit for each parameter of a capability that may be a string.
fn text_parameters(description: &Description, index: usize) -> u16 {
    let Some(extended) = index.checked_sub(Kind::Text.count()) else {
        return match Text(index as u16) {
            cap::PKEY_KEY | cap::PKEY_LOCAL | cap::PKEY_XMIT | cap::PLAB_NORM => 0b010,
            cap::PKEY_PLAB => 0b110,
            // `u0` to `u5` have no standard meaning, so any of their parameters may be a string.
            text if (cap::USER0.0..=cap::USER5.0).contains(&text.0) => u16::MAX,
            _ => 0,
        };
    };
    match description.bytes(description.extended_names_of(Kind::Text)[extended]) {
        b"Cs" => 0b01,
        b"Ms" => 0b11,
        b"Ss" | b"XM" | b"xm" | b"S0" | b"Smulx" | b"Setulc" | b"Sync" | b"setal" | b"setrgbf"
        | b"setrgbb" => 0,
        _ => u16::MAX,
    }
}
