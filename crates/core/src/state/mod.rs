//! All state of curses itself.

mod drawing;
mod names;
mod screens;

use std::ptr;
use std::rc::Rc;

use recurses_terminfo::Description;

use crate::System;
use crate::arena::{Arena, Handle};
use crate::error::Result;
use crate::render::{Output, Pen};
use crate::screen::{Preparation, Screen};
use crate::terminal::Terminals;
use crate::window::{Canvas, Window, Windows};

/// Every terminal, screen and window.
///
/// ```
/// use recurses_core::system::Simulated;
///
/// let mut state = Simulated::new(24, 80).open_screen()?;
/// let home = state.session(state.current_screen)?.home;
/// let window = state.windows.create(&home, (3, 10), (1, 1))?;
/// state.draw(window, |canvas| canvas.add_bytes(b"hello"))?;
/// assert_eq!(state.windows.get(window)?.cursor()?, (0, 5));
///
/// state.console_of(window)?.delete_window(window)?;
/// assert!(state.draw(window, |canvas| canvas.erase()).is_err());
/// # Ok::<(), recurses_core::error::Error>(())
/// ```
pub struct State {
    pub system: &'static dyn System,
    pub terminals: Terminals,
    pub windows: Windows,
    pub screens: Arena<Screen>,
    pub current_screen: Handle<Screen>,
    /// What `new_prescr` handed out, until `newterm` makes a screen of it.
    blank_screen: Handle<Screen>,
    /// The screen that `initscr` made; calling it again makes no other.
    pub initscr_screen: Handle<Screen>,
    pub preparation: Preparation,
    names: names::Names,
    /// The attributes that `vidputs` last set on a terminal that has no screen, with that
    /// terminal's description.
    loose_pen: Option<(Rc<Description>, Pen)>,
    /// Where `vidputs` builds its bytes.
    loose_output: Output,
}

impl State {
    pub fn new(system: &'static dyn System) -> Self {
        Self {
            system,
            terminals: Terminals::new(system),
            windows: Windows::new(system),
            screens: Arena::new(system),
            current_screen: ptr::null_mut(),
            blank_screen: ptr::null_mut(),
            initscr_screen: ptr::null_mut(),
            preparation: Preparation::default(),
            names: names::Names::default(),
            loose_pen: None,
            loose_output: Output::new(system, -1, Default::default()),
        }
    }

    /// Starts afresh with the terminals, after a call that will never finish.
    pub fn recover(&mut self) {
        self.windows.recover();
        let screens: Vec<_> = self.screens.iter().map(|(handle, _)| handle).collect();
        for screen in screens {
            if let Ok(mut console) = self.console(screen) {
                console.session.forget_pair_lookup();
                let _ = console.distrust_terminal();
            }
        }
    }

    /// Draws on a window. If that succeeds, does what `immedok` and `syncok` ask for.
    #[inline(always)]
    pub fn draw(
        &mut self,
        handle: Handle<Window>,
        action: impl FnOnce(&mut Canvas) -> Result,
    ) -> Result {
        let mut canvas = self.windows.canvas(handle)?;
        let result = action(&mut canvas);
        if canvas.window._immed | canvas.window._sync && (result.is_ok() || canvas.has_cleared) {
            self.after_drawing(handle);
        }
        result
    }

    /// Like [`Self::draw`], for an action that may draw something before it fails.
    #[inline(always)]
    pub fn draw_some(
        &mut self,
        handle: Handle<Window>,
        action: impl FnOnce(&mut Canvas) -> Result,
    ) -> Result {
        let mut result = Ok(());
        self.draw(handle, |canvas| {
            result = action(canvas);
            Ok(())
        })?;
        result
    }

    /// Does what `immedok` and `syncok` ask for.
    #[cold]
    pub fn after_drawing(&mut self, handle: Handle<Window>) {
        if self.windows.get(handle).is_ok_and(|window| window._immed) {
            // The drawing itself succeeded, so a refresh that fails does not fail the call.
            let _ = self.console_of(handle).and_then(|mut console| console.refresh(handle));
        }
        if self.windows.get(handle).is_ok_and(|window| window._sync) {
            let _ = self.windows.sync_up(handle);
        }
    }
}
