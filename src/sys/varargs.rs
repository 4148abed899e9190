//! The arguments of a variadic call, which `variadic.c` passes on as a `va_list`.

use std::ffi::c_void;

unsafe extern "C" {
    #[cfg(not(target_arch = "x86_64"))]
    #[link_name = "recurses_next_word"]
    fn next_word(list: *mut c_void) -> usize;
    #[cfg(not(target_arch = "x86_64"))]
    #[link_name = "recurses_peek_word"]
    fn peek_word(list: *mut c_void) -> usize;
    #[cfg(not(target_arch = "x86_64"))]
    #[link_name = "recurses_next_double"]
    fn next_double(list: *mut c_void) -> f64;
}

#[cfg(target_arch = "x86_64")]
#[derive(Clone, Copy)]
#[repr(C)]
struct List {
    word_offset: u32,
    double_offset: u32,
    on_stack: *const usize,
    registers: *const usize,
}

/// `va_arg` as the System V ABI defines it, which spares a call into C.
///
/// # Safety
/// `list` is a `va_list` whose next argument is an integer or a pointer.
#[cfg(target_arch = "x86_64")]
#[inline(always)]
unsafe fn next_word(list: *mut c_void) -> usize {
    const WORDS_IN_REGISTERS: u32 = 6;
    // SAFETY: the caller's promise.
    unsafe {
        let list = &mut *list.cast::<List>();
        if list.word_offset < 8 * WORDS_IN_REGISTERS {
            list.word_offset += 8;
            list.registers.byte_add(list.word_offset as usize - 8).read()
        } else {
            list.on_stack = list.on_stack.add(1);
            list.on_stack.sub(1).read()
        }
    }
}

/// # Safety
/// As for [`next_word`].
#[cfg(target_arch = "x86_64")]
#[inline(always)]
unsafe fn peek_word(list: *mut c_void) -> usize {
    // SAFETY: the caller's promise, and a copy of a list is a list.
    unsafe {
        let mut copy = list.cast::<List>().read();
        next_word((&raw mut copy).cast())
    }
}

/// # Safety
/// `list` is a `va_list` whose next argument is a double.
#[cfg(target_arch = "x86_64")]
#[inline(always)]
unsafe fn next_double(list: *mut c_void) -> f64 {
    /// Where the saved registers end: six words, and then eight vectors.
    const END: u32 = 6 * 8 + 8 * 16;
    // SAFETY: the caller's promise.
    unsafe {
        let list = &mut *list.cast::<List>();
        if list.double_offset < END {
            list.double_offset += 16;
            list.registers.byte_add(list.double_offset as usize - 16).cast::<f64>().read()
        } else {
            list.on_stack = list.on_stack.add(1);
            list.on_stack.sub(1).cast::<f64>().read()
        }
    }
}

#[repr(transparent)]
pub struct VarArgs(*mut c_void);

impl VarArgs {
    /// The next `int`, `long` or pointer. Each takes a whole word on every architecture that we
    /// support, and an `int` is its low half.
    ///
    /// # Safety
    /// The call had such an argument here.
    #[inline(always)]
    pub unsafe fn word(&mut self) -> usize {
        // SAFETY: the caller's promise.
        unsafe { next_word(self.0) }
    }

    /// What [`Self::word`] will give next.
    ///
    /// # Safety
    /// The same.
    #[inline(always)]
    pub unsafe fn peek(&self) -> usize {
        // SAFETY: the caller's promise.
        unsafe { peek_word(self.0) }
    }

    /// # Safety
    /// The call had a `double` here.
    #[inline(always)]
    pub unsafe fn double(&mut self) -> f64 {
        // SAFETY: the caller's promise.
        unsafe { next_double(self.0) }
    }
}
