//! The line-drawing characters, and the form in which this terminal and locale can show each.

use recurses_terminfo::{Description, cap};

use crate::sys::environment;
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

pub const SYMBOL_SLOTS: usize = 128;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    /// A byte of the terminal's alternate character set.
    Alternate(u8),
    /// An ordinary character.
    Text(char),
}

pub struct LineDrawing {
    forms: [Form; SYMBOL_SLOTS],
    /// Whether the terminal has the PC's character set, with pictures in place of most controls.
    pub has_pc_charset: bool,
    pub is_utf8: bool,
}

/// Controls that terminals obey in any character set.
pub fn is_always_control(byte: u8) -> bool {
    matches!(byte, 0 | 7..=15 | 0x1b | 0x7f | 0x9b)
}

/// Whether the terminal ignores its alternate character set while it is in UTF-8.
fn utf8_disables_alternate_set(description: &Description) -> bool {
    const OVERRIDE: &std::ffi::CStr = c"NCURSES_NO_UTF8_ACS";
    let contains = |text: &[u8], part: &[u8]| text.windows(part.len()).any(|window| window == part);
    let variable = |name| environment::get(name).unwrap_or_default();
    if environment::get(OVERRIDE).is_some() {
        return environment::number(OVERRIDE) != Some(0);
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
    pub fn new(description: &Description, is_utf8: bool) -> Self {
        let as_text =
            |code: usize| if (0x20..0x7f).contains(&code) { code as u8 as char } else { ' ' };
        let mut forms: [Form; SYMBOL_SLOTS] = std::array::from_fn(|code| Form::Text(as_text(code)));
        for (name, ascii, unicode) in SYMBOLS {
            forms[usize::from(name)] = Form::Text(if is_utf8 { unicode } else { ascii.into() });
        }
        let pc_charset = description.text(cap::ENTER_PC_CHARSET_MODE);
        let has_cookies =
            description.number(cap::MAGIC_COOKIE_GLITCH).is_some_and(|width| width > 0);
        if !(has_cookies || is_utf8 && utf8_disables_alternate_set(description)) {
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
        Self { forms, has_pc_charset: pc_charset.is_some(), is_utf8 }
    }

    /// The entry of `acs_map`. Only the narrow library settles on a form this early.
    pub fn chtype(&self, name: u8, is_narrow: bool) -> u32 {
        match self.forms[usize::from(name)] {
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
