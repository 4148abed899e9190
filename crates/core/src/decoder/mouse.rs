//! The mouse events that wait for `getmouse`.
//!
//! They arrive in one of two ways. [`Clicks`] hands them over one for each `KEY_MOUSE`, in order.
//! Where ncurses must be followed exactly, a whole *run* of reports gives one `KEY_MOUSE` instead,
//! and `getmouse` takes its events newest first.

use std::collections::VecDeque;

use super::clicks::Clicks;
use super::event::{
    Action, CLICKED, DOUBLE_CLICKED, EVERY_BUTTON, MEVENT, POSITION, PRESSED, Protocol, RELEASED,
    REPORTABLE, Report, TRIPLE_CLICKED, bit, useful_events,
};
use crate::error::{Error, Result};

pub const DEFAULT_INTERVAL: i32 = 166;
/// Older events are dropped beyond this many in a run, or that many in order.
const RUN_CAPACITY: usize = 8;
const ORDERLY_CAPACITY: usize = 4096;

pub struct Mouse {
    /// Set once the program has asked for events from a terminal that has a mouse.
    pub protocol: Option<Protocol>,
    /// Whether it has asked at all.
    pub is_wanted: bool,
    /// Whether events come through [`Clicks`], and not in runs.
    pub is_orderly: bool,
    pub mask: u32,
    /// Milliseconds from a press to a release that make a click.
    pub interval: i32,
    clicks: Clicks,
    /// Whether more input was waiting behind the last key, while an event was still unfetched.
    pub is_in_bunch: bool,
    /// The `PRESSED` bits of the buttons that are down, for runs.
    held: u32,
    /// `getmouse` takes from the back. The last `unresolved` may still merge.
    events: VecDeque<MEVENT>,
    unresolved: usize,
}

impl Default for Mouse {
    fn default() -> Self {
        Self {
            protocol: None,
            is_wanted: false,
            is_orderly: false,
            mask: 0,
            interval: DEFAULT_INTERVAL,
            clicks: Clicks::default(),
            is_in_bunch: false,
            held: 0,
            events: VecDeque::new(),
            unresolved: 0,
        }
    }
}

impl Mouse {
    pub fn set_mask(&mut self, mask: u32) -> u32 {
        (self.mask, self.held) = (mask & REPORTABLE, 0);
        if self.mask == 0 {
            self.discard_unread();
        }
        self.mask
    }

    /// `ungetmouse`, less the key.
    pub fn push(&mut self, event: MEVENT) {
        if self.events.len() >= if self.is_orderly { ORDERLY_CAPACITY } else { RUN_CAPACITY } {
            self.events.pop_front();
        }
        self.events.push_back(event);
    }

    /// `getmouse`: the next event that is of use.
    pub fn take(&mut self) -> Result<MEVENT> {
        let useful = useful_events(self.mask);
        let mut waiting = std::iter::from_fn(|| self.events.pop_back());
        waiting.find(|event| event.bstate & useful != 0).ok_or(Error::Refused)
    }
}

/// Events in order.
impl Mouse {
    pub fn accept(&mut self, report: Report) {
        self.clicks.accept(report, self.mask);
        if self.interval == 0 {
            self.finish_click();
        }
    }

    pub fn is_held(&self, button: u32) -> bool {
        self.clicks.is_held(button)
    }

    /// Whether reports have been read that have not yet given their `KEY_MOUSE`.
    pub fn has_unread(&self) -> bool {
        self.clicks.is_forming() || !self.clicks.ready.is_empty()
    }

    pub fn finish_click(&mut self) {
        self.clicks.finish(self.mask);
    }

    pub fn discard_unread(&mut self) {
        (self.clicks, self.is_in_bunch) = (Clicks::default(), false);
    }

    /// Lets `getmouse` have the next finished event, and says whether there was one.
    ///
    /// Some programs ignore a `KEY_MOUSE`, and must not get its event in place of a later one. Others
    /// read all waiting keys before they look at any, so the events of one bunch are all kept.
    pub fn hand_over(&mut self) -> bool {
        let Some(event) = self.clicks.ready.pop_front() else { return false };
        self.events.truncate(if self.is_in_bunch { ORDERLY_CAPACITY - 1 } else { 0 });
        self.events.push_front(event);
        true
    }
}

/// Events in runs.
impl Mouse {
    /// Adds a report to the run, and says whether a later one could merge with it.
    pub fn extend_run(&mut self, report: Report) -> bool {
        let action = match report.action {
            Action::Press(button) if self.held & bit(PRESSED, button) == 0 => {
                self.held |= bit(PRESSED, button);
                bit(PRESSED, button)
            }
            Action::Release(button) => {
                let released = self.held & button.map_or(u32::MAX, |button| bit(PRESSED, button));
                self.held &= !released;
                if released == 0 { POSITION } else { released >> 1 }
            }
            Action::Scroll(button) => bit(PRESSED, button),
            _ => POSITION,
        };
        self.push(report.event(action));
        self.unresolved = (self.unresolved + 1).min(self.events.len());
        action != POSITION && !matches!(report.action, Action::Scroll(_))
    }

    /// Ends a run of reports without merging them.
    pub fn leave_unmerged(&mut self) {
        self.unresolved = 0;
    }

    /// Merges the latest run of reports into clicks, and says whether it ends in an event that the
    /// mask asks for. If not, the run stays open: a slow release still makes a click.
    pub fn resolve(&mut self) -> bool {
        if self.protocol.is_none() {
            return true;
        }
        // Events that the program did not fetch before this run are out of date.
        self.events.drain(..self.events.len().saturating_sub(self.unresolved));
        let useful = useful_events(self.mask);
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
}
