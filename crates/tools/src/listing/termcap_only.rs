//! Derives the capabilities that termcap programs look for, and that terminfo has no need of.

use recurses_terminfo::{Description, cap, plain_reset};

use crate::entry::{Entry, Value};
use crate::text::{decimal, find};

/// The delay in a string such as `\r$<5>`, or zero.
fn delay(text: &[u8]) -> i32 {
    find(text, "*").map_or(0, |at| decimal(&text[at + 1..]))
}

pub fn derive(entry: &mut Entry) {
    let delays = [
        (cap::CARRIAGE_RETURN, cap::CARRIAGE_RETURN_DELAY),
        (cap::NEWLINE, cap::NEW_LINE_DELAY),
        (cap::CURSOR_LEFT, cap::BACKSPACE_DELAY),
        (cap::TAB, cap::HORIZONTAL_TAB_DELAY),
    ];
    for (text, number) in delays {
        if let Some(delay) = entry.text(text).map(delay).filter(|&delay| delay != 0) {
            entry.set(number, Value::Number(delay));
        }
    }
    if !entry.has(cap::TERMCAP_INIT2) && entry.has(cap::INIT_3STRING) {
        entry.set(cap::TERMCAP_INIT2, entry.value(cap::INIT_3STRING).clone());
        entry.remove(cap::INIT_3STRING);
    }
    let other_resets = [cap::TERMCAP_RESET, cap::RESET_1STRING, cap::RESET_3STRING];
    if entry.has(cap::RESET_2STRING) && !other_resets.into_iter().any(|text| entry.has(text)) {
        entry.set(cap::TERMCAP_RESET, entry.value(cap::RESET_2STRING).clone());
        entry.remove(cap::RESET_2STRING);
    }
    if entry.has(cap::TERMCAP_RESET)
        && entry.text(cap::TERMCAP_RESET) == entry.text(cap::RESET_2STRING)
    {
        entry.remove(cap::RESET_2STRING);
    }
    if entry.omits(cap::MAGIC_COOKIE_GLITCH_UL) && entry.has(cap::ENTER_UNDERLINE_MODE) {
        entry.set(cap::MAGIC_COOKIE_GLITCH_UL, entry.value(cap::MAGIC_COOKIE_GLITCH).clone());
    }
    entry.set_flag(cap::LINEFEED_IS_NEWLINE, entry.text(cap::NEWLINE) == Some(b"\n"));
}

/// Termcap's `me`, as `tgetstr` gives it: `sgr0` without leaving the alternate character set.
pub fn reset_string(entry: &Entry, attribute_setter: &Value) -> Option<Vec<u8>> {
    let mut needed = Entry::default();
    for text in [cap::EXIT_ATTRIBUTE_MODE, cap::ENTER_ALT_CHARSET_MODE, cap::EXIT_ALT_CHARSET_MODE]
    {
        needed.set(text, entry.value(text).clone());
    }
    needed.set(cap::SET_ATTRIBUTES, attribute_setter.clone());
    plain_reset(&Description::parse(needed.encode(false).ok()?, false)?)
}
