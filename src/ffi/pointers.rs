//! Parameters that point to one value of the program's.
//!
//! C may pass one variable for two results, as callers of `field_info` do for those that they do not
//! want, or a field of the very window that the call changes. Plain references would promise the
//! compiler that neither happens, so these types hold a `Cell` or a raw pointer, which promise nothing.

use std::cell::Cell;
use std::ffi::c_int;
use std::marker::PhantomData;
use std::ptr;

use recurses_core::error::{Error, Result, require};
use recurses_core::window::{MAX_CHARS, cchar_t};

/// `T *`: where a result goes, or null.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct Out<'a, T>(Option<&'a Cell<T>>);

/// `const T *`: a value that is passed by address, or null.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct In<'a, T>(*const T, PhantomData<&'a T>);

impl<'a, T: Copy> Out<'a, T> {
    /// # Safety
    /// `place` is null, or points to a `T` that may be written for as long as the result is used.
    pub unsafe fn from_raw(place: *mut T) -> Self {
        // SAFETY: `place` is null or may be written, and a `Cell` has the layout of what it holds.
        Self(unsafe { place.cast::<Cell<T>>().as_ref() })
    }

    pub fn is_null(self) -> bool {
        self.0.is_none()
    }

    /// Stores the value, unless the caller does not want it.
    #[inline]
    pub fn give(self, value: T) {
        self.0.inspect(|place| place.set(value));
    }

    /// The place, for a call that fails without one.
    #[inline]
    pub fn required(self) -> Result<&'a Cell<T>> {
        self.0.ok_or(Error::Refused)
    }

    /// The place, for a parameter that is only read, though C does not declare it `const`.
    pub fn as_input(self) -> In<'a, T> {
        In(self.0.map_or(ptr::null(), |place| place.as_ptr().cast_const()), PhantomData)
    }

    /// What the place holds, for a parameter that is read as well as written.
    pub fn get(self) -> Option<T> {
        self.0.map(Cell::get)
    }
}

impl<T> In<'_, T> {
    pub const NULL: Self = Self(ptr::null(), PhantomData);
}

impl In<'_, c_int> {
    pub fn get(self) -> Option<c_int> {
        // SAFETY: only C makes an `In` that is not null, and it then points to an int.
        unsafe { self.0.as_ref() }.copied()
    }
}

impl In<'_, cchar_t> {
    #[inline]
    pub fn get(self) -> Option<cchar_t> {
        // SAFETY: only C makes an `In` that is not null, and it then points to a complex character.
        (!self.0.is_null()).then(|| unsafe { read_complex(self.0) })
    }

    /// The value, for a call that fails without one.
    #[inline]
    pub fn required(self) -> Result<cchar_t> {
        self.get().ok_or(Error::Refused)
    }
}

/// Copies a complex character, with zeros after its text. Programs that fill one in by hand often
/// leave those characters uninitialized.
///
/// # Safety
/// The attributes, the pair and the text up to its first zero are initialized.
#[inline]
unsafe fn read_complex(source: *const cchar_t) -> cchar_t {
    // SAFETY: a character is read only if the one before it is not zero.
    unsafe {
        let (attr, ext_color) = ((*source).attr, (*source).ext_color);
        let mut chars = [(*source).chars[0], 0, 0, 0, 0];
        for index in 1..MAX_CHARS {
            if chars[index - 1] == 0 {
                break;
            }
            chars[index] = (*source).chars[index];
        }
        cchar_t { attr, chars, ext_color }
    }
}

/// The complex characters before the first that is empty, at most `limit` unless that is negative.
///
/// # Safety
/// `text` is null, or is readable up to its terminator or the limit while the result is used.
pub unsafe fn complex_characters(
    text: *const cchar_t,
    limit: c_int,
) -> Result<impl Iterator<Item = cchar_t> + Clone> {
    require(!text.is_null())?;
    let indices = 0..usize::try_from(limit).unwrap_or(usize::MAX);
    // SAFETY: the index is within the limit, and the iterator ends for good at the terminator, of
    // which only the first character is read.
    let read = move |index| unsafe {
        let item = text.add(index);
        ((*item).chars[0] != 0).then(|| read_complex(item))
    };
    Ok(indices.map_while(read).fuse())
}

/// Stores the values for which the caller gave a place, from first to last.
pub fn give_all<T: Copy, const N: usize>(places: [Out<T>; N], values: [T; N]) {
    places.into_iter().zip(values).for_each(|(place, value)| place.give(value));
}
