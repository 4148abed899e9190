//! The character set of the program's locale, as libc has it.

use std::ffi::{CStr, c_char, c_int, c_uint};
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;
use std::{mem, ptr};

use libc::{mbstate_t, wchar_t};
use recurses_core::system::{Decoded, Locale, MAX_ENCODED, Utf8};

unsafe extern "C" {
    safe fn wcwidth(code: wchar_t) -> c_int;
    safe fn wctob(code: c_uint) -> c_int;
    safe fn btowc(byte: c_int) -> c_uint;
    safe fn iswprint(code: c_uint) -> c_int;
    safe fn iswcntrl(code: c_uint) -> c_int;
    safe fn iswalpha(code: c_uint) -> c_int;
    fn mbrtowc(code: &mut wchar_t, bytes: *const u8, length: usize, state: &mut mbstate_t)
    -> isize;
    fn wcrtomb(bytes: &mut [u8; MAX_ENCODED], code: wchar_t, state: &mut mbstate_t) -> isize;
}

struct Libc;

/// The character set in whose place [`Utf8`] is used, or zero.
static REPLACED: AtomicUsize = AtomicUsize::new(0);

#[inline]
pub(crate) fn current() -> &'static dyn Locale {
    let replaced = REPLACED.load(Relaxed);
    if replaced != 0 && replaced == Libc.charset_id() { &Utf8 } else { &Libc }
}

pub(crate) fn stand_in_if_missing() {
    // `setlocale` fails as a whole if one category does, and ssh passes on `LC_TIME` and its like.
    let categories = libc::LC_CTYPE_MASK | libc::LC_TIME_MASK;
    // SAFETY: the name is NUL-terminated, and the new locale is freed without having been used.
    let is_missing = || unsafe {
        let locale = libc::newlocale(categories, c"".as_ptr(), ptr::null_mut());
        (!locale.is_null()).then(|| libc::freelocale(locale)).is_none()
    };
    if Libc.is_c_locale() && !Libc.is_utf8() && crate::lock::without_jumps(is_missing) {
        REPLACED.store(Libc.charset_id(), Relaxed);
    }
}

fn codeset() -> *const c_char {
    // SAFETY: `nl_langinfo` accepts any item, and the pointer that it gives is not followed here.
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

/// The locale's decimal point, if that is one byte.
pub fn decimal_point() -> Option<u8> {
    // SAFETY: nl_langinfo returns a C string, and its second byte is read only after a first.
    unsafe {
        let point = libc::nl_langinfo(libc::RADIXCHAR).cast::<u8>();
        (*point != 0 && *point.add(1) == 0).then(|| *point)
    }
}

/// Stores the bytes of `code` and returns them, if the locale has any.
pub fn encode(code: u32, bytes: &mut [u8; MAX_ENCODED]) -> Option<&[u8]> {
    // SAFETY: `bytes` has room for the longest character.
    let length = unsafe { wcrtomb(bytes, code as wchar_t, &mut initial_state()) };
    bytes.get(..usize::try_from(length).ok()?)
}

impl Locale for Libc {
    fn charset_id(&self) -> usize {
        codeset().addr()
    }

    fn is_utf8(&self) -> bool {
        // SAFETY: `nl_langinfo` returns a C string.
        unsafe { CStr::from_ptr(codeset()) == c"UTF-8" }
    }

    fn is_c_locale(&self) -> bool {
        has_name(|name| matches!(name, b"C" | b"POSIX"))
    }

    fn is_cjk(&self) -> bool {
        const LANGUAGES: [&[u8]; 8] = [b"zh", b"ja", b"ko", b"cmn", b"yue", b"hak", b"nan", b"lzh"];
        let language = |name: &[u8]| {
            name.split(|byte| b"_.@".contains(byte))
                .next()
                .is_some_and(|code| LANGUAGES.contains(&code))
        };
        has_name(language) || wcwidth('─' as wchar_t) == 2
    }

    fn width(&self, code: u32) -> i32 {
        wcwidth(code as wchar_t)
    }

    fn is_printable(&self, code: u32) -> bool {
        iswprint(code) != 0
    }

    fn is_control(&self, code: u32) -> bool {
        iswcntrl(code) != 0
    }

    fn is_letter(&self, code: u32) -> bool {
        iswalpha(code) != 0
    }

    fn is_printable_byte(&self, byte: u8) -> bool {
        // SAFETY: any byte is in the range of libc's table.
        unsafe { libc::isprint(byte.into()) != 0 }
    }

    fn is_control_byte(&self, byte: u8) -> bool {
        // SAFETY: any byte is in the range of libc's table.
        unsafe { libc::iscntrl(byte.into()) != 0 }
    }

    fn to_upper(&self, byte: u8) -> u8 {
        // SAFETY: any byte is in the range of libc's table.
        unsafe { libc::toupper(byte.into()) as u8 }
    }

    fn to_byte(&self, code: u32) -> Option<u8> {
        u8::try_from(wctob(code)).ok()
    }

    fn to_code(&self, byte: u8) -> Option<u32> {
        Some(btowc(byte.into())).filter(|&code| code != c_uint::MAX)
    }

    fn decode(&self, bytes: &[u8]) -> Decoded {
        let mut code = 0;
        // SAFETY: the pointer and length are those of a slice.
        match unsafe { mbrtowc(&mut code, bytes.as_ptr(), bytes.len(), &mut initial_state()) } {
            -2 => Decoded::Incomplete,
            ..0 => Decoded::Invalid,
            length => Decoded::Char { code: code as u32, length: length.max(1) as usize },
        }
    }

    fn encode(&self, code: u32, output: &mut Vec<u8>) -> bool {
        encode(code, &mut [0; _]).map(|bytes| output.extend_from_slice(bytes)).is_some()
    }
}
