//! One position of a window, in one machine word.

use super::attrs::{self, Attrs};
use crate::System;

/// | bits  | content                                                    |
/// |-------|------------------------------------------------------------|
/// | 0-21  | a character, or from [`Cell::FIRST_CLUSTER`] a cluster     |
/// | 22-23 | the [`Part`]                                               |
/// | 24-47 | `attr_t` without its low byte: eight pair bits, then video |
/// | 48-63 | the full pair, which wins over the eight bits unless zero  |
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(transparent)]
pub struct Cell(pub(super) u64);

/// Which column of a double-width character a cell is. C sees this in the low byte of `attr`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Part {
    Whole = 0,
    Lead = 1,
    Tail = 2,
}

const PART_SHIFT: u32 = 22;
const CODE_MASK: u64 = (1 << PART_SHIFT) - 1;
const PART_MASK: u64 = 3 << PART_SHIFT;
const TEXT_MASK: u64 = CODE_MASK | PART_MASK;
const ATTRS_SHIFT: u32 = 16;
const ATTRS_MASK: u64 = 0xff_ffff << 24;
const PAIR_SHIFT: u32 = 48;

impl Cell {
    pub const BLANK: Self = Self::new(b' ' as u32);
    /// Stands for a position whose content on the terminal is not known. It differs from every cell
    /// that a window can hold, so that position is always drawn again.
    pub const UNKNOWN: Self = Self(CODE_MASK);
    pub const FIRST_CLUSTER: u32 = 0x11_0000;
    pub const CLUSTER_LIMIT: u32 = CODE_MASK as u32;
    pub const PAIR_LIMIT: i32 = 1 << 16;

    #[inline]
    pub const fn new(code: u32) -> Self {
        Self(code as u64 & CODE_MASK)
    }

    #[inline]
    pub const fn from_chtype(value: u32) -> Self {
        let pair = attrs::pair_number(value) as u64;
        Self(Self::new(value & attrs::CHARTEXT).with_attrs(value).0 | pair << PAIR_SHIFT)
    }

    /// This cell, whose code is the byte of a `chtype`, with the character that the byte stands
    /// for. In ISO-8859-15, for example, 0xA4 becomes U+20AC. A byte that is no character stays.
    #[inline]
    pub fn decoded(self, system: &dyn System) -> Self {
        match self.code() {
            byte @ 0x80..=0xff => {
                self.with_code(system.locale().to_code(byte as u8).unwrap_or(byte))
            }
            _ => self,
        }
    }

    /// All of the cell's bits, for a hash.
    #[inline]
    pub const fn word(self) -> u64 {
        self.0
    }

    /// The character, or the number of a cluster.
    #[inline]
    pub const fn code(self) -> u32 {
        self.0 as u32 & CODE_MASK as u32
    }

    /// [`Self::code`] if the cell is that part of a character, and otherwise a number above every code.
    #[inline]
    pub const fn code_as(self, part: Part) -> u32 {
        (self.0 & TEXT_MASK) as u32 ^ (part as u32) << PART_SHIFT
    }

    #[inline]
    pub const fn with_code(self, code: u32) -> Self {
        Self(self.0 & !CODE_MASK | code as u64 & CODE_MASK)
    }

    #[inline]
    pub const fn is_cluster(self) -> bool {
        self.code() >= Self::FIRST_CLUSTER
    }

    /// Whether this is one column of printable ASCII.
    #[inline]
    pub const fn is_plain(self) -> bool {
        ((self.0 & TEXT_MASK) as u32).wrapping_sub(0x20) < 0x5f
    }

    #[inline]
    pub const fn part(self) -> Part {
        match (self.0 & PART_MASK) >> PART_SHIFT {
            0 => Part::Whole,
            1 => Part::Lead,
            _ => Part::Tail,
        }
    }

    #[inline]
    pub const fn is_half(self) -> bool {
        self.0 & PART_MASK != 0
    }

    #[inline]
    pub const fn is_lead(self) -> bool {
        self.0 & (Part::Lead as u64) << PART_SHIFT != 0
    }

    #[inline]
    pub const fn is_tail(self) -> bool {
        self.0 as u32 & (Part::Tail as u32) << PART_SHIFT != 0
    }

    #[inline]
    pub const fn with_part(self, part: Part) -> Self {
        Self(self.0 & !PART_MASK | (part as u64) << PART_SHIFT)
    }

    /// Stores this character in `slots`, which are the one or two columns that it takes.
    #[inline]
    pub fn store_in(self, slots: &mut [Self]) {
        match slots {
            [lead, tail] => {
                (*lead, *tail) = (self.with_part(Part::Lead), self.with_part(Part::Tail));
            }
            _ => slots.fill(self),
        }
    }

    /// Video attributes and the eight pair bits.
    #[inline]
    pub const fn attrs(self) -> Attrs {
        ((self.0 & ATTRS_MASK) >> ATTRS_SHIFT) as Attrs
    }

    #[inline]
    pub const fn video(self) -> Attrs {
        self.attrs() & attrs::VIDEO
    }

    #[inline]
    pub const fn with_attrs(self, attrs: Attrs) -> Self {
        Self(self.0 & !ATTRS_MASK | (attrs as u64) << ATTRS_SHIFT & ATTRS_MASK)
    }

    #[inline]
    pub const fn full_pair(self) -> i32 {
        (self.0 >> PAIR_SHIFT) as i32
    }

    #[inline]
    pub fn with_full_pair(self, pair: i32) -> Self {
        let pair = pair.clamp(0, Self::PAIR_LIMIT - 1) as u64;
        Self(self.0 & ((1 << PAIR_SHIFT) - 1) | pair << PAIR_SHIFT)
    }

    #[inline]
    pub const fn pair(self) -> i32 {
        match self.full_pair() {
            0 => attrs::pair_number(self.attrs()),
            pair => pair,
        }
    }

    #[inline]
    pub fn with_style(self, video: Attrs, pair: i32) -> Self {
        let pair = pair.clamp(0, Self::PAIR_LIMIT - 1) as u64;
        let attrs = u64::from(video & attrs::VIDEO) | pair.min(255) << 8;
        Self(self.0 & TEXT_MASK | attrs << ATTRS_SHIFT | pair << PAIR_SHIFT)
    }

    /// This cell, with its pair both in full and among the attributes.
    #[inline]
    pub fn with_both_pairs(self) -> Self {
        self.with_style(self.attrs(), self.pair())
    }

    #[inline]
    pub const fn with_style_of(self, other: Self) -> Self {
        Self(self.0 & TEXT_MASK | other.style().0)
    }

    /// The attributes and pair alone, with no character.
    #[inline]
    pub const fn style(self) -> Self {
        Self(self.0 & !TEXT_MASK)
    }
}
