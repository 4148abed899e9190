//! Refreshing, and handing the terminal over between the program and the shell.

use recurses_terminfo::cap;

use super::{Console, Phase, Session};
use crate::arena::Handle;
use crate::error::{Result, require};
use crate::render::Cursor;
use crate::system::Restoration;
use crate::window::{Cell, Rectangle, Window};

impl Console<'_> {
    /// `wnoutrefresh`. A pad goes where it was last shown.
    #[inline(always)]
    pub fn stage(&mut self, window: Handle<Window>) -> Result {
        let state = self.windows.get(window)?;
        if state.is_pad() {
            let (start, area) = state.last_view();
            return self.stage_pad(window, start, area);
        }
        self.windows.compose(window, self.session.newscr)
    }

    /// `pnoutrefresh`.
    pub fn stage_pad(&mut self, pad: Handle<Window>, start: (i32, i32), area: Rectangle) -> Result {
        self.windows.compose_pad(pad, self.session.newscr, start, area)
    }

    /// `wrefresh`.
    #[inline(never)]
    pub fn refresh(&mut self, window: Handle<Window>) -> Result {
        self.stage_or_clear(window)?;
        self.update()
    }

    /// The first half of `wrefresh`.
    pub fn stage_or_clear(&mut self, window: Handle<Window>) -> Result {
        if window != self.session.curscr {
            return self.stage(window);
        }
        self.windows.get_mut(window).map(|shown| shown._clear = true)
    }

    /// `doupdate`.
    pub fn update(&mut self) -> Result {
        if self.session.first_strings.is_some() {
            self.adopt_edited_strings()?;
        }
        let was_ended = self.session.is_ended();
        if was_ended || self.has_unseen_resize() {
            self.follow_terminal_size(self.has_unseen_resize());
        }
        if was_ended {
            self.resume()?;
        }
        let session = &mut *self.session;
        session.phase = Phase::Drawing;
        session.renderer.options.legacy_coding = session.home.legacy_coding;
        session.renderer.options.is_narrow = session.home.is_narrow;
        let mut frames = self.windows.frames(session.newscr, session.curscr)?;
        session.renderer.draw(&mut frames).inspect_err(|_| _ = self.distrust_terminal())
    }

    /// `wredrawln`: the terminal's copy of these rows is taken to be damaged.
    pub fn redraw_rows(&mut self, handle: Handle<Window>, first: i32, count: i32) -> Result {
        let first = first.max(0);
        let window = self.windows.get_mut(handle)?;
        window.touch_lines(first, count, true)?;
        let (bounds, offset) = (window.bounds(), i32::from(window._yoffset));
        let count = count.min(window.size().0 - first);
        if count >= self.session.home.free_rows {
            self.session.renderer.distrust();
        }
        let mut shown = self.windows.canvas(self.session.curscr)?;
        let top = first + bounds.top + offset;
        shown.window.touch_lines(top, count, true)?;
        for y in (top as usize..shown.window.height()).take(count as usize) {
            let end = shown.window.width().min(bounds.right as usize + 1);
            shown.fill(y, end.min(bounds.left as usize)..end, Cell::new(0));
        }
        Ok(())
    }

    /// Puts the terminal in the state that drawing relies on. Nothing is sent until the next
    /// flush, so what a program prints before its first refresh stays on the shell's screen.
    pub(super) fn take_terminal(&mut self) {
        let session = &mut *self.session;
        session.renderer.device.output.put_capability(&session.description, cap::ENTER_CA_MODE);
        session.renderer.reset_terminal();
        self.plan_restoration();
    }

    /// Has the next refresh start afresh: a frame may have been cut off anywhere.
    pub fn distrust_terminal(&mut self) -> Result {
        if !self.session.is_ended() {
            let renderer = &mut self.session.renderer;
            let end = renderer.end_of_synchronization().to_vec();
            renderer.device.output.bytes.extend(end);
            renderer.reset_terminal();
        }
        self.windows.get_mut(self.session.curscr)?._clear = true;
        Ok(())
    }

    fn resume(&mut self) -> Result {
        self.session.phase = Phase::Drawing;
        // From the first change of mode on, a handler must be able to undo it.
        self.plan_restoration();
        let _ = self.restore_program_modes();
        self.take_terminal();
        self.put_cursor_visibility();
        self.restore_colors();
        self.put_mouse_mode(self.session.mouse.mask != 0);
        self.windows.get_mut(self.session.newscr)?._clear = true;
        Ok(())
    }

    /// The bytes that turn off what is on only in the middle of a frame.
    fn bytes_after_cut(&mut self) -> Vec<u8> {
        let Session { renderer, description, .. } = &mut *self.session;
        self.system.hold_signals();
        let cursor = renderer.device.motion.cursor;
        let mut output = renderer.device.output.sibling();
        std::mem::swap(&mut output, &mut renderer.device.output);
        renderer.reset_region();
        std::mem::swap(&mut output, &mut renderer.device.output);
        renderer.device.motion.cursor = cursor;
        output.bytes.extend_from_slice(renderer.end_of_synchronization());
        output.put_capability(description, cap::EXIT_INSERT_MODE);
        if description.flag(cap::AUTO_RIGHT_MARGIN) {
            output.put_capability(description, cap::ENTER_AM_MODE);
        }
        output.bytes
    }

    /// The bytes that leave the terminal fit for the shell.
    fn restoration_bytes(&mut self, may_have_attrs: bool) -> Vec<u8> {
        let mouse_off = (self.session.mouse.mask != 0).then(|| self.mouse_mode_bytes(false));
        let session = &mut *self.session;
        let description = &*session.description;
        let mut output = session.renderer.device.output.sibling();
        output.bytes.extend(mouse_off.unwrap_or_default());
        if may_have_attrs {
            output.put_capability(description, cap::EXIT_ATTRIBUTE_MODE);
        }
        let device = &mut session.renderer.device;
        let palette = device.pen.palette();
        if palette.is_on {
            output.put_capability(description, cap::ORIG_PAIR);
        }
        device.motion.put_corner(&mut output, device.size.0 - 1);
        if palette.is_on && palette.base.0.min(palette.base.1) >= 0 {
            // The prompt goes here, and should not sit on the program's black.
            output.put_capability(description, cap::CLR_EOL);
        }
        if session.colors.has_redefined() {
            output.put_capability(description, cap::ORIG_COLORS);
        }
        session.put_cursor_reset(&mut output);
        output.put_capability(description, cap::EXIT_CA_MODE);
        output.bytes.push(b'\r');
        output.put_capability(description, cap::KEYPAD_LOCAL);
        output.bytes
    }

    /// Keeps the restoration ready for signal handlers. To be called when what it depends on changes.
    pub(super) fn plan_restoration(&mut self) {
        let (screen, output_fd) =
            (self.session.home.screen, self.session.renderer.device.output.fd());
        let tty = self.terminal().ok().map(|terminal| (terminal.fd, terminal.shell_modes));
        let restoration = tty.filter(|_| !self.session.is_ended());
        let restoration = restoration.map(|(tty_fd, modes)| {
            let mut bytes = self.bytes_after_cut();
            bytes.extend(self.restoration_bytes(true));
            let (opener, mode_bytes) = (self.session.opener, self.mode_reset_bytes());
            Restoration { opener, output_fd, bytes, mode_bytes, tty_fd, modes }
        });
        self.system.set_restoration(screen, restoration);
    }

    /// `endwin`.
    pub fn end(&mut self) -> Result {
        self.release_rows_below();
        let restoration = self.restoration_bytes(self.session.renderer.device.pen.has_attrs());
        let output = &mut self.session.renderer.device.output;
        output.bytes.extend(restoration);
        let was_sent = output.flush().is_ok();
        let modes = self.restore_shell_tty();
        self.note_ended();
        modes.and(require(was_sent))
    }

    /// Catches up with an `endwin` in a handler. The interrupted call may have gone on after it.
    pub fn note_rescued(&mut self) {
        self.system.hold_signals();
        let output = &mut self.session.renderer.device.output;
        *output = output.sibling();
        let _ = self.restore_shell_tty();
        self.note_ended();
    }

    /// Records that the restoration has been sent.
    fn note_ended(&mut self) {
        let session = &mut *self.session;
        (session.phase, session.is_keypad_on) = (Phase::Ended, false);
        let device = &mut session.renderer.device;
        device.pen.note_reset();
        device.motion.cursor = Cursor::at(device.size.0 - 1, 0);
        self.system.set_restoration(session.home.screen, None);
    }
}
