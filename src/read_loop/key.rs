//! `wgetch` and `wget_wch`.

use std::ffi::c_int;
use std::sync::atomic::Ordering::Relaxed;
use std::time::Instant;

use super::line::{Encoding, read_line};
use crate::arena::Handle;
use crate::decoder::mouse::Report;
use crate::decoder::{Lookup, keys};
use crate::error::{Error, Result};
use crate::screen::Console;
use crate::state::enter;
use crate::sys;
use crate::sys::globals::ESCAPE_DELAY;
use crate::sys::locale::{self, Decoded, MAX_ENCODED};
use crate::sys::tty::{self, Received};
use crate::window::{Cell, Window, flag};

const FOREVER: i32 = -1;
/// The least time allowed for the rest of a mouse report, which cannot be anything else.
const REPORT_PATIENCE: i32 = 1000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Input {
    Character(u32),
    FunctionKey(i32),
}

/// How one call reads.
#[derive(Clone, Copy)]
pub(super) struct Reader {
    window: Handle<Window>,
    fd: c_int,
    /// Milliseconds to wait for the first byte, and for the rest of a sequence.
    delay: i32,
    sequence_delay: i32,
    decodes_keys: bool,
}

enum Plan {
    Return(i32),
    GatherLine,
    Read { reader: Reader, has_bytes: bool },
}

pub(super) fn with_console<R>(
    window: Handle<Window>,
    action: impl FnOnce(&mut Console) -> Result<R>,
) -> Result<R> {
    enter(|state| action(&mut state.console_of(window)?))
}

fn plan(console: &mut Console, handle: Handle<Window>, may_gather: bool) -> Result<Plan> {
    let session = &*console.session;
    let is_cooked = session.has_tty && !session.modes.raw && !session.modes.cbreak;
    let had_keys = session.queue.has_keys();
    if may_gather && is_cooked && !had_keys && session.queue.bytes.is_empty() {
        return Ok(Plan::GatherLine);
    }
    let window = console.windows.get(handle)?;
    let is_stale = !window.is_pad() && (window.has(flag::CURSOR_MOVED) || window.is_touched());
    let half_delay = session.modes.half_delay;
    let mut reader = Reader {
        window: handle,
        fd: session.input_fd,
        delay: if half_delay > 0 { 100 * half_delay } else { window._delay },
        sequence_delay: if window._notimeout {
            FOREVER
        } else {
            ESCAPE_DELAY.variable().load(Relaxed)
        },
        decodes_keys: window._use_keypad,
    };
    if !had_keys {
        console.ensure_keypad_mode(reader.decodes_keys);
    }
    if is_stale {
        // Input is still worth reading when the screen cannot be written.
        let _ = console.refresh(handle);
    }
    if console.has_unseen_resize() {
        // The signal came before this call, so nothing would interrupt the wait.
        reader.delay = 0;
    }
    let queue = &mut console.session.queue;
    Ok(queue
        .next_key()
        .map_or(Plan::Read { reader, has_bytes: !queue.bytes.is_empty() }, Plan::Return))
}

impl Reader {
    /// Waits for one more byte and queues it.
    fn receive(&self, milliseconds: i32) -> Received {
        let received = tty::read_byte(self.fd, milliseconds);
        let Received::Byte(byte) = received else { return received };
        let queued = with_console(self.window, |console| {
            console.session.queue.bytes.push(byte);
            Ok(())
        });
        if queued.is_ok() { received } else { Received::Closed }
    }

    /// Like [`Self::receive`], through signals, until `milliseconds` after `start`.
    fn receive_more(&self, start: &mut Option<Instant>, milliseconds: i32) -> bool {
        loop {
            let elapsed = start.get_or_insert_with(Instant::now).elapsed().as_millis();
            let left = if milliseconds < 0 {
                FOREVER
            } else {
                (milliseconds as u128).saturating_sub(elapsed) as i32
            };
            match self.receive(left) {
                Received::Interrupted => {}
                received => return matches!(received, Received::Byte(_)),
            }
        }
    }

    /// Takes the key or byte at the front of the queued bytes.
    fn decode(&self) -> Result<i32> {
        let (mut start, mut may_wait) = (None, true);
        loop {
            let key = with_console(self.window, |console| {
                let session = &mut *console.session;
                let first = *session.queue.bytes.first().ok_or(Error::Refused)?;
                let keymap = self.decodes_keys.then_some(&session.keymap);
                let (key, length) = match keymap.map(|keymap| keymap.lookup(&session.queue.bytes)) {
                    Some(Lookup::Key { code, length }) => (code, length),
                    Some(Lookup::Prefix) if may_wait => return Ok(None),
                    _ => (first.into(), 1),
                };
                session.queue.bytes.drain(..length);
                Ok(Some(key))
            })?;
            match key {
                Some(key) => return Ok(key),
                None => may_wait = self.receive_more(&mut start, self.sequence_delay),
            }
        }
    }

    /// Reads the rest of a mouse report. Returns how long to wait for one that makes it a click.
    fn read_report(&self) -> Result<Option<i32>> {
        let mut start = None;
        loop {
            let outcome = with_console(self.window, |console| {
                let session = &mut *console.session;
                let Report::Done { length, may_click } = session.mouse.decode(&session.queue.bytes)
                else {
                    return Ok(None);
                };
                session.queue.bytes.drain(..length);
                Ok(Some(may_click.then_some(session.mouse.interval)))
            })?;
            match outcome {
                Some(interval) => return Ok(interval),
                None if self.receive_more(&mut start, REPORT_PATIENCE.max(self.sequence_delay)) => {
                }
                None => return Ok(None),
            }
        }
    }

    fn has_bytes_within(&self, milliseconds: i32) -> Result<bool> {
        let has_bytes =
            with_console(self.window, |console| Ok(!console.session.queue.bytes.is_empty()))?;
        Ok(has_bytes || self.receive_more(&mut None, milliseconds))
    }

    /// Reads a run of mouse reports. Fails if the program wants none of them and nothing follows.
    fn read_mouse(&self) -> Result {
        let mut following = None;
        while let Some(interval) = self.read_report()? {
            if !self.has_bytes_within(interval)? {
                if with_console(self.window, |console| Ok(console.session.mouse.resolve()))? {
                    return Ok(());
                }
                match self.receive(self.delay) {
                    Received::Byte(_) => {}
                    Received::Closed => break,
                    _ => return Err(Error::Refused),
                }
            }
            following = Some(self.decode()?).filter(|&key| key != keys::MOUSE);
            if following.is_some() {
                break;
            }
        }
        with_console(self.window, |console| {
            console.session.mouse.leave_unmerged();
            following.into_iter().for_each(|key| console.session.queue.put_back(key));
            Ok(())
        })
    }

    fn read(&self, has_bytes: bool, keeps_eighth_bit: bool) -> Result<i32> {
        if has_bytes || matches!(self.receive(self.delay), Received::Byte(_)) {
            let key = self.decode()?;
            if key != keys::MOUSE || self.read_mouse().is_ok() {
                return with_console(self.window, |console| {
                    self.deliver(console, key, keeps_eighth_bit)
                });
            }
        }
        let errno = sys::errno();
        with_console(self.window, report_resize).inspect_err(|_| sys::set_errno(errno))
    }

    fn deliver(&self, console: &mut Console, key: i32, keeps_eighth_bit: bool) -> Result<i32> {
        let modes = console.session.modes;
        let echoed = if key == keys::BACKSPACE { 8 } else { key };
        if modes.echo && echoed < keys::MIN && !console.windows.get(self.window)?.is_pad() {
            let added =
                console.windows.canvas(self.window)?.add_byte(Cell::from_chtype(echoed as u32));
            let _ = added.and_then(|()| console.refresh(self.window));
        }
        Ok(match key {
            13 if modes.newline => 10,
            0x80..0x100 if !modes.meta && !keeps_eighth_bit => key & 0x7f,
            _ => key,
        })
    }
}

/// What a wait that brought no byte returns.
fn report_resize(console: &mut Console) -> Result<i32> {
    if console.has_unseen_resize() {
        console.follow_terminal_size(true);
    }
    console.session.queue.next_key().ok_or(Error::Refused)
}

/// In cooked mode, lets the user edit a whole line, and then hands it out key by key.
fn gather_line(window: Handle<Window>) -> Result<i32> {
    let line = read_line(window, -1, Encoding::Bytes);
    with_console(window, |console| {
        let queue = &mut console.session.queue;
        let line = line?;
        if !line.was_cut_short {
            queue.put_back(if line.was_resized { keys::RESIZE } else { b'\n'.into() });
        }
        line.text.iter().rev().for_each(|&byte| queue.put_back(byte as i32));
        queue.next_key().ok_or(Error::Refused)
    })
}

pub(super) fn next_key(
    window: Handle<Window>,
    may_gather: bool,
    keeps_eighth_bit: bool,
) -> Result<i32> {
    match with_console(window, |console| plan(console, window, may_gather))? {
        Plan::Return(key) => Ok(key),
        Plan::GatherLine => gather_line(window),
        Plan::Read { reader, has_bytes } => reader.read(has_bytes, keeps_eighth_bit),
    }
}

/// `wgetch`.
pub fn read_key(window: Handle<Window>) -> Result<i32> {
    next_key(window, true, false)
}

/// `wget_wch`.
pub fn read_character(window: Handle<Window>) -> Result<Input> {
    next_character(window, true)
}

pub(super) fn next_character(window: Handle<Window>, may_gather: bool) -> Result<Input> {
    // Bytes that an earlier call had to give up on are the start of this character.
    let (mut bytes, mut length) =
        with_console(window, |console| Ok(std::mem::take(&mut console.session.queue.partial)))?;
    loop {
        let key = match next_key(window, may_gather, true) {
            Ok(key @ 0..=0xff) => key,
            other => {
                with_console(window, |console| {
                    console.session.queue.partial = (bytes, length);
                    Ok(())
                })?;
                return other.and_then(|key| {
                    if key < 0 { Err(Error::Refused) } else { Ok(Input::FunctionKey(key)) }
                });
            }
        };
        bytes[length] = key as u8;
        length += 1;
        match locale::decode(&bytes[..length]) {
            Decoded::Char { code, .. } => return Ok(Input::Character(code)),
            Decoded::Incomplete if length < MAX_ENCODED => {}
            _ if length == 1 => return Err(Error::Refused),
            _ => {
                // The byte that spoilt a sequence may start a good one.
                return with_console(window, |console| {
                    console.session.queue.put_back(key);
                    Err(Error::Refused)
                });
            }
        }
    }
}
