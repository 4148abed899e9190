//! Window operations that depend on the screen.

use recurses_terminfo::cap;

use super::Console;
use crate::arena::Handle;
use crate::error::{Result, require};
use crate::window::Window;

/// Which picture of the screen a dump replaces.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Restore {
    Next,
    Shown,
    Both,
}

impl Console<'_> {
    /// Takes over the content of `saved`, cut or padded to the screen's size, and deletes it.
    pub fn restore_frame(&mut self, saved: Handle<Window>, target: Restore) -> Result {
        let session = &*self.session;
        // On such a terminal, starting curses has wiped what the dump describes.
        let is_wiped = session.description.flag(cap::NON_REV_RMCUP)
            && session.description.text(cap::EXIT_CA_MODE).is_some();
        let mut result = require(target == Restore::Next || !is_wiped);
        for (frame, skipped_by) in
            [(session.curscr, Restore::Next), (session.newscr, Restore::Shown)]
        {
            if target != skipped_by {
                result = result.and_then(|()| self.windows.replace_content(frame, saved));
            }
        }
        self.windows.delete(saved).and(result)
    }

    /// `mvwin`.
    pub fn move_window(&mut self, handle: Handle<Window>, y: i32, x: i32) -> Result {
        let (window, home) = (self.windows.get_mut(handle)?, &self.session.home);
        let room = (home.rows - window.size().0, home.columns - window.size().1);
        require(!window.is_pad() && (0..=room.0).contains(&y) && (0..=room.1).contains(&x))?;
        (window._begy, window._begx) = (y as i16, x as i16);
        window.touch_all();
        Ok(())
    }

    /// `delwin`. The screen cannot do without `curscr` and `newscr`, so those last until it goes.
    pub fn delete_window(&mut self, handle: Handle<Window>) -> Result {
        if [self.session.curscr, self.session.newscr].contains(&handle) {
            return Ok(());
        }
        let is_pad = self.windows.get(handle)?.is_pad();
        let parent = self.windows.delete(handle)?;
        if is_pad {
            return Ok(());
        }
        self.session.ripped_below.retain(|&(ripped, _)| ripped != handle);
        let uncovered = if parent.is_null() { self.session.curscr } else { parent };
        self.windows.get_mut(uncovered).map(Window::touch_all)
    }

    /// `use_legacy_coding`: returns the old level.
    pub fn set_legacy_coding(&mut self, level: i32) -> Result<i32> {
        require((0..=2).contains(&level))?;
        for handle in self.windows.of_screen(self.session.home.screen) {
            self.windows.get_mut(handle)?.legacy_coding = level as u8;
        }
        Ok(std::mem::replace(&mut self.session.home.legacy_coding, level as u8).into())
    }
}
