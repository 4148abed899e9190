//! The character set of the program's locale, with libc's answers cached.

use std::ffi::{CStr, c_char, c_int, c_uint};
use std::{mem, ptr};

use libc::{mbstate_t, wchar_t};
use unicode_width::UnicodeWidthChar;

use super::environment;

unsafe extern "C" {
    safe fn wcwidth(code: wchar_t) -> c_int;
    safe fn wctob(code: c_uint) -> c_int;
    safe fn btowc(byte: c_int) -> c_uint;
    safe fn iswprint(code: c_uint) -> c_int;
    safe fn iswcntrl(code: c_uint) -> c_int;
    fn mbrtowc(code: &mut wchar_t, bytes: *const u8, length: usize, state: &mut mbstate_t)
    -> isize;
    fn wcrtomb(bytes: &mut [u8; MAX_ENCODED], code: wchar_t, state: &mut mbstate_t) -> isize;
}

/// glibc's `MB_LEN_MAX`.
pub const MAX_ENCODED: usize = 16;
/// Widths are cached for the first two planes, which hold nearly all text and all emoji.
const CACHED_CODES: usize = 0x2_0000;
/// Added to a cached width, so that zero means not yet asked.
const WIDTH_BIAS: i8 = 2;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Decoded {
    Char { code: u32, length: usize },
    Incomplete,
    Invalid,
}

pub struct Charset {
    /// Identifies the locale: programs may change it at any time.
    codeset: *const c_char,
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

    /// Whether `code` is known to take that many columns.
    #[inline]
    pub fn is(self, code: u32, columns: i8) -> bool {
        self.0.get(code as usize) == Some(&(columns + WIDTH_BIAS))
    }
}

impl Default for Charset {
    fn default() -> Self {
        Self {
            codeset: ptr::null(),
            is_utf8: false,
            is_strict: false,
            has_met_new: false,
            widths: Vec::new(),
        }
    }
}

#[inline]
fn codeset() -> *const c_char {
    // SAFETY: takes no pointers.
    unsafe { libc::nl_langinfo(libc::CODESET) }
}

fn initial_state() -> mbstate_t {
    // SAFETY: all zeros is the initial conversion state.
    unsafe { mem::zeroed() }
}

/// Whether `test` holds for the name of the locale that decides the character set.
fn has_name(test: impl FnOnce(&[u8]) -> bool) -> bool {
    // SAFETY: a null name only queries; the result is null or a C string.
    unsafe {
        let name = libc::setlocale(libc::LC_CTYPE, ptr::null());
        test(if name.is_null() { b"C" } else { CStr::from_ptr(name).to_bytes() })
    }
}

/// Whether the program runs in the locale that it gets without `setlocale`.
pub fn is_c_locale() -> bool {
    has_name(|name| matches!(name, b"C" | b"POSIX"))
}

/// Whether the user's locale, and so the terminal, is UTF-8, whatever the program has set.
pub fn is_utf8_in_environment() -> bool {
    let mut names = [c"LC_ALL", c"LC_CTYPE", c"LANG"].into_iter().filter_map(environment::get);
    let name = names.find(|name| !name.is_empty()).unwrap_or_default();
    let is_utf8 =
        |part: &[u8]| part.eq_ignore_ascii_case(b"UTF-8") || part.eq_ignore_ascii_case(b"utf8");
    name.split(|byte| b".@".contains(byte)).any(is_utf8)
}

/// Whether the locale is Chinese, Japanese or Korean, where terminals may draw lines two columns wide.
pub fn is_cjk() -> bool {
    const LANGUAGES: [&[u8]; 8] = [b"zh", b"ja", b"ko", b"cmn", b"yue", b"hak", b"nan", b"lzh"];
    let language = |name: &[u8]| {
        name.split(|byte| b"_.@".contains(byte))
            .next()
            .is_some_and(|code| LANGUAGES.contains(&code))
    };
    has_name(language) || wcwidth('─' as wchar_t) == 2
}

/// The locale's decimal point, if that is one byte.
pub fn decimal_point() -> Option<u8> {
    // SAFETY: nl_langinfo returns a C string, and its second byte is read only after a first.
    unsafe {
        let point = libc::nl_langinfo(libc::RADIXCHAR).cast::<u8>();
        (*point != 0 && *point.add(1) == 0).then(|| *point)
    }
}

pub fn is_printable_byte(byte: u8) -> bool {
    // SAFETY: any byte is in the table's range.
    unsafe { libc::isprint(byte.into()) != 0 }
}

pub fn to_upper(byte: u8) -> u8 {
    // SAFETY: any byte is in the table's range.
    unsafe { libc::toupper(byte.into()) as u8 }
}

pub fn is_control_byte(byte: u8) -> bool {
    // SAFETY: any byte is in the table's range.
    unsafe { libc::iscntrl(byte.into()) != 0 }
}

pub fn is_printable(code: u32) -> bool {
    iswprint(code) != 0
}

/// The one byte that stands for `code`, if one does.
pub fn to_byte(code: u32) -> Option<u8> {
    u8::try_from(wctob(code)).ok()
}

/// The character that `byte` stands for on its own, if any.
pub fn from_byte(byte: u8) -> Option<u32> {
    Some(btowc(byte.into())).filter(|&code| code != c_uint::MAX)
}

/// The first character of `bytes`.
pub fn decode(bytes: &[u8]) -> Decoded {
    let mut code = 0;
    // SAFETY: the pointer and length are those of a slice.
    match unsafe { mbrtowc(&mut code, bytes.as_ptr(), bytes.len(), &mut initial_state()) } {
        -2 => Decoded::Incomplete,
        ..0 => Decoded::Invalid,
        length => Decoded::Char { code: code as u32, length: length.max(1) as usize },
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

/// Appends the bytes of `code`, and says whether the locale has any.
pub fn encode(code: u32, output: &mut Vec<u8>) -> bool {
    let mut bytes = [0; MAX_ENCODED];
    // SAFETY: `bytes` has room for the longest character.
    let length = unsafe { wcrtomb(&mut bytes, code as wchar_t, &mut initial_state()) };
    usize::try_from(length).map(|length| output.extend_from_slice(&bytes[..length])).is_ok()
}

impl Charset {
    /// This cache, brought up to date with the locale.
    #[inline]
    pub fn current(&mut self) -> &mut Self {
        let codeset = codeset();
        if !ptr::eq(codeset, self.codeset) {
            self.reload(codeset);
        }
        self
    }

    #[cold]
    fn reload(&mut self, codeset: *const c_char) {
        self.codeset = codeset;
        // SAFETY: nl_langinfo returns a C string.
        self.is_utf8 = unsafe { CStr::from_ptr(codeset) } == c"UTF-8";
        self.is_strict = environment::is_strict();
        self.widths = Vec::new();
        // Loops over known widths should not stop at every new letter.
        (0x20..0x7f).for_each(|code| _ = self.learn_width(code));
    }

    #[inline]
    pub fn is_utf8(&self) -> bool {
        self.is_utf8
    }

    /// [`decode`], without libc where the answer is evident.
    #[inline]
    pub fn decode(&self, bytes: &[u8]) -> Decoded {
        match (bytes, decode_utf8(bytes)) {
            _ if !self.is_utf8 => decode(bytes),
            (_, Some((code, length))) if char::from_u32(code).is_some() => {
                Decoded::Char { code, length }
            }
            ([0xc2..=0xf4] | [0xe1..=0xec, 0x80..=0xbf], _) => Decoded::Incomplete,
            _ => decode(bytes),
        }
    }

    /// Appends the bytes of `code`, and says whether the locale has any.
    pub fn encode(&self, code: u32, output: &mut Vec<u8>) -> bool {
        match char::from_u32(code).filter(|_| self.is_utf8) {
            Some(character) => {
                output.extend_from_slice(character.encode_utf8(&mut [0; 4]).as_bytes())
            }
            None => return encode(code, output),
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
        self.known_widths().of(code) == 1 && ptr::eq(codeset(), self.codeset)
    }

    /// The widths that have been asked for so far, for a loop that cannot afford a call.
    #[inline]
    pub fn known_widths(&self) -> KnownWidths<'_> {
        KnownWidths(&self.widths)
    }

    /// Whether `code` is printable but newer than libc's tables, and perhaps the terminal's.
    pub fn is_new(&mut self, code: u32) -> bool {
        wcwidth(code as wchar_t) < 0 && self.width(code) >= 0
    }

    /// Whether [`Self::is_new`] holds for any character whose width has been asked for so far.
    pub fn has_met_new(&self) -> bool {
        self.has_met_new
    }

    fn learn_width(&mut self, code: u32) -> i32 {
        // Programs lay out their text with libc's widths, so those decide first.
        let mut width = wcwidth(code as wchar_t).min(2);
        let is_noncharacter = code & 0xfffe == 0xfffe || (0xfdd0..=0xfdef).contains(&code);
        if width < 0 && self.mends_emoji() && iswcntrl(code) == 0 && !is_noncharacter {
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
