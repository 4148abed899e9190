//! Key codes, their names and their capabilities. The tables are worked out by the compiler.

use recurses_terminfo::{Kind, Text};

use super::label::Label;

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

const PREFIX: &str = "KEY_";
const COUNT: usize = (RESIZE + 1 - MIN) as usize;

/// `KEY_UP` or the like, for each code from [`MIN`] to [`RESIZE`].
pub static NAMES: [Label<16>; COUNT] = {
    let mut names = [Label::new(PREFIX); COUNT];
    spell(&mut names, MIN, LOW_NAMES);
    spell(&mut names, AFTER_FUNCTION_KEYS, HIGH_NAMES);
    let mut code = F0;
    while code < AFTER_FUNCTION_KEYS {
        names[(code - MIN) as usize] = Label::new("KEY_F(").number((code - F0) as u8).byte(b')');
        code += 1;
    }
    names
};

/// Ends the names from that of `code` on, each with one of `words`.
const fn spell(names: &mut [Label<16>], code: i32, words: &str) {
    let (mut index, mut letters) = ((code - MIN) as usize, words.as_bytes());
    while let [letter, rest @ ..] = letters {
        match letter {
            b' ' => index += 1,
            _ => names[index] = names[index].byte(*letter),
        }
        letters = rest;
    }
}

/// The code of `KEY_` and `name`, in either case. There must be one.
pub const fn code_named(name: &[u8]) -> i32 {
    let mut index = 0;
    while !NAMES[index].bytes().split_at(PREFIX.len()).1.eq_ignore_ascii_case(name) {
        index += 1;
    }
    MIN + index as i32
}

/// The code of the key that a capability such as `key_up` describes.
const fn code_of(capability: Text) -> Option<i32> {
    let [b'k', b'e', b'y', b'_', name @ ..] = capability.long_name().as_bytes() else {
        return None;
    };
    Some(match *name {
        [b'f', ones @ b'0'..=b'9'] => F0 + (ones - b'0') as i32,
        [b'f', tens @ b'0'..=b'9', ones] => F0 + (10 * (tens - b'0') + ones - b'0') as i32,
        _ => code_named(name),
    })
}

const fn is_before(first: &[u8], second: &[u8]) -> bool {
    match (first, second) {
        ([a, first @ ..], [b, second @ ..]) => *a < *b || *a == *b && is_before(first, second),
        _ => !second.is_empty(),
    }
}

/// The capabilities that describe keys, with their codes, in the order of their long names. Of two
/// with one sequence, the later counts.
pub static CAPABILITIES: [(Text, u16); 150] = {
    let (mut keys, mut count, mut text) = ([(Text(0), 0); 150], 0, Text(0));
    while (text.0 as usize) < Kind::Text.count() {
        if let Some(code) = code_of(text) {
            let (name, mut place) = (text.long_name().as_bytes(), count);
            while place > 0 && is_before(name, keys[place - 1].0.long_name().as_bytes()) {
                keys[place] = keys[place - 1];
                place -= 1;
            }
            keys[place] = (text, code as u16);
            count += 1;
        }
        text.0 += 1;
    }
    assert!(count == keys.len());
    keys
};
