//! The character set of the program's locale, with the system's answers cached.

use unicode_width::UnicodeWidthChar;

use crate::System;
use crate::system::Decoded;

/// Widths are cached for the first two planes, which hold nearly all text and all emoji.
const CACHED_CODES: usize = 0x2_0000;
/// Added to a cached width, so that zero means not yet asked.
const WIDTH_BIAS: i8 = 2;

pub struct Charset {
    pub system: &'static dyn System,
    /// Identifies the locale: programs may change it at any time.
    id: Option<usize>,
    is_utf8: bool,
    is_strict: bool,
    has_met_new: bool,
    widths: Vec<i8>,
}

#[derive(Clone, Copy)]
pub struct KnownWidths<'a>(&'a [i8]);

impl KnownWidths<'_> {
    /// [`Charset::width`], or a negative number if that has not been asked.
    #[inline]
    pub fn of(self, code: u32) -> i8 {
        self.0.get(code as usize).map_or(0, |&cached| cached) - WIDTH_BIAS
    }
}

/// The first character of `text` if it is UTF-8 beyond ASCII, and its length. A surrogate passes.
#[inline]
pub fn decode_utf8(text: &[u8]) -> Option<(u32, usize)> {
    let follows = |byte: u8| byte & 0xc0 == 0x80;
    let low = |byte: u8| u32::from(byte & 0x3f);
    match *text {
        [a @ 0xe0..0xf0, b, c, ..] if follows(b) && follows(c) => {
            let code = u32::from(a & 0x0f) << 12 | low(b) << 6 | low(c);
            (code >= 0x800).then_some((code, 3))
        }
        [a @ 0xc2..0xe0, b, ..] if follows(b) => Some((u32::from(a & 0x1f) << 6 | low(b), 2)),
        [a @ 0xf0..0xf5, b, c, d, ..] if follows(b) && follows(c) && follows(d) => {
            let code = u32::from(a & 0x07) << 18 | low(b) << 12 | low(c) << 6 | low(d);
            (0x1_0000..=char::MAX.into()).contains(&code).then_some((code, 4))
        }
        _ => None,
    }
}

impl Charset {
    pub fn new(system: &'static dyn System) -> Self {
        Self {
            system,
            id: None,
            is_utf8: false,
            is_strict: false,
            has_met_new: false,
            widths: Vec::new(),
        }
    }

    /// This cache, brought up to date with the locale.
    #[inline]
    pub fn current(&mut self) -> &mut Self {
        if !self.is_current() {
            self.reload();
        }
        self
    }

    #[inline]
    fn is_current(&self) -> bool {
        self.id == Some(self.system.charset_id())
    }

    #[cold]
    fn reload(&mut self) {
        self.system.hold_signals();
        self.id = Some(self.system.charset_id());
        (self.is_utf8, self.is_strict) = (self.system.locale().is_utf8(), self.system.is_strict());
        self.widths = Vec::new();
        // Loops over known widths should not stop at every new letter.
        (0x20..0x7f).for_each(|code| _ = self.learn_width(code));
    }

    #[inline]
    pub fn is_utf8(&self) -> bool {
        self.is_utf8
    }

    /// The first character of `bytes`, without asking the system where the answer is evident.
    #[inline]
    pub fn decode(&self, bytes: &[u8]) -> Decoded {
        match (bytes, decode_utf8(bytes)) {
            _ if !self.is_utf8 => self.system.locale().decode(bytes),
            (_, Some((code, length))) if char::from_u32(code).is_some() => {
                Decoded::Char { code, length }
            }
            ([0xc2..=0xf4] | [0xe1..=0xec, 0x80..=0xbf], _) => Decoded::Incomplete,
            _ => self.system.locale().decode(bytes),
        }
    }

    /// Appends the bytes of `code`, and says whether the locale has any.
    pub fn encode(&self, code: u32, output: &mut Vec<u8>) -> bool {
        match char::from_u32(code).filter(|_| self.is_utf8) {
            Some(character) => {
                output.extend_from_slice(character.encode_utf8(&mut [0; 4]).as_bytes())
            }
            None => return self.system.locale().encode(code, output),
        }
        true
    }

    /// Whether to go beyond ncurses for emoji, as by giving a width to those that libc does not
    /// know yet.
    #[inline]
    pub fn mends_emoji(&self) -> bool {
        self.is_utf8 && !self.is_strict
    }

    /// Columns that `code` takes; negative if it is not printable.
    #[inline]
    pub fn width(&mut self, code: u32) -> i32 {
        match self.widths.get(code as usize) {
            Some(&cached) if cached != 0 => (cached - WIDTH_BIAS).into(),
            _ => self.learn_width(code),
        }
    }

    /// Whether `code` is known to take one column in the present locale. Changes nothing.
    #[inline]
    pub fn is_known_single(&self, code: u32) -> bool {
        self.known_widths().of(code) == 1 && self.is_current()
    }

    /// The widths that have been asked for so far, for a loop that cannot afford a call.
    #[inline]
    pub fn known_widths(&self) -> KnownWidths<'_> {
        KnownWidths(&self.widths)
    }

    /// Whether `code` is printable but newer than libc's tables, and perhaps the terminal's.
    pub fn is_new(&mut self, code: u32) -> bool {
        self.system.locale().width(code) < 0 && self.width(code) >= 0
    }

    /// Whether [`Self::is_new`] holds for any character whose width has been asked for so far.
    pub fn has_met_new(&self) -> bool {
        self.has_met_new
    }

    fn learn_width(&mut self, code: u32) -> i32 {
        // Programs lay out their text with libc's widths, so those decide first.
        let mut width = self.system.locale().width(code).min(2);
        let is_noncharacter = code & 0xfffe == 0xfffe || (0xfdd0..=0xfdef).contains(&code);
        if width < 0
            && self.mends_emoji()
            && !self.system.locale().is_control(code)
            && !is_noncharacter
        {
            let known = char::from_u32(code).and_then(UnicodeWidthChar::width);
            width = known.map_or(-1, |columns| columns.min(2) as i32);
            self.has_met_new |= width >= 0;
        }
        let index = code as usize;
        if (self.widths.len()..CACHED_CODES).contains(&index) {
            let length = (index + 1).next_multiple_of(0x1000);
            if self.widths.try_reserve_exact(length - self.widths.len()).is_ok() {
                self.widths.resize(length, 0);
            }
        }
        if let Some(cached) = self.widths.get_mut(index) {
            *cached = width as i8 + WIDTH_BIAS;
        }
        width
    }
}
