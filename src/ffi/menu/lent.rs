//! Strings and arrays that stay in the program's memory while the library uses them.

use std::ffi::{c_char, c_ushort};
use std::slice;

use recurses_widgets::menu::{ItemList, Text};

use super::ITEM;
use crate::ffi::types::terminated;

/// An item's name or description. Programs may rewrite its characters in place, and may also assign
/// to these two fields through `ITEM`. It cannot be copied, so it goes when its item does.
#[derive(Default)]
#[repr(C)]
pub struct LentText {
    str: *const c_char,
    length: c_ushort,
}

impl LentText {
    /// Takes as much of `text` as the length field can count.
    ///
    /// # Safety
    /// `text` is null, or a terminated string for as long as the result is read.
    pub unsafe fn new(text: *const c_char) -> Self {
        let whole = Self { str: text, length: c_ushort::MAX };
        Self { length: whole.as_ref().len() as c_ushort, ..whole }
    }

    pub fn as_ptr(&self) -> *const c_char {
        self.str
    }
}

impl Text for LentText {}

impl AsRef<[u8]> for LentText {
    /// The text as it is now, up to the length that it had.
    fn as_ref(&self) -> &[u8] {
        if self.str.is_null() {
            return &[];
        }
        // SAFETY: `str` is a terminated string that lasts as long as its item. Items are read only
        // under the lock, where none of the program's code runs that could change it.
        unsafe {
            slice::from_raw_parts(self.str.cast(), libc::strnlen(self.str, self.length.into()))
        }
    }
}

/// The program's array of items, without the null at its end.
struct LentArray {
    start: *const *mut ITEM,
    length: usize,
}

impl AsRef<[*mut ITEM]> for LentArray {
    fn as_ref(&self) -> &[*mut ITEM] {
        // SAFETY: `start` has `length` entries for as long as the menu uses it. Menus are read only
        // under the lock, where none of the program's code runs that could change them.
        unsafe { slice::from_raw_parts(self.start, self.length) }
    }
}

/// # Safety
/// `address` is null, or an array that ends with a null and that lasts for as long as the program
/// posts the menu or moves about in it.
pub unsafe fn item_list(address: *mut *mut ITEM) -> ItemList<LentText> {
    // SAFETY: the array is null, or readable up to the null that ends it.
    let items: Box<dyn AsRef<[_]>> = match unsafe { terminated(address, -1, |item| item.is_null()) }
    {
        // The program may write to the array later, which a pointer taken from the slice would
        // forbid.
        Ok(entries) => Box::new(LentArray { start: address, length: entries.len() }),
        Err(_) => Box::new([]),
    };
    ItemList { address, items }
}
