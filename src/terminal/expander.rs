//! What `tparm` keeps between calls: compiled strings, and its result.

use std::mem;

use recurses_terminfo::template::{Arguments, Signature, Template};
use recurses_terminfo::{Description, Kind, Text, cap};

use super::terminals::Terminals;
use crate::error::{Error, Result};

const CACHE_SLOTS: usize = 64;
const FIRST_RESULT_SIZE: usize = 256;

#[derive(Clone, Default)]
struct Cached {
    source: Vec<u8>,
    template: Template,
}

#[derive(Default)]
pub struct Expander {
    cache: Vec<Cached>,
    /// The slot of the string last prepared.
    prepared: usize,
    /// Apart from `result`, which a program may pass back as a parameter.
    scratch: Vec<u8>,
    result: Vec<u8>,
    /// Programs keep pointers to earlier results. Each is half the size of the next.
    outgrown: Vec<Vec<u8>>,
}

impl Expander {
    /// Makes `source` the string that [`Self::expand`] runs.
    pub fn prepare(&mut self, source: &[u8]) -> Signature {
        if self.cache.is_empty() {
            self.cache.resize(CACHE_SLOTS, Cached::default());
        }
        self.prepared = slot_of(source);
        let cached = &mut self.cache[self.prepared];
        if cached.source != source {
            *cached = Cached { source: source.to_vec(), template: Template::compile(source) };
        }
        cached.template.signature()
    }

    pub fn forget_compiled(&mut self) {
        self.cache = Vec::new();
    }

    /// The result with its NUL, and how often the string misused the stack.
    pub fn expand(&mut self, arguments: Arguments) -> Result<(&mut [u8], usize)> {
        let template = &self.cache.get(self.prepared).ok_or(Error::Refused)?.template;
        self.scratch.clear();
        let faults = template.expand(arguments, &mut self.scratch);
        self.scratch.push(0);
        if self.scratch.len() > self.result.capacity() {
            let mut larger = Vec::new();
            larger.try_reserve(FIRST_RESULT_SIZE.max(2 * self.scratch.len()))?;
            self.outgrown.push(mem::replace(&mut self.result, larger));
        }
        self.result.clone_from(&self.scratch);
        Ok((&mut self.result, faults))
    }
}

fn slot_of(source: &[u8]) -> usize {
    let mix =
        |hash: u64, word: u64| (hash.rotate_left(5) ^ word).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    let (words, tail) = source.as_chunks();
    let tail = tail.iter().fold(0, |word, &byte| word << 8 | u64::from(byte));
    let hash = words.iter().map(|&word| u64::from_le_bytes(word)).fold(mix(0, tail), mix);
    (hash >> (u64::BITS - CACHE_SLOTS.ilog2())) as usize
}

impl Terminals {
    /// Whether `source` lies in a description, and would read as a string some parameter that
    /// callers of that capability pass as a number or not at all.
    pub fn misreads_parameters(&self, source: &[u8], signature: Signature) -> bool {
        let misreads = |description: &Description| {
            let holds = |text: &[u8]| text.as_ptr_range().contains(&source.as_ptr());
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
            // The user's own, whose meaning is between the description and the program.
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
