//! A window's current attributes and colour pair.

use std::ptr;

use super::entry::{enter_keeping_row, on_window, status, with_fields};
use super::pointers::Out;
use super::types::{ERR, OK, WINDOW, attr_t, c_int, c_short, c_void, extended_pair};
use recurses_core::error::require;
use recurses_core::window::attrs;

/// Turns attributes on.
#[unsafe(no_mangle)]
pub extern "C" fn wattr_on(win: *mut WINDOW, attrs: attr_t, _opts: *mut c_void) -> c_int {
    on_window(win, move |window| window.attrs_on(attrs))
}

/// Turns attributes off.
#[unsafe(no_mangle)]
pub extern "C" fn wattr_off(win: *mut WINDOW, attrs: attr_t, _opts: *mut c_void) -> c_int {
    on_window(win, move |window| window.attrs_off(attrs))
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
    on_window(win, move |window| window.set_attrs(attrs as attr_t))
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
    on_window(win, move |window| {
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
    let style = with_fields(win, |window| Some((window._attrs, window._color, window.is_narrow)));
    let Some((video, color, is_narrow)) = style else { return ERR };
    attrs.give(video);
    pair.give(color as c_short);
    if !is_narrow {
        extended.give(color);
    }
    OK
}

/// Sets the pair. `opts` may point to an int pair that is used instead.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn wcolor_set(win: *mut WINDOW, pair: c_short, opts: *mut c_void) -> c_int {
    // SAFETY: `opts` is null or points to an int.
    let pair = unsafe { extended_pair(pair, opts) };
    let result = enter_keeping_row(move |library| {
        let console = library.state.console_of(win)?;
        require(console.session.colors.is_valid_pair(pair))?;
        console.windows.get_mut(win).map(|window| window.set_pair(pair))
    });
    result.map_or(ERR, |()| OK)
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
    status(move |state| state.windows.canvas(win)?.restyle(n, attr, pair))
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
