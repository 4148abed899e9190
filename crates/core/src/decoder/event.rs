//! Mouse events, and the reports that terminals make of them.

use std::ffi::{c_int, c_short};

/// A mouse event.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[repr(C)]
#[allow(clippy::upper_case_acronyms)]
pub struct MEVENT {
    pub id: c_short,
    pub x: c_int,
    pub y: c_int,
    pub z: c_int,
    pub bstate: u32,
}

// Each button has five bits; these are the first button's.
pub(super) const RELEASED: u32 = 1;
pub(super) const PRESSED: u32 = 2;
pub(super) const CLICKED: u32 = 4;
pub(super) const DOUBLE_CLICKED: u32 = 8;
pub(super) const TRIPLE_CLICKED: u32 = 16;
/// Multiplies one of the above into the same bit of every button.
pub(super) const EVERY_BUTTON: u32 = 0x10_8421;
const CONTROL: u32 = 1 << 25;
const SHIFT: u32 = 1 << 26;
const ALT: u32 = 1 << 27;
pub(super) const POSITION: u32 = 1 << 28;
pub(super) const REPORTABLE: u32 = (POSITION << 1) - 1;
pub(super) const MODIFIERS: u32 = CONTROL | SHIFT | ALT;

pub const X10_PREFIX: &[u8] = b"\x1b[M";
pub const SGR_PREFIX: &[u8] = b"\x1b[<";
const LONGEST_REPORT: usize = 32;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Protocol {
    /// Three bytes, each offset by 32.
    X10,
    /// Three decimal numbers, then `M` for a press or `m` for a release.
    Sgr,
    /// Records from the Linux console's mouse server.
    Gpm,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    /// Buttons are counted from 0, and only the first three are ever held.
    Press(u32),
    /// The older protocol does not say which button came up.
    Release(Option<u32>),
    /// A step of the wheel, as a press of the fourth or fifth button.
    Scroll(u32),
    /// A press of a side button, for which curses has no event.
    SidePress,
    /// Sideways scrolling, and the release of anything but the first three buttons.
    Other,
}

/// What the terminal said, before it is compared with the buttons that are down.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Report {
    pub action: Action,
    /// Whether the pointer only moved, with the button of `action` still as it was.
    pub is_motion: bool,
    pub x: i32,
    pub y: i32,
    pub modifiers: u32,
}

impl Report {
    /// From xterm's button code. `is_release` is known in the newer protocol alone.
    fn new(code: i32, x: i32, y: i32, is_release: Option<bool>) -> Self {
        let (button, is_motion) = ((code & 3) as u32, code & 32 != 0);
        let action = match (code & !63, button, is_release) {
            (0, 3, None) => Action::Release(None),
            (0, 0..3, Some(true)) => Action::Release(Some(button)),
            (0, 0..3, _) => Action::Press(button),
            (_, _, Some(true)) => Action::Other,
            (64, 0..2, _) if !is_motion => Action::Scroll(button + 3),
            (128.., ..) => Action::SidePress,
            _ => Action::Other,
        };
        let held =
            [(4, SHIFT), (8, ALT), (16, CONTROL)].into_iter().filter(|key| code & key.0 != 0);
        Self { action, is_motion, x, y, modifiers: held.map(|key| key.1).sum() }
    }

    /// Reads the bytes after a report's prefix. Gives how many belong to it, and the report unless
    /// it is malformed; or nothing if more must come. With `mends_places`, none is negative.
    pub fn parse(
        protocol: Protocol,
        bytes: &[u8],
        mends_places: bool,
    ) -> Option<(usize, Option<Self>)> {
        if protocol != Protocol::Sgr {
            let [code, x, y] = bytes.first_chunk()?.map(|byte| i32::from(byte) - 32);
            // Past column 223 the byte overflows.
            let [x, y] =
                [x - 1, y - 1].map(|place| if mends_places { place & 0xff } else { place });
            return Some((3, Some(Self::new(code, x, y, None))));
        }
        // Some terminals follow a drag beyond the top or left edge.
        let belongs = |&byte| matches!(byte, b'0'..=b'9' | b';') || mends_places && byte == b'-';
        let mend = |report: Self| match mends_places {
            true => Self { x: report.x.max(0), y: report.y.max(0), ..report },
            false => report,
        };
        match bytes.iter().position(|byte| !belongs(byte)) {
            // A control character starts the next key.
            Some(end) if bytes[end] < b' ' => Some((end, None)),
            Some(end) => Some((end + 1, Self::parse_sgr(&bytes[..=end]).map(mend))),
            None => (bytes.len() >= LONGEST_REPORT).then_some((bytes.len(), None)),
        }
    }

    fn parse_sgr(report: &[u8]) -> Option<Self> {
        let (last, numbers) =
            report.split_last().filter(|(last, _)| last.eq_ignore_ascii_case(&b'm'))?;
        let mut numbers = numbers.split(|&byte| byte == b';').map(|digits| {
            let digits = if digits.contains(&b'-') { &[] } else { digits };
            digits.iter().fold(0_i32, |number, digit| {
                number.saturating_mul(10).saturating_add((digit - b'0').into())
            })
        });
        let (code, x, y) = (numbers.next()?, numbers.next()?, numbers.next()?);
        Some(Self::new(code, x - 1, y - 1, Some(*last == b'm')))
    }

    pub(super) fn event(&self, action: u32) -> MEVENT {
        MEVENT { id: 0, x: self.x, y: self.y, z: 0, bstate: action | self.modifiers }
    }
}

/// The bit for `action` of a button that is counted from 0.
pub(super) const fn bit(action: u32, button: u32) -> u32 {
    action << (5 * button)
}

/// The events in `mask`, and the simpler ones that those are made of.
pub(super) fn useful_events(mask: u32) -> u32 {
    let doubles = mask | (mask & (EVERY_BUTTON * TRIPLE_CLICKED)) >> 1;
    let clicks = doubles | (doubles & (EVERY_BUTTON * DOUBLE_CLICKED)) >> 1;
    let clicked = clicks & (EVERY_BUTTON * CLICKED);
    clicks | clicked >> 1 | clicked >> 2
}
