//! The bits of `attr_t` and `chtype`.

pub type Attrs = u32;

pub const CHARTEXT: Attrs = 0xff;
pub const COLOR: Attrs = 0xff00;
pub const STANDOUT: Attrs = 1 << 16;
pub const UNDERLINE: Attrs = 1 << 17;
pub const REVERSE: Attrs = 1 << 18;
pub const BLINK: Attrs = 1 << 19;
pub const DIM: Attrs = 1 << 20;
pub const BOLD: Attrs = 1 << 21;
pub const ALTCHARSET: Attrs = 1 << 22;
pub const INVIS: Attrs = 1 << 23;
pub const PROTECT: Attrs = 1 << 24;
pub const HORIZONTAL: Attrs = 1 << 25;
pub const LEFT: Attrs = 1 << 26;
pub const LOW: Attrs = 1 << 27;
pub const RIGHT: Attrs = 1 << 28;
pub const TOP: Attrs = 1 << 29;
pub const VERTICAL: Attrs = 1 << 30;
pub const ITALIC: Attrs = 1 << 31;
/// Everything but the character and the colour pair.
pub const VIDEO: Attrs = 0xffff_0000;

#[inline]
pub const fn pair_number(attrs: Attrs) -> i32 {
    ((attrs & COLOR) >> 8) as i32
}

/// The colour bits for `pair`, of which only the low eight fit.
#[inline]
pub const fn color_pair(pair: i32) -> Attrs {
    (pair as Attrs) << 8 & COLOR
}

/// `attrs` with `added` on. A pair in `added` replaces the old one.
#[inline]
pub const fn turn_on(attrs: Attrs, added: Attrs) -> Attrs {
    attrs & !color_bits_if_any(added) | added
}

/// `attrs` with `removed` off. Any pair in `removed` takes the old one away.
#[inline]
pub const fn turn_off(attrs: Attrs, removed: Attrs) -> Attrs {
    attrs & !(color_bits_if_any(removed) | removed)
}

#[inline]
const fn color_bits_if_any(attrs: Attrs) -> Attrs {
    if attrs & COLOR != 0 { COLOR } else { 0 }
}
