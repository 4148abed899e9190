//! Building and taking apart complex characters.

use super::entry::status;
use super::pointers::{In, Out};
use super::types::{
    ERR, OK, attr_t, c_int, c_short, c_void, cchar_t, extended_pair, only_item, wchar_t, wide_text,
};
use recurses_core::cold_path;
use recurses_core::window::MAX_CHARS;
use recurses_core::window::attrs;

/// Makes a complex character. `opts` may point to an int pair that is used instead.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn setcchar(
    wcval: Out<cchar_t>,
    wch: *const wchar_t,
    attrs: attr_t,
    color_pair: c_short,
    opts: *const c_void,
) -> c_int {
    // SAFETY: `opts` is null or points to an int.
    let pair = unsafe { extended_pair(color_pair, opts) };
    // One character, the usual case, needs neither the locale nor the lock.
    // SAFETY: `wch` is null or a terminated string.
    if let Some(code) = unsafe { only_item(wch, -1) }
        && let Ok(result) = wcval.required()
        && pair >= 0
    {
        result.set(cchar_t::styled(code as u32, attrs, pair));
        return OK;
    }
    cold_path();
    // SAFETY: `wch` is null or a terminated string.
    unsafe { compose(wcval, wch, attrs, pair) }
}

/// # Safety
/// `wch` is null or a terminated string.
#[inline(never)]
unsafe extern "C" fn compose(
    wcval: Out<cchar_t>,
    wch: *const wchar_t,
    attrs: attr_t,
    pair: c_int,
) -> c_int {
    // SAFETY: `wch` is null or a terminated string.
    let text = unsafe { wide_text(wch, MAX_CHARS as c_int) };
    status(move |state| {
        wcval.required()?.set(state.windows.glyphs.compose(text?, attrs, pair)?);
        Ok(())
    })
}

/// Takes a complex character apart. With a null `wch`, returns the room that its text needs.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn getcchar(
    wcval: In<cchar_t>,
    wch: *mut wchar_t,
    attrs: Out<attr_t>,
    color_pair: Out<c_short>,
    opts: *mut c_void,
) -> c_int {
    let Some(complex) = wcval.get() else { return ERR };
    if wch.is_null() {
        return complex
            .chars
            .into_iter()
            .position(|code| code == 0)
            .map_or(MAX_CHARS, |length| length + 1) as c_int;
    }
    if attrs.is_null() || color_pair.is_null() {
        return ERR;
    }
    let pair = complex.pair();
    attrs.give(complex.attr & !attrs::CHARTEXT);
    color_pair.give(pair.min(c_short::MAX.into()) as c_short);
    // SAFETY: `opts` is null or points to an int, and `wch` has room for the text and a terminator.
    unsafe {
        Out::from_raw(opts.cast()).give(pair);
        let [a, b, c, d, e] = complex.chars;
        for (index, code) in [a, b, c, d, e, 0].into_iter().enumerate() {
            wch.add(index).write(code as wchar_t);
            if code == 0 {
                break;
            }
        }
    }
    OK
}
