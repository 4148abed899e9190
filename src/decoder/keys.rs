//! Key codes and their names.

use recurses_terminfo::{Description, Text};

pub const ESCAPE: u8 = 0x1b;
pub const MIN: i32 = 0o401;
pub const DOWN: i32 = 0o402;
pub const LEFT: i32 = 0o404;
pub const BACKSPACE: i32 = 0o407;
pub const F0: i32 = 0o410;
pub const ENTER: i32 = 0o527;
pub const MOUSE: i32 = 0o631;
pub const RESIZE: i32 = 0o632;
/// Keys of extended capabilities are numbered from here, by their place in the description.
pub const FIRST_EXTENDED: i32 = 0o777;
const AFTER_FUNCTION_KEYS: i32 = F0 + 64;

/// The names below and above the function keys, in the order of their codes.
const LOW_NAMES: &str = "BREAK DOWN UP LEFT RIGHT HOME BACKSPACE";
const HIGH_NAMES: &str = "DL IL DC IC EIC CLEAR EOS EOL SF SR NPAGE PPAGE STAB CTAB CATAB ENTER SRESET RESET PRINT \
    LL A1 A3 B2 C1 C3 BTAB BEG CANCEL CLOSE COMMAND COPY CREATE END EXIT FIND HELP MARK \
    MESSAGE MOVE NEXT OPEN OPTIONS PREVIOUS REDO REFERENCE REFRESH REPLACE RESTART RESUME SAVE \
    SBEG SCANCEL SCOMMAND SCOPY SCREATE SDC SDL SELECT SEND SEOL SEXIT SFIND SHELP SHOME SIC \
    SLEFT SMESSAGE SMOVE SNEXT SOPTIONS SPREVIOUS SPRINT SREDO SREPLACE SRIGHT SRSUME SSAVE \
    SSUSPEND SUNDO SUSPEND UNDO MOUSE RESIZE";

fn named_keys() -> impl Iterator<Item = (i32, &'static str)> {
    let [low, high] = [LOW_NAMES, HIGH_NAMES].map(str::split_ascii_whitespace);
    (MIN..).zip(low).chain((AFTER_FUNCTION_KEYS..).zip(high))
}

/// `KEY_UP` or the like, padded with NULs.
pub type Name = [u8; 16];

/// The name of each code from [`MIN`] to [`RESIZE`].
pub fn standard_names() -> Vec<Name> {
    let mut names = vec![*b"KEY_\0\0\0\0\0\0\0\0\0\0\0\0"; (RESIZE + 1 - MIN) as usize];
    let mut set = |code: i32, name: &str| {
        names[(code - MIN) as usize][4..][..name.len()].copy_from_slice(name.as_bytes());
    };
    named_keys().for_each(|(code, name)| set(code, name));
    (F0..AFTER_FUNCTION_KEYS).for_each(|code| set(code, &format!("F({})", code - F0)));
    names
}

/// The code of `KEY_` and `name`, which must exist.
pub fn code_named(name: &str) -> i32 {
    named_keys().find(|key| key.1 == name).expect("a standard key").0
}

/// The code of the key that a capability such as `key_up` describes.
fn code_of(long_name: &str, named: &[(i32, &str)]) -> Option<i32> {
    let name = long_name.strip_prefix("key_")?;
    match name.strip_prefix('f').and_then(|number| number.parse::<i32>().ok()) {
        Some(number) => Some(F0 + number),
        None => named.iter().find(|key| key.1.eq_ignore_ascii_case(name)).map(|key| key.0),
    }
}

/// The standard keys that the terminal has. Of two with one sequence, the later counts.
pub fn standard_keys(description: &Description) -> Vec<(&'static str, i32, &[u8])> {
    let named: Vec<_> = named_keys().collect();
    let key = |text: Text| {
        let sequence = description.text(text)?;
        Some((text.long_name(), code_of(text.long_name(), &named)?, sequence))
    };
    let mut keys: Vec<_> = Text::all().filter_map(key).collect();
    keys.sort_unstable_by_key(|key| key.0);
    keys
}
