//! Input that has been read or pushed back, but not yet handed to the program.

use std::collections::VecDeque;

use crate::error::{Result, require};
use crate::system::MAX_ENCODED;

/// How many keys `ungetch` accepts.
const CAPACITY: usize = 137;

#[derive(Default)]
pub struct Queue {
    /// Returned first and as they are, with no decoding or echo.
    keys: VecDeque<i32>,
    /// Bytes that are still to be decoded.
    pub bytes: Vec<u8>,
    /// The start of a multibyte character whose rest has not arrived, and its length.
    pub partial: ([u8; MAX_ENCODED], usize),
    /// The last two keys that were decoded, the newer second.
    pub latest: [i32; 2],
    /// Whether the mark that opens a paste was dropped, so that the closing one must go too.
    pub is_in_paste: bool,
}

impl Queue {
    /// `ungetch`.
    pub fn unget(&mut self, key: i32) -> Result {
        require(self.keys.len() + self.bytes.len() < CAPACITY)?;
        self.put_back(key);
        Ok(())
    }

    /// `unget_wch`, given the character's bytes.
    pub fn unget_all(&mut self, bytes: &[u8]) -> Result {
        require(self.keys.len() + self.bytes.len() + bytes.len() <= CAPACITY)?;
        bytes.iter().rev().try_for_each(|&byte| self.unget(byte.into()))
    }

    /// Like [`Self::unget`], for what the user typed, which is never refused.
    pub fn put_back(&mut self, key: i32) {
        self.keys.push_front(key);
    }

    /// Puts `new` in place of the first `length` bytes.
    pub fn replace_front(&mut self, length: usize, new: &[u8]) {
        self.bytes.drain(..length);
        self.bytes.extend_from_slice(new);
        self.bytes.rotate_right(new.len());
    }

    pub fn next_key(&mut self) -> Option<i32> {
        self.keys.pop_front()
    }

    pub fn has_keys(&self) -> bool {
        !self.keys.is_empty()
    }

    pub fn clear(&mut self) {
        *self = Self::default();
    }
}
