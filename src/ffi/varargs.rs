//! The arguments of a variadic call, which `variadic.c` passes on as a `va_list`.

use std::ffi::c_void;

unsafe extern "C" {
    fn recurses_next_word(list: *mut c_void) -> usize;
    fn recurses_next_double(list: *mut c_void) -> f64;
}

/// A pointer to a `va_list`. Only C can make one.
#[repr(transparent)]
pub struct VarArgs(*mut c_void);

impl VarArgs {
    /// The next `int`, `long` or pointer. Each takes a whole word on every architecture that we
    /// support, and an `int` is its low half.
    ///
    /// # Safety
    /// The call had such an argument here.
    pub unsafe fn word(&mut self) -> usize {
        // SAFETY: the list is C's, and its next argument is a word, as this function requires.
        unsafe { recurses_next_word(self.0) }
    }

    /// # Safety
    /// The call had a `double` here.
    pub unsafe fn double(&mut self) -> f64 {
        // SAFETY: the list is C's, and its next argument is a double, as this function requires.
        unsafe { recurses_next_double(self.0) }
    }
}
