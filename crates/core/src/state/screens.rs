//! The list of screens, and which is current.

use std::ptr;
use std::rc::Rc;

use recurses_terminfo::builtin;

use super::State;
use crate::arena::Handle;
use crate::error::{Error, Result};
use crate::render::Pen;
use crate::screen::{Console, RipCallback, Screen, Session, Streams};
use crate::system::{Exported, Simulated};
use crate::terminal::{SetupError, Terminal};
use crate::window::Window;
use crate::window::attrs::{self, Attrs};

type Owed = Vec<(RipCallback, Handle<Window>)>;

impl State {
    #[inline]
    pub fn console(&mut self, handle: Handle<Screen>) -> Result<Console<'_>> {
        Ok(Console {
            session: self.screens.get_mut(handle)?.0.as_mut().ok_or(Error::Refused)?,
            windows: &mut self.windows,
            terminals: &mut self.terminals,
            system: self.system,
            is_current: handle == self.current_screen,
        })
    }

    #[inline]
    pub fn session(&self, handle: Handle<Screen>) -> Result<&Session> {
        self.screens.get(handle)?.0.as_deref().ok_or(Error::Refused)
    }

    #[inline]
    pub fn screen_of(&self, window: *const Window) -> Result<Handle<Screen>> {
        Ok(ptr::with_exposed_provenance_mut(self.windows.get(window)?.screen))
    }

    /// The screen that `window` is on.
    #[inline]
    pub fn console_of(&mut self, window: *const Window) -> Result<Console<'_>> {
        self.console(self.screen_of(window)?)
    }

    /// The screen's terminal. For the current screen, or for null, that is the current terminal,
    /// which `set_curterm` may have changed.
    pub fn terminal_of(&self, handle: Handle<Screen>) -> Handle<Terminal> {
        let other = self.session(handle).ok().filter(|_| handle != self.current_screen);
        other.map_or(self.terminals.current(), |session| session.terminal)
    }

    /// `new_prescr`.
    pub fn blank_screen(&mut self) -> Result<Handle<Screen>> {
        if !self.screens.contains(self.blank_screen) {
            self.blank_screen = self.screens.insert(Screen::default())?;
        }
        Ok(self.blank_screen)
    }

    /// The terminal that holds the screen's tty modes; with no screen, the current one.
    pub fn terminal_for_modes(&mut self, handle: Handle<Screen>) -> Result<&mut Terminal> {
        let own = self.session(handle).map(|session| session.terminal);
        let own = own.ok().filter(|&own| self.terminals.arena.contains(own));
        self.terminals.arena.get_mut(own.unwrap_or(self.terminals.current()))
    }

    /// `newterm`. Returns the `ripoffline` callbacks with their windows, for the caller to run once
    /// it has released the lock.
    pub fn open_terminal(
        &mut self,
        name: Option<&[u8]>,
        streams: Streams,
    ) -> std::result::Result<Owed, Option<SetupError>> {
        let previous = self.terminals.current();
        let terminal = self.terminals.setup(name, streams.output_fd, false)?;
        self.open_screen(terminal, streams).map_err(|_| {
            let _ = self.terminals.delete(terminal);
            self.terminals.set_current(previous);
            None
        })
    }

    pub fn note_initscr(&mut self, handle: Handle<Screen>) -> Result {
        self.initscr_screen = handle;
        self.terminal_for_modes(handle)?.record_program_modes()
    }

    /// `vid_puts`: appends the bytes that change to these attributes and pair.
    pub fn attribute_change(
        &mut self,
        handle: Handle<Screen>,
        video: Attrs,
        pair: i32,
        bytes: &mut Vec<u8>,
    ) -> Result {
        let current = self.terminal_of(handle);
        let terminal = self.terminals.arena.get(current)?;
        let (start, output) = (self.loose_output.mark(), &mut self.loose_output);
        output.padding = terminal.padding;
        let pen = match self.screens.get_mut(handle) {
            Ok(Screen(Some(session))) => &mut session.renderer.device.pen,
            _ => {
                if !self
                    .loose_pen
                    .as_ref()
                    .is_some_and(|pen| Rc::ptr_eq(&pen.0, &terminal.description))
                {
                    self.system.hold_signals();
                    self.loose_pen = None;
                }
                let new =
                    || (terminal.description.clone(), Pen::new(output, &terminal.description));
                &mut self.loose_pen.get_or_insert_with(new).1
            }
        };
        pen.select_parts(output, video & attrs::VIDEO, pair);
        output.move_since(start, bytes);
        Ok(())
    }

    /// [`Self::open_terminal`] for a terminal that has been set up.
    pub fn open_screen(&mut self, terminal: Handle<Terminal>, streams: Streams) -> Result<Owed> {
        let handle = self.blank_screen()?;
        let (address, is_filter) = (handle.expose_provenance(), self.preparation.is_filter);
        let session = Session::new(
            address,
            terminal,
            &mut self.terminals,
            &mut self.windows,
            streams,
            is_filter,
        )?;
        self.screens.get_mut(handle)?.0 = Some(Box::new(session));
        let mut preparation = std::mem::take(&mut self.preparation);
        let owed = self.console(handle)?.open(&mut preparation);
        self.preparation = preparation;
        if owed.is_err() {
            self.console(handle)?.close();
            self.screens.get_mut(handle)?.0 = None;
            return owed;
        }
        self.blank_screen = ptr::null_mut();
        self.set_current_screen(handle);
        let home = self.session(handle)?.home;
        self.system.exports().set(Exported::Lines, home.free_rows);
        self.system.exports().set(Exported::Columns, home.columns);
        owed
    }

    /// `set_term`: returns the screen that was current.
    pub fn set_current_screen(&mut self, handle: Handle<Screen>) -> Handle<Screen> {
        let (handle, terminal, colors, pairs) = match self.session(handle) {
            Ok(session) => {
                (handle, session.terminal, session.colors.count, session.colors.pair_count)
            }
            Err(_) => (ptr::null_mut(), ptr::null_mut(), 0, 0),
        };
        self.terminals.set_current(terminal);
        self.system.exports().set(Exported::Colors, colors);
        self.system.exports().set(Exported::ColorPairs, pairs);
        std::mem::replace(&mut self.current_screen, handle)
    }

    /// `delscreen`.
    pub fn delete_screen(&mut self, handle: Handle<Screen>) -> Result {
        if let Ok(mut console) = self.console(handle) {
            console.close();
        }
        let screen = self.screens.remove(handle)?;
        if handle == self.current_screen {
            self.current_screen = ptr::null_mut();
            self.system.exports().set(Exported::Colors, 0);
            self.system.exports().set(Exported::ColorPairs, 0);
        }
        let terminal = screen.0.map_or(ptr::null_mut(), |session| session.terminal);
        let mut sessions = self.screens.iter().filter_map(|(_, screen)| screen.0.as_ref());
        if !sessions.any(|session| session.terminal == terminal) {
            // The program may have deleted it already.
            let _ = self.terminals.delete(terminal);
        }
        Ok(())
    }
}

impl Simulated {
    /// New state, whose current screen is on the built-in description of xterm-256color.
    pub fn open_screen(&'static self) -> Result<State> {
        let (mut state, name) = (State::new(self), b"xterm-256color");
        let description = builtin::find(name, true).ok_or(Error::Refused)?;
        let terminal = state.terminals.open(description, name, 1)?;
        state.open_screen(terminal, Streams { output_fd: 1, input_fd: 0, is_narrow: false })?;
        Ok(state)
    }
}
