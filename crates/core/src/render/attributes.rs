//! What a description says about video attributes.

use recurses_terminfo::{Description, Text, cap};

use crate::window::attrs::{self, Attrs};

/// The parameters of `sgr`. The bits of `ncv` are in the same order.
pub const SGR_PARAMETERS: [Attrs; 9] = [
    attrs::STANDOUT,
    attrs::UNDERLINE,
    attrs::REVERSE,
    attrs::BLINK,
    attrs::DIM,
    attrs::BOLD,
    attrs::INVIS,
    attrs::PROTECT,
    attrs::ALTCHARSET,
];
pub const SGR_ATTRS: Attrs = attrs::HORIZONTAL - attrs::STANDOUT;

/// Each attribute with the capabilities that turn it on and off.
pub const SWITCHES: [(Attrs, Text, Option<Text>); 16] = [
    (attrs::ALTCHARSET, cap::ENTER_ALT_CHARSET_MODE, Some(cap::EXIT_ALT_CHARSET_MODE)),
    (attrs::BLINK, cap::ENTER_BLINK_MODE, None),
    (attrs::BOLD, cap::ENTER_BOLD_MODE, None),
    (attrs::DIM, cap::ENTER_DIM_MODE, None),
    (attrs::REVERSE, cap::ENTER_REVERSE_MODE, None),
    (attrs::STANDOUT, cap::ENTER_STANDOUT_MODE, Some(cap::EXIT_STANDOUT_MODE)),
    (attrs::PROTECT, cap::ENTER_PROTECTED_MODE, None),
    (attrs::INVIS, cap::ENTER_SECURE_MODE, None),
    (attrs::UNDERLINE, cap::ENTER_UNDERLINE_MODE, Some(cap::EXIT_UNDERLINE_MODE)),
    (attrs::ITALIC, cap::ENTER_ITALICS_MODE, Some(cap::EXIT_ITALICS_MODE)),
    (attrs::HORIZONTAL, cap::ENTER_HORIZONTAL_HL_MODE, None),
    (attrs::LEFT, cap::ENTER_LEFT_HL_MODE, None),
    (attrs::LOW, cap::ENTER_LOW_HL_MODE, None),
    (attrs::RIGHT, cap::ENTER_RIGHT_HL_MODE, None),
    (attrs::TOP, cap::ENTER_TOP_HL_MODE, None),
    (attrs::VERTICAL, cap::ENTER_VERTICAL_HL_MODE, None),
];

/// Whether each change of attributes takes up a cell, in which case none is ever sent.
pub fn has_magic_cookies(description: &Description) -> bool {
    description.number(cap::MAGIC_COOKIE_GLITCH).is_some_and(|width| width > 0)
}

/// The attributes that the terminal has a capability to turn on, and that are drawn.
pub fn available_attrs(description: &Description) -> Attrs {
    if has_magic_cookies(description) {
        return 0;
    }
    let available = SWITCHES.iter().filter(|(_, on, _)| description.text(*on).is_some());
    available.fold(0, |all, (attr, ..)| all | attr)
}

/// The parameters of each Select Graphic Rendition sequence in `text`.
fn renditions(text: &[u8]) -> impl Iterator<Item = &[u8]> {
    text.split(|&byte| byte == 0x1b).filter_map(|sequence| {
        let rest = sequence.strip_prefix(b"[")?;
        let end = rest.iter().position(|byte| !matches!(byte, b'0'..=b'9' | b';'))?;
        (rest[end] == b'm').then(|| &rest[..end])
    })
}

/// Whether `text` holds an SGR 0, such as `\E[m` or `\E[0;37;40m`, which ends every attribute.
pub fn ends_all_attrs(text: &[u8]) -> bool {
    let mut parameters = renditions(text).flat_map(|list| list.split(|&byte| byte == b';'));
    parameters.any(|digits| digits.iter().all(|&digit| digit == b'0'))
}

/// Whether `text`, which resets colours, is known to leave attributes alone.
pub fn keeps_attrs(text: &[u8]) -> bool {
    renditions(text).next().is_some() && !ends_all_attrs(text)
}
