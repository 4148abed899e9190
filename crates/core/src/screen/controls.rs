//! Switches on the terminal that take effect at once: cursor, keypad, mouse, bell, printer.

use recurses_terminfo::{Description, Text, cap};

use super::Console;
use crate::error::{Error, Result, require};
use crate::render::{Cursor, Output};
use crate::terminal::Terminal;

impl Console<'_> {
    pub fn output(&mut self) -> &mut Output {
        &mut self.session.renderer.device.output
    }

    /// Queues a capability, and says whether the terminal has it.
    pub fn put(&mut self, capability: Text) -> bool {
        self.session.renderer.device.output.put_capability(&self.session.description, capability)
    }

    /// Sends a capability now.
    pub fn send(&mut self, capability: Text) {
        if self.put(capability) {
            // A lost terminal shows in the result of the next refresh or read.
            let _ = self.output().flush();
        }
    }

    pub fn set_keypad_mode(&mut self, is_on: bool) {
        self.send(if is_on { cap::KEYPAD_XMIT } else { cap::KEYPAD_LOCAL });
        self.session.is_keypad_on = is_on;
        if is_on {
            let session = &mut *self.session;
            session.keymap.load(&session.description, session.source.is_xterm_like);
        }
    }

    /// Like [`Self::set_keypad_mode`], but sends nothing if the mode is already right.
    pub fn ensure_keypad_mode(&mut self, is_on: bool) {
        if self.session.is_keypad_on != is_on {
            self.set_keypad_mode(is_on);
        }
    }

    pub fn alert(&mut self, prefers_sound: bool) -> Result {
        alert(&self.session.description, &mut self.session.renderer.device.output, prefers_sound)
    }

    /// The bytes that undo the program's switches and colours, and leave its picture as it is.
    pub(super) fn mode_reset_bytes(&mut self) -> Vec<u8> {
        let mut output = self.output().sibling();
        if self.session.mouse.mask != 0 {
            output.bytes = self.mouse_mode_bytes(false);
        }
        let session = &*self.session;
        output.bytes.extend_from_slice(session.renderer.end_of_synchronization());
        session.put_cursor_reset(&mut output);
        for (capability, is_needed) in [
            (cap::EXIT_ATTRIBUTE_MODE, true),
            (cap::ORIG_PAIR, session.renderer.device.pen.palette().is_on),
            (cap::KEYPAD_LOCAL, true),
        ] {
            if is_needed {
                output.put_capability(&session.description, capability);
            }
        }
        output.bytes
    }

    /// `mvcur`: the bytes that move the cursor, for the caller to send.
    pub fn cursor_motion(
        &mut self,
        from: (i32, i32),
        to: (i32, i32),
        bytes: &mut Vec<u8>,
    ) -> Result {
        let device = &mut self.session.renderer.device;
        if from == to {
            return Ok(());
        }
        require(to.0 >= 0 && to.1 >= 0)?;
        let (height, width) = device.size;
        device.motion.cursor = match (from.0 as usize, from.1 as usize) {
            (y, x) if y < height && x < width => Cursor::at(y, x),
            _ => Cursor::UNKNOWN,
        };
        let (y, x) = (to.0 as usize + to.1 as usize / width, to.1 as usize % width);
        let style = device.pen.style();
        let start = device.output.mark();
        let has_moved = device.move_to(y.min(height - 1), x, &[]);
        if style == style.style() {
            device.pen.select(&mut device.output, style);
        }
        device.output.move_since(start, bytes);
        require(has_moved)
    }
}

/// `beep` and `flash`: each falls back on the other.
pub fn alert(description: &Description, output: &mut Output, prefers_sound: bool) -> Result {
    let (bell, flash) = (description.text(cap::BELL), description.text(cap::FLASH_SCREEN));
    let text = if prefers_sound { bell.or(flash) } else { flash.or(bell) };
    output.put_padded(text.ok_or(Error::Refused)?, 1, true);
    output.flush()
}

/// `mcprint`: returns the bytes written, control sequences included.
pub fn print(terminal: &Terminal, data: &[u8]) -> Result<i32> {
    let (mut output, description) =
        (Output::new(terminal.system, terminal.fd, terminal.padding), &terminal.description);
    let switches = description.text(cap::PRTR_ON).zip(description.text(cap::PRTR_OFF));
    output.bytes.try_reserve(data.len())?;
    if output.put_expanded(description.text(cap::PRTR_NON), &[data.len() as i32]) {
        output.bytes.extend_from_slice(data);
    } else if let Some((on, off)) = switches {
        output.bytes.extend([on, data, off].into_iter().flatten());
    } else {
        return Err(Error::NoPrinter);
    }
    let length = output.bytes.len();
    output.flush().map(|()| length as i32)
}
