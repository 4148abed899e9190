//! A terminal as the termcap calls see it.

use std::ffi::{CString, c_int};
use std::rc::Rc;

use recurses_terminfo::{Description, Flag, Kind, Number, Padding, Text, cap, plain_reset};

use super::record::{Termcap, Terminal};
use super::terminals::{STANDARD_OUTPUT, Terminals};
use crate::system::Exported;

impl Terminals {
    /// Sets up `name` for termcap calls, and gives `tgetent`'s result.
    pub fn setup_termcap(&mut self, name: Option<&[u8]>, buffer: usize) -> c_int {
        let code = self.setup(name, STANDARD_OUTPUT, true).map_or_else(|e| e.code(), |_| 1);
        self.system.exports().set(Exported::PadByte, 0);
        let current = self.current();
        let (1, Ok(terminal)) = (code, self.arena.get_mut(current)) else { return code };
        derive_obsolete(&terminal.description);
        terminal.update_speed();
        self.system.exports().set(Exported::PadByte, terminal.description.pad_byte().into());
        self.system.hold_signals();
        let reset = terminal.termcap.take().map_or_else(
            || CString::new(plain_reset(&terminal.description)?).ok(),
            |termcap| termcap.reset,
        );
        terminal.termcap = Some(Termcap { buffer, reset });

        // Termcap has no call to free an entry. So an entry is freed when the program loads another
        // into the same buffer, unless a screen shares it.
        let replaced = self.arena.iter().find(|&(handle, terminal)| {
            handle != current
                && terminal.termcap.as_ref().is_some_and(|termcap| termcap.buffer == buffer)
                && Rc::strong_count(&terminal.description) == 1
        });
        if let Some((handle, _)) = replaced {
            _ = self.delete(handle);
        }
        code
    }
}

impl Terminal {
    /// The padding, with the speed and the pad character taken from `ospeed` and `PC`, which termcap
    /// programs set themselves.
    pub fn termcap_padding(&self) -> Padding {
        let get = |number| self.system.exports().get(number);
        self.padding
            .with_line(get(Exported::PadByte) as u8, (get(Exported::SpeedCode) as u16).into())
    }

    /// The string capability with this termcap name. A NUL follows it in memory, so it can be
    /// handed to C.
    pub fn termcap_text(&self, name: &[u8]) -> Option<&[u8]> {
        let index = self.description.find_termcap(Kind::Text, name)?;
        match &self.termcap {
            Some(Termcap { reset: Some(reset), .. })
                if index == usize::from(cap::EXIT_ATTRIBUTE_MODE.0) =>
            {
                Some(reset.as_bytes())
            }
            _ => self.description.text_at(index),
        }
    }
}

/// Fills in the capabilities that only termcap has, from those that replaced them.
fn derive_obsolete(description: &Description) {
    let set_flag = |flag: Flag, value| description.flags[usize::from(flag.0)].set(value);
    let set_number = |number: Number, value| description.numbers[usize::from(number.0)].set(value);
    let slot = |text: Text| &description.texts[usize::from(text.0)];
    let has = |text| description.text(text).is_some();

    if let Some(left) = description.text(cap::CURSOR_LEFT) {
        set_flag(cap::BACKSPACES_WITH_BS, left == b"\x08");
        if left != b"\x08" {
            slot(cap::BACKSPACE_IF_NOT_BS).set(slot(cap::CURSOR_LEFT).get());
        }
    }
    set_flag(cap::LINEFEED_IS_NEWLINE, description.text(cap::NEWLINE) == Some(b"\n"));
    for (text, delay) in [
        (cap::CARRIAGE_RETURN, cap::CARRIAGE_RETURN_DELAY),
        (cap::NEWLINE, cap::NEW_LINE_DELAY),
        (cap::CURSOR_LEFT, cap::BACKSPACE_DELAY),
        (cap::TAB, cap::HORIZONTAL_TAB_DELAY),
    ] {
        if let Some(milliseconds @ 1..) = description.text(text).and_then(number_after_star) {
            set_number(delay, milliseconds);
        }
    }
    if !has(cap::TERMCAP_INIT2) {
        slot(cap::TERMCAP_INIT2).set(slot(cap::INIT_3STRING).take());
    }
    if !has(cap::TERMCAP_RESET) && !has(cap::RESET_1STRING) && !has(cap::RESET_3STRING) {
        slot(cap::TERMCAP_RESET).set(slot(cap::RESET_2STRING).take());
    }
    if let Some(width) = description.number(cap::MAGIC_COOKIE_GLITCH)
        && description.number(cap::MAGIC_COOKIE_GLITCH_UL).is_none()
        && has(cap::ENTER_UNDERLINE_MODE)
    {
        set_number(cap::MAGIC_COOKIE_GLITCH_UL, width);
    }
}

fn number_after_star(text: &[u8]) -> Option<i32> {
    let after = text.split(|&byte| byte == b'*').nth(1)?;
    let digits = after.iter().take_while(|byte| byte.is_ascii_digit()).count();
    str::from_utf8(&after[..digits]).ok()?.parse().ok()
}
