//! The keys of a PC keyboard, and each way in which common terminals encode them.

use std::ffi::CString;
use std::ops::Range;
use std::sync::OnceLock;

use super::keys::{self, code_named};

/// The codes of keys that only an extended capability can name, such as `kLFT5`, where the
/// description lacks it. They lie above the requests of forms and menus and the commands that
/// programs add to those, and below 1024, where programs such as nano start their own.
pub const EXTENDED_CODES: Range<i32> = 0x300..0x300 + 5 * MOVEMENTS.len() as i32;

pub struct CommonKey {
    /// The capability that describes the key. A key that only types a character has none.
    pub name: Option<String>,
    /// The code that it gets if the description lacks it.
    pub code: i32,
    /// Whether Shift, Alt or Control is held.
    pub is_modified: bool,
    /// The first is the *usual* one, which xterm sends.
    pub sequences: Vec<CString>,
}

/// A cursor or editing key.
struct Movement {
    /// Its capability, and its name after `KEY_`.
    plain: (&'static str, &'static str),
    /// The same with Shift. The capability's name, with a digit, also serves for other modifiers.
    shifted: (&'static str, &'static str),
    /// The last byte of sequences like `CSI A`.
    letter: Option<char>,
    /// The numbers in sequences like `CSI 2 ~`.
    numbers: &'static [u8],
    /// The last byte that its twin on the keypad sends, where curses has no code for that.
    keypad: Option<char>,
}

#[rustfmt::skip]
const MOVEMENTS: [Movement; 10] = {
    const fn key(
        plain: (&'static str, &'static str), shifted: (&'static str, &'static str),
        letter: Option<char>, numbers: &'static [u8], keypad: Option<char>,
    ) -> Movement {
        Movement { plain, shifted, letter, numbers, keypad }
    }
    [
        key(("kcuu1", "UP"),    ("kUP", "SR"),         Some('A'), &[],     Some('x')),
        key(("kcud1", "DOWN"),  ("kDN", "SF"),         Some('B'), &[],     Some('r')),
        key(("kcuf1", "RIGHT"), ("kRIT", "SRIGHT"),    Some('C'), &[],     Some('v')),
        key(("kcub1", "LEFT"),  ("kLFT", "SLEFT"),     Some('D'), &[],     Some('t')),
        key(("khome", "HOME"),  ("kHOM", "SHOME"),     Some('H'), &[1, 7], None),
        key(("kend", "END"),    ("kEND", "SEND"),      Some('F'), &[4, 8], None),
        key(("kich1", "IC"),    ("kIC", "SIC"),        None,      &[2],    Some('p')),
        key(("kdch1", "DC"),    ("kDC", "SDC"),        None,      &[3],    Some('n')),
        key(("kpp", "PPAGE"),   ("kPRV", "SPREVIOUS"), None,      &[5],    None),
        key(("knp", "NPAGE"),   ("kNXT", "SNEXT"),     None,      &[6],    None),
    ]
};

/// Capabilities, names after `KEY_`, and what follows the Escape.
const OTHER_KEYS: [(&str, &str, &[&str]); 10] = [
    ("kcbt", "BTAB", &["[Z"]),
    ("kent", "ENTER", &["OM"]),
    ("kbeg", "BEG", &["OE", "[E"]),
    ("ka1", "A1", &["Ow"]),
    ("ka3", "A3", &["Oy"]),
    ("kb2", "B2", &["Ou"]),
    ("kc1", "C1", &["Oq"]),
    ("kc3", "C3", &["Os"]),
    // The standard names of Shift-Up and Shift-Down.
    ("kri", "SR", &["[1;2A"]),
    ("kind", "SF", &["[1;2B"]),
];

/// The keypad's operators, which type their own characters, and what follows the Escape.
const OPERATORS: [(u8, &str); 6] =
    [(b'*', "Oj"), (b'+', "Ok"), (b',', "Ol"), (b'-', "Om"), (b'/', "Oo"), (b'=', "OX")];

/// The numbers in `CSI n ~` of F1 to F20.
const FUNCTION_NUMBERS: [u8; 20] =
    [11, 12, 13, 14, 15, 17, 18, 19, 20, 21, 23, 24, 25, 26, 28, 29, 31, 32, 33, 34];
/// xterm's modifiers, in the order in which each adds twelve to a function key's number.
const FUNCTION_MODIFIERS: [u8; 6] = [NONE, SHIFT, CONTROL, CONTROL_SHIFT, ALT, ALT_SHIFT];

const NONE: u8 = 1;
const SHIFT: u8 = 2;
const ALT: u8 = 3;
const ALT_SHIFT: u8 = 4;
const CONTROL: u8 = 5;
const CONTROL_SHIFT: u8 = 6;
const CONTROL_ALT: u8 = 7;

/// The forms of a key whose sequence ends in a letter. The last two are Konsole's and older VTE's.
fn lettered(letter: char, modifier: u8) -> Vec<String> {
    match modifier {
        NONE => vec![format!("O{letter}"), format!("[{letter}")],
        _ => ["[1;", "O", "O1;"].map(|start| format!("{start}{modifier}{letter}")).into(),
    }
}

/// The forms of a key whose sequence holds a number. rxvt tells the modifier by the last byte.
fn numbered(number: u8, modifier: u8) -> Vec<String> {
    let xterm = format!("[{number};{modifier}~");
    match modifier {
        NONE => vec![format!("[{number}~")],
        SHIFT if number < 10 => vec![xterm, format!("[{number}$")],
        CONTROL => vec![xterm, format!("[{number}^")],
        CONTROL_SHIFT => vec![xterm, format!("[{number}@")],
        _ => vec![xterm],
    }
}

impl CommonKey {
    fn new(name: Option<String>, code: i32, modifier: u8, tails: &[impl AsRef<str>]) -> Self {
        let sequences =
            tails.iter().flat_map(|tail| CString::new(["\x1b", tail.as_ref()].concat()));
        Self { name, code, is_modified: modifier != NONE, sequences: sequences.collect() }
    }

    fn movement(index: usize, modifier: u8) -> Self {
        let Movement { plain, shifted, letter, numbers, keypad } = MOVEMENTS[index];
        let mut tails = letter.map_or(Vec::new(), |letter| lettered(letter, modifier));
        tails.extend(numbers.iter().flat_map(|&number| numbered(number, modifier)));
        // rxvt writes Shift and Control with an arrow as a small letter.
        let arrow = letter.filter(|_| numbers.is_empty()).map(|letter| letter.to_ascii_lowercase());
        tails.extend(match modifier {
            NONE => keypad.map(|letter| format!("O{letter}")),
            SHIFT => arrow.map(|letter| format!("[{letter}")),
            CONTROL => arrow.map(|letter| format!("O{letter}")),
            _ => None,
        });
        let (name, code) = match modifier {
            NONE => (plain.0.into(), code_named(plain.1)),
            SHIFT => (shifted.0.into(), code_named(shifted.1)),
            _ => {
                let offset = 5 * index as i32 + i32::from(modifier - ALT);
                (format!("{}{modifier}", shifted.0), EXTENDED_CODES.start + offset)
            }
        };
        Self::new(Some(name), code, modifier, &tails)
    }

    /// The key `kf1` to `kf63`.
    fn function(number: usize) -> Self {
        let (index, modifier) = ((number - 1) % 12, FUNCTION_MODIFIERS[(number - 1) / 12]);
        let letter = b"PQRS".get(index).map(|&letter| char::from(letter));
        let mut tails = letter.map_or(Vec::new(), |letter| lettered(letter, modifier));
        if modifier == NONE {
            // `CSI P` and its like are other keys on some terminals.
            tails.truncate(1);
        }
        tails.extend(numbered(FUNCTION_NUMBERS[index], modifier));
        match number {
            // The Linux console, and PuTTY when it imitates that.
            1..=5 => tails.push(format!("[[{}", char::from(b'A' + index as u8))),
            13..=20 => tails.extend(numbered(FUNCTION_NUMBERS[number - 1], NONE)),
            _ => {}
        }
        Self::new(Some(format!("kf{number}")), keys::F0 + number as i32, modifier, &tails)
    }

    pub fn usual_sequence(&self) -> &CString {
        &self.sequences[0]
    }
}

/// Built when first needed, which is never while the description knows every key that is typed.
pub fn all() -> &'static [CommonKey] {
    static KEYS: OnceLock<Vec<CommonKey>> = OnceLock::new();
    KEYS.get_or_init(|| {
        let mut all = Vec::new();
        for modifier in NONE..=CONTROL_ALT {
            all.extend((0..MOVEMENTS.len()).map(|index| CommonKey::movement(index, modifier)));
        }
        all.extend((1..=63).map(CommonKey::function));
        all.extend(OTHER_KEYS.map(|(name, key, tails)| {
            let modifier = if tails[0].contains(';') { SHIFT } else { NONE };
            CommonKey::new(Some(name.into()), code_named(key), modifier, tails)
        }));
        all.extend(OPERATORS.map(|(byte, tail)| CommonKey::new(None, byte.into(), NONE, &[tail])));
        all
    })
}
