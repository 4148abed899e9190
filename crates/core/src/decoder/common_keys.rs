//! The keys of a PC keyboard, and each way in which common terminals encode them.

use std::ops::Range;

use super::keys::{self, code_named};
use super::label::Label;

/// The codes of keys that only an extended capability can name, such as `kLFT5`, where the
/// description lacks it. They lie above the requests of forms and menus and the commands that
/// programs add to those, and below 1024, where programs such as nano start their own.
pub const EXTENDED_CODES: Range<i32> = 0x300..0x300 + 5 * MOVEMENTS.len() as i32;

type Short = Label<8>;

#[derive(Clone, Copy)]
pub struct CommonKey {
    /// The capability that describes the key. A key that only types a character has none.
    name: Option<Short>,
    /// The code that it gets if the description lacks it.
    pub code: i32,
    /// Whether Shift, Alt or Control is held.
    pub is_modified: bool,
    sequences: [Short; 7],
    count: u8,
}

/// A cursor or editing key.
struct Movement {
    /// Its capability, and its name after `KEY_`.
    plain: (&'static str, &'static str),
    /// The same with Shift. The capability's name, with a digit, also serves for other modifiers.
    shifted: (&'static str, &'static str),
    /// The last byte of sequences like `CSI A`.
    letter: Option<u8>,
    /// The numbers in sequences like `CSI 2 ~`.
    numbers: &'static [u8],
    /// The last byte that its twin on the keypad sends, where curses has no code for that.
    keypad: Option<u8>,
}

#[rustfmt::skip]
const MOVEMENTS: [Movement; 10] = {
    const fn key(
        plain: (&'static str, &'static str), shifted: (&'static str, &'static str),
        letter: Option<u8>, numbers: &'static [u8], keypad: Option<u8>,
    ) -> Movement {
        Movement { plain, shifted, letter, numbers, keypad }
    }
    [
        key(("kcuu1", "UP"),    ("kUP", "SR"),         Some(b'A'), &[],     Some(b'x')),
        key(("kcud1", "DOWN"),  ("kDN", "SF"),         Some(b'B'), &[],     Some(b'r')),
        key(("kcuf1", "RIGHT"), ("kRIT", "SRIGHT"),    Some(b'C'), &[],     Some(b'v')),
        key(("kcub1", "LEFT"),  ("kLFT", "SLEFT"),     Some(b'D'), &[],     Some(b't')),
        key(("khome", "HOME"),  ("kHOM", "SHOME"),     Some(b'H'), &[1, 7], None),
        key(("kend", "END"),    ("kEND", "SEND"),      Some(b'F'), &[4, 8], None),
        key(("kich1", "IC"),    ("kIC", "SIC"),        None,       &[2],    Some(b'p')),
        key(("kdch1", "DC"),    ("kDC", "SDC"),        None,       &[3],    Some(b'n')),
        key(("kpp", "PPAGE"),   ("kPRV", "SPREVIOUS"), None,       &[5],    None),
        key(("knp", "NPAGE"),   ("kNXT", "SNEXT"),     None,       &[6],    None),
    ]
};

/// Capabilities, names after `KEY_`, modifiers and sequences.
const OTHER_KEYS: [(&str, &str, u8, &[&str]); 10] = [
    ("kcbt", "BTAB", NONE, &["\x1b[Z"]),
    ("kent", "ENTER", NONE, &["\x1bOM"]),
    ("kbeg", "BEG", NONE, &["\x1bOE", "\x1b[E"]),
    ("ka1", "A1", NONE, &["\x1bOw"]),
    ("ka3", "A3", NONE, &["\x1bOy"]),
    ("kb2", "B2", NONE, &["\x1bOu"]),
    ("kc1", "C1", NONE, &["\x1bOq"]),
    ("kc3", "C3", NONE, &["\x1bOs"]),
    // The standard names of Shift-Up and Shift-Down.
    ("kri", "SR", SHIFT, &["\x1b[1;2A"]),
    ("kind", "SF", SHIFT, &["\x1b[1;2B"]),
];

/// The keypad's operators, which type their own characters, and what follows `SS3`.
const OPERATORS: [(u8, u8); 6] =
    [(b'*', b'j'), (b'+', b'k'), (b',', b'l'), (b'-', b'm'), (b'/', b'o'), (b'=', b'X')];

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

const CSI: Short = Label::new("\x1b[");
const SS3: Short = Label::new("\x1bO");

impl CommonKey {
    const fn new(name: Option<Short>, code: i32, modifier: u8) -> Self {
        Self { name, code, is_modified: modifier != NONE, sequences: [CSI; _], count: 0 }
    }

    const fn add(&mut self, sequence: Short) {
        self.sequences[self.count as usize] = sequence;
        self.count += 1;
    }

    /// Adds the forms that end in a letter. The last two are Konsole's and older VTE's.
    const fn add_lettered(&mut self, letter: u8, modifier: u8) {
        if modifier == NONE {
            self.add(SS3.byte(letter));
            self.add(CSI.byte(letter));
        } else {
            // With `R` it is also the report of a cursor in row 1.
            if letter != b'R' {
                self.add(Label::new("\x1b[1;").number(modifier).byte(letter));
            }
            self.add(SS3.number(modifier).byte(letter));
            self.add(Label::new("\x1bO1;").number(modifier).byte(letter));
        }
    }

    /// Adds the forms that hold a number. rxvt tells the modifier by the last byte.
    const fn add_numbered(&mut self, number: u8, modifier: u8) {
        let start = CSI.number(number);
        if modifier != NONE {
            self.add(start.byte(b';').number(modifier).byte(b'~'));
        }
        match modifier {
            NONE => self.add(start.byte(b'~')),
            SHIFT if number < 10 => self.add(start.byte(b'$')),
            CONTROL => self.add(start.byte(b'^')),
            CONTROL_SHIFT => self.add(start.byte(b'@')),
            _ => {}
        }
    }

    const fn movement(index: usize, modifier: u8) -> Self {
        let Movement { plain, shifted, letter, mut numbers, keypad } = MOVEMENTS[index];
        let (name, code) = match modifier {
            NONE => (Label::new(plain.0), code_named(plain.1.as_bytes())),
            SHIFT => (Label::new(shifted.0), code_named(shifted.1.as_bytes())),
            _ => {
                let offset = 5 * index as i32 + (modifier - ALT) as i32;
                (Label::new(shifted.0).number(modifier), EXTENDED_CODES.start + offset)
            }
        };
        let (mut key, is_arrow) = (Self::new(Some(name), code, modifier), numbers.is_empty());
        if let Some(letter) = letter {
            key.add_lettered(letter, modifier);
        }
        while let [number, rest @ ..] = numbers {
            key.add_numbered(*number, modifier);
            numbers = rest;
        }
        match (modifier, letter, keypad) {
            (NONE, _, Some(twin)) => key.add(SS3.byte(twin)),
            // rxvt writes Shift and Control with an arrow as a small letter.
            (SHIFT, Some(letter), _) if is_arrow => key.add(CSI.byte(letter.to_ascii_lowercase())),
            (CONTROL, Some(letter), _) if is_arrow => {
                key.add(SS3.byte(letter.to_ascii_lowercase()))
            }
            _ => {}
        }
        key
    }

    /// The key `kf1` to `kf63`.
    const fn function(number: usize) -> Self {
        let (index, modifier) = ((number - 1) % 12, FUNCTION_MODIFIERS[(number - 1) / 12]);
        let name = Label::new("kf").number(number as u8);
        let mut key = Self::new(Some(name), keys::F0 + number as i32, modifier);
        match (index, modifier) {
            // `CSI P` and its like are other keys on some terminals.
            (0..4, NONE) => key.add(SS3.byte(b'P' + index as u8)),
            (0..4, _) => key.add_lettered(b'P' + index as u8, modifier),
            _ => {}
        }
        key.add_numbered(FUNCTION_NUMBERS[index], modifier);
        match number {
            // The Linux console, and PuTTY when it imitates that.
            1..=5 => key.add(CSI.byte(b'[').byte(b'A' + index as u8)),
            13..=20 => key.add_numbered(FUNCTION_NUMBERS[number - 1], NONE),
            _ => {}
        }
        key
    }

    const fn other(index: usize) -> Self {
        let (name, code, modifier, mut sequences) = OTHER_KEYS[index];
        let mut key = Self::new(Some(Label::new(name)), code_named(code.as_bytes()), modifier);
        while let [sequence, rest @ ..] = sequences {
            key.add(Label::new(sequence));
            sequences = rest;
        }
        key
    }

    const fn operator(index: usize) -> Self {
        let mut key = Self::new(None, OPERATORS[index].0 as i32, NONE);
        key.add(SS3.byte(OPERATORS[index].1));
        key
    }

    pub fn name(&self) -> Option<&[u8]> {
        self.name.as_ref().map(Label::bytes)
    }

    pub fn sequences(&self) -> impl Iterator<Item = &[u8]> {
        self.sequences[..self.count.into()].iter().map(Label::bytes)
    }

    /// The first, which xterm sends for all but a modified F3.
    pub fn usual_sequence(&self) -> &Short {
        &self.sequences[0]
    }
}

/// Where in [`ALL`] each kind starts, after the movements.
const FIRST_FUNCTION: usize = MOVEMENTS.len() * CONTROL_ALT as usize;
const FIRST_OTHER: usize = FIRST_FUNCTION + 63;
const FIRST_OPERATOR: usize = FIRST_OTHER + OTHER_KEYS.len();

pub static ALL: [CommonKey; FIRST_OPERATOR + OPERATORS.len()] = {
    let (mut all, mut index) = ([CommonKey::new(None, 0, NONE); _], 0);
    while index < all.len() {
        all[index] = match index {
            ..FIRST_FUNCTION => {
                CommonKey::movement(index % MOVEMENTS.len(), NONE + (index / MOVEMENTS.len()) as u8)
            }
            FIRST_FUNCTION..FIRST_OTHER => CommonKey::function(index - FIRST_FUNCTION + 1),
            FIRST_OTHER..FIRST_OPERATOR => CommonKey::other(index - FIRST_OTHER),
            _ => CommonKey::operator(index - FIRST_OPERATOR),
        };
        index += 1;
    }
    all
};
