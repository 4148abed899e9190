//! The buffer that a frame is built in, and capabilities in the form that is quickest to send.

use std::ffi::c_int;

use recurses_terminfo::{Arguments, Description, Padding, Piece, Template, Text};

use crate::error::Result;
use crate::sys::signals;

/// The cost of what the terminal cannot do. Several can be added without overflow.
pub const IMPOSSIBLE: usize = 1 << 24;
/// A longer frame is sent in parts, so that memory does not depend on the terminal's strings.
const MAX_BUFFERED: usize = 16 << 20;
const LONG_FRAME: usize = 256 << 10;

pub struct Output {
    pub bytes: Vec<u8>,
    /// Where in `bytes` to stop, and for how many milliseconds.
    pauses: Vec<(usize, u32)>,
    padding: Padding,
    fd: c_int,
}

impl Output {
    pub fn new(fd: c_int, padding: Padding) -> Self {
        Self { bytes: Vec::new(), pauses: Vec::new(), padding, fd }
    }

    /// An empty buffer for the same terminal.
    pub fn sibling(&self) -> Self {
        Self::new(self.fd, self.padding)
    }

    pub fn fd(&self) -> c_int {
        self.fd
    }

    /// Appends a capability string, with the delays that it asks for.
    pub fn put_padded(&mut self, text: &[u8], affected_lines: usize, always_delay: bool) {
        for piece in self.padding.pieces(text, affected_lines as i32, always_delay) {
            self.put_piece(piece);
        }
    }

    pub fn put_piece(&mut self, piece: Piece) {
        match piece {
            Piece::Bytes(bytes) => self.bytes.extend_from_slice(bytes),
            Piece::Pad { byte, count } => self.bytes.resize(self.bytes.len() + count, byte),
            Piece::Sleep { milliseconds } => self.pauses.push((self.bytes.len(), milliseconds)),
        }
        if self.bytes.len() > MAX_BUFFERED {
            let _ = self.flush();
        }
    }

    /// Appends the capability if the terminal has it, and says whether it does.
    pub fn put_capability(&mut self, description: &Description, capability: Text) -> bool {
        description.text(capability).map(|text| self.put_padded(text, 1, false)).is_some()
    }

    /// Like [`Self::put_capability`], for one with parameters that is seldom sent.
    pub fn put_expanded(&mut self, text: Option<&[u8]>, parameters: &[i32]) -> bool {
        let Some(text) = text else { return false };
        let mut expanded = Vec::new();
        Template::compile(text).expand_numbers(parameters, &mut expanded);
        self.put_padded(&expanded, 1, false);
        true
    }

    /// Programs one of the terminal's own soft labels.
    pub fn put_label(&mut self, text: Option<&[u8]>, number: i32, label: &[u8]) {
        let mut expanded = Vec::new();
        // A `$` in the label goes through as a NUL, so that it cannot start a delay.
        let swap = |bytes: &[u8], from: u8, to: u8| -> Vec<u8> {
            bytes.iter().map(|&byte| if byte == from { to } else { byte }).collect()
        };
        let label = swap(label, b'$', 0);
        let arguments = Arguments { numbers: &[number], texts: &[None, Some(&label)] };
        Template::compile(text.unwrap_or_default()).expand(arguments, &mut expanded);
        for piece in self.padding.pieces(&expanded, 1, false) {
            match piece {
                Piece::Bytes(bytes) => self.bytes.extend(swap(bytes, 0, b'$')),
                delay => self.put_piece(delay),
            }
        }
    }

    /// Sends the start of a long frame early, if there is no memory for more of it.
    #[inline]
    pub fn make_room(&mut self) {
        if self.bytes.len() > LONG_FRAME && self.bytes.try_reserve(LONG_FRAME).is_err() {
            let _ = self.flush();
        }
    }

    /// Puts `prefix` before what was appended since `start`.
    pub fn insert(&mut self, start: usize, prefix: &[u8]) {
        self.bytes.extend_from_slice(prefix);
        self.bytes[start..].rotate_right(prefix.len());
        for (offset, _) in self.pauses.iter_mut().filter(|(offset, _)| *offset > start) {
            *offset += prefix.len();
        }
    }

    /// Sends everything: in one write, unless the terminal needs pauses.
    pub fn flush(&mut self) -> Result {
        let mut sent = 0;
        let mut result = Ok(());
        for (offset, milliseconds) in self.pauses.drain(..).chain([(self.bytes.len(), 0)]) {
            let part = &mut self.bytes[sent..offset];
            result = result.and_then(|()| signals::send_frame(self.fd, part, milliseconds));
            sent = offset;
        }
        self.bytes.clear();
        result
    }

    /// `text` without the delay marks, unless this terminal needs them; and whether any are left.
    fn without_idle_marks(&self, text: &[u8]) -> (Vec<u8>, bool) {
        let mut bare = Vec::with_capacity(text.len());
        for piece in self.padding.pieces(text, 100, false) {
            match piece {
                Piece::Bytes(bytes) => bare.extend_from_slice(bytes),
                _ => return (text.to_vec(), true),
            }
        }
        let has_marks = bare.windows(2).any(|pair| pair == b"$<");
        (bare, has_marks)
    }
}

/// A capability without parameters. The default is an absent one.
#[derive(Default)]
pub struct Fixed {
    bytes: Vec<u8>,
    is_padded: bool,
}

impl Fixed {
    pub fn new(output: &Output, text: Option<&[u8]>) -> Self {
        let (bytes, is_padded) = output.without_idle_marks(text.unwrap_or_default());
        Self { bytes, is_padded }
    }

    #[inline(always)]
    pub fn exists(&self) -> bool {
        !self.bytes.is_empty()
    }

    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    #[inline(always)]
    pub fn cost(&self) -> usize {
        if self.exists() { self.bytes.len() } else { IMPOSSIBLE }
    }

    #[inline(always)]
    pub fn put(&self, output: &mut Output) {
        self.put_affecting(output, 1);
    }

    pub fn put_affecting(&self, output: &mut Output, lines: usize) {
        match self.bytes[..] {
            _ if self.is_padded => output.put_padded(&self.bytes, lines, false),
            [byte] => output.bytes.push(byte),
            _ => output.bytes.extend_from_slice(&self.bytes),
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
#[derive(Default)]
pub struct Parameterized {
    source: Fixed,
    template: Option<Template>,
    /// Recent expansions, indexed by the low bits of their key.
    cache: Vec<Expansion>,
    scratch: Vec<u8>,
}

impl Parameterized {
    pub fn new(output: &Output, text: Option<&[u8]>) -> Self {
        Self { source: Fixed::new(output, text), ..Self::default() }
    }

    #[inline(always)]
    pub fn exists(&self) -> bool {
        self.source.exists()
    }

    pub fn source(&self) -> &[u8] {
        self.source.bytes()
    }

    /// The bytes for `parameters`, with any delay marks still in them.
    pub fn expand(&mut self, parameters: &[i32]) -> &[u8] {
        self.scratch.clear();
        let template = self.template.get_or_insert_with(|| Template::compile(&self.source.bytes));
        template.expand_numbers(parameters, &mut self.scratch);
        &self.scratch
    }

    /// Appends what [`Self::expand`] last gave.
    pub fn put_last(&self, output: &mut Output, lines: usize) {
        if self.source.is_padded {
            output.put_padded(&self.scratch, lines, false);
        } else {
            output.bytes.extend_from_slice(&self.scratch);
        }
    }

    pub fn put_with(&mut self, output: &mut Output, parameters: &[i32]) {
        self.expand(parameters);
        self.put_last(output, 1);
    }

    #[inline(always)]
    fn cached(&self, key: u32) -> Option<&Expansion> {
        self.cache.get(key as usize % CACHE_SLOTS).filter(|expansion| expansion.key == key)
    }

    #[inline(never)]
    fn learn(&mut self, key: u32, parameters: &[i32]) -> usize {
        let length = self.expand(parameters).len();
        if length <= CACHED_LENGTH && !self.source.is_padded {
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
    #[inline(always)]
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
            // A copy of constant size needs no call.
            let end = output.bytes.len() + expansion.length as usize;
            output.bytes.extend_from_slice(&expansion.bytes);
            output.bytes.truncate(end);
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

    #[inline(always)]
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
