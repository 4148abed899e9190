//! Works out what must be drawn again when panels change, and draws it.

use std::hint::select_unpredictable;
use std::ops::Range;
use std::ptr;

use recurses_core::arena::Handle;
use recurses_core::error::Result;
use recurses_core::screen::Screen;
use recurses_core::window::{Rectangle, Window};

use super::PanelState;
use super::cover::{Cover, Strip};
use super::{Deck, Panel, Panels};

/// Fewer rows are drawn in every panel sooner than the buried ones are found.
const FEWEST_ROWS: usize = 3;
/// With so many panels, what a run of calls uncovers is gathered, and touched when the run ends.
const MANY_PANELS: usize = 32;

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
/// top of them again. Then adds its own touched rows to `cover`, for the panels above it. `drawn`
/// holds the screen's rows outside which `cover` is empty.
#[inline]
fn restack(window: &mut Window, cover: &mut Cover, drawn: &mut Range<i32>) {
    let own = window.bounds();
    if own.top < 0 {
        return;
    }
    let (top, bottom) = (own.top.max(drawn.start), own.bottom.min(drawn.end - 1));
    if top <= bottom {
        cover.visit(Rectangle { top, bottom, ..own }, |Strip { left, bits, rows }| {
            let corner = ((top - own.top) as usize, left - own.left);
            window.touch_bits(corner, rows.iter().map(|word| word & bits));
        });
    }
    let span = window.touched_span();
    if !span.is_empty() {
        let (top, end) = (own.top + span.start as i32, own.top + span.end as i32);
        *drawn = drawn.start.min(top)..drawn.end.max(end);
        cover.visit(Rectangle { top, bottom: end - 1, ..own }, |Strip { bits, rows, .. }| {
            for (word, touched) in rows.iter_mut().zip(&window.touched()[span.clone()]) {
                *word |= select_unpredictable(touched.is_some(), bits, 0);
            }
        });
    }
}

/// A panel, for the length of one update.
pub struct Layer {
    window: Handle<Window>,
    /// See [`opaque_area`].
    area: Option<Rectangle>,
    is_buried: bool,
}

/// Where `window` lies in `frame`, if it does so wholly, and if staging it does nothing that a higher
/// window of that kind would not undo.
#[inline]
fn opaque_area(window: &Window, frame: Rectangle) -> Option<Rectangle> {
    let (own, offset) = (window.bounds(), i32::from(window._yoffset));
    let area = Rectangle { top: own.top + offset, bottom: own.bottom + offset, ..own };
    (!(window._clear | window._leaveok) && frame.intersection(area) == Some(area)).then_some(area)
}

/// Finds the layers that lie wholly under higher ones.
fn find_buried(layers: &mut [Layer], cover: &mut Cover) {
    cover.clear();
    for layer in layers.iter_mut().rev() {
        layer.is_buried = layer.area.is_some_and(|area| !cover.add(area));
    }
}

impl PanelState<'_> {
    /// Touches everything in the stack that lies where the panel does, if it is shown. Among many panels,
    /// that is put off.
    pub(super) fn uncover(&mut self, handle: Handle<Panel>) -> Result {
        let panel = self.panels.arena.get_mut(handle)?;
        if panel.below.is_null() {
            return Ok(());
        }
        panel.bounds = self.curses.windows.get(panel.win).map_or(panel.bounds, Window::bounds);
        let (area, deck, own) = (panel.bounds, panel.deck, panel.win);
        if self.panels.arena.len() < MANY_PANELS || area.top.min(area.left) < 0 {
            return self.for_each_window(deck, |window, _| touch_overlap(window, area));
        }
        self.curses.windows.get_mut(own).into_iter().for_each(|window| touch_overlap(window, area));
        if self.panels.uncovered != Some(deck) {
            self.touch_uncovered();
        }
        self.panels.uncovered = Some(deck);
        self.panels.uncovered_cells.add(area);
        Ok(())
    }

    /// Whether [`Self::touch_uncovered`] must come before any call that is not on panels.
    #[inline]
    pub fn owes_touches(&self) -> bool {
        self.panels.uncovered.is_some()
    }

    /// Touches all that has been uncovered, in one pass over the panels.
    #[inline(never)]
    pub fn touch_uncovered(&mut self) {
        let Some(deck) = self.panels.uncovered else { return };
        let _ = self.for_each_window(deck, |window, cells| {
            let own = window.bounds();
            cells.visit(own, |Strip { left, bits, rows }| {
                let corner = (own.top.min(0).unsigned_abs() as usize, left - own.left);
                window.touch_bits(corner, rows.iter().map(|word| word & bits));
            });
        });
        self.panels.uncovered_cells.clear();
        self.panels.uncovered = None;
    }

    fn for_each_window(
        &mut self,
        deck: Handle<Deck>,
        mut visit: impl FnMut(&mut Window, &mut Cover),
    ) -> Result {
        let floor = self.panels.decks.get(deck)?.floor;
        // The order does not matter, and following the links would take a look-up for each.
        for (_, other) in self.panels.arena.iter() {
            if (other.deck == deck && !other.below.is_null() || ptr::eq(other, floor))
                && let Ok(window) = self.curses.windows.get_mut(other.win)
            {
                visit(window, &mut self.panels.uncovered_cells);
            }
        }
        Ok(())
    }

    /// `update_panels`.
    pub fn stage_panels(&mut self, screen: Handle<Screen>) -> Result {
        self.touch_uncovered();
        let mut next = self.panels.deck_of(screen)?.1.floor;
        let mut drawn = Range { start: i32::MAX, end: 0 };
        let Panels { arena, cover, layers, .. } = &mut *self.panels;
        let frame = self.curses.session(screen)?.newscr;
        let (whole, mut are_apart) = (self.curses.windows.get(frame)?.bounds(), true);
        cover.clear();
        layers.clear();
        // A signal handler that jumps out of `top_panel` may leave the links in a ring.
        for _ in 0..arena.len() {
            let Ok(panel) = arena.get_mut(next) else { break };
            next = panel.above;
            // One panel with no usable window does not hold up the others.
            let Ok(window) = self.curses.windows.get_mut(panel.win) else { continue };
            panel.bounds = window.bounds();
            restack(window, cover, &mut drawn);
            // A subwindow takes over its parent's touches, and a pad is not shown at its bounds.
            are_apart &= window._parent.is_null() && !window.is_pad() && panel.win != frame;
            let area = opaque_area(window, whole).filter(|_| window.screen == screen.addr());
            layers.try_reserve(1)?;
            layers.push(Layer { window: panel.win, area, is_buried: false });
        }
        if drawn.len() >= FEWEST_ROWS && are_apart {
            find_buried(layers, cover);
        }
        for &Layer { window, .. } in layers.iter().filter(|layer| !layer.is_buried) {
            let _ = self.curses.console_of(window).and_then(|mut console| console.stage(window));
        }
        // This comes last, since a higher panel may have the same window.
        for layer in layers.iter().filter(|layer| layer.is_buried) {
            self.curses.windows.get_mut(layer.window)?.note_staged();
        }
        Ok(())
    }
}
