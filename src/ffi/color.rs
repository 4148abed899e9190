//! Colours and pairs.

use super::entry::{enter, on_screen, or_failure, out_of_line, status, value, with_library};
use super::pointers::{Out, give_all};
use super::types::{ERR, OK, SCREEN, c_int, c_short};
use recurses_core::error::Result;
use recurses_core::screen::Console;
use recurses_core::screen::has_colors;

/// Prepares for colour, and sets `COLORS` and `COLOR_PAIRS`.
#[unsafe(no_mangle)]
pub extern "C" fn start_color_sp(sp: *mut SCREEN) -> c_int {
    status(move |state| state.console(sp).map(|mut console| console.start_color()))
}

/// Whether the terminal has colours.
#[unsafe(no_mangle)]
pub extern "C" fn has_colors_sp(sp: *mut SCREEN) -> bool {
    value(move |state| Ok(has_colors(&state.session(sp)?.description)))
}

/// Whether the terminal's colours can be redefined.
#[unsafe(no_mangle)]
pub extern "C" fn can_change_color_sp(sp: *mut SCREEN) -> bool {
    value(move |state| Ok(state.console(sp)?.can_change_color()))
}

/// Sets the colours of pair 0, with -1 for the terminal's own.
#[unsafe(no_mangle)]
pub extern "C" fn assume_default_colors_sp(sp: *mut SCREEN, fg: c_int, bg: c_int) -> c_int {
    status(move |state| state.console(sp)?.assume_default_colors(fg, bg))
}

/// Lets colour -1, and pair 0, stand for the terminal's own colours.
#[unsafe(no_mangle)]
pub extern "C" fn use_default_colors_sp(sp: *mut SCREEN) -> c_int {
    assume_default_colors_sp(sp, -1, -1)
}

/// Defines a pair. Text that is shown in it changes at the next refresh.
#[unsafe(no_mangle)]
pub extern "C" fn init_extended_pair_sp(sp: *mut SCREEN, pair: c_int, f: c_int, b: c_int) -> c_int {
    status(move |state| state.console(sp)?.define_pair(pair, f, b))
}

/// `init_extended_pair` for small numbers.
#[unsafe(no_mangle)]
pub extern "C" fn init_pair_sp(sp: *mut SCREEN, pair: c_short, f: c_short, b: c_short) -> c_int {
    init_extended_pair_sp(sp, pair.into(), f.into(), b.into())
}

/// Redefines a colour, with each part from 0 to 1000.
#[unsafe(no_mangle)]
pub extern "C" fn init_extended_color_sp(
    sp: *mut SCREEN,
    color: c_int,
    r: c_int,
    g: c_int,
    b: c_int,
) -> c_int {
    status(move |state| state.console(sp)?.define_color(color, [r, g, b]))
}

/// `init_extended_color` for small numbers.
#[unsafe(no_mangle)]
pub extern "C" fn init_color_sp(
    sp: *mut SCREEN,
    color: c_short,
    r: c_short,
    g: c_short,
    b: c_short,
) -> c_int {
    init_extended_color_sp(sp, color.into(), r.into(), g.into(), b.into())
}

#[inline(always)]
fn store<T: Copy, const N: usize>(
    values: Result<[c_int; N]>,
    slots: [Out<T>; N],
    convert: impl Fn(c_int) -> T,
) -> c_int {
    let Ok(values) = values else { return ERR };
    give_all(slots, values.map(convert));
    OK
}

fn to_short(value: c_int) -> c_short {
    value.min(c_short::MAX.into()) as c_short
}

#[inline]
fn store_pair<T: Copy>(
    sp: *mut SCREEN,
    pair: c_int,
    slots: [Out<T>; 2],
    convert: impl Fn(c_int) -> T,
) -> c_int {
    with_library((sp, pair), move |library, (sp, pair)| {
        let colors = library.state.console(sp).and_then(|mut console| console.pair_content(pair));
        store(colors.map(Into::into), slots, convert)
    })
}

/// Gets the colours of a pair.
#[unsafe(no_mangle)]
pub extern "C" fn extended_pair_content_sp(
    sp: *mut SCREEN,
    pair: c_int,
    f: Out<c_int>,
    b: Out<c_int>,
) -> c_int {
    store_pair(sp, pair, [f, b], |value| value)
}

/// `extended_pair_content` for small numbers.
#[unsafe(no_mangle)]
pub extern "C" fn pair_content_sp(
    sp: *mut SCREEN,
    pair: c_short,
    f: Out<c_short>,
    b: Out<c_short>,
) -> c_int {
    store_pair(sp, pair.into(), [f, b], to_short)
}

/// Gets the red, green and blue of a colour.
#[unsafe(no_mangle)]
pub extern "C" fn extended_color_content_sp(
    sp: *mut SCREEN,
    color: c_int,
    r: Out<c_int>,
    g: Out<c_int>,
    b: Out<c_int>,
) -> c_int {
    let content = enter(|state| state.console(sp)?.color_content(color));
    store(content.or(Ok([0; 3])), [r, g, b], |value| value);
    or_failure(content.map(|_| OK))
}

/// `extended_color_content` for small numbers.
#[unsafe(no_mangle)]
pub extern "C" fn color_content_sp(
    sp: *mut SCREEN,
    color: c_short,
    r: Out<c_short>,
    g: Out<c_short>,
    b: Out<c_short>,
) -> c_int {
    store(enter(|state| state.console(sp)?.color_content(color.into())), [r, g, b], to_short)
}

#[inline]
fn known_pair_or(
    sp: *mut SCREEN,
    fg: c_int,
    bg: c_int,
    general: impl FnOnce(&mut Console, c_int, c_int) -> Result<c_int>,
) -> c_int {
    with_library((sp, fg, bg), |library, (sp, fg, bg)| {
        let known = library.state.session(sp).ok().and_then(|session| session.known_pair(fg, bg));
        known.unwrap_or_else(|| {
            out_of_line((sp, fg, bg), library, |library, (sp, fg, bg)| {
                or_failure(
                    library.close_row().console(sp).and_then(|mut it| general(&mut it, fg, bg)),
                )
            })
        })
    })
}

/// A pair with these colours, defining one if need be.
#[unsafe(no_mangle)]
pub extern "C" fn alloc_pair_sp(sp: *mut SCREEN, fg: c_int, bg: c_int) -> c_int {
    known_pair_or(sp, fg, bg, |console, fg, bg| console.allocate_pair(fg, bg))
}

/// The pair with these colours, or -1.
#[unsafe(no_mangle)]
pub extern "C" fn find_pair_sp(sp: *mut SCREEN, fg: c_int, bg: c_int) -> c_int {
    known_pair_or(sp, fg, bg, |console, fg, bg| console.find_pair(fg, bg))
}

/// Gives a pair back for `alloc_pair` to use.
#[unsafe(no_mangle)]
pub extern "C" fn free_pair_sp(sp: *mut SCREEN, pair: c_int) -> c_int {
    status(move |state| state.console(sp)?.free_pair(pair))
}

/// Forgets all pairs.
#[unsafe(no_mangle)]
pub extern "C" fn reset_color_pairs_sp(sp: *mut SCREEN) {
    on_screen(sp, move |console| {
        console.system.hold_signals();
        console.reset_pairs()
    })
}
