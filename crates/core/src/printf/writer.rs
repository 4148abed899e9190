//! Appends to a buffer of fixed size, mostly by stores of fixed size, which need no call.

/// Holds the text of one call. Longer text is left to libc.
pub type Buffer = [u8; 1024];

/// Writes of up to this many bytes are one store, which may run past their end.
const SLACK: usize = 16;

/// Each of the methods that write gives `None` when the buffer is nearly full.
pub struct Writer<'a> {
    bytes: &'a mut Buffer,
    length: usize,
}

impl<'a> Writer<'a> {
    #[inline]
    pub fn new(bytes: &'a mut Buffer) -> Self {
        Self { bytes, length: 0 }
    }

    #[inline]
    pub fn into_text(self) -> Option<&'a [u8]> {
        self.bytes.get(..self.length)
    }

    /// Gives the `size` bytes from the end of the text on, of which `count` become part of it.
    #[inline]
    fn take(&mut self, size: usize, count: usize) -> Option<&mut [u8]> {
        let room = self.bytes.get_mut(self.length..)?.get_mut(..size)?;
        self.length += count;
        Some(room)
    }

    #[inline]
    pub fn push(&mut self, byte: u8) -> Option<()> {
        self.take(1, 1).map(|room| room[0] = byte)
    }

    #[inline]
    pub fn put(&mut self, bytes: &[u8]) -> Option<()> {
        self.take(bytes.len(), bytes.len()).map(|room| room.copy_from_slice(bytes))
    }

    /// Adds the last `count` of eight bytes.
    #[inline]
    pub fn put_last(&mut self, bytes: [u8; 8], count: usize) -> Option<()> {
        let skipped = 8_usize.checked_sub(count)? as u32;
        let wanted = u64::from_le_bytes(bytes).unbounded_shr(8 * skipped);
        self.take(8, count).map(|room| room.copy_from_slice(&wanted.to_le_bytes()))
    }

    /// Adds `count` bytes, for which `next` is asked from the last to the first.
    #[inline]
    pub fn put_backwards(&mut self, count: usize, mut next: impl FnMut() -> u8) -> Option<()> {
        self.take(count, count)?.iter_mut().rev().for_each(|slot| *slot = next());
        Some(())
    }

    #[inline(always)]
    pub fn repeat(&mut self, byte: u8, count: usize) -> Option<()> {
        match count {
            ..=SLACK => self.take(SLACK, count)?.copy_from_slice(&[byte; SLACK]),
            _ => self.take(count, count)?.fill(byte),
        }
        Some(())
    }
}
