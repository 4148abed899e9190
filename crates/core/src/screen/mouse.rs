//! Turning the mouse on and off: the terminal's own reports, or the console's mouse server.

use recurses_terminfo::cap;

use super::Console;
use crate::decoder::event::{Action, Protocol, Report, X10_PREFIX};
use crate::decoder::keys;

/// What xterm's descriptions leave unsaid when they have no `XM`.
const X10_MODE: &[u8] = b"\x1b[?1000%?%p1%{1}%=%th%el%;";
const SGR_MODE: &[u8] = b"\x1b[?1006;1000%?%p1%{1}%=%th%el%;";

impl Console<'_> {
    /// The form of report that the terminal is asked for, if it has a mouse.
    fn terminal_protocol(&self) -> Option<Protocol> {
        let description = &self.session.description;
        let is_named_xterm = description.names().windows(5).any(|part| part == b"xterm");
        let is_sgr = match (description.extended_text("XM"), description.extended_number("XM")) {
            (Some(mode), _) => mode.split(|byte| !byte.is_ascii_digit()).any(|it| it == b"1006"),
            (None, Some(mode)) => mode == 1006,
            // The older form ends at column 223. A terminal that knows no other still sends that.
            (None, None) => self.session.source.is_xterm_like,
        };
        let has_mouse =
            description.text(cap::KEY_MOUSE).map_or(is_named_xterm, |it| !it.is_empty());
        has_mouse.then_some(if is_sgr { Protocol::Sgr } else { Protocol::X10 })
    }

    pub(super) fn mouse_mode_bytes(&mut self, is_on: bool) -> Vec<u8> {
        let fallback = match self.session.mouse.protocol {
            Some(Protocol::X10) => X10_MODE,
            Some(Protocol::Sgr) => SGR_MODE,
            Some(Protocol::Gpm) | None => return Vec::new(),
        };
        let mut output = self.output().sibling();
        let mode = self.session.description.extended_text("XM").unwrap_or(fallback);
        output.put_expanded(Some(mode), &[is_on.into()]);
        output.bytes
    }

    /// While we are connected, the user cannot select and paste with the console's mouse.
    pub(super) fn connect_mouse_server(&mut self, is_on: bool) {
        if self.session.mouse.protocol == Some(Protocol::Gpm) {
            self.system.hold_signals();
            let connection = self.session.source.gpm.take().filter(|_| is_on);
            let connect = || is_on.then(|| self.system.connect_mouse_server())?;
            self.session.source.gpm = connection.or_else(connect);
        }
    }

    pub(super) fn put_mouse_mode(&mut self, is_on: bool) {
        self.connect_mouse_server(is_on);
        let bytes = self.mouse_mode_bytes(is_on);
        self.output().bytes.extend(bytes);
    }

    /// Chooses where events will come from, if from anywhere.
    fn find_mouse(&mut self) {
        self.session.source.gpm = self.system.connect_mouse_server();
        let has_server = self.session.source.gpm.is_some();
        let protocol = if has_server { Some(Protocol::Gpm) } else { self.terminal_protocol() };
        let session = &mut *self.session;
        if protocol.is_some() && session.description.text(cap::KEY_MOUSE).is_none() && !has_server {
            let _ = session.keymap.define(Some(X10_PREFIX), keys::MOUSE);
        }
        session.mouse.protocol = protocol;
        session.mouse.is_orderly = has_server || protocol.is_some() && session.source.is_xterm_like;
    }

    /// `mousemask`: returns the events that will be reported.
    pub fn set_mouse_mask(&mut self, mask: u32) -> u32 {
        self.session.mouse.is_wanted |= mask != 0;
        if self.session.mouse.protocol.is_none() && mask != 0 {
            self.find_mouse();
        }
        if self.session.mouse.protocol.is_none() {
            return 0;
        }
        let mask = self.session.mouse.set_mask(mask);
        self.put_mouse_mode(mask != 0);
        let _ = self.output().flush();
        self.plan_restoration();
        mask
    }

    /// Takes the event that the console's mouse server has sent.
    pub fn take_console_event(&mut self) {
        let session = &mut *self.session;
        // Another thread may have taken the event, and then a read would block.
        let Some(server) = session.source.gpm.as_ref().filter(|it| it.has_event()) else {
            return;
        };
        let Some(event) = server.read() else {
            self.system.hold_signals();
            session.source.gpm = None;
            return;
        };
        let (x, y) = (event.x, event.y);
        let report = |action| Report { action, is_motion: false, x, y, modifiers: 0 };
        let Some(is_press) = event.is_press else {
            session.mouse.accept(report(Action::Other));
            return;
        };
        for button in (0..3).filter(|&button| event.buttons[button as usize]) {
            // A press also lists the buttons that were down before it.
            if is_press != session.mouse.is_held(button) {
                let action = if is_press { Action::Press } else { |it| Action::Release(Some(it)) };
                session.mouse.accept(report(action(button)));
            }
        }
    }
}
