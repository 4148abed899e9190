//! The line-drawing characters, and the form in which this terminal and locale can show each.

use recurses_terminfo::{Description, cap};

use super::attributes::has_magic_cookies;
use crate::System;
use crate::window::{attrs, cchar_t};

/// The VT100's name for a symbol, its stand-in in ASCII, and the Unicode character.
#[rustfmt::skip]
const SYMBOLS: [(u8, u8, char); 54] = [
    (b'l', b'+', '┌'), (b'm', b'+', '└'), (b'k', b'+', '┐'), (b'j', b'+', '┘'),
    (b't', b'+', '├'), (b'u', b'+', '┤'), (b'v', b'+', '┴'), (b'w', b'+', '┬'),
    (b'q', b'-', '─'), (b'x', b'|', '│'), (b'n', b'+', '┼'),
    (b'L', b'+', '┏'), (b'M', b'+', '┗'), (b'K', b'+', '┓'), (b'J', b'+', '┛'),
    (b'T', b'+', '┣'), (b'U', b'+', '┫'), (b'V', b'+', '┻'), (b'W', b'+', '┳'),
    (b'Q', b'-', '━'), (b'X', b'|', '┃'), (b'N', b'+', '╋'),
    (b'C', b'+', '╔'), (b'D', b'+', '╚'), (b'B', b'+', '╗'), (b'A', b'+', '╝'),
    (b'G', b'+', '╣'), (b'F', b'+', '╠'), (b'H', b'+', '╩'), (b'I', b'+', '╦'),
    (b'R', b'-', '═'), (b'Y', b'|', '║'), (b'E', b'+', '╬'),
    (b'o', b'~', '⎺'), (b'p', b'-', '⎻'), (b'r', b'-', '⎼'), (b's', b'_', '⎽'),
    (b',', b'<', '←'), (b'+', b'>', '→'), (b'.', b'v', '↓'), (b'-', b'^', '↑'),
    (b'`', b'+', '◆'), (b'a', b':', '▒'), (b'f', b'\'', '°'), (b'g', b'#', '±'),
    (b'~', b'o', '·'), (b'h', b'#', '▒'), (b'i', b'#', '☃'), (b'0', b'#', '▮'),
    (b'y', b'<', '≤'), (b'z', b'>', '≥'), (b'{', b'*', 'π'), (b'|', b'!', '≠'),
    (b'}', b'f', '£'),
];

/// The symbols that every VT100 character set draws as the Unicode character above.
const STANDARD_SYMBOLS: &[u8] = b"`afgjklmnopqrstuvwxyz{|}~";

pub const SYMBOL_SLOTS: usize = 128;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    /// A byte of the terminal's alternate character set.
    Alternate(u8),
    /// An ordinary character.
    Text(char),
}

pub struct LineDrawing {
    /// What the description offers, and what is sent.
    offered: [Form; SYMBOL_SLOTS],
    forms: [Form; SYMBOL_SLOTS],
    /// Whether the terminal has the PC's character set, with pictures in place of most controls.
    pub has_pc_charset: bool,
    pub is_utf8: bool,
}

/// Controls that terminals obey in any character set.
pub fn is_always_control(byte: u8) -> bool {
    matches!(byte, 0 | 7..=15 | 0x1b | 0x7f | 0x9b)
}

const OVERRIDE: &std::ffi::CStr = c"NCURSES_NO_UTF8_ACS";

/// Whether to send Unicode even where the description offers a character set. PuTTY and others
/// call themselves xterm, but show that set as letters. In CJK locales the lines may be wide.
fn prefers_unicode(system: &'static dyn System, description: &Description) -> bool {
    let is_safer = system.counts_as_xterm(description)
        && system.number(OVERRIDE) != Some(0)
        && !system.locale().is_cjk();
    system.locale().is_utf8() && (is_safer || utf8_disables_alternate_set(system, description))
}

/// Whether the terminal ignores its alternate character set while it is in UTF-8.
fn utf8_disables_alternate_set(system: &'static dyn System, description: &Description) -> bool {
    let contains = |text: &[u8], part: &[u8]| text.windows(part.len()).any(|window| window == part);
    let variable = |name| system.variable(name).unwrap_or_default();
    if system.variable(OVERRIDE).is_some() {
        return system.number(OVERRIDE) != Some(0);
    }
    if let Some(value) = description.extended_number("U8") {
        return value != 0;
    }
    let shifts =
        |text| description.text(text).is_some_and(|text| text.contains(&14) || text.contains(&15));
    let (name, termcap) = (variable(c"TERM"), variable(c"TERMCAP"));
    let is_gnu_screen = contains(&name, b"screen")
        && contains(&termcap, b"screen")
        && contains(&termcap, b"hhII00");
    contains(&name, b"linux")
        || is_gnu_screen && (shifts(cap::ENTER_ALT_CHARSET_MODE) || shifts(cap::SET_ATTRIBUTES))
}

impl LineDrawing {
    /// `is_utf8` says whether the program knows of UTF-8, which one of the narrow library does not.
    pub fn new(system: &'static dyn System, description: &Description, is_utf8: bool) -> Self {
        let as_text =
            |code: usize| if (0x20..0x7f).contains(&code) { code as u8 as char } else { ' ' };
        let mut forms: [Form; SYMBOL_SLOTS] = std::array::from_fn(|code| Form::Text(as_text(code)));
        for (name, ascii, unicode) in SYMBOLS {
            forms[usize::from(name)] = Form::Text(if is_utf8 { unicode } else { ascii.into() });
        }
        let pc_charset = description.text(cap::ENTER_PC_CHARSET_MODE);
        if !(has_magic_cookies(description)
            || is_utf8 && utf8_disables_alternate_set(system, description))
        {
            if pc_charset.is_some() && pc_charset == description.text(cap::ENTER_ALT_CHARSET_MODE) {
                let is_symbol = |code: u8| SYMBOLS.iter().any(|symbol| symbol.0 == code);
                for code in (0..0x80).filter(|&code| !is_symbol(code) && !is_always_control(code)) {
                    forms[usize::from(code)] = Form::Alternate(code);
                }
            }
            for &[name, byte] in description.text(cap::ACS_CHARS).unwrap_or_default().as_chunks().0
            {
                // In UTF-8 a lone high byte is no character at all.
                if let Some(form) =
                    forms.get_mut(usize::from(name)).filter(|_| !is_utf8 || byte < 0x80)
                {
                    *form = Form::Alternate(byte);
                }
            }
        }
        let offered = forms;
        if prefers_unicode(system, description) {
            for (name, _, unicode) in SYMBOLS {
                let form = &mut forms[usize::from(name)];
                if *form == Form::Alternate(name) && STANDARD_SYMBOLS.contains(&name) {
                    *form = Form::Text(unicode);
                }
            }
        }
        Self { offered, forms, has_pc_charset: pc_charset.is_some(), is_utf8 }
    }

    /// The entry of `acs_map`. Only the narrow library settles on a form this early.
    pub fn chtype(&self, name: u8, is_narrow: bool) -> u32 {
        match self.offered[usize::from(name)] {
            _ if name == 0 => 0,
            _ if !is_narrow => u32::from(name) | attrs::ALTCHARSET,
            Form::Alternate(_) => u32::from(name) | attrs::ALTCHARSET,
            Form::Text(stand_in) if SYMBOLS.iter().any(|symbol| symbol.0 == name) => {
                stand_in.into()
            }
            Form::Text(_) => 0,
        }
    }

    #[inline]
    pub fn form(&self, code: u32) -> Option<Form> {
        self.forms.get(code as usize).copied()
    }
}

/// What the `WACS_*` macros point at.
pub fn wide_symbols(is_utf8: bool) -> [cchar_t; SYMBOL_SLOTS] {
    let mut table = [cchar_t::default(); SYMBOL_SLOTS];
    for (name, _, unicode) in SYMBOLS {
        table[usize::from(name)] = if is_utf8 {
            cchar_t::new(unicode.into(), 0)
        } else {
            cchar_t::new(name.into(), attrs::ALTCHARSET)
        };
    }
    table
}
