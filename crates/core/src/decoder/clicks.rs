//! Turns presses and releases into clicks, so that none is lost, merged with another or reordered.
//!
//! Events wait here only while they may still become a click, or a double or triple one. What does
//! not become an event that the program wants is handed over as the parts that it does want.

use std::collections::VecDeque;

use super::event::{
    Action, CLICKED, MEVENT, MODIFIERS, POSITION, PRESSED, RELEASED, Report, bit, useful_events,
};

/// Presses and releases of one button in one cell, in quick succession.
#[derive(Clone, Copy)]
struct Series {
    button: u32,
    /// The first press.
    start: Report,
    clicks: u32,
    /// Whether a further press follows those clicks.
    is_pressed: bool,
}

#[derive(Default)]
pub struct Clicks {
    series: Option<Series>,
    /// For each button that is down, its press, and whether the program has been told of it.
    held: [Option<(Report, bool)>; 3],
    is_side_button_held: bool,
    /// Finished events, oldest first. Each is owed a `KEY_MOUSE`.
    pub ready: VecDeque<MEVENT>,
}

fn is_same_cell(first: &Report, second: &Report) -> bool {
    (first.x, first.y) == (second.x, second.y)
}

/// The most clicks of `button` that one of the events in `mask` stands for.
fn longest_series(mask: u32, button: u32) -> u32 {
    ((useful_events(mask) / bit(CLICKED, button)) & 7).count_ones()
}

impl Clicks {
    /// Whether another report, if it comes soon, could change what is handed over.
    pub fn is_forming(&self) -> bool {
        self.series.is_some()
    }

    pub fn is_held(&self, button: u32) -> bool {
        self.held[button as usize].is_some()
    }

    pub fn accept(&mut self, report: Report, mask: u32) {
        match report.action {
            _ if report.is_motion => self.pass_on(report.event(POSITION), mask),
            Action::Press(button) => self.press(button, report, mask),
            Action::Release(Some(button)) => self.release(button, report, mask),
            Action::Release(None) => {
                let is_side_button = std::mem::take(&mut self.is_side_button_held);
                let held = self.held.map(|press| press.is_some() && !is_side_button);
                if held == [false; 3] {
                    self.pass_on(report.event(POSITION), mask);
                }
                for button in (0..3).filter(|&button| held[button as usize]) {
                    self.release(button, report, mask);
                }
            }
            Action::Scroll(button) => self.pass_on(report.event(bit(PRESSED, button)), mask),
            Action::SidePress | Action::Other => {
                self.is_side_button_held |= report.action == Action::SidePress;
                self.pass_on(report.event(POSITION), mask);
            }
        }
    }

    /// As in ncurses, an event that is no part of a click gives `KEY_MOUSE` even if it is unwanted.
    fn pass_on(&mut self, event: MEVENT, mask: u32) {
        self.finish(mask);
        self.ready.push_back(event);
    }

    /// Hands `event` over if the program wants it, and says whether it does.
    fn offer(&mut self, event: MEVENT, mask: u32) -> bool {
        let is_wanted = event.bstate & mask & !MODIFIERS != 0;
        self.ready.extend(is_wanted.then_some(event));
        is_wanted
    }

    fn press(&mut self, button: u32, report: Report, mask: u32) {
        let goes_on = |series: &Series| !series.is_pressed && series.start == report;
        let clicks = self.series.take_if(|series| goes_on(series)).map_or(0, |it| it.clicks);
        self.finish(mask);
        self.held[button as usize] = Some((report, false));
        self.is_side_button_held = false;
        self.series = Some(Series { button, start: report, clicks, is_pressed: true });
        if longest_series(mask, button) == 0 {
            self.finish(mask);
        }
    }

    fn release(&mut self, button: u32, report: Report, mask: u32) {
        let is_click = |press: &Report| is_same_cell(press, &report);
        let own =
            self.series.take_if(|it| it.button == button && it.is_pressed && is_click(&it.start));
        self.finish(mask);
        match self.held[button as usize].take() {
            // A press that the program never heard of makes a click, however slow the release.
            Some((start, false)) if is_click(&start) => {
                let clicks = own.map_or(0, |series| series.clicks) + 1;
                self.series = Some(Series { button, start, clicks, is_pressed: false });
                if clicks >= longest_series(mask, button) {
                    self.finish(mask);
                }
            }
            Some(_) => _ = self.offer(report.event(bit(RELEASED, button)), mask),
            None => _ = self.offer(report.event(POSITION), mask),
        }
    }

    /// Stops waiting for more, and hands over what there is.
    pub fn finish(&mut self, mask: u32) {
        let Some(Series { button, start, mut clicks, is_pressed }) = self.series.take() else {
            return;
        };
        let event = |action| start.event(bit(action, button));
        while clicks > 0 {
            let merged =
                (1..=clicks).rev().find(|count| self.offer(event(CLICKED << (count - 1)), mask));
            if merged.is_none() {
                self.offer(event(PRESSED), mask);
                self.offer(event(RELEASED), mask);
            }
            clicks -= merged.unwrap_or(1);
        }
        if is_pressed {
            self.held[button as usize] = Some((start, self.offer(event(PRESSED), mask)));
        }
    }
}
