//! Sending attributes and cursor motion directly, past the windows.

use std::ptr;

use super::entry::{enter, enter_keeping_row, to_status};
use super::tinfo::{NCURSES_OUTC, NCURSES_SP_OUTC};
use super::types::{ERR, SCREEN, attr_t, c_char, c_int, c_short, c_void, chtype, extended_pair};
use super::variables::current_screen;
use crate::access::Library;
use recurses_core::State;
use recurses_core::error::Result;
use recurses_core::render::available_attrs;
use recurses_core::window::attrs;
use recurses_os::{stdio, unwinder};

/// Has `produce` make some bytes, and gives them to `put` once the library is unlocked.
fn put_bytes(
    mut put: impl FnMut(c_int),
    produce: impl FnOnce(&mut State, &mut Vec<u8>) -> Result,
) -> c_int {
    let (mut first, mut rest) = ([0; 64], Vec::new());
    let length = enter_keeping_row(|Library { row, state, bytes, .. }| {
        row.close(&mut state.windows);
        bytes.clear();
        produce(state, bytes)?;
        let (start, end) = bytes.split_at(bytes.len().min(first.len()));
        first[..start.len()].copy_from_slice(start);
        rest.extend_from_slice(end);
        Ok(start.len())
    });
    unwinder::prepare();
    to_status(length.map(|length| {
        first[..length].iter().chain(&rest).for_each(|&byte| put((byte as c_char).into()))
    }))
}

fn put_attrs(sp: *mut SCREEN, attrs: attr_t, pair: c_int, put: Option<impl FnMut(c_int)>) -> c_int {
    put.map_or(ERR, |put| {
        put_bytes(put, |state, bytes| state.attribute_change(sp, attrs, pair, bytes))
    })
}

/// Passes the sequences that set these attributes to `putc`.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn vidputs(attrs: chtype, putc: NCURSES_OUTC) -> c_int {
    // SAFETY: `putc` is null or a function of the declared type.
    unsafe { vid_puts(attrs, attrs::pair_number(attrs) as c_short, ptr::null_mut(), putc) }
}

/// `vidputs` for a screen, which `putc` is given too.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn vidputs_sp(
    sp: *mut SCREEN,
    attrs: chtype,
    putc: NCURSES_SP_OUTC,
) -> c_int {
    // SAFETY: `putc` is null or a function of the declared type.
    unsafe { vid_puts_sp(sp, attrs, attrs::pair_number(attrs) as c_short, ptr::null_mut(), putc) }
}

/// `vidputs` with a separate pair. `opts` may point to an int pair that is used instead.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn vid_puts(
    attrs: attr_t,
    pair: c_short,
    opts: *mut c_void,
    putc: NCURSES_OUTC,
) -> c_int {
    // SAFETY: `opts` is null or points to an int, and `putc` is null or a function of the declared
    // type.
    unsafe {
        put_attrs(
            current_screen(),
            attrs,
            extended_pair(pair, opts),
            putc.map(|putc| move |c| _ = putc(c)),
        )
    }
}

/// `vid_puts` for a screen, which `putc` is given too.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn vid_puts_sp(
    sp: *mut SCREEN,
    attrs: attr_t,
    pair: c_short,
    opts: *mut c_void,
    putc: NCURSES_SP_OUTC,
) -> c_int {
    // SAFETY: `opts` is null or points to an int, and `putc` is null or a function of the declared
    // type.
    unsafe {
        put_attrs(sp, attrs, extended_pair(pair, opts), putc.map(|putc| move |c| _ = putc(sp, c)))
    }
}

/// `vidputs` through `putchar`.
#[unsafe(no_mangle)]
pub extern "C" fn vidattr_sp(sp: *mut SCREEN, attrs: chtype) -> c_int {
    put_attrs(sp, attrs, attrs::pair_number(attrs), Some(stdio::put))
}

/// `vid_puts` through `putchar`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vid_attr_sp(
    sp: *mut SCREEN,
    attrs: attr_t,
    pair: c_short,
    opts: *mut c_void,
) -> c_int {
    // SAFETY: `opts` is null or points to an int.
    put_attrs(sp, attrs, unsafe { extended_pair(pair, opts) }, Some(stdio::put))
}

/// Moves the terminal's cursor, through `putchar`.
#[unsafe(no_mangle)]
pub extern "C" fn mvcur_sp(
    sp: *mut SCREEN,
    oldrow: c_int,
    oldcol: c_int,
    newrow: c_int,
    newcol: c_int,
) -> c_int {
    put_bytes(stdio::put, |state, bytes| {
        state.console(sp)?.cursor_motion((oldrow, oldcol), (newrow, newcol), bytes)
    })
}

/// The attributes that the terminal can show, with `A_COLOR` once colour is started.
#[unsafe(no_mangle)]
pub extern "C" fn term_attrs_sp(sp: *mut SCREEN) -> attr_t {
    let attrs = enter(|state| {
        let session = state.session(sp)?;
        Ok(available_attrs(&session.description)
            | if session.colors.count > 0 { attrs::COLOR } else { 0 })
    });
    attrs.unwrap_or(0)
}

/// `term_attrs`, less the attributes that only the wide calls know.
#[unsafe(no_mangle)]
pub extern "C" fn termattrs_sp(sp: *mut SCREEN) -> chtype {
    term_attrs_sp(sp) & !(attrs::ITALIC - attrs::HORIZONTAL)
}
