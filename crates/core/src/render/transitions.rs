//! Remembers the bytes of recent changes of style. A program makes the same few over and over.

use super::palette::ColorPair;
use crate::window::Cell;
use crate::window::attrs::Attrs;

const SLOTS: usize = 64;
const LONGEST: usize = 28;

/// What the terminal's pen is set to.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Setting {
    pub attrs: Attrs,
    pub colors: ColorPair,
}

#[derive(Clone, Copy)]
pub struct Transition {
    style: Cell,
    from: Setting,
    pub to: Setting,
    pub bytes: [u8; LONGEST],
    pub length: u32,
}

const UNSET: Setting = Setting { attrs: 0, colors: (0, 0) };
const VACANT: Transition =
    Transition { style: Cell::UNKNOWN, from: UNSET, to: UNSET, bytes: [0; _], length: 0 };

#[derive(Default)]
pub struct Transitions {
    /// Empty until one is stored, and again when all are forgotten.
    slots: Vec<Transition>,
    pub is_allowed: bool,
    /// How many more may be stored in this frame. One with too many styles would only lose time.
    allowance: usize,
}

/// `old` only spreads transitions over the slots, and need not be known.
#[inline]
pub fn slot_of(old: Cell, new: Cell) -> usize {
    let key = old.word().rotate_left(43) ^ new.word();
    (key.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> (u64::BITS - SLOTS.ilog2())) as usize
}

impl Transitions {
    #[inline]
    pub fn start_frame(&mut self) {
        self.allowance = if self.is_allowed { 2 * SLOTS } else { 0 };
    }

    #[inline]
    pub fn pays(&self) -> bool {
        self.allowance > 0
    }

    #[inline]
    pub fn get(&self, slot: usize, from: Setting, style: Cell) -> Option<&Transition> {
        let known = self.slots.get(slot)?;
        (known.style == style && known.from == from).then_some(known)
    }

    pub fn store(&mut self, slot: usize, [from, to]: [Setting; 2], style: Cell, bytes: &[u8]) {
        self.allowance -= 1;
        if bytes.len() <= LONGEST {
            self.slots.resize(SLOTS, VACANT);
            let known = &mut self.slots[slot];
            (known.style, known.from, known.to, known.length) =
                (style, from, to, bytes.len() as u32);
            known.bytes[..bytes.len()].copy_from_slice(bytes);
        }
    }

    pub fn forget(&mut self) {
        self.slots.clear();
    }
}
