//! Strings and arrays that stay in the program's memory while the library uses them.

use std::ffi::{c_char, c_ushort};
use std::{ptr, slice};

/// An item's name or description. Programs may rewrite its characters in place, and may also assign
/// to these two fields through `ITEM`.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct LentText {
    str: *const c_char,
    length: c_ushort,
}

impl LentText {
    pub const NONE: Self = Self { str: ptr::null(), length: 0 };

    /// Takes as much of `text` as the length field can count.
    ///
    /// # Safety
    /// `text` is null, or a terminated string for as long as [`Self::bytes`] is called.
    pub unsafe fn new(text: *const c_char) -> Self {
        let whole = Self { str: text, length: c_ushort::MAX };
        Self { length: whole.bytes().len() as c_ushort, ..whole }
    }

    pub fn as_ptr(&self) -> *const c_char {
        self.str
    }

    /// The text as it is now, up to the length that it had.
    pub fn bytes(&self) -> &[u8] {
        if self.str.is_null() {
            return &[];
        }
        // SAFETY: the promise made to `new`.
        unsafe {
            slice::from_raw_parts(self.str.cast(), libc::strnlen(self.str, self.length.into()))
        }
    }
}

/// An array of the program's, whose entries it may change while the library has it.
pub struct LentArray<T>(*const T, usize);

impl<T> LentArray<T> {
    /// # Safety
    /// `entries` stays allocated for as long as [`Self::entries`] is called.
    pub unsafe fn new(entries: &[T]) -> Self {
        Self(entries.as_ptr(), entries.len())
    }

    /// The entries as they are now.
    pub fn entries(&self) -> &[T] {
        // SAFETY: the promise made to `new`.
        unsafe { slice::from_raw_parts(self.0, self.1) }
    }
}

impl<T> Clone for LentArray<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for LentArray<T> {}

impl<T> Default for LentArray<T> {
    fn default() -> Self {
        Self(ptr::dangling(), 0)
    }
}
