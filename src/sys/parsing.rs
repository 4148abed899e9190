//! libc's readers and writers of text, which follow the program's locale.

use std::ffi::{CStr, c_char, c_int, c_long, c_uint};
use std::{mem, ptr};

unsafe extern "C" {
    safe fn iswalpha(code: c_uint) -> c_int;
}

/// Room for any number, apart from the digits that its precision asks for.
const NUMBER_ROOM: usize = 400;

fn terminated(text: &[u8]) -> Vec<u8> {
    [text, &[0]].concat()
}

pub fn is_letter(code: u32) -> bool {
    iswalpha(code) != 0
}

pub fn to_upper(byte: u8) -> u8 {
    // SAFETY: any byte is in the table's range.
    unsafe { libc::toupper(byte.into()) as u8 }
}

pub fn decimal_point() -> u8 {
    // SAFETY: nl_langinfo returns a C string.
    unsafe { *libc::nl_langinfo(libc::RADIXCHAR).cast() }
}

pub fn integer(text: &[u8]) -> c_long {
    // SAFETY: the text is terminated.
    unsafe { libc::strtol(terminated(text).as_ptr().cast(), ptr::null_mut(), 10) }
}

pub fn decimal(text: &[u8]) -> f64 {
    // SAFETY: the text is terminated.
    unsafe { libc::strtod(terminated(text).as_ptr().cast(), ptr::null_mut()) }
}

/// Four numbers with dots between them, and only white space after.
pub fn dotted_quad(text: &[u8]) -> Option<[c_uint; 4]> {
    let (mut parts, mut end) = ([0; 4], 0 as c_int);
    let [a, b, c, d] = parts.each_mut().map(ptr::from_mut);
    let format = c"%u.%u.%u.%u %n".as_ptr();
    // SAFETY: the text is terminated, and the pointers are those that the format takes.
    unsafe { libc::sscanf(terminated(text).as_ptr().cast(), format, a, b, c, d, &raw mut end) };
    (end > 0 && end as usize == text.len()).then_some(parts)
}

fn formatted(precision: c_int, print: &dyn Fn(*mut c_char, usize) -> c_int) -> Vec<u8> {
    let mut text = vec![0_u8; NUMBER_ROOM + precision as usize];
    let length = print(text.as_mut_ptr().cast(), text.len());
    text.truncate(length.max(0) as usize);
    text
}

pub fn format_integer(value: c_long, precision: c_int) -> Vec<u8> {
    // SAFETY: `text` has `room` bytes, and the arguments are those that the format takes.
    formatted(precision, &|text, room| unsafe {
        libc::snprintf(text, room, c"%.*ld".as_ptr(), precision, value)
    })
}

pub fn format_decimal(value: f64, precision: c_int) -> Vec<u8> {
    // SAFETY: as in `format_integer`.
    formatted(precision, &|text, room| unsafe {
        libc::snprintf(text, room, c"%.*f".as_ptr(), precision, value)
    })
}

/// A compiled POSIX extended regular expression.
pub struct Pattern(Box<libc::regex_t>);

impl Pattern {
    pub fn new(source: &CStr) -> Option<Self> {
        let flags = libc::REG_EXTENDED | libc::REG_NOSUB | libc::REG_NEWLINE;
        // SAFETY: regex_t is plain data, which regcomp fills in; it is kept only on success.
        unsafe {
            let mut compiled = Box::new(mem::zeroed());
            (libc::regcomp(&mut *compiled, source.as_ptr(), flags) == 0).then(|| Self(compiled))
        }
    }

    pub fn matches(&self, text: &[u8]) -> bool {
        let text = terminated(text);
        // SAFETY: the pattern is compiled, the text is terminated, and no matches are asked for.
        unsafe { libc::regexec(&*self.0, text.as_ptr().cast(), 0, ptr::null_mut(), 0) == 0 }
    }
}

impl Drop for Pattern {
    fn drop(&mut self) {
        // SAFETY: regcomp succeeded, and this is the only owner.
        unsafe { libc::regfree(&mut *self.0) }
    }
}
