//! Reading mouse reports, and waiting for those that would complete a click.

use super::reader::{Patience, Reader, with_console};
use recurses_core::decoder::event::{Protocol, Report, SGR_PREFIX, X10_PREFIX};
use recurses_core::decoder::{Mouse, keys};
use recurses_core::error::{Error, Result};
use recurses_core::screen::Console;
use recurses_os::tty::{self, Ready, Received};

/// The least time allowed for the rest of a mouse report, which cannot be anything else.
const REPORT_PATIENCE: i32 = 1000;

/// Takes the `length` bytes of `KEY_MOUSE`, and gives the protocol of the report that follows them.
pub(super) fn take_prefix(console: &mut Console, length: usize) -> Option<Protocol> {
    let session = &mut *console.session;
    let asked_for = session.mouse.protocol;
    match session.queue.bytes.drain(..length).as_slice() {
        X10_PREFIX if session.mouse.is_orderly => Some(Protocol::X10),
        SGR_PREFIX if session.mouse.is_orderly => Some(Protocol::Sgr),
        _ => asked_for,
    }
}

impl Reader {
    /// Reads the rest of a report, and gives `action` the report unless it is malformed. Gives
    /// nothing if the rest never comes.
    fn read_report<R>(
        &self,
        protocol: Option<Protocol>,
        action: impl Fn(&mut Mouse, Option<Report>) -> R,
    ) -> Result<Option<R>> {
        let mut patience = Patience::new(REPORT_PATIENCE.max(self.sequence_delay));
        loop {
            let result = with_console(self.window, |console| {
                let session = &mut *console.session;
                let mends_places = session.source.is_xterm_like;
                let parse = |protocol| Report::parse(protocol, &session.queue.bytes, mends_places);
                Ok(protocol.map_or(Some((0, None)), parse).map(|(length, report)| {
                    session.queue.bytes.drain(..length);
                    action(&mut session.mouse, report)
                }))
            })?;
            if result.is_some() || !self.receive_more(&mut patience) {
                return Ok(result);
            }
        }
    }

    /// Reads one report into the events that are handed over in order.
    pub(super) fn accept_report(&self, protocol: Option<Protocol>) -> Result {
        let accept = |mouse: &mut Mouse, report: Option<Report>| report.map(|it| mouse.accept(it));
        self.read_report(protocol, accept).map(drop)
    }

    /// Waits for a byte, or for an event from the console's mouse server, and queues it.
    pub(super) fn receive_input(&self, milliseconds: i32) -> Ready {
        // The connection is closed and opened again by `endwin`, and ends if the server does.
        let look_up = || with_console(self.window, |console| Ok(console.session.source.mouse_fd()));
        let mouse_fd = self.has_mouse_server.then(look_up).and_then(|found| found.ok()?);
        let ready = |mouse_fd| tty::wait_for_either(self.fd, mouse_fd, milliseconds);
        match mouse_fd.map_or(Ready::First, ready) {
            Ready::First => match self.receive(milliseconds) {
                Received::Byte(_) => Ready::First,
                Received::Interrupted => Ready::Interrupted,
                Received::TimedOut | Received::Closed => Ready::Neither,
            },
            Ready::Second => {
                let taken = with_console(self.window, |console| {
                    console.take_console_event();
                    Ok(())
                });
                taken.map_or(Ready::Neither, |()| Ready::Second)
            }
            other => other,
        }
    }

    /// Notes whether the key that is being returned has more input right behind it.
    pub(super) fn note_bunch(&self, console: &mut Console) {
        let session = &mut *console.session;
        session.mouse.is_in_bunch = session.mouse.has_unread()
            || !session.queue.bytes.is_empty()
            || [Some(self.fd), session.source.mouse_fd()].into_iter().flatten().any(tty::has_input);
    }

    /// Reads a run of reports, as ncurses does. Fails if the program wants none of them and nothing
    /// follows.
    pub(super) fn read_run(&self, protocol: Option<Protocol>) -> Result {
        let extend = |mouse: &mut Mouse, report: Option<Report>| {
            report.is_none_or(|report| mouse.extend_run(report)).then_some(mouse.interval)
        };
        let mut following = None;
        while let Some(interval) = self.read_report(protocol, extend)?.flatten() {
            let has_bytes =
                with_console(self.window, |console| Ok(!console.session.queue.bytes.is_empty()))?;
            if !has_bytes && !self.receive_more(&mut Patience::new(interval)) {
                if with_console(self.window, |console| Ok(console.session.mouse.resolve()))? {
                    return Ok(());
                }
                match self.receive(self.delay) {
                    Received::Byte(_) => {}
                    Received::Closed => break,
                    _ => return Err(Error::Refused),
                }
            }
            let next = self.with_next_key(|console, key, length| {
                console.session.queue.bytes.drain(..length);
                Ok((key != keys::MOUSE).then_some(key))
            })?;
            following = next.flatten();
            if next != Some(None) {
                break;
            }
        }
        with_console(self.window, |console| {
            console.session.mouse.leave_unmerged();
            following.into_iter().for_each(|key| console.session.queue.put_back(key));
            Ok(())
        })
    }
}
