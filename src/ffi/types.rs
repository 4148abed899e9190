//! C's names for the types in the interface, and conversions from C's pointers.

use std::slice;

pub use libc::{FILE, c_char, c_int, c_short, c_uint, c_void, wchar_t};

use recurses_core::error::{Error, Result};

pub use recurses_core::decoder::MEVENT;
pub use recurses_core::window::cchar_t;

pub type WINDOW = recurses_core::window::Window;
pub type SCREEN = recurses_core::screen::Screen;
pub type mmask_t = c_uint;
pub type chtype = c_uint;
pub type attr_t = chtype;
pub type wint_t = c_uint;
/// A `bool` parameter. Old programs pass any non-zero byte for true.
pub type NCURSES_BOOL = u8;

unsafe extern "C" {
    fn wcsnlen(text: *const wchar_t, limit: usize) -> usize;
}

pub const OK: c_int = 0;
pub const ERR: c_int = -1;

/// The bytes of a C string, at most `limit` of them unless that is negative.
///
/// # Safety
/// `text` is null, or readable up to its terminator or the limit.
#[inline(always)]
pub unsafe fn bytes<'a>(text: *const c_char, limit: c_int) -> Result<&'a [u8]> {
    if text.is_null() {
        return Err(Error::Refused);
    }
    // SAFETY: the length counts only bytes before the terminator and within the limit, which are readable.
    unsafe {
        let length = match usize::try_from(limit) {
            Ok(limit) => libc::strnlen(text, limit),
            Err(_) => libc::strlen(text),
        };
        Ok(slice::from_raw_parts(text.cast(), length))
    }
}

/// A copy of a string, for a call that may free or change what the library itself handed out.
pub fn owned(text: Option<&[u8]>) -> Option<Vec<u8>> {
    text.map(Vec::from)
}

/// [`bytes`] for a string that is mostly so short that a call to `strlen` would take longer than a loop.
///
/// # Safety
/// `text` is null or NUL-terminated.
#[inline]
pub unsafe fn short_bytes<'a>(text: *const c_char) -> Result<&'a [u8]> {
    // SAFETY: the search stops at the terminator, and all bytes before that are readable.
    unsafe {
        match (0..6).take_while(|_| !text.is_null()).find(|&index| *text.add(index) == 0) {
            Some(length) => Ok(slice::from_raw_parts(text.cast(), length)),
            None => bytes(text, -1),
        }
    }
}

/// The one item of a string, if it has just one before its terminator or `limit`.
///
/// # Safety
/// As for [`bytes`].
#[inline(always)]
pub unsafe fn only_item<T: Copy + Default + Eq>(text: *const T, limit: c_int) -> Option<T> {
    let zero = T::default();
    // SAFETY: the first item is within the limit, and the second is read only if it is too, and the
    // first is no terminator.
    unsafe {
        let first =
            (!text.is_null() && limit != 0).then(|| *text).filter(|&first| first != zero)?;
        (limit == 1 || *text.add(1) == zero).then_some(first)
    }
}

/// The items before the first that `is_end` accepts, at most `limit` unless that is negative.
///
/// # Safety
/// `items` is null, or readable up to its terminator or the limit.
#[inline]
pub unsafe fn terminated<'a, T>(
    items: *const T,
    limit: c_int,
    is_end: impl Fn(&T) -> bool,
) -> Result<&'a [T]> {
    if items.is_null() {
        return Err(Error::Refused);
    }
    let limit = usize::try_from(limit).unwrap_or(usize::MAX);
    // SAFETY: the search stops at the terminator or the limit, and all items before that are readable.
    unsafe {
        let length = (0..limit).take_while(|&index| !is_end(&*items.add(index))).count();
        Ok(slice::from_raw_parts(items, length))
    }
}

/// The characters of a wide string, at most `limit` of them unless that is negative.
///
/// # Safety
/// As for [`terminated`].
#[inline(always)]
pub unsafe fn wide_text<'a>(text: *const wchar_t, limit: c_int) -> Result<&'a [u32]> {
    // SAFETY: the length counts only characters before the terminator and within the limit.
    unsafe {
        match limit {
            0..8 => terminated(text.cast(), limit, |&code| code == 0),
            _ if text.is_null() => Err(Error::Refused),
            _ => Ok(slice::from_raw_parts(
                text.cast(),
                wcsnlen(text, usize::try_from(limit).unwrap_or(isize::MAX as usize / 4)),
            )),
        }
    }
}

/// Stores `items` and a zero after them, and returns their number.
///
/// # Safety
/// `buffer` is null, or has room for `items` and the zero.
pub unsafe fn store_terminated<T: Default>(
    buffer: *mut T,
    items: impl IntoIterator<Item = T>,
) -> Result<c_int> {
    if buffer.is_null() {
        return Err(Error::Refused);
    }
    // SAFETY: `buffer` is not null, so it has room for the items and the zero.
    unsafe {
        let count = items
            .into_iter()
            .enumerate()
            .map(|(index, item)| buffer.add(index).write(item))
            .count();
        buffer.add(count).write(T::default());
        Ok(count as c_int)
    }
}

/// The pair that a call means: the int that `opts` points to, if it is not null.
///
/// # Safety
/// `opts` is null or points to an int.
#[inline]
pub unsafe fn extended_pair(pair: c_short, opts: *const c_void) -> c_int {
    // SAFETY: `opts` is null or points to an int.
    unsafe { opts.cast::<c_int>().as_ref() }.map_or(pair.into(), |&pair| pair)
}
