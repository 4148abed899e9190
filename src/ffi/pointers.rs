//! Parameters that point to one value of the program's.
//!
//! C may pass one variable for two results, as callers of `field_info` do for those that they do not
//! want, or a field of the very window that the call changes. Plain references would promise the
//! compiler that neither happens, so these types hold a `Cell`, which promises nothing.

use std::cell::Cell;

use crate::error::{Error, Result};

/// `T *`: where a result goes, or null.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct Out<'a, T>(Option<&'a Cell<T>>);

/// `const T *`: a value that is passed by address, or null.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct In<'a, T>(Option<&'a Cell<T>>);

impl<'a, T: Copy> Out<'a, T> {
    /// # Safety
    /// `place` is null, or points to a `T` that may be written for as long as the result is used.
    pub unsafe fn from_raw(place: *mut T) -> Self {
        // SAFETY: the caller's promise; a `Cell` has the layout of what it holds.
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

    /// What the place holds, for a parameter that is read as well as written.
    pub fn get(self) -> Option<T> {
        self.0.map(Cell::get)
    }
}

impl<T: Copy> In<'_, T> {
    pub const NULL: Self = Self(None);

    #[inline]
    pub fn get(self) -> Option<T> {
        self.0.map(Cell::get)
    }

    /// The value, for a call that fails without one.
    #[inline]
    pub fn required(self) -> Result<T> {
        self.get().ok_or(Error::Refused)
    }
}

/// Stores the values for which the caller gave a place, from first to last.
pub fn give_all<T: Copy, const N: usize>(places: [Out<T>; N], values: [T; N]) {
    places.into_iter().zip(values).for_each(|(place, value)| place.give(value));
}
