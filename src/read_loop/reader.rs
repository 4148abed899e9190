//! Waits for bytes, and finds where one key ends.

use std::ffi::c_int;
use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::Relaxed;
use std::time::Instant;

use super::stray::Sifted;
use crate::access::enter_to_read;
use crate::globals::{DEFAULT_ESCAPE_DELAY, ESCAPE_DELAY};
use recurses_core::arena::Handle;
use recurses_core::decoder::{Lookup, keys};
use recurses_core::error::{Error, Result};
use recurses_core::screen::Console;
use recurses_core::window::Window;
use recurses_os::tty::{self, Received};

const FOREVER: i32 = -1;
/// Milliseconds after which an Escape that nothing follows is the key itself, unless a delay was chosen.
const QUICK_ESCAPE_DELAY: i32 = 100;

/// Whether the program has called `set_escdelay`, which it may do with the default value.
static IS_DELAY_CHOSEN: AtomicBool = AtomicBool::new(false);

/// `set_escdelay`.
pub fn choose_escape_delay(milliseconds: i32) {
    ESCAPE_DELAY.variable().store(milliseconds, Relaxed);
    IS_DELAY_CHOSEN.store(true, Relaxed);
}

pub(super) fn with_console<R>(
    window: Handle<Window>,
    action: impl FnOnce(&mut Console) -> Result<R>,
) -> Result<R> {
    enter_to_read(|state| action(&mut state.console_of(window)?))
}

/// A time limit that starts to run when it is first asked. A negative one never ends.
pub(super) struct Patience {
    milliseconds: i32,
    start: Option<Instant>,
}

impl Patience {
    pub fn new(milliseconds: i32) -> Self {
        Self { milliseconds, start: None }
    }

    pub fn left(&mut self) -> i32 {
        if self.milliseconds <= 0 {
            return self.milliseconds;
        }
        let elapsed = self.start.get_or_insert_with(Instant::now).elapsed().as_millis();
        (self.milliseconds as u128).saturating_sub(elapsed) as i32
    }
}

/// How one call reads.
#[derive(Clone, Copy)]
pub(super) struct Reader {
    pub window: Handle<Window>,
    pub fd: c_int,
    /// Whether events may come from the console's mouse server too.
    pub has_mouse_server: bool,
    /// Milliseconds to wait for the first byte, for the byte after an Escape, and for the rest of
    /// a sequence.
    pub delay: i32,
    pub escape_delay: i32,
    pub sequence_delay: i32,
    pub decodes_keys: bool,
    /// Whether the keys go to our line editor, and not to the program.
    pub is_in_line: bool,
    /// Whether to look for a resize whose signal went elsewhere. It would cut a line short.
    pub watches_size: bool,
}

impl Reader {
    pub fn new(console: &Console, handle: Handle<Window>, is_in_line: bool) -> Result<Self> {
        let (session, window) = (&*console.session, console.windows.get(handle)?);
        let half_delay = session.modes.half_delay;
        let sequence_delay =
            if window._notimeout { FOREVER } else { ESCAPE_DELAY.variable().load(Relaxed) };
        let is_quick = session.source.has_quick_escape
            && sequence_delay == DEFAULT_ESCAPE_DELAY
            && !IS_DELAY_CHOSEN.load(Relaxed);
        Ok(Self {
            window: handle,
            fd: session.input_fd,
            has_mouse_server: session.source.gpm.is_some(),
            delay: if half_delay > 0 { 100 * half_delay } else { window._delay },
            escape_delay: if is_quick { QUICK_ESCAPE_DELAY } else { sequence_delay },
            sequence_delay,
            decodes_keys: window._use_keypad,
            is_in_line,
            watches_size: session.source.is_xterm_like && !is_in_line,
        })
    }

    /// Waits for one more byte and queues it.
    pub fn receive(&self, milliseconds: i32) -> Received {
        let received = tty::read_byte(self.fd, milliseconds);
        let Received::Byte(byte) = received else { return received };
        let queued = with_console(self.window, |console| {
            console.session.queue.bytes.push(byte);
            Ok(())
        });
        if queued.is_ok() { received } else { Received::Closed }
    }

    /// Like [`Self::receive`], through signals. Says whether a byte came.
    pub fn receive_more(&self, patience: &mut Patience) -> bool {
        loop {
            match self.receive(patience.left()) {
                Received::Interrupted => {}
                received => return matches!(received, Received::Byte(_)),
            }
        }
    }

    /// Works out the key or byte at the front of the queued bytes, waiting for its rest if need be.
    /// Gives `action` that key and its length, and leaves the bytes queued. Gives nothing if all
    /// that was queued has been dropped.
    pub fn with_next_key<R>(
        &self,
        mut action: impl FnMut(&mut Console, i32, usize) -> Result<R>,
    ) -> Result<Option<R>> {
        let mut patience = Patience::new(self.sequence_delay);
        let (mut may_wait, mut is_lone_escape) = (true, false);
        loop {
            let result = with_console(self.window, |console| {
                loop {
                    let session = &*console.session;
                    let (bytes, wants_mouse) =
                        (&session.queue.bytes, session.mouse.protocol.is_some());
                    let first = *bytes.first().ok_or(Error::Refused)?;
                    is_lone_escape = bytes[..] == [keys::ESCAPE];
                    let lookup = || session.keymap.lookup(bytes, may_wait, wants_mouse);
                    let (key, length) = match self.decodes_keys.then(lookup) {
                        Some(Lookup::Key { code, length }) => (code, length),
                        Some(Lookup::Prefix) if may_wait => return Ok(None),
                        _ => (first.into(), 1),
                    };
                    match self.sift(console, key) {
                        Sifted::Changed if console.session.queue.bytes.is_empty() => {
                            return Ok(Some(None));
                        }
                        // A key in its plain form is whole.
                        Sifted::Changed => may_wait = false,
                        Sifted::Undecided if may_wait => return Ok(None),
                        _ => return action(console, key, length).map(|result| Some(Some(result))),
                    }
                }
            })?;
            may_wait = match result {
                Some(result) => return Ok(result),
                None if is_lone_escape && self.escape_delay != self.sequence_delay => {
                    self.receive_more(&mut Patience::new(self.escape_delay))
                }
                None => self.receive_more(&mut patience),
            };
        }
    }
}
