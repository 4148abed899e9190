//! A buffer on the stack that costs nothing to make, since it is not cleared first.

use std::mem::MaybeUninit;

/// Writes of up to this many bytes are one store, which may run past their end.
const SLACK: usize = 16;

pub struct Scratch<'a, const SIZE: usize> {
    /// The first `length` are initialized. They are borrowed so that `length` can stay in a register.
    bytes: &'a mut [MaybeUninit<u8>; SIZE],
    length: usize,
}

/// Copies `N` bytes in one load and one store.
#[inline(always)]
fn copy<const N: usize>(room: &mut [MaybeUninit<u8>], bytes: &[u8]) -> Option<()> {
    *room.first_chunk_mut::<N>()? = bytes.first_chunk::<N>()?.map(MaybeUninit::new);
    Some(())
}

/// Copies from `N` to twice as many bytes in two stores, which may overlap.
#[inline(always)]
fn copy_ends<const N: usize>(room: &mut [MaybeUninit<u8>], bytes: &[u8]) -> Option<()> {
    let last = bytes.len() - N;
    copy::<N>(room, bytes)?;
    copy::<N>(&mut room[last..], &bytes[last..])
}

#[inline(never)]
fn copy_long(room: &mut [MaybeUninit<u8>], bytes: &[u8]) {
    room.iter_mut().zip(bytes).for_each(|(slot, &byte)| _ = slot.write(byte));
}

#[inline(never)]
fn fill_long(room: &mut [MaybeUninit<u8>], byte: u8) {
    room.fill(MaybeUninit::new(byte));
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

    /// Runs `write` out of line, on a copy, so that our length can stay in a register.
    #[inline(always)]
    pub fn apart(&mut self, write: impl FnOnce(&mut Scratch<SIZE>) -> Option<()>) -> Option<()> {
        #[cold]
        #[inline(never)]
        fn run<const SIZE: usize>(
            mut copy: Scratch<SIZE>,
            write: impl FnOnce(&mut Scratch<SIZE>) -> Option<()>,
        ) -> Option<usize> {
            write(&mut copy).map(|()| copy.length)
        }
        self.length = run(Scratch { bytes: self.bytes, length: self.length }, write)?;
        Some(())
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
            4..8 => copy_ends::<4>(room, bytes)?,
            8..16 => copy_ends::<8>(room, bytes)?,
            16..=32 => copy_ends::<16>(room, bytes)?,
            _ => copy_long(room, bytes),
        }
        self.length += bytes.len();
        Some(())
    }

    /// Adds the last `count` of eight bytes.
    #[inline(always)]
    pub fn put_last(&mut self, bytes: [u8; 8], count: usize) -> Option<()> {
        let wanted =
            u64::from_le_bytes(bytes).unbounded_shr(8 * 8_usize.checked_sub(count)? as u32);
        copy::<8>(self.bytes.get_mut(self.length..)?, &wanted.to_le_bytes())?;
        self.length += count;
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
        let room = self.bytes.get_mut(self.length..)?;
        match count {
            ..=SLACK => copy::<SLACK>(room, &[byte; SLACK])?,
            _ => fill_long(room.get_mut(..count)?, byte),
        }
        self.length += count;
        Some(())
    }
}
