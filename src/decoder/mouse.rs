//! Mouse reports, and how presses and releases become clicks.

use std::collections::VecDeque;
use std::ffi::{c_int, c_short};

use crate::error::{Error, Result};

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
const RELEASED: u32 = 1;
const PRESSED: u32 = 2;
const CLICKED: u32 = 4;
const DOUBLE_CLICKED: u32 = 8;
const TRIPLE_CLICKED: u32 = 16;
/// Multiplies one of the above into the same bit of every button.
const EVERY_BUTTON: u32 = 0x10_8421;
const CONTROL: u32 = 1 << 25;
const SHIFT: u32 = 1 << 26;
const ALT: u32 = 1 << 27;
const POSITION: u32 = 1 << 28;
const REPORTABLE: u32 = (POSITION << 1) - 1;

pub const DEFAULT_INTERVAL: i32 = 166;
/// Older events are dropped beyond this many.
const CAPACITY: usize = 8;
const LONGEST_REPORT: usize = 32;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Protocol {
    /// Three bytes, each offset by 32.
    X10,
    /// Three decimal numbers, then `M` for a press or `m` for a release.
    Sgr,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Report {
    Incomplete,
    /// `length` bytes were used. `may_click` says that a later report could merge with this one.
    Done {
        length: usize,
        may_click: bool,
    },
}

pub struct Mouse {
    /// Set once the program has asked for events from a terminal that has a mouse.
    pub protocol: Option<Protocol>,
    /// Whether it has asked at all.
    pub is_wanted: bool,
    pub mask: u32,
    /// Milliseconds from a press to a release that make a click.
    pub interval: i32,
    /// The `PRESSED` bits of the buttons that are down.
    held: u32,
    /// Oldest first; the last `unresolved` may still merge.
    events: VecDeque<MEVENT>,
    unresolved: usize,
}

impl Default for Mouse {
    fn default() -> Self {
        Self {
            protocol: None,
            is_wanted: false,
            mask: 0,
            interval: DEFAULT_INTERVAL,
            held: 0,
            events: VecDeque::new(),
            unresolved: 0,
        }
    }
}

/// The button code, column, row, and whether it is a release; or `None` for a malformed report.
fn parse_sgr(report: &[u8]) -> Option<(i32, i32, i32, bool)> {
    let (last, numbers) =
        report.split_last().filter(|(last, _)| last.eq_ignore_ascii_case(&b'm'))?;
    let mut numbers = numbers.split(|&byte| byte == b';').map(|digits| {
        digits.iter().fold(0_i32, |number, digit| {
            number.saturating_mul(10).saturating_add((digit - b'0').into())
        })
    });
    Some((numbers.next()?, numbers.next()? - 1, numbers.next()? - 1, *last == b'm'))
}

impl Mouse {
    pub fn set_mask(&mut self, mask: u32) -> u32 {
        (self.mask, self.held) = (mask & REPORTABLE, 0);
        self.mask
    }

    /// Decodes the bytes that follow the sequence of `KEY_MOUSE`.
    pub fn decode(&mut self, bytes: &[u8]) -> Report {
        let (length, fields) = match (self.protocol, bytes) {
            (None, _) => return Report::Done { length: 0, may_click: true },
            (Some(Protocol::X10), &[code, x, y, ..]) => {
                let [code, x, y] = [code, x, y].map(|byte| i32::from(byte) - 32);
                (3, Some((code, x - 1, y - 1, code & 3 == 3)))
            }
            (Some(Protocol::X10), _) => return Report::Incomplete,
            (Some(Protocol::Sgr), _) => {
                match bytes.iter().position(|byte| !matches!(byte, b'0'..=b'9' | b';')) {
                    // A control character starts the next key.
                    Some(end) if bytes[end] < b' ' => (end, None),
                    Some(end) => (end + 1, parse_sgr(&bytes[..=end])),
                    None if bytes.len() < LONGEST_REPORT => return Report::Incomplete,
                    None => (bytes.len(), None),
                }
            }
        };
        let Some((code, x, y, is_release)) = fields else {
            return Report::Done { length, may_click: true };
        };
        let action = self.action(code, is_release);
        let modifiers =
            [(4, SHIFT), (8, ALT), (16, CONTROL)].iter().filter(|(bit, _)| code & bit != 0);
        self.push(MEVENT {
            id: 0,
            x,
            y,
            z: 0,
            bstate: modifiers.fold(action, |all, (_, bit)| all | bit),
        });
        self.unresolved = (self.unresolved + 1).min(self.events.len());
        Report::Done { length, may_click: action & (POSITION | PRESSED << 15 | PRESSED << 20) == 0 }
    }

    fn action(&mut self, code: i32, is_release: bool) -> u32 {
        let (is_wheel, button) = (code & 64 != 0, (code & 3) as u32);
        let pressed = PRESSED << (5 * if is_wheel { button + 3 } else { button });
        match self.protocol {
            Some(Protocol::Sgr) if code >= 128 || is_wheel && button > 1 => POSITION,
            _ if is_release => {
                // The older protocol does not say which button came up.
                let released = if self.protocol == Some(Protocol::X10) {
                    self.held
                } else {
                    self.held & pressed
                };
                self.held &= !released;
                if released == 0 { POSITION } else { released >> 1 }
            }
            _ if button == 3 => POSITION,
            _ if is_wheel && button < 2 => pressed,
            _ => {
                let pressed = PRESSED << (5 * button);
                let was_held = self.held & pressed != 0;
                self.held |= pressed;
                if was_held { POSITION } else { pressed }
            }
        }
    }

    /// `ungetmouse`, less the key.
    pub fn push(&mut self, event: MEVENT) {
        if self.events.len() == CAPACITY {
            self.events.pop_front();
        }
        self.events.push_back(event);
    }

    /// Ends a run of reports without merging them.
    pub fn leave_unmerged(&mut self) {
        self.unresolved = 0;
    }

    /// The mask, and the simpler events that those in it are made of.
    fn useful_events(&self) -> u32 {
        let doubles = self.mask | (self.mask & (EVERY_BUTTON * TRIPLE_CLICKED)) >> 1;
        let clicks = doubles | (doubles & (EVERY_BUTTON * DOUBLE_CLICKED)) >> 1;
        let clicked = clicks & (EVERY_BUTTON * CLICKED);
        clicks | clicked >> 1 | clicked >> 2
    }

    /// Merges the latest run of reports into clicks, and says whether it ends in an event that the
    /// mask asks for. If not, the run stays open: a slow release still makes a click.
    pub fn resolve(&mut self) -> bool {
        if self.protocol.is_none() {
            return true;
        }
        // Events that the program did not fetch before this run are out of date.
        self.events.drain(..self.events.len().saturating_sub(self.unresolved));
        let useful = self.useful_events();
        self.merge(&[[PRESSED, RELEASED, CLICKED]], useful);
        self.merge(
            &[[CLICKED, CLICKED, DOUBLE_CLICKED], [DOUBLE_CLICKED, CLICKED, TRIPLE_CLICKED]],
            useful,
        );
        self.events.retain(|event| event.bstate & useful != 0);
        let is_wanted = self.events.back().is_some_and(|event| event.bstate & self.mask != 0);
        self.unresolved = if is_wanted { 0 } else { self.events.len() };
        is_wanted
    }

    /// Each rule is two events of one button, and the event that replaces them.
    fn merge(&mut self, rules: &[[u32; 3]], allowed: u32) {
        let mut index = 0;
        while let (Some(&this), Some(&next)) = (self.events.get(index), self.events.get(index + 1))
        {
            let buttons = |event: MEVENT, action: u32| (event.bstate / action) & EVERY_BUTTON;
            let merged = rules.iter().find_map(|&[earlier, later, merged]| {
                let shared = buttons(this, earlier);
                let applies = shared == buttons(next, later) && (shared * merged) & allowed != 0;
                applies.then(|| next.bstate & !(shared * later) | (shared * merged))
            });
            // A drag is no click, but the clicks of a double click may be apart.
            let is_drag =
                this.bstate & (EVERY_BUTTON * PRESSED) != 0 && (this.x, this.y) != (next.x, next.y);
            match merged.filter(|_| !is_drag) {
                Some(bstate) => {
                    self.events.remove(index);
                    self.events[index].bstate = bstate;
                }
                None => index += 1,
            }
        }
    }

    /// `getmouse`: the newest event that is of use.
    pub fn take(&mut self) -> Result<MEVENT> {
        let useful = self.useful_events();
        let mut newest_first = std::iter::from_fn(|| self.events.pop_back());
        newest_first.find(|event| event.bstate & useful != 0).ok_or(Error::Refused)
    }
}
