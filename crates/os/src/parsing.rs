//! libc's readers and writers of text, which follow the program's locale. They may call `malloc`, so
//! no signal handler may jump out of them.

use std::ffi::{CStr, c_int, c_uint};
use std::{mem, ptr};

use crate::lock::without_jumps;

/// Room for any number, apart from the digits that its precision asks for.
const NUMBER_ROOM: usize = 400;

fn terminated(text: &[u8]) -> Vec<u8> {
    [text, &[0]].concat()
}

/// The first byte of the decimal point.
pub fn decimal_point() -> u8 {
    // SAFETY: nl_langinfo returns a C string, which has at least its terminator.
    unsafe { *libc::nl_langinfo(libc::RADIXCHAR).cast() }
}

pub fn read_decimal(text: &[u8]) -> f64 {
    let text = terminated(text);
    // SAFETY: the text is terminated, and strtod accepts null for its end.
    without_jumps(|| unsafe { libc::strtod(text.as_ptr().cast(), ptr::null_mut()) })
}

pub fn write_decimal(value: f64, precision: u16) -> Vec<u8> {
    let mut text = vec![0_u8; NUMBER_ROOM + usize::from(precision)];
    let (start, room) = (text.as_mut_ptr().cast(), text.len());
    // SAFETY: `start` has `room` bytes, and the format takes an int and a double.
    let length = without_jumps(|| unsafe {
        libc::snprintf(start, room, c"%.*f".as_ptr(), c_int::from(precision), value)
    });
    text.truncate(length.max(0) as usize);
    text
}

/// Four numbers with dots between them, and only white space after.
pub fn dotted_quad(text: &[u8]) -> Option<[c_uint; 4]> {
    let (mut parts, mut end) = ([0; 4], 0 as c_int);
    let [a, b, c, d] = parts.each_mut().map(ptr::from_mut);
    let format = c"%u.%u.%u.%u %n".as_ptr();
    let input = terminated(text);
    // SAFETY: the input is terminated, and the format takes four unsigned ints and an int.
    without_jumps(|| unsafe {
        libc::sscanf(input.as_ptr().cast(), format, a, b, c, d, &raw mut end)
    });
    (end > 0 && end as usize == text.len()).then_some(parts)
}

/// A compiled POSIX extended regular expression.
pub struct Pattern(Box<libc::regex_t>);

impl Pattern {
    pub fn new(source: &CStr) -> Option<Self> {
        let flags = libc::REG_EXTENDED | libc::REG_NOSUB | libc::REG_NEWLINE;
        // SAFETY: regex_t is plain data, for which all zeros is a value.
        let mut compiled = Box::new(unsafe { mem::zeroed() });
        // SAFETY: `source` is a C string, and `compiled` may be written.
        let code =
            without_jumps(|| unsafe { libc::regcomp(&mut *compiled, source.as_ptr(), flags) });
        (code == 0).then(|| Self(compiled))
    }

    pub fn matches(&self, text: &[u8]) -> bool {
        let text = terminated(text);
        // SAFETY: the pattern is compiled, the text is terminated, and no matches are asked for.
        without_jumps(|| unsafe {
            libc::regexec(&*self.0, text.as_ptr().cast(), 0, ptr::null_mut(), 0) == 0
        })
    }
}

impl Drop for Pattern {
    fn drop(&mut self) {
        // SAFETY: regcomp succeeded, and this is the only owner.
        without_jumps(|| unsafe { libc::regfree(&mut *self.0) })
    }
}
