//! Drops the marks around pasted text, which the terminal sends if a shell left that mode on.
//!
//! `getch` itself passes them on, because some programs turn the mode on and read the marks.

use super::reader::{Patience, Reader, with_console};
use crate::access::enter;
use recurses_core::arena::Handle;
use recurses_core::decoder::keys;
use recurses_core::error::{Result, require};
use recurses_core::window::Window;
use recurses_os::cancellation;

/// What follows the Escape, before and after the text.
const OPENING: &[u8] = b"[200~";
const CLOSING: &[u8] = b"[201~";

/// Takes the rest of a mark from the input, if one follows. Its Escape, and `taken` bytes after
/// that, have been read already.
fn take_mark(window: Handle<Window>, taken: usize, marks: &[&[u8]]) -> Result<bool> {
    let reader = with_console(window, |console| {
        let session = &*console.session;
        let applies = session.source.is_xterm_like && !session.queue.has_keys();
        applies.then(|| Reader::new(console, window, false)).transpose()
    })?;
    let Some(reader) = reader else { return Ok(false) };
    let mut patience = Patience::new(reader.sequence_delay);
    loop {
        let mut has_begun = false;
        let found = with_console(window, |console| {
            let queue = &mut console.session.queue;
            let agrees = |rest: &&[u8]| rest.iter().zip(&queue.bytes).all(|(a, b)| a == b);
            has_begun = !queue.bytes.is_empty();
            Ok(match marks.iter().map(|mark| &mark[taken..]).find(agrees) {
                Some(rest) if rest.len() > queue.bytes.len() => None,
                Some(rest) => {
                    queue.is_in_paste = OPENING.ends_with(rest);
                    queue.bytes.drain(..rest.len());
                    Some(true)
                }
                None => Some(false),
            })
        })?;
        // With the keypad on, the byte after the Escape has been waited for once already.
        let mut first = Patience::new(if reader.decodes_keys { 0 } else { reader.escape_delay });
        match found {
            Some(found) => return Ok(found),
            None if reader.receive_more(if has_begun { &mut patience } else { &mut first }) => {}
            None => return Ok(false),
        }
    }
}

/// After an Escape has been read: drops the closing mark of a paste whose opening one was dropped,
/// and says whether it did. A line or a form may end within a paste, and whatever the program reads
/// next must not see half of the pair.
pub(super) fn skip_orphaned_mark(window: Handle<Window>) -> bool {
    take_mark(window, 0, &[CLOSING]) == Ok(true)
}

/// For a form that is given `character`: if that starts a mark which the program is reading from the
/// current screen, drops the rest of the mark and says so. Many programs keep the Escape from the
/// form, so the bracket after it counts as a start too.
pub fn skip_paste_mark(character: u32) -> bool {
    let start = [keys::ESCAPE, OPENING[0]].map(i32::from);
    let Some(taken) = start.iter().position(|&key| key as u32 == character) else { return false };
    let window = enter(|state| {
        let session = state.session(state.current_screen)?;
        require(session.queue.latest.ends_with(&start[..=taken])).map(|()| session.stdscr)
    });
    // A form's driver is not a place where the thread may be cancelled.
    let take = |window| cancellation::postponed(|| take_mark(window, taken, &[OPENING, CLOSING]));
    window.and_then(take) == Ok(true)
}
