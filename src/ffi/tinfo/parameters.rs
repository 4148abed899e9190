//! `tparm` and its kin, whose arguments `variadic.c` and `short_calls.S` pass on.

use std::ptr;
use std::sync::atomic::AtomicI32;
use std::sync::atomic::Ordering::Relaxed;

use recurses_terminfo::template::SHORT_SIZE;
use recurses_terminfo::{Arguments, MAX_PARAMETERS, Signature};

use crate::error::{Error, Result, require};
use crate::ffi::entry::{enter, guarded, or_failure, try_enter};
use crate::ffi::pointers::{In, Out};
use crate::ffi::types::{OK, bytes, c_char, c_int};
use crate::sys::lock::Lock;
use crate::sys::memory;
use crate::sys::unmeasured::CText;
use crate::sys::varargs::VarArgs;
use crate::terminal::Expander;

/// How often the last expansion misused its stack. `tic` reads it.
#[unsafe(no_mangle)]
pub static _nc_tparm_err: AtomicI32 = AtomicI32::new(0);

/// What a caller says about the arguments that it passes.
#[derive(Clone, Copy)]
pub enum Promise {
    /// They are whatever the string takes.
    Unstated,
    /// They are this many numbers. The string may use fewer of them.
    Numbers(c_int),
    Exactly {
        count: c_int,
        text_mask: c_int,
    },
}

impl Promise {
    fn allows(self, signature: Signature) -> bool {
        let taken = (signature.count() as c_int, c_int::from(signature.text_mask));
        match self {
            Self::Unstated => true,
            Self::Numbers(count) => taken.0 <= count && taken.1 == 0,
            Self::Exactly { count, text_mask } => taken == (count, text_mask),
        }
    }
}

/// Whether `text` can be read. `tigetstr` fails with null or with -1, and programs pass both on
/// unchecked.
pub fn is_capability(text: *const c_char) -> bool {
    !text.is_null() && text.addr() != usize::MAX
}

/// A string from `tigetstr`.
///
/// # Safety
/// `text` is null, -1 or a C string.
pub unsafe fn capability<'a>(text: *const c_char) -> Result<&'a [u8]> {
    require(is_capability(text))?;
    // SAFETY: the caller's promise.
    unsafe { bytes(text, -1) }
}

/// A string parameter. A copy of a damaged capability may take a number for one, so an address
/// where nothing is mapped is refused.
///
/// # Safety
/// If memory is mapped at `address`, it is a C string.
unsafe fn text_argument<'a>(address: usize) -> Result<&'a [u8]> {
    if address == 0 {
        return Ok(b"");
    }
    require(memory::is_mapped(address))?;
    // SAFETY: the caller's promise.
    unsafe { bytes(ptr::with_exposed_provenance(address), -1) }
}

/// The shortcut for a string that takes one or two numbers, and that was expanded lately.
///
/// # Safety
/// `string` is as for [`capability`].
#[inline(always)]
unsafe fn recall(string: *const c_char, numbers: [c_int; 2]) -> Option<*mut c_char> {
    // SAFETY: the caller's promise.
    unsafe {
        recall_by(
            string,
            #[inline(always)]
            |expander, source| expander.recall(source, numbers),
        )
    }
}

/// A part of [`recall`] that makes no call, where the architecture has one.
///
/// # Safety
/// The same.
#[inline(always)]
#[cfg_attr(not(target_arch = "x86_64"), allow(unused_variables))]
pub unsafe fn recall_quickly(string: *const c_char, numbers: [c_int; 2]) -> Option<*mut c_char> {
    #[cfg(target_arch = "x86_64")]
    // SAFETY: the caller's promise.
    return unsafe {
        recall_by(
            string,
            #[inline(always)]
            |expander, source| expander.recall_quickly(source, numbers),
        )
    };
    #[cfg(not(target_arch = "x86_64"))]
    None
}

/// # Safety
/// As for [`recall`].
#[inline(always)]
unsafe fn recall_by(
    string: *const c_char,
    recall: impl for<'a> FnOnce(&'a mut Expander, CText) -> Option<&'a mut [u8; SHORT_SIZE]>,
) -> Option<*mut c_char> {
    is_capability(string).then_some(())?;
    // SAFETY: the caller's promise.
    let source = unsafe { CText::new(string) };
    try_enter(
        #[inline(always)]
        move |_, state| {
            let result = recall(&mut state.terminals.expander, source)?;
            _nc_tparm_err.store(0, Relaxed);
            Some(result.as_mut_ptr().cast())
        },
    )
}

/// Expands `string`. `next` gives each argument in turn.
///
/// # Safety
/// `string` is as for [`capability`], and string arguments are as for [`text_argument`].
#[inline(never)]
pub unsafe fn expand(
    string: *const c_char,
    promise: Promise,
    next: &mut impl FnMut() -> usize,
) -> *mut c_char {
    _nc_tparm_err.store(0, Relaxed);
    if !is_capability(string) {
        return ptr::null_mut();
    }
    // SAFETY: the caller's promise.
    let source = unsafe { CText::new(string) };
    let result = enter(|state| {
        let terminals = &mut state.terminals;
        let signature = terminals.expander.prepare(source);
        require(promise.allows(signature) && !terminals.misreads_parameters(source, signature))?;
        // SAFETY: the caller's promise.
        unsafe { run(&mut terminals.expander, signature, next) }
    });
    match result {
        // SAFETY: the caller's promise.
        Err(Error::Busy) => unsafe { expand_in_handler(source, promise, next) },
        result => or_failure(result),
    }
}

/// [`expand`] for a signal handler that interrupted another call, and so cannot use the library's
/// state.
///
/// # Safety
/// As for [`expand`].
#[cold]
unsafe fn expand_in_handler(
    source: CText,
    promise: Promise,
    next: &mut impl FnMut() -> usize,
) -> *mut c_char {
    static SPARE: Lock<Option<Expander>> = Lock::new(|| None);
    let result = SPARE.with(|spare| {
        guarded(|| {
            let expander = spare.get_or_insert_default();
            let signature = expander.prepare(source);
            // A handler cannot consult the descriptions, so it cannot tell whether a parameter is
            // really a string. Only numbers are allowed.
            require(promise.allows(signature) && signature.text_mask == 0)?;
            // SAFETY: the caller's promise.
            unsafe { run(expander, signature, next) }
        })
    });
    or_failure(result.unwrap_or(Err(Error::Busy)))
}

/// Expands the string that was last prepared.
///
/// # Safety
/// String arguments are as for [`text_argument`].
#[inline(always)]
unsafe fn run(
    expander: &mut Expander,
    signature: Signature,
    next: &mut impl FnMut() -> usize,
) -> Result<*mut c_char> {
    let mut numbers = [0; MAX_PARAMETERS];
    let (result, faults) = if signature.text_mask == 0 {
        numbers.iter_mut().take(signature.count()).for_each(|number| *number = next() as i32);
        expander.expand_numbers(&numbers)?
    } else {
        let mut texts = [None; MAX_PARAMETERS];
        for index in 0..signature.count() {
            if signature.is_text(index) {
                // SAFETY: the caller's promise.
                texts[index] = Some(unsafe { text_argument(next()) }?);
            } else {
                numbers[index] = next() as i32;
            }
        }
        expander.expand(Arguments { numbers: &numbers, texts: &texts })?
    };
    _nc_tparm_err.store(faults as c_int, Relaxed);
    Ok(result.as_mut_ptr().cast())
}

/// `tparm` and `tiparm`, for `short_calls.S`. Words that the program left out are whatever its
/// registers and its stack hold.
///
/// # Safety
/// `rest` points to the next three words, a return address, and the last four.
#[cfg(target_arch = "x86_64")]
#[unsafe(no_mangle)]
unsafe extern "C" fn recurses_tparm(
    string: *const c_char,
    first: usize,
    second: usize,
    rest: *const usize,
) -> *mut c_char {
    #[cold]
    #[inline(never)]
    unsafe extern "C" fn general(
        string: *const c_char,
        first: usize,
        second: usize,
        rest: *const usize,
    ) -> *mut c_char {
        // SAFETY: the caller's promise, and a word is read only if the string takes it.
        unsafe {
            let others = [0, 1, 2, 4, 5, 6, 7].into_iter().map(|index| *rest.add(index));
            recall_or_expand(string, Promise::Unstated, [first, second], others)
        }
    }
    // SAFETY: `string` is null, -1 or a terminated string.
    unsafe {
        recall_quickly(string, [first as c_int, second as c_int])
            .unwrap_or_else(|| general(string, first, second, rest))
    }
}

/// The same for `variadic.c`, which has taken two words from `rest` already.
#[cfg(not(target_arch = "x86_64"))]
#[unsafe(no_mangle)]
unsafe extern "C" fn recurses_tparm(
    string: *const c_char,
    first: usize,
    second: usize,
    mut rest: VarArgs,
) -> *mut c_char {
    // SAFETY: `string` is null, -1 or a terminated string, and the words are those that it takes.
    unsafe {
        let others = std::iter::repeat_with(|| rest.word());
        recall_or_expand(string, Promise::Unstated, [first, second], others)
    }
}

/// What is left to do when [`recall_quickly`] fails.
///
/// # Safety
/// As for [`expand`].
#[inline(always)]
pub unsafe fn recall_or_expand(
    string: *const c_char,
    promise: Promise,
    first: [usize; 2],
    others: impl Iterator<Item = usize>,
) -> *mut c_char {
    // SAFETY: the caller's promise.
    unsafe {
        recall(string, first.map(|word| word as c_int)).unwrap_or_else(|| {
            let mut words = first.into_iter().chain(others);
            expand(string, promise, &mut || words.next().unwrap_or(0))
        })
    }
}

/// Does the work of their checked forms. A null `text_mask` means that all arguments are numbers.
#[unsafe(no_mangle)]
unsafe extern "C" fn recurses_expand_checked(
    string: *const c_char,
    count: c_int,
    text_mask: In<c_int>,
    mut list: VarArgs,
) -> *mut c_char {
    let exactly = |text_mask| Promise::Exactly { count, text_mask };
    let promise = text_mask.get().map_or(Promise::Numbers(count), exactly);
    // SAFETY: `string` is null, -1 or a terminated string, and `list` holds the arguments that it
    // takes.
    unsafe { expand(string, promise, &mut || list.word()) }
}

/// # Safety
/// As for [`capability`].
pub unsafe fn signature_of(string: *const c_char) -> Result<Signature> {
    // SAFETY: the caller's promise.
    guarded(|| unsafe { capability(string) }.map(Signature::of))
}

/// Stores how many parameters `str` takes, and a mask with a bit for each that is a string.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tiscan_s(
    expected: Out<c_int>,
    mask: Out<c_int>,
    str: *const c_char,
) -> c_int {
    // SAFETY: `str` is null, -1 or a terminated string.
    or_failure(unsafe { signature_of(str) }.and_then(|signature| {
        let (expected, mask) = (expected.required()?, mask.required()?);
        expected.set(signature.count() as c_int);
        mask.set(signature.text_mask.into());
        Ok(OK)
    }))
}
