//! Terminated arrays of the program's, for when measuring them first would cost as much as their use.

use std::ffi::{CStr, c_char};
use std::marker::PhantomData;

use crate::error::{Error, Result};

/// A C string.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct CText<'a>(pub(super) *const c_char, PhantomData<&'a CStr>);

impl<'a> CText<'a> {
    /// # Safety
    /// `text` is a terminated string for as long as the result is used.
    #[inline(always)]
    pub unsafe fn new(text: *const c_char) -> Self {
        Self(text, PhantomData)
    }

    #[inline(always)]
    pub fn address(self) -> usize {
        self.0.addr()
    }

    pub fn measured(self) -> &'a CStr {
        // SAFETY: the promise made to `new`.
        unsafe { CStr::from_ptr(self.0) }
    }

    #[inline(always)]
    pub fn equals(self, other: &CStr) -> bool {
        // SAFETY: both are terminated strings.
        unsafe { libc::strcmp(self.0, other.as_ptr()) == 0 }
    }
}

/// An item of an array that ends with one for which this holds.
pub trait Terminator {
    fn is_terminator(&self) -> bool;
}

impl Terminator for u8 {
    #[inline(always)]
    fn is_terminator(&self) -> bool {
        *self == 0
    }
}

impl Terminator for u32 {
    #[inline(always)]
    fn is_terminator(&self) -> bool {
        *self == 0
    }
}

/// The items before a terminator or a limit.
#[derive(Clone, Copy)]
pub struct Items<'a, T> {
    pub(super) next: *const T,
    pub(super) limit: usize,
    items: PhantomData<&'a [T]>,
}

impl<'a, T> From<&'a [T]> for Items<'a, T> {
    fn from(items: &'a [T]) -> Self {
        Self { next: items.as_ptr(), limit: items.len(), items: PhantomData }
    }
}

impl<'a, T: Terminator> Items<'a, T> {
    /// A negative limit is none.
    ///
    /// # Safety
    /// `items` is null, or readable up to its terminator or the limit while the result is used.
    pub unsafe fn new(items: *const T, limit: i32) -> Result<Self> {
        // A negative one becomes more than any array holds.
        let limit = limit as isize as usize;
        let all = Self { next: items, limit, items: PhantomData };
        if items.is_null() { Err(Error::Refused) } else { Ok(all) }
    }

    #[inline(always)]
    pub fn first(&self) -> Option<&'a T> {
        // SAFETY: no terminator has been passed, and the limit has not been reached.
        (self.limit > 0).then(|| unsafe { &*self.next }).filter(|item| !item.is_terminator())
    }

    /// Takes items for as long as `convert` makes something of them, and there is room for that in
    /// `results`. Returns how many it took.
    #[inline(always)]
    pub fn take_while_into<R>(
        &mut self,
        results: &mut [R],
        convert: impl Fn(&T) -> Option<R>,
    ) -> usize {
        let (room, mut count) = (results.len().min(self.limit), 0);
        for slot in &mut results[..room] {
            // SAFETY: as in `first`.
            let item = unsafe { &*self.next.add(count) };
            // In this order, the compiler sees that `convert` has ruled a terminator out.
            let Some(result) = convert(item).filter(|_| !item.is_terminator()) else { break };
            *slot = result;
            count += 1;
        }
        (self.next, self.limit) = (self.next.wrapping_add(count), self.limit - count);
        count
    }
}

impl<'a, T: Terminator> Iterator for Items<'a, T> {
    type Item = &'a T;

    fn next(&mut self) -> Option<&'a T> {
        let first = self.first()?;
        (self.next, self.limit) = (self.next.wrapping_add(1), self.limit - 1);
        Some(first)
    }
}
