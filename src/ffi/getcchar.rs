//! Building and taking apart complex characters.

use super::entry::{or_failure, status};
use super::types::{
    ERR, OK, attr_t, c_int, c_short, c_void, cchar_t, extended_pair, store_terminated, wchar_t,
    wide_text,
};
use crate::error::Error;
use crate::window::MAX_CHARS;
use crate::window::attrs;

/// Makes a complex character. `opts` may point to an int pair that is used instead.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn setcchar(
    wcval: Option<&mut cchar_t>,
    wch: *const wchar_t,
    attrs: attr_t,
    color_pair: c_short,
    opts: *const c_void,
) -> c_int {
    // SAFETY: the module's contract.
    let (text, pair) =
        unsafe { (wide_text(wch, MAX_CHARS as c_int), extended_pair(color_pair, opts)) };
    status(|library| {
        *wcval.ok_or(Error::Refused)? = library.windows.glyphs.compose(text?, attrs, pair)?;
        Ok(())
    })
}

/// Takes a complex character apart. With a null `wch`, returns the room that its text needs.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn getcchar(
    wcval: Option<&cchar_t>,
    wch: *mut wchar_t,
    attrs: Option<&mut attr_t>,
    color_pair: Option<&mut c_short>,
    opts: *mut c_void,
) -> c_int {
    let Some(&complex) = wcval else { return ERR };
    if wch.is_null() {
        return (complex.text().len() + 1).min(MAX_CHARS) as c_int;
    }
    let (Some(attrs), Some(color_pair)) = (attrs, color_pair) else { return ERR };
    (*attrs, *color_pair) =
        (complex.attr & !attrs::CHARTEXT, complex.pair().min(c_short::MAX.into()) as c_short);
    // SAFETY: the module's contract.
    unsafe {
        opts.cast::<c_int>().as_mut().into_iter().for_each(|pair| *pair = complex.pair());
        or_failure(store_terminated(wch, complex.text()).map(|_| OK))
    }
}
