//! `tparm` and its kin, whose arguments `variadic.c` passes on.

use std::ffi::CStr;
use std::ptr;
use std::sync::atomic::AtomicI32;
use std::sync::atomic::Ordering::Relaxed;

use recurses_terminfo::{Arguments, MAX_PARAMETERS, Signature};

use crate::ffi::entry::{enter, guarded, or_failure, with_library};
use crate::ffi::pointers::{In, Out};
use crate::ffi::types::{OK, bytes, c_char, c_int};
use crate::ffi::varargs::VarArgs;
use recurses_core::error::{Error, Result, require};
use recurses_core::terminal::{Expander, Slot};
use recurses_os::lock::SignalSafe;
use recurses_os::memory;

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
    // SAFETY: `text` is neither null nor -1, so it is NUL-terminated.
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
    // SAFETY: memory is mapped there, so it is a NUL-terminated string.
    unsafe { bytes(ptr::with_exposed_provenance(address), -1) }
}

/// Expands `string`, whose first two arguments are in `first`. `next` gives each of the others.
///
/// # Safety
/// `string` is null, -1 or NUL-terminated, and string arguments are as for [`text_argument`].
#[inline(always)]
pub unsafe fn recall_or_expand(
    string: *const c_char,
    promise: Promise,
    first: [usize; 2],
    mut next: impl FnMut() -> usize,
) -> *mut c_char {
    _nc_tparm_err.store(0, Relaxed);
    let numbers = first.map(|word| word as c_int);
    let recalled = with_library(numbers, move |library, numbers| {
        // SAFETY: `known` is NUL-terminated, and so is `string`, which is checked first.
        let is_same = |known: &CStr| unsafe { libc::strcmp(string, known.as_ptr()) == 0 };
        let expander = &mut library.state.terminals.expander;
        let slot = is_capability(string).then(|| expander.hinted(string.addr(), is_same)).flatten();
        slot.and_then(|slot| expander.recall(slot, numbers)).unwrap_or(ptr::null_mut())
    });
    if !recalled.is_null() {
        return recalled.cast();
    }
    let mut first = first.into_iter();
    // SAFETY: `string` is null, -1 or NUL-terminated, and so is each string argument that is mapped.
    unsafe { expand(string, promise, &mut || first.next().unwrap_or_else(&mut next)) }
}

/// Expands `string`. `next` gives each argument in turn.
///
/// # Safety
/// `string` is null, -1 or NUL-terminated, and string arguments are as for [`text_argument`].
#[inline(never)]
unsafe fn expand(
    string: *const c_char,
    promise: Promise,
    next: &mut dyn FnMut() -> usize,
) -> *mut c_char {
    /// For a signal handler that interrupted another call, and so cannot use the library's state.
    static SPARE: SignalSafe<Option<Expander>> = SignalSafe::new(None);

    _nc_tparm_err.store(0, Relaxed);
    if !is_capability(string) {
        return ptr::null_mut();
    }
    // SAFETY: `string` is NUL-terminated. It may be the last result, so it is borrowed only briefly.
    let source = || unsafe { CStr::from_ptr(string) };
    let result = match enter(|state| {
        let terminals = &mut state.terminals;
        let (slot, signature) = terminals.expander.compile(source());
        require(promise.allows(signature) && !terminals.misreads_parameters(source(), signature))?;
        // SAFETY: each string argument is null, unmapped or NUL-terminated.
        unsafe { run(&mut terminals.expander, slot, signature, next) }
    }) {
        Err(Error::Busy) => SPARE.with(|spare| {
            guarded(|| {
                let expander = spare.get_or_insert_default();
                let (slot, signature) = expander.compile(source());
                // Without the descriptions, nothing tells whether a parameter is really a string.
                require(promise.allows(signature) && signature.text_mask == 0)?;
                // SAFETY: there is no string argument.
                unsafe { run(expander, slot, signature, next) }
            })
        }),
        result => Some(result),
    };
    or_failure(result.unwrap_or(Err(Error::Busy)))
}

/// # Safety
/// String arguments are as for [`text_argument`].
unsafe fn run(
    expander: &mut Expander,
    slot: Slot,
    signature: Signature,
    next: &mut dyn FnMut() -> usize,
) -> Result<*mut c_char> {
    let (mut numbers, mut texts) = ([0; MAX_PARAMETERS], [None; MAX_PARAMETERS]);
    for index in 0..signature.count() {
        if signature.is_text(index) {
            // SAFETY: the program passed a string here: null, unmapped or NUL-terminated.
            texts[index] = Some(unsafe { text_argument(next()) }?);
        } else {
            numbers[index] = next() as i32;
        }
    }
    let arguments = Arguments { numbers: &numbers, texts: &texts };
    let faults = expander.expand(slot, arguments, &crate::globals::TEMPLATE_VARIABLES);
    _nc_tparm_err.store(faults as c_int, Relaxed);
    Ok(expander.publish()?.cast())
}

/// `tparm` and `tiparm`. `variadic.c` has taken two words from `rest` already.
///
/// # Safety
/// `string` is null, -1 or NUL-terminated, and the words are the arguments that it takes.
#[unsafe(no_mangle)]
unsafe extern "C" fn recurses_tparm(
    string: *const c_char,
    first: usize,
    second: usize,
    mut rest: VarArgs,
) -> *mut c_char {
    // SAFETY: a word is read only if the string takes it, and the program has then passed it.
    unsafe { recall_or_expand(string, Promise::Unstated, [first, second], move || rest.word()) }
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
    // SAFETY: `string` is null, -1 or NUL-terminated.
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
