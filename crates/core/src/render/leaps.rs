//! Remembers the bytes that last took the cursor to each row from far along another. Most frames
//! make the same such move between every two rows of text.

use super::output::Output;

const LONGEST: usize = 16;

/// What decides such a move, besides the row that it ends in: the row that it starts in, and the
/// column that it ends in.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Key(pub u32);

#[derive(Clone, Copy)]
struct Leap {
    key: Key,
    is_address: bool,
    length: u8,
    bytes: [u8; LONGEST],
}

const VACANT: Leap = Leap { key: Key(u32::MAX), is_address: false, length: 0, bytes: [0; _] };

#[derive(Default)]
pub struct Leaps(Vec<Leap>);

impl Leaps {
    /// Sends the move to row `y` if it is known, and says whether it is a full address.
    #[inline]
    pub fn put(&self, output: &mut Output, y: usize, key: Key) -> Option<bool> {
        let leap = self.0.get(y).filter(|leap| leap.key == key)?;
        output.put_start(&leap.bytes, leap.length.into());
        Some(leap.is_address)
    }

    #[inline]
    pub fn store(&mut self, y: usize, key: Key, bytes: &[u8], is_address: bool) {
        if bytes.len() <= LONGEST {
            if self.0.len() <= y {
                self.0.resize(y + 1, VACANT);
            }
            let leap = &mut self.0[y];
            (leap.key, leap.is_address, leap.length) = (key, is_address, bytes.len() as u8);
            leap.bytes[..bytes.len()].copy_from_slice(bytes);
        }
    }
}
