//! A buffer on the stack that costs nothing to make, since it is not cleared first.

use std::mem::MaybeUninit;

/// Writes of up to this many bytes are one store, which may run past their end.
const SLACK: usize = 16;

pub struct Scratch<'a, const SIZE: usize> {
    /// The first `length` are initialized. They are borrowed so that `length` can stay in a register.
    bytes: &'a mut [MaybeUninit<u8>; SIZE],
    length: usize,
}

impl<'a, const SIZE: usize> Scratch<'a, SIZE> {
    #[inline(always)]
    pub fn new(bytes: &'a mut [MaybeUninit<u8>; SIZE]) -> Self {
        Self { bytes, length: 0 }
    }

    #[inline(always)]
    pub fn text(&self) -> &[u8] {
        let written = &self.bytes[..self.length];
        // SAFETY: each method below writes all that it adds to `length`.
        unsafe { std::slice::from_raw_parts(written.as_ptr().cast(), written.len()) }
    }

    /// This and the other writers give `None` when the buffer is nearly full.
    #[inline(always)]
    pub fn push(&mut self, byte: u8) -> Option<()> {
        self.bytes.get_mut(self.length)?.write(byte);
        self.length += 1;
        Some(())
    }

    #[inline(always)]
    pub fn put(&mut self, bytes: &[u8]) -> Option<()> {
        let room = self.bytes.get_mut(self.length..)?.get_mut(..bytes.len())?;
        match bytes.len() {
            0 => {}
            length @ 1..4 => {
                room[0].write(bytes[0]);
                room[length / 2].write(bytes[length / 2]);
                room[length - 1].write(bytes[length - 1]);
            }
            _ => room.iter_mut().zip(bytes).for_each(|(slot, &byte)| _ = slot.write(byte)),
        }
        self.length += bytes.len();
        Some(())
    }

    /// Adds `count` bytes, for which `next` is asked from the last to the first.
    #[inline(always)]
    pub fn put_backwards(&mut self, count: usize, mut next: impl FnMut() -> u8) -> Option<()> {
        match self.bytes.get_mut(self.length..)?.get_mut(..count)? {
            // The compiler unrolls the loop, which only slows the commonest lengths down.
            [only] => _ = only.write(next()),
            [first, second] => _ = (second.write(next()), first.write(next())),
            room => room.iter_mut().rev().for_each(|slot| _ = slot.write(next())),
        }
        self.length += count;
        Some(())
    }

    #[inline(always)]
    pub fn repeat(&mut self, byte: u8, count: usize) -> Option<()> {
        if count > 0 {
            let room = self.bytes.get_mut(self.length..)?;
            match count {
                ..=SLACK => room.get_mut(..SLACK)?.fill(MaybeUninit::new(byte)),
                _ => room.get_mut(..count)?.fill(MaybeUninit::new(byte)),
            }
            self.length += count;
        }
        Some(())
    }
}
