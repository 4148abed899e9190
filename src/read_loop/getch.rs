//! `wgetch` and `wget_wch`.

use super::key::{Input, next_character, next_key};
use super::line::{Encoding, read_line};
use super::reader::with_console;
use recurses_core::arena::Handle;
use recurses_core::decoder::keys;
use recurses_core::error::{Error, Result};
use recurses_core::window::Window;

/// `wgetch`.
pub fn read_key(window: Handle<Window>) -> Result<i32> {
    next_key(window, Some(gather_line), false)
}

/// `wget_wch`.
pub fn read_character(window: Handle<Window>) -> Result<Input> {
    next_character(window, Some(gather_line))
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
