//! Reading the next key or character.

use super::mouse::take_prefix;
use super::paste::skip_orphaned_mark;
use super::reader::{Patience, Reader, with_console};
use crate::access::SYSTEM;
use recurses_core::arena::Handle;
use recurses_core::decoder::event::Protocol;
use recurses_core::decoder::keys;
use recurses_core::error::{Error, Result};
use recurses_core::screen::Console;
use recurses_core::system::{Decoded, MAX_ENCODED, System};
use recurses_core::window::{Cell, Window, flag};
use recurses_os::tty::Ready;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Input {
    Character(u32),
    FunctionKey(i32),
}

/// Reads a whole line in cooked mode, and gives its first key. The line editor itself passes none.
pub(super) type Gather = Option<fn(Handle<Window>) -> Result<i32>>;

/// What to do next, in the search for a key.
enum Step {
    Return(i32),
    /// Wait for input, for as long as the window allows.
    Wait,
    /// Take only input that is there: the terminal was resized, and no signal will end a wait.
    Glance,
    /// Wait this long for a report that would add to the click in hand.
    WaitForClick(i32),
    Decode,
    ReadReport(Option<Protocol>),
    ReadRun(Option<Protocol>),
    /// Decoding gave an Escape, which may start the closing mark of a paste.
    Escape,
}

/// Brings the screen up to date for a read. Gives nothing if a line must be gathered first.
fn prepare(
    console: &mut Console,
    handle: Handle<Window>,
    may_gather: bool,
) -> Result<Option<(Reader, Step)>> {
    let session = &*console.session;
    let is_cooked = session.has_tty && !session.modes.raw && !session.modes.cbreak;
    let had_keys = session.queue.has_keys();
    if may_gather && is_cooked && !had_keys && session.queue.bytes.is_empty() {
        return Ok(None);
    }
    let window = console.windows.get(handle)?;
    let is_stale = !window.is_pad() && (window.has(flag::CURSOR_MOVED) || window.is_touched());
    if !had_keys {
        console.ensure_keypad_mode(window._use_keypad);
    }
    if is_stale {
        // Input is still worth reading when the screen cannot be written.
        let _ = console.refresh(handle);
    }
    let reader = Reader::new(console, handle, !may_gather)?;
    Ok(Some((reader, reader.next_step(console))))
}

impl Reader {
    /// Keys that were pushed back come first, even if a handler pushed them during a wait.
    fn next_step(&self, console: &mut Console) -> Step {
        let session = &mut *console.session;
        if let Some(key) = session.queue.next_key() {
            Step::Return(key)
        } else if session.mouse.hand_over() {
            self.note_bunch(console);
            Step::Return(keys::MOUSE)
        } else if !session.queue.bytes.is_empty() {
            Step::Decode
        } else if session.mouse.has_unread() {
            Step::WaitForClick(session.mouse.interval)
        } else if console.has_unseen_resize() {
            Step::Glance
        } else {
            Step::Wait
        }
    }

    fn read(&self, mut step: Step, keeps_eighth_bit: bool) -> Result<i32> {
        let mut patience = Patience::new(self.delay);
        let look_again = || with_console(self.window, |console| Ok(self.next_step(console)));
        let deliver =
            |key| with_console(self.window, |console| self.deliver(console, key, keeps_eighth_bit));
        loop {
            step = match step {
                Step::Return(key) => return Ok(key),
                Step::Wait | Step::Glance => {
                    let wait = if matches!(step, Step::Wait) { patience.left() } else { 0 };
                    match self.receive_input_or_size(wait) {
                        Ready::First => Step::Decode,
                        Ready::Second => look_again()?,
                        Ready::Neither | Ready::Interrupted => return self.give_up(),
                    }
                }
                Step::WaitForClick(interval) => self.wait_for_click(interval)?,
                Step::Decode => self
                    .with_next_key(|console, key, length| {
                        self.take_key(console, key, length, keeps_eighth_bit)
                    })?
                    .map_or_else(look_again, Ok)?,
                Step::ReadReport(protocol) => {
                    self.accept_report(protocol).and_then(|()| look_again())?
                }
                Step::ReadRun(protocol) => match self.read_run(protocol) {
                    Ok(()) => return deliver(keys::MOUSE),
                    Err(_) => return self.give_up(),
                },
                Step::Escape if skip_orphaned_mark(self.window) => look_again()?,
                Step::Escape => return deliver(keys::ESCAPE.into()),
            }
        }
    }

    fn wait_for_click(&self, interval: i32) -> Result<Step> {
        let mut patience = Patience::new(interval);
        let mut waits = std::iter::repeat_with(|| self.receive_input(patience.left()));
        let is_over = waits.find(|&ready| ready != Ready::Interrupted) == Some(Ready::Neither);
        with_console(self.window, |console| {
            if is_over {
                console.session.mouse.finish_click();
            }
            Ok(self.next_step(console))
        })
    }

    /// Takes the `length` bytes of `key` from the queue, unless something else must come before it.
    fn take_key(
        &self,
        console: &mut Console,
        key: i32,
        length: usize,
        keeps_eighth_bit: bool,
    ) -> Result<Step> {
        let session = &mut *console.session;
        if session.queue.has_keys() {
            return Ok(self.next_step(console));
        }
        if key == keys::MOUSE {
            let step = if session.mouse.is_orderly { Step::ReadReport } else { Step::ReadRun };
            return Ok(step(take_prefix(console, length)));
        }
        if session.mouse.has_unread() {
            session.mouse.finish_click();
            return Ok(self.next_step(console));
        }
        session.queue.bytes.drain(..length);
        if key == keys::ESCAPE.into() && session.queue.is_in_paste {
            return Ok(Step::Escape);
        }
        self.deliver(console, key, keeps_eighth_bit).map(Step::Return)
    }

    /// What a wait that brought nothing returns: `KEY_RESIZE`, a key from a handler, or failure.
    fn give_up(&self) -> Result<i32> {
        let errno = recurses_os::errno();
        let key = with_console(self.window, |console| {
            if console.has_unseen_resize() {
                console.follow_terminal_size(true);
            }
            console.session.queue.next_key().ok_or(Error::Refused)
        });
        key.inspect_err(|_| recurses_os::set_errno(errno))
    }

    fn deliver(&self, console: &mut Console, key: i32, keeps_eighth_bit: bool) -> Result<i32> {
        if console.session.mouse.is_in_bunch {
            self.note_bunch(console);
        }
        let latest = &mut console.session.queue.latest;
        *latest = [latest[1], key];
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

pub(super) fn next_key(
    window: Handle<Window>,
    gather: Gather,
    keeps_eighth_bit: bool,
) -> Result<i32> {
    match with_console(window, |console| prepare(console, window, gather.is_some()))? {
        Some((reader, step)) => reader.read(step, keeps_eighth_bit),
        None => gather.ok_or(Error::Refused)?(window),
    }
}

pub(super) fn next_character(window: Handle<Window>, gather: Gather) -> Result<Input> {
    // Bytes that an earlier call had to give up on are the start of this character.
    let (mut bytes, mut length) =
        with_console(window, |console| Ok(std::mem::take(&mut console.session.queue.partial)))?;
    loop {
        let key = match next_key(window, gather, true) {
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
        match SYSTEM.locale().decode(&bytes[..length]) {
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
