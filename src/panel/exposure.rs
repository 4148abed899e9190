//! Works out what must be drawn again when panels change, and draws it.

use super::PanelState;
use super::cover::Cover;
use super::{Panel, Panels};
use crate::arena::Handle;
use crate::error::Result;
use crate::screen::Screen;
use crate::window::{Rectangle, Window};

/// Touches the part of `window` that lies in `area` of the screen.
fn touch_overlap(window: &mut Window, area: Rectangle) {
    let own = window.bounds();
    let Some(shared) = own.intersection(area) else { return };
    let columns = (shared.left - own.left) as usize..(shared.right - own.left) as usize + 1;
    window.touch_area(
        (shared.top - own.top) as usize..(shared.bottom - own.top) as usize + 1,
        columns,
    );
}

/// Touches the parts of `window` that lower panels are about to draw over, so that it is drawn on
/// top of them again. Then adds its own touched rows to `cover`, for the panels above it.
fn restack(window: &mut Window, cover: &mut Cover) {
    let own = window.bounds();
    let columns = own.left..own.right + 1;
    for (row, y) in (own.top..own.bottom + 1).enumerate() {
        let is_whole = window.touched()[row].covers(columns.len());
        if !is_whole && let Some(covered) = cover.within(y, columns.clone()) {
            window.touch_columns(
                row,
                (covered.start - own.left) as usize..(covered.end - own.left) as usize,
            );
        }
        if window.touched()[row].is_some() {
            cover.add(y, columns.clone());
        }
    }
}

impl Panels {
    /// The windows of `first` and of the panels over it, from the bottom up.
    fn windows_from(&self, first: Handle<Panel>) -> impl Iterator<Item = Handle<Window>> {
        let panel = |handle: Handle<Panel>| self.arena.get(handle).ok();
        std::iter::successors(panel(first), move |lower| panel(lower.above)).map(|it| it.win)
    }
}

impl PanelState<'_> {
    /// Touches everything in the stack that lies where the panel does, if it is shown.
    pub(super) fn uncover(&mut self, handle: Handle<Panel>) -> Result {
        let panel = self.panels.arena.get_mut(handle)?;
        if panel.below.is_null() {
            return Ok(());
        }
        panel.bounds = self.curses.windows.get(panel.win).map_or(panel.bounds, Window::bounds);
        let (area, deck) = (panel.bounds, panel.deck);
        for window in self.panels.windows_from(self.panels.decks.get(deck)?.floor) {
            if let Ok(window) = self.curses.windows.get_mut(window) {
                touch_overlap(window, area);
            }
        }
        Ok(())
    }

    /// `update_panels`.
    pub fn stage_panels(&mut self, screen: Handle<Screen>) -> Result {
        let floor = self.panels.deck_of(screen)?.1.floor;
        let (mut next, mut is_covered) = (floor, false);
        self.panels.cover.clear();
        while let Ok(panel) = self.panels.arena.get_mut(next) {
            next = panel.above;
            let Ok(window) = self.curses.windows.get_mut(panel.win) else { continue };
            panel.bounds = window.bounds();
            is_covered |= window.is_touched();
            if is_covered {
                restack(window, &mut self.panels.cover);
            }
        }
        next = floor;
        while let Ok(&Panel { win, above, .. }) = self.panels.arena.get(next) {
            // One panel with no usable window does not hold up the others.
            let _ = self.curses.console_of(win).and_then(|mut console| console.stage(win));
            next = above;
        }
        Ok(())
    }
}
