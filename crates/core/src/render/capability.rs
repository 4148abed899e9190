//! Capabilities in the form that is quickest to send.

use recurses_terminfo::template::{RESULT_SIZE, Results};
use recurses_terminfo::{Description, Template, Text, Variables};

use super::output::{Output, keeps_state};

/// The cost of what the terminal cannot do. Several can be added without overflow.
pub const IMPOSSIBLE: usize = 1 << 24;

/// A capability without parameters. The default is an absent one.
#[derive(Default)]
pub struct Fixed {
    bytes: Vec<u8>,
    /// Whether what is sent depends on delays or variables, and so cannot be copied or cached.
    varies: bool,
    /// `bytes` again, if they fit and do not vary.
    short: Option<[u8; 16]>,
}

impl Fixed {
    pub fn new(output: &Output, text: Option<&[u8]>) -> Self {
        let (bytes, is_padded) = output.without_idle_marks(text.unwrap_or_default());
        let varies = is_padded || keeps_state(&bytes);
        let padded = std::array::from_fn(|index| bytes.get(index).map_or(0, |&byte| byte));
        Self {
            short: Some(padded).filter(|room| !varies && bytes.len() <= room.len()),
            varies,
            bytes,
        }
    }

    #[inline]
    pub fn exists(&self) -> bool {
        !self.bytes.is_empty()
    }

    pub fn varies(&self) -> bool {
        self.varies
    }

    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    #[inline]
    pub fn cost(&self) -> usize {
        if self.exists() { self.bytes.len() } else { IMPOSSIBLE }
    }

    #[inline(always)]
    pub fn put(&self, output: &mut Output) {
        self.put_affecting(output, 1);
    }

    #[inline]
    pub fn put_affecting(&self, output: &mut Output, lines: usize) {
        match &self.short {
            Some(short) => output.put_start(short, self.bytes.len()),
            None => self.put_long_or_varying(output, lines),
        }
    }

    #[inline(never)]
    fn put_long_or_varying(&self, output: &mut Output, lines: usize) {
        if self.varies {
            output.put_fixed(&self.bytes, lines);
        } else {
            output.bytes.extend_from_slice(&self.bytes);
        }
    }
}

const CACHE_SLOTS: usize = 256;
const CACHED_LENGTH: usize = 24;

#[derive(Clone, Copy)]
struct Expansion {
    key: u32,
    length: u32,
    bytes: [u8; CACHED_LENGTH],
}

/// A capability with parameters, compiled on first use.
pub struct Parameterized {
    source: Fixed,
    shared: &'static Variables,
    template: Option<Template>,
    /// For a cursor address.
    results: Option<Results>,
    /// Recent expansions, indexed by the low bits of their key.
    cache: Vec<Expansion>,
    scratch: Vec<u8>,
}

impl Parameterized {
    pub fn new(output: &Output, text: Option<&[u8]>) -> Self {
        Self {
            source: Fixed::new(output, text),
            shared: output.system.exports().template_variables(),
            template: None,
            results: None,
            cache: Vec::new(),
            scratch: Vec::new(),
        }
    }

    #[inline]
    pub fn exists(&self) -> bool {
        self.source.exists()
    }

    /// Makes it as if the terminal lacked this capability, which has not been used yet.
    pub fn remove(&mut self) {
        self.source = Fixed::default();
    }

    pub fn source(&self) -> &[u8] {
        self.source.bytes()
    }

    pub fn varies(&self) -> bool {
        self.source.varies
    }

    pub fn keeps_state(&self) -> bool {
        self.source.varies && keeps_state(self.source())
    }

    /// The bytes for `parameters`, with any delay marks still in them.
    pub fn expand(&mut self, parameters: &[i32]) -> &[u8] {
        self.scratch.clear();
        let template = self.template.get_or_insert_with(|| Template::compile(&self.source.bytes));
        template.expand_numbers(parameters, self.shared, &mut self.scratch);
        &self.scratch
    }

    /// The length of a string that only prints its numbers, and so is never shorter for larger ones.
    pub fn short_length(&mut self, parameters: [i32; 2]) -> Option<usize> {
        let template = self.template.get_or_insert_with(|| Template::compile(&self.source.bytes));
        template.prints_two_in_order().then(|| self.expand(&parameters).len())
    }

    /// Appends what [`Self::expand`] last gave.
    pub fn put_last(&self, output: &mut Output, lines: usize) {
        if self.source.varies {
            output.put_padded(&self.scratch, lines, false);
        } else {
            output.bytes.extend_from_slice(&self.scratch);
        }
    }

    #[inline(never)]
    pub fn put_with(&mut self, output: &mut Output, parameters: &[i32]) {
        self.expand(parameters);
        self.put_last(output, 1);
    }

    /// Appends the string for two parameters, unless it is longer than `limit`. Says whether it did.
    #[inline]
    pub fn put_within(&mut self, output: &mut Output, parameters: [i32; 2], limit: usize) -> bool {
        let mut known = [0; RESULT_SIZE];
        match self.results.as_ref().and_then(|results| results.recall(parameters, &mut known)) {
            Some(length) if length <= limit => output.put_start(&known, length),
            Some(_) => return false,
            None => return self.put_any_within(output, parameters, limit),
        }
        true
    }

    #[cold]
    #[inline(never)]
    fn put_any_within(&mut self, output: &mut Output, parameters: [i32; 2], limit: usize) -> bool {
        let fits = self.expand(&parameters).len() <= limit;
        if let Some(template) = self.template.as_ref().filter(|_| !self.source.varies) {
            let results = self.results.get_or_insert_with(|| Results::new(template));
            results.learn(template, parameters, &self.scratch);
        }
        if fits {
            self.put_last(output, 1);
        }
        fits
    }

    /// Appends the string for one parameter, if that is remembered and has at most `limit` bytes.
    #[inline]
    pub fn put_known(&self, output: &mut Output, value: usize, limit: usize) -> bool {
        let known = self.cached(value as u32).filter(|known| known.length as usize <= limit);
        known.map(|known| output.put_start(&known.bytes, known.length as usize)).is_some()
    }

    #[inline]
    fn cached(&self, key: u32) -> Option<&Expansion> {
        self.cache.get(key as usize % CACHE_SLOTS).filter(|expansion| expansion.key == key)
    }

    #[cold]
    #[inline(never)]
    fn learn(&mut self, key: u32, parameters: &[i32]) -> usize {
        let length = self.expand(parameters).len();
        if length <= CACHED_LENGTH && !self.source.varies {
            let slot = key as usize % CACHE_SLOTS;
            if self.cache.len() <= slot {
                let vacant = Expansion { key: u32::MAX, length: 0, bytes: [0; CACHED_LENGTH] };
                self.cache.resize(slot + 1, vacant);
            }
            let expansion = &mut self.cache[slot];
            (expansion.key, expansion.length) = (key, length as u32);
            expansion.bytes[..length].copy_from_slice(&self.scratch);
        }
        length
    }

    /// The length for one parameter.
    #[inline]
    pub fn cost(&mut self, value: usize) -> usize {
        match self.cached(value as u32) {
            Some(expansion) => expansion.length as usize,
            None if self.exists() => self.learn(value as u32, &[value as i32]),
            None => IMPOSSIBLE,
        }
    }

    #[inline(always)]
    pub fn put(&mut self, output: &mut Output, value: usize) {
        self.put_keyed(output, value as u32, || [value as i32]);
    }

    /// Appends the expansion for `parameters`, which `key` identifies.
    #[inline(always)]
    pub fn put_keyed<const N: usize>(
        &mut self,
        output: &mut Output,
        key: u32,
        parameters: impl FnOnce() -> [i32; N],
    ) {
        if let Some(expansion) = self.cached(key) {
            output.put_start(&expansion.bytes, expansion.length as usize);
        } else {
            self.learn(key, &parameters());
            self.put_last(output, 1);
        }
    }
}

/// An action that the terminal can do once, `n` times in one sequence, or both.
pub struct Repeatable {
    pub once: Fixed,
    pub many: Parameterized,
}

impl Repeatable {
    pub fn new(output: &Output, description: &Description, once: Text, many: Text) -> Self {
        Self {
            once: Fixed::new(output, description.text(once)),
            many: Parameterized::new(output, description.text(many)),
        }
    }

    #[inline]
    pub fn cost(&mut self, count: usize) -> usize {
        (self.once.cost() * count).min(self.many.cost(count))
    }

    pub fn put(&mut self, output: &mut Output, count: usize) {
        if self.once.cost() * count <= self.many.cost(count) {
            (0..count).for_each(|_| self.once.put(output));
        } else {
            self.many.put(output, count);
        }
    }
}
