//! The tty's modes.

use super::Console;
use crate::error::{Error, Result};
use crate::system::{ModeChange, Modes};
use crate::terminal::Terminal;

impl Console<'_> {
    /// The screen's terminal; or the current one, if the program has deleted that.
    pub fn terminal(&mut self) -> Result<&mut Terminal> {
        let own = self.session.terminal;
        let handle =
            if self.terminals.arena.contains(own) { own } else { self.terminals.current() };
        self.terminals.arena.get_mut(handle)
    }

    pub fn current_tty(&mut self) -> Result<Modes> {
        self.system.modes(self.terminal()?.fd)
    }

    pub fn set_tty(&mut self, modes: &Modes) -> Result {
        let fd = self.terminal()?.fd;
        let result = self.system.set_modes(fd, modes);
        if result == Err(Error::NoTty) {
            self.session.has_tty = false;
        }
        result
    }

    /// Changes the program's modes, starting from those on record and not from the tty's.
    fn change_tty(&mut self, change: ModeChange) -> Result {
        let terminal = self.terminal()?;
        let mut modes = terminal.program_modes;
        terminal.system.change_modes(&mut modes, change, &terminal.shell_modes);
        self.set_tty(&modes)?;
        self.terminal()?.program_modes = modes;
        Ok(())
    }

    pub(super) fn take_tty(&mut self) -> Result {
        self.change_tty(ModeChange::Start)?;
        self.session.modes.cbreak = true;
        Ok(())
    }

    /// `cbreak` and `nocbreak`.
    pub fn set_cbreak(&mut self, is_on: bool) -> Result {
        self.change_tty(ModeChange::Cbreak(is_on))?;
        (self.session.modes.cbreak, self.session.modes.half_delay) = (is_on, 0);
        Ok(())
    }

    /// `raw` and `noraw`.
    pub fn set_raw(&mut self, is_on: bool) -> Result {
        self.change_tty(ModeChange::Raw(is_on))?;
        let modes = &mut self.session.modes;
        (modes.raw, modes.cbreak, modes.half_delay) = (is_on, is_on, 0);
        Ok(())
    }

    /// `halfdelay`.
    pub fn set_half_delay(&mut self, tenths: i32) -> Result {
        if !(1..=255).contains(&tenths) {
            return Err(Error::Refused);
        }
        // The delay is ours to keep, so it works without a tty too.
        let _ = self.set_cbreak(true);
        (self.session.modes.cbreak, self.session.modes.half_delay) = (true, tenths);
        Ok(())
    }

    /// Whether the interrupt, quit and suspend keys discard what is queued.
    pub fn set_flush_on_signal(&mut self, is_on: bool) -> Result {
        self.change_tty(ModeChange::FlushOnSignal(is_on))
    }

    /// `def_shell_mode`.
    pub fn record_shell_modes(&mut self) -> Result {
        let result = self.terminal()?.record_shell_modes();
        self.plan_restoration();
        result
    }

    /// `reset_prog_mode`.
    pub fn restore_program_modes(&mut self) -> Result {
        let modes = self.terminal()?.program_modes;
        self.set_tty(&modes)?;
        if self.session.is_keypad_on {
            self.set_keypad_mode(true);
        }
        self.connect_mouse_server(self.session.mouse.mask != 0);
        Ok(())
    }

    /// `reset_shell_mode`.
    pub fn restore_shell_modes(&mut self) -> Result {
        self.set_keypad_mode(false);
        // What is queued must arrive before the shell's output, even with no keypad mode to end.
        let _ = self.output().flush();
        self.restore_shell_tty()
    }

    pub(super) fn restore_shell_tty(&mut self) -> Result {
        self.connect_mouse_server(false);
        let modes = self.terminal()?.shell_modes;
        self.set_tty(&modes)
    }

    /// `savetty`.
    pub fn save_tty(&mut self) -> Result {
        self.session.saved_tty = self.current_tty()?;
        Ok(())
    }

    /// `resetty`.
    pub fn restore_tty(&mut self) -> Result {
        let modes = self.session.saved_tty;
        self.set_tty(&modes)
    }

    /// `flushinp`.
    pub fn discard_input(&mut self) {
        self.system.discard_input(self.session.input_fd);
        self.session.queue.clear();
        self.session.mouse.discard_unread();
    }
}
