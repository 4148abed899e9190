//! What the core asks of the outside world. The library answers from libc, and tests from
//! [`Simulated`].

mod locale;
mod simulated;
mod tty;
mod utf8;

use std::ffi::{CStr, c_void};
use std::rc::Rc;

pub use locale::{Decoded, Locale, MAX_ENCODED};
use recurses_terminfo::{Description, Variables};
pub use simulated::Simulated;
pub use tty::{ConsoleEvent, Fd, LineSettings, ModeChange, Modes, MouseServer, Restoration, Tty};
pub use utf8::Utf8;

use crate::error::Result;

/// The locale, the terminals and the process.
pub trait System: Tty {
    fn locale(&self) -> &dyn Locale;
    /// [`Locale::charset_id`] in one call, since it is asked for so often.
    fn charset_id(&self) -> usize {
        self.locale().charset_id()
    }
    /// If the locale that the environment names is not installed, has [`Self::locale`] give [`Utf8`]
    /// for as long as the program is left in the C locale.
    fn stand_in_for_missing_locale(&self);
    /// A copy of an environment variable's value.
    fn variable(&self, name: &CStr) -> Option<Vec<u8>>;
    /// Gives an environment variable a number as its value, where that is safe.
    fn set_variable(&self, name: &CStr, value: i32);
    /// Whether the process is setuid or setgid.
    fn is_privileged(&self) -> bool;
    fn process_id(&self) -> u32;
    /// Refuses to make or grow an object while memory is short.
    fn require_memory(&self) -> Result;
    /// Holds signals back for the rest of the call, or until it next waits. A handler may leave a call
    /// by `longjmp`, which must not happen while a value that owns memory is half moved. Allocating
    /// or freeing has this effect too.
    fn hold_signals(&self);
    fn exports(&self) -> &dyn Exports;
}

/// A number that programs read and write directly.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Exported {
    Lines,
    Columns,
    TabSize,
    EscapeDelay,
    Colors,
    ColorPairs,
    /// `ospeed`.
    SpeedCode,
    /// `PC`.
    PadByte,
    /// What `use_extended_names` sets.
    ReadsExtendedNames,
}

/// The variables that C programs share with the library.
pub trait Exports {
    fn get(&self, number: Exported) -> i32;
    fn set(&self, number: Exported, value: i32);
    /// `cur_term`, which the program may have set itself.
    fn terminal(&self) -> *mut c_void;
    /// Sets `cur_term`, and with a description `ttytype` too.
    fn set_terminal(&self, handle: *mut c_void, description: Option<&Rc<Description>>);
    /// `%PA` to `%PZ` of the current terminal.
    fn template_variables(&self) -> &Variables;
}

impl dyn System {
    /// An environment variable as a non-negative integer in C notation.
    pub fn number(&self, name: &CStr) -> Option<i32> {
        let text = String::from_utf8(self.variable(name)?).ok()?;
        let text = text.trim_start();
        let (digits, radix) = match text.as_bytes() {
            [b'0', b'x' | b'X', ..] => (&text[2..], 16),
            [b'0', ..] => (text, 8),
            _ => (text, 10),
        };
        i32::from_str_radix(digits, radix).ok().filter(|&value| value >= 0)
    }

    /// Whether the user asked for ncurses' behaviour alone, without our additions.
    pub fn is_strict(&self) -> bool {
        self.variable(c"RECURSES_STRICT").is_some_and(|value| !matches!(&value[..], b"" | b"0"))
            && !self.is_privileged()
    }

    /// Whether to assume what all of xterm's family share. Never so under `RECURSES_STRICT`.
    pub fn counts_as_xterm(&self, description: &Description) -> bool {
        description.is_xterm_like() && !self.is_strict()
    }

    /// Whether the user's locale, and so the terminal, is UTF-8, whatever the program has set.
    pub fn is_utf8_in_environment(&self) -> bool {
        let mut names =
            [c"LC_ALL", c"LC_CTYPE", c"LANG"].into_iter().filter_map(|it| self.variable(it));
        let name = names.find(|name| !name.is_empty()).unwrap_or_default();
        let is_utf8 =
            |part: &[u8]| part.eq_ignore_ascii_case(b"UTF-8") || part.eq_ignore_ascii_case(b"utf8");
        name.split(|byte| b".@".contains(byte)).any(is_utf8)
    }
}
