//! What `tparm` keeps between calls: compiled strings, and its result.

use std::ffi::{CStr, CString};
use std::mem;

use recurses_terminfo::template::{Arguments, SHORT_SIZE, Signature, Template};
use recurses_terminfo::{Description, Kind, MAX_PARAMETERS, Text, cap};

use super::results::Results;
use super::terminals::Terminals;
use crate::error::{Error, Result};
#[cfg(target_arch = "x86_64")]
use crate::sys::peek::Padded;
use crate::sys::unmeasured::CText;

const CACHE_SLOTS: usize = 64;
const HINTS: usize = 256;
const FIRST_RESULT_SIZE: usize = 256;

struct Cached {
    hash: u64,
    source: CString,
    #[cfg(target_arch = "x86_64")]
    padded: Padded,
    template: Template,
    results: Results,
}

impl Cached {
    fn new(source: &CStr, hash: u64) -> Self {
        let template = Template::compile(source.to_bytes());
        Self {
            hash,
            source: source.into(),
            #[cfg(target_arch = "x86_64")]
            padded: Padded::new(source.to_bytes()),
            results: Results::new(&template),
            template,
        }
    }

    /// Stores the result, if it is remembered, or never will be and only prints the two numbers.
    /// Cannot panic.
    #[inline(always)]
    fn recall(&self, numbers: [i32; 2], result: &mut [u8; SHORT_SIZE]) -> Option<()> {
        if self.results.has_room_for(numbers) {
            self.results.recall(numbers, result)
        } else {
            self.template.expand_short(numbers, result).map(drop)
        }
    }
}

/// A small table indexed by a hash of a string's address. Each entry is the slot that served the
/// last string from such an address.
struct Hints([u8; HINTS]);

impl Hints {
    /// A program mostly passes a string from the same place each time, so the slot that served that
    /// place last is tried before the string is hashed.
    #[inline(always)]
    fn index(source: CText) -> usize {
        ((source.address() as u32).wrapping_mul(0x9e37_79b9) >> 24) as usize
    }
}

impl Default for Hints {
    fn default() -> Self {
        Self([0; HINTS])
    }
}

#[derive(Default)]
pub struct Expander {
    cache: Vec<Cached>,
    next_slot: usize,
    hints: Hints,
    /// The slot of the string last prepared.
    prepared: usize,
    /// Where a result is built. It is separate from `result`, because a program may pass the last
    /// result back as a parameter.
    scratch: Vec<u8>,
    result: Vec<u8>,
    /// The buffers that `result` has outgrown. They are kept because programs hold pointers to
    /// earlier results. Each is at most half the size of the next, so together they stay small.
    outgrown: Vec<Vec<u8>>,
}

impl Expander {
    /// Makes `source` the string that [`Self::expand`] runs.
    pub fn prepare(&mut self, source: CText) -> Signature {
        let hint = Hints::index(source);
        self.prepared = usize::from(self.hints.0[hint]);
        match self.cache.get(self.prepared) {
            Some(cached) if source.equals(&cached.source) => cached.template.signature(),
            _ => self.load(source, hint),
        }
    }

    /// The shortcut for a string that was used lately, and that either has had this one number
    /// before, or only prints its two. Cannot panic.
    #[inline(always)]
    pub fn recall(&mut self, source: CText, numbers: [i32; 2]) -> Option<&mut [u8; SHORT_SIZE]> {
        let (cached, result) = self.hinted(source)?;
        source.equals(&cached.source).then_some(())?;
        // A failed attempt changes nothing, so the string may even be the last result.
        cached.recall(numbers, result).map(|()| result)
    }

    /// The commonest part of [`Self::recall`], without a call to libc.
    #[cfg(target_arch = "x86_64")]
    #[inline(always)]
    pub fn recall_quickly(
        &mut self,
        source: CText,
        numbers: [i32; 2],
    ) -> Option<&mut [u8; SHORT_SIZE]> {
        let (cached, result) = self.hinted(source)?;
        cached.padded.is_surely(source).then_some(())?;
        cached.results.recall(numbers, result).map(|()| result)
    }

    /// The string that was last found at this address, and the place for a result.
    #[inline(always)]
    fn hinted(&mut self, source: CText) -> Option<(&Cached, &mut [u8; SHORT_SIZE])> {
        let cached = self.cache.get(usize::from(self.hints.0[Hints::index(source)]))?;
        Some((cached, self.result.first_chunk_mut()?))
    }

    #[inline(never)]
    fn load(&mut self, source: CText, hint: usize) -> Signature {
        let source = source.measured();
        // Any slot may hold any string, so the few that a program uses never push each other out.
        let hash = hash_of(source.to_bytes());
        let found =
            self.cache.iter().position(|cached| cached.hash == hash && *cached.source == *source);
        self.prepared = found.unwrap_or_else(|| self.add(Cached::new(source, hash)));
        self.hints.0[hint] = self.prepared as u8;
        self.cache[self.prepared].template.signature()
    }

    /// Returns its slot, which once all are in use is that of the oldest string.
    fn add(&mut self, cached: Cached) -> usize {
        let slot = self.next_slot;
        self.next_slot = (slot + 1) % CACHE_SLOTS;
        match self.cache.get_mut(slot) {
            Some(old) => *old = cached,
            None => self.cache.push(cached),
        }
        slot
    }

    /// [`Self::expand`] for a string that takes no text.
    pub fn expand_numbers(
        &mut self,
        numbers: &[i32; MAX_PARAMETERS],
    ) -> Result<(&mut [u8], usize)> {
        if let Some(cached) = self.cache.get(self.prepared)
            && let Some(result) = self.result.first_chunk_mut()
            && cached.recall([numbers[0], numbers[1]], result).is_some()
        {
            return Ok((&mut self.result, 0));
        }
        let (_, faults) = self.expand(Arguments { numbers, texts: &[] })?;
        if faults == 0 {
            let Cached { results, template, .. } = &mut self.cache[self.prepared];
            results.learn(
                template,
                [numbers[0], numbers[1]],
                &self.scratch[..self.scratch.len() - 1],
            );
        }
        Ok((&mut self.result, faults))
    }

    pub fn forget_compiled(&mut self) {
        (self.cache, self.next_slot) = (Vec::new(), 0);
    }

    /// The result, which ends at a NUL, and how often the string misused the stack.
    pub fn expand(&mut self, arguments: Arguments) -> Result<(&mut [u8], usize)> {
        let template = &self.cache.get(self.prepared).ok_or(Error::Refused)?.template;
        self.scratch.clear();
        let faults = template.expand(arguments, &mut self.scratch);
        self.scratch.push(0);
        if self.scratch.len() > self.result.len() {
            let (mut larger, size) = (Vec::new(), FIRST_RESULT_SIZE.max(2 * self.scratch.len()));
            larger.try_reserve(size)?;
            larger.resize(size, 0);
            self.outgrown.push(mem::replace(&mut self.result, larger));
        }
        self.result[..self.scratch.len()].copy_from_slice(&self.scratch);
        Ok((&mut self.result, faults))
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
    #[inline(always)]
    pub fn misreads_parameters(&self, source: CText, signature: Signature) -> bool {
        let misreads = |description: &Description| {
            let holds =
                |text: &[u8]| source.address().wrapping_sub(text.as_ptr().addr()) < text.len();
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
