//! Keeps from the program the keys and reports that it did not ask the terminal for.

use std::sync::atomic::AtomicU8;
use std::sync::atomic::Ordering::Relaxed;

use super::reader::Reader;
use recurses_core::decoder::keys;
use recurses_core::decoder::stray::{self, Found, Stray};
use recurses_core::screen::Console;
use recurses_os::{program, stdio};

/// Parts of the requests for extended keys, and for reports of the focus and the mouse.
const REQUESTS: [&[u8]; 5] = [b"\x1b[>", b"\x1b[=", b"[?100", b"1004h", b"\x1b[?%"];

/// Requests do not pass through us, so this errs towards yes. An executable that does not read keys
/// itself runs a script or a library, which may have sent anything.
fn may_have_asked() -> bool {
    // One more than the answer, once the executable has been searched.
    static SEARCHED: AtomicU8 = AtomicU8::new(0);
    if stdio::has_printed() {
        return true;
    }
    if SEARCHED.load(Relaxed) == 0 {
        let reads_keys = program::holds(&[b"getch\0", b"get_wch\0"]) == Some(true);
        let may_ask = !reads_keys || program::holds(&REQUESTS) != Some(false);
        SEARCHED.store(1 + u8::from(may_ask), Relaxed);
    }
    SEARCHED.load(Relaxed) == 2
}

pub(super) enum Sifted {
    /// The queue starts with other bytes now, or is empty.
    Changed,
    /// More bytes must come first.
    Undecided,
    Kept,
}

impl Reader {
    /// Drops a stray sequence at the front of the queue, or puts its key's plain form in its place.
    /// `key` is what the front would give otherwise.
    pub(super) fn sift(&self, console: &mut Console, key: i32) -> Sifted {
        let session = &mut *console.session;
        let is_unclaimed =
            key == keys::ESCAPE.into() || key == keys::MOUSE && session.mouse.protocol.is_none();
        if !is_unclaimed || !session.source.is_xterm_like {
            return Sifted::Kept;
        }
        let queue = &mut session.queue;
        let found = stray::find(&queue.bytes, self.is_in_line, console.system.locale());
        let reads_them =
            || !self.decodes_keys || session.keymap.has_withdrawn() || may_have_asked();
        match found {
            Found::Nothing => Sifted::Kept,
            _ if !self.is_in_line && reads_them() => Sifted::Kept,
            Found::Start => Sifted::Undecided,
            Found::Whole { length, .. } if session.keymap.is_disabled(&queue.bytes[..length]) => {
                Sifted::Kept
            }
            Found::Whole { stray, length } => {
                match stray {
                    Stray::Key(plain) => queue.replace_front(length, plain.bytes()),
                    Stray::Event | Stray::Reply => queue.replace_front(length, &[]),
                    Stray::PasteMark { opens } => {
                        queue.is_in_paste = opens;
                        queue.replace_front(length, &[]);
                    }
                }
                Sifted::Changed
            }
        }
    }
}
