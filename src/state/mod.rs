//! All state of curses itself, and the one way to it.

mod access;
mod catch_up;
mod drawing;
mod extensions;
mod handlers;
mod names;
mod screens;

pub use access::{Library, enter, enter_keeping_row, enter_with, guarded, try_enter};
pub use catch_up::{defer_refresh, defer_resize};

use std::rc::Rc;

use recurses_terminfo::Description;

use crate::arena::{Arena, Handle};
use crate::error::Result;
use crate::render::Pen;
use crate::screen::{Preparation, Screen};
use crate::terminal::Terminals;
use crate::window::{Canvas, Window, Windows};

#[derive(Default)]
pub struct State {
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
}

impl State {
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
