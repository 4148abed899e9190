//! A window's current attributes and colour pair.

use std::num::NonZero;
use std::ptr;

use super::entry::{apart, in_row, on_window_quickly, status, try_enter};
use super::pointers::Out;
use super::types::{OK, WINDOW, attr_t, c_int, c_short, c_void, extended_pair};
use crate::error::require;
use crate::window::attrs;

/// Turns attributes on.
#[unsafe(no_mangle)]
pub extern "C" fn wattr_on(win: *mut WINDOW, attrs: attr_t, _opts: *mut c_void) -> c_int {
    on_window_quickly(win, move |window| window.attrs_on(attrs))
}

/// Turns attributes off.
#[unsafe(no_mangle)]
pub extern "C" fn wattr_off(win: *mut WINDOW, attrs: attr_t, _opts: *mut c_void) -> c_int {
    on_window_quickly(win, move |window| window.attrs_off(attrs))
}

/// Turns attributes on.
#[unsafe(no_mangle)]
pub extern "C" fn wattron(win: *mut WINDOW, attrs: c_int) -> c_int {
    wattr_on(win, attrs as attr_t, ptr::null_mut())
}

/// Turns attributes off.
#[unsafe(no_mangle)]
pub extern "C" fn wattroff(win: *mut WINDOW, attrs: c_int) -> c_int {
    wattr_off(win, attrs as attr_t, ptr::null_mut())
}

/// Sets the attributes, and the pair that is among them.
#[unsafe(no_mangle)]
pub extern "C" fn wattrset(win: *mut WINDOW, attrs: c_int) -> c_int {
    on_window_quickly(win, move |window| window.set_attrs(attrs as attr_t))
}

/// Sets standout as the only attribute.
#[unsafe(no_mangle)]
pub extern "C" fn wstandout(win: *mut WINDOW) -> c_int {
    wattrset(win, attrs::STANDOUT as c_int)
}

/// Turns all attributes off.
#[unsafe(no_mangle)]
pub extern "C" fn wstandend(win: *mut WINDOW) -> c_int {
    wattrset(win, 0)
}

/// Sets attributes and pair. `opts` may point to an int pair that is used instead.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn wattr_set(
    win: *mut WINDOW,
    attrs: attr_t,
    pair: c_short,
    opts: *mut c_void,
) -> c_int {
    // SAFETY: `opts` is null or points to an int.
    let pair = unsafe { extended_pair(pair, opts) };
    on_window_quickly(win, move |window| {
        window._attrs = attrs & !attrs::COLOR;
        window.set_pair(pair);
    })
}

/// Gets attributes and pair. `opts` may point to an int that gets the pair too.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn wattr_get(
    win: *mut WINDOW,
    attrs: Out<attr_t>,
    pair: Out<c_short>,
    opts: *mut c_void,
) -> c_int {
    // SAFETY: `opts` is null or points to an int that may be written.
    let extended = unsafe { Out::<c_int>::from_raw(opts.cast()) };
    on_window_quickly(win, move |window| {
        attrs.give(window._attrs);
        pair.give(window._color as c_short);
        if !window.is_narrow {
            extended.give(window._color);
        }
    })
}

/// Sets the pair. `opts` may point to an int pair that is used instead.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn wcolor_set(win: *mut WINDOW, pair: c_short, opts: *mut c_void) -> c_int {
    // SAFETY: `opts` is null or points to an int.
    let pair = unsafe { extended_pair(pair, opts) };
    let quickly = try_enter(|_, state| {
        let screen = ptr::with_exposed_provenance_mut(state.windows.get_quickly(win)?.screen);
        state.session_quickly(screen)?.colors.is_valid_pair(pair).then_some(())?;
        state.windows.get_quickly(win)?.set_pair(pair);
        Some(OK)
    });
    quickly.unwrap_or_else(|| {
        apart(move || {
            status(|state| {
                require(state.console_of(win)?.session.colors.is_valid_pair(pair))?;
                state.windows.get_mut(win).map(|window| window.set_pair(pair))
            })
        })
    })
}

/// Restyles `n` cells from the cursor, or with -1 the rest of its row.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn wchgat(
    win: *mut WINDOW,
    n: c_int,
    attr: attr_t,
    pair: c_short,
    opts: *const c_void,
) -> c_int {
    // SAFETY: `opts` is null or points to an int.
    let pair = unsafe { extended_pair(pair, opts) };
    let count = NonZero::new(n as u32).filter(|_| n >= -1);
    count
        .and_then(
            #[inline(always)]
            |count| {
                in_row(
                    win,
                    None,
                    #[inline(always)]
                    |row, _| row.restyle(win, count, attr, pair),
                )
            },
        )
        .unwrap_or_else(|| restyle(win, n, attr, pair))
}

#[cold]
#[inline(never)]
extern "C" fn restyle(win: *mut WINDOW, count: c_int, attrs: attr_t, pair: c_int) -> c_int {
    status(|state| state.windows.canvas(win)?.restyle(count, attrs, pair))
}

/// The attributes that stand for pair `n`.
#[unsafe(no_mangle)]
pub extern "C" fn COLOR_PAIR(n: c_int) -> c_int {
    attrs::color_pair(n) as c_int
}

/// The pair among `attrs`.
#[unsafe(no_mangle)]
pub extern "C" fn PAIR_NUMBER(attrs: c_int) -> c_int {
    attrs::pair_number(attrs as attr_t)
}
