//! The buffer that a frame is built in.

use std::ffi::c_int;

use recurses_terminfo::{Arguments, Description, Padding, Piece, Template, Text};

use crate::System;
use crate::error::Result;

/// A longer frame is sent in parts, so that memory does not depend on the terminal's strings.
const MAX_BUFFERED: usize = 16 << 20;
/// From this length on, a frame is sent in parts if memory runs out.
const LONG_FRAME: usize = 16 << 10;

/// Whether `text` reads or sets the variables `A` to `Z`, which last from one expansion to the next.
pub(super) fn keeps_state(text: &[u8]) -> bool {
    text.windows(3).any(|part| matches!(part, [b'%', b'P' | b'g', b'A'..=b'Z']))
}

/// How many bytes and pauses an [`Output`] had at some time.
pub struct Mark(usize, usize);

pub struct Output {
    pub bytes: Vec<u8>,
    /// Where in `bytes` to stop, and for how many milliseconds.
    pauses: Vec<(usize, u32)>,
    pub padding: Padding,
    fd: c_int,
    pub system: &'static dyn System,
    /// Whether `bytes` holds a reset of the terminal, so that a repaint need not add another.
    pub(super) holds_reset: bool,
}

impl Output {
    pub fn new(system: &'static dyn System, fd: c_int, padding: Padding) -> Self {
        Self { bytes: Vec::new(), pauses: Vec::new(), padding, fd, system, holds_reset: false }
    }

    /// An empty buffer for the same terminal.
    pub fn sibling(&self) -> Self {
        Self::new(self.system, self.fd, self.padding)
    }

    /// Moves what was appended since `start` to `bytes`, and drops its pauses.
    pub fn move_since(&mut self, start: Mark, bytes: &mut Vec<u8>) {
        bytes.extend_from_slice(self.bytes.get(start.0..).unwrap_or_default());
        self.bytes.truncate(start.0);
        self.pauses.truncate(start.1);
    }

    pub fn mark(&self) -> Mark {
        Mark(self.bytes.len(), self.pauses.len())
    }

    pub fn fd(&self) -> c_int {
        self.fd
    }

    /// Appends the first `length` of `bytes`. A copy of constant size needs no call, and no branch.
    #[inline(always)]
    pub(super) fn put_start<const N: usize>(&mut self, bytes: &[u8; N], length: usize) {
        let end = self.bytes.len() + length;
        self.bytes.extend_from_slice(bytes);
        self.bytes.truncate(end);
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
        description.text(capability).map(|text| self.put_fixed(text, 1)).is_some()
    }

    /// Appends a capability that has no parameters. A few of those still use variables.
    pub fn put_fixed(&mut self, text: &[u8], affected_lines: usize) {
        if keeps_state(text) {
            self.put_expanded(Some(text), &[]);
        } else {
            self.put_padded(text, affected_lines, false);
        }
    }

    /// Like [`Self::put_capability`], for one with parameters that is seldom sent.
    pub fn put_expanded(&mut self, text: Option<&[u8]>, parameters: &[i32]) -> bool {
        let Some(text) = text else { return false };
        let mut expanded = Vec::new();
        Template::compile(text).expand_numbers(
            parameters,
            self.system.exports().template_variables(),
            &mut expanded,
        );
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
        Template::compile(text.unwrap_or_default()).expand(
            arguments,
            self.system.exports().template_variables(),
            &mut expanded,
        );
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
        let length = self.bytes.len();
        if length > LONG_FRAME && self.bytes.try_reserve(length.min(256 << 10)).is_err() {
            let _ = self.flush();
        }
    }

    /// Puts `prefix` before what was appended since `start`.
    pub fn insert(&mut self, start: usize, prefix: &[u8]) {
        let end = self.bytes.len();
        self.bytes.extend_from_slice(prefix);
        self.bytes.copy_within(start..end, start + prefix.len());
        self.bytes[start..][..prefix.len()].copy_from_slice(prefix);
        for (offset, _) in self.pauses.iter_mut().filter(|(offset, _)| *offset > start) {
            *offset += prefix.len();
        }
    }

    /// Sends everything: in one write, unless the terminal needs pauses.
    #[inline]
    pub fn flush(&mut self) -> Result {
        let result = if self.pauses.is_empty() {
            self.system.send(self.fd, &mut self.bytes, 0)
        } else {
            self.send_with_pauses()
        };
        self.bytes.clear();
        self.holds_reset = false;
        result
    }

    #[inline(never)]
    fn send_with_pauses(&mut self) -> Result {
        let mut sent = 0;
        let mut result = Ok(());
        for (offset, milliseconds) in self.pauses.drain(..).chain([(self.bytes.len(), 0)]) {
            let part = &mut self.bytes[sent..offset];
            result = result.and_then(|()| self.system.send(self.fd, part, milliseconds));
            sent = offset;
        }
        result
    }

    /// `text` without the delay marks, unless this terminal needs them; and whether any are left.
    pub(super) fn without_idle_marks(&self, text: &[u8]) -> (Vec<u8>, bool) {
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
