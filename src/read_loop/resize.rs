//! Waiting for input when a resize shows only in the terminal's size.

use super::reader::{Reader, with_console};
use crate::access::earlier_handler;
use recurses_os::tty::Ready;
use recurses_os::{errno, set_errno, signals};

impl Reader {
    /// [`Self::receive_input`], but a new size gives [`Ready::Second`], with `KEY_RESIZE` queued.
    pub(super) fn receive_input_or_size(&self, milliseconds: i32) -> Ready {
        if !self.watches_size || !earlier_handler::hides_resizes() {
            return self.receive_input(milliseconds);
        }
        let is_resized = || {
            let saved_errno = errno();
            let noticed = with_console(self.window, |console| Ok(console.notice_new_size()));
            set_errno(saved_errno);
            noticed == Ok(true)
        };
        if is_resized() {
            return Ready::Second;
        }
        // A wait with no limit would go on through the signal. One with a limit ends at any signal,
        // so it can stand in only if the program counts on none to end it.
        if milliseconds < 0 && signals::restarts(libc::SIGWINCH) && signals::all_restart() {
            return match self.receive_input(i32::MAX) {
                Ready::Interrupted => Ready::Second,
                other => other,
            };
        }
        // A program's own handler has set a flag, which it looks at when the read fails. If it does
        // not resize then, its next read gives the key.
        match self.receive_input(milliseconds) {
            Ready::Interrupted if earlier_handler::is_readline() && is_resized() => Ready::Second,
            other => other,
        }
    }
}
