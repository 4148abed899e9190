//! Following a change in the terminal's size.

use super::{Console, Session};
use crate::arena::Handle;
use crate::decoder::keys;
use crate::error::{Result, require};
use crate::render::Cursor;
use crate::system::Exported;
use crate::window::{Window, check_size};

impl Console<'_> {
    pub fn has_unseen_resize(&self) -> bool {
        self.system.resize_count() != self.session.resizes_seen
    }

    /// Asks the terminal for its size. The program hears of any change, and of any signal.
    pub fn follow_terminal_size(&mut self, was_signalled: bool) {
        self.session.resizes_seen = self.system.resize_count();
        let Ok((mut rows, columns)) = self.terminals.measure_screen(self.session.terminal) else {
            return;
        };
        if !self.session.renderer.device.motion.can_address() && self.session.home.rows == 1 {
            // A `filter` screen stays one row high.
            rows = 1;
        }
        if was_signalled || self.would_resize(rows, columns) {
            // A size that is past the limits leaves the screen as it is.
            let _ = self.resize_and_notify(rows, columns);
        }
    }

    /// Follows a change of the tty's size whose signal went to another handler, unless the program
    /// has done so. Says whether there was one.
    pub fn notice_new_size(&mut self) -> bool {
        if self.session.is_ended() || !self.record_tty_size() {
            return false;
        }
        self.session.source.has_noticed_size = false;
        self.follow_terminal_size(false);
        self.session.source.has_noticed_size = self.session.queue.has_keys();
        self.session.source.has_noticed_size
    }

    /// Says whether it has changed.
    fn record_tty_size(&mut self) -> bool {
        let fd = self.terminal().map(|terminal| terminal.fd);
        let size = fd.and_then(|fd| self.system.size(fd)).ok();
        std::mem::replace(&mut self.session.source.tty_size, size) != size
    }

    /// Gives the shell the whole terminal to scroll in, if that is taller than the screen. Someone
    /// who exports `LINES` has asked for that many rows, and keeps them as with ncurses.
    pub(super) fn release_rows_below(&mut self) {
        let renderer = &mut self.session.renderer;
        if let Ok((rows, _)) = self.system.size(renderer.device.output.fd())
            && rows > self.session.home.rows
            && self.system.number(c"LINES") != Some(self.session.home.rows)
        {
            renderer.set_region(rows as usize);
        }
    }

    /// `is_term_resized`.
    pub fn would_resize(&self, rows: i32, columns: i32) -> bool {
        rows > 0
            && columns > 0
            && (rows, columns) != (self.session.home.rows, self.session.home.columns)
    }

    /// `resizeterm`.
    pub fn resize_and_notify(&mut self, rows: i32, columns: i32) -> Result {
        require(rows > 0 && columns > 0)?;
        self.session.resizes_seen = self.system.resize_count();
        let was_told = std::mem::take(&mut self.session.source.has_noticed_size);
        if was_told && !self.would_resize(rows, columns) {
            return Ok(());
        }
        if self.would_resize(rows, columns) {
            let has_labels = self.lift_labels()?;
            self.resize(rows, columns)?;
            self.windows.get_mut(self.session.curscr)?._clear = true;
            let label_window = self.session.labels.as_ref().map(|labels| labels.window);
            for &(handle, _) in
                self.session.ripped_below.iter().filter(|ripped| Some(ripped.0) != label_window)
            {
                if let Ok(window) = self.windows.get_mut(handle) {
                    window.touch_all();
                    self.windows.compose(handle, self.session.newscr)?;
                }
            }
            if has_labels {
                self.show_labels()?;
            }
        }
        // A full queue already has plenty for the program to do.
        let _ = self.session.queue.unget(keys::RESIZE);
        Ok(())
    }

    /// `resize_term`.
    pub fn resize(&mut self, rows: i32, columns: i32) -> Result {
        let home = self.session.home;
        check_size(rows, columns)?;
        self.record_tty_size();
        let ripped = home.rows - home.free_rows;
        // One axis at a time, growing first: parents must grow before their subwindows, and shrink after.
        let mut size = (home.rows, home.columns);
        for target in
            [(rows.max(size.0), size.1), (rows.max(size.0), columns.max(size.1)), (rows, columns)]
        {
            if target != size {
                self.resize_windows(size, target, ripped)?;
                size = target;
            }
        }

        let session = &mut *self.session;
        (session.home.rows, session.home.columns, session.home.free_rows) =
            (rows, columns, rows - ripped);
        if let Some(labels) = &mut session.labels
            && (rows, columns) != (home.rows, home.columns)
        {
            (labels.columns, labels.is_touched) = (columns, true);
        }
        session.renderer.set_size(rows as usize, columns as usize);
        session.renderer.device.motion.cursor = Cursor::UNKNOWN;
        self.terminals.set_size(session.terminal, rows, columns);
        if self.is_current {
            self.system.exports().set(Exported::Lines, rows - ripped);
            self.system.exports().set(Exported::Columns, columns);
        }
        self.plan_restoration();
        Ok(())
    }

    fn resize_windows(&mut self, old: (i32, i32), new: (i32, i32), ripped: i32) -> Result {
        let mut handles = self.windows.of_screen(self.session.home.screen);
        if new.0 > old.0 || new.1 > old.1 {
            handles.reverse();
        }
        handles.into_iter().try_for_each(|handle| self.resize_window(handle, old, new, ripped))
    }

    /// A window that was as tall or as wide as the screen stays so, and none stays larger.
    fn resize_window(
        &mut self,
        handle: Handle<Window>,
        old: (i32, i32),
        new: (i32, i32),
        ripped: i32,
    ) -> Result {
        let window = self.windows.get_mut(handle)?;
        if window.is_pad() {
            return Ok(());
        }
        let (mut rows, mut columns) = window.size();
        let ripped_below = self.session.ripped_below.iter().find(|ripped| ripped.0 == handle);
        let Session { curscr, newscr, home, .. } = &*self.session;
        // On a screen with no room beside its ripped-off rows, `stdscr` still has one.
        let free_rows = (old.0 - ripped).max(1);
        if handle == *curscr || handle == *newscr {
            rows = new.0;
        } else if let Some((_, from_bottom)) = ripped_below {
            window._begy = (new.0 - from_bottom - i32::from(window._yoffset)) as i16;
        } else if window.position().0 >= free_rows + home.top_offset {
            window._begy = window._begy.saturating_add((new.0 - old.0) as i16);
        } else if rows == 1 && i32::from(window._yoffset) < home.top_offset {
            // A row that was ripped off the top stays one row.
        } else if rows == free_rows {
            rows = new.0 - ripped;
        } else if rows == old.0 {
            rows = new.0;
        }
        if columns == old.1 {
            columns = new.1;
        }
        // Numbered labels keep their two rows through any size.
        let rows = rows.clamp(1, if ripped_below.is_some() { new.0.max(2) } else { new.0 });
        let is_subwindow = !window._parent.is_null();
        let result = self.windows.resize(handle, rows, columns.min(new.1));
        // A subwindow that would stick out of its parent keeps its size.
        if is_subwindow { Ok(()) } else { result }
    }
}
