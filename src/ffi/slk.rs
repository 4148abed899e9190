//! Soft labels.

use super::entry::{enter, on_screen, status};
use super::types::{
    ERR, SCREEN, attr_t, bytes, c_char, c_int, c_short, c_void, chtype, extended_pair, owned,
    wchar_t, wide_text,
};
use super::variables::current_screen;
use recurses_core::error::require;
use recurses_core::screen::Labels;
use recurses_core::window::attrs;

fn on_labels(sp: *mut SCREEN, action: impl FnOnce(&mut Labels)) -> c_int {
    status(move |state| state.console(sp)?.labels().map(action))
}

/// Gives the next screen soft labels: 3-2-3 (0), 4-4 (1), 4-4-4 (2), or 4-4-4 with numbers (3).
#[unsafe(no_mangle)]
pub extern "C" fn slk_init_sp(_sp: *mut SCREEN, fmt: c_int) -> c_int {
    status(move |state| state.preparation.ask_for_labels(fmt))
}

/// Sets a label's text, to the left (0), centred (1) or to the right (2).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn slk_set_sp(
    sp: *mut SCREEN,
    labnum: c_int,
    label: *const c_char,
    fmt: c_int,
) -> c_int {
    // SAFETY: `label` is null or a terminated string.
    let text = unsafe { bytes(label, -1) }.ok();
    status(move |state| state.console(sp)?.set_label(labnum, &owned(text).unwrap_or_default(), fmt))
}

/// `slk_set` with wide text.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn slk_wset(labnum: c_int, label: *const wchar_t, fmt: c_int) -> c_int {
    // SAFETY: `label` is null or a terminated string.
    let codes = unsafe { wide_text(label, -1) };
    status(move |state| {
        let mut text = Vec::new();
        require(codes?.iter().all(|&code| state.system.locale().encode(code, &mut text)))?;
        state.console(state.current_screen)?.set_label(labnum, &text, fmt)
    })
}

/// A label's text, valid until it is set again.
#[unsafe(no_mangle)]
pub extern "C" fn slk_label_sp(sp: *mut SCREEN, labnum: c_int) -> *mut c_char {
    on_screen(sp, move |console| Ok(console.labels()?.text(labnum)?.cast_mut()))
}

/// Puts the labels in the next frame.
#[unsafe(no_mangle)]
pub extern "C" fn slk_noutrefresh_sp(sp: *mut SCREEN) -> c_int {
    status(move |state| state.console(sp)?.stage_labels())
}

/// `slk_noutrefresh`, then `doupdate`.
#[unsafe(no_mangle)]
pub extern "C" fn slk_refresh_sp(sp: *mut SCREEN) -> c_int {
    status(move |state| state.console(sp)?.refresh_labels())
}

/// Takes the labels off the screen.
#[unsafe(no_mangle)]
pub extern "C" fn slk_clear_sp(sp: *mut SCREEN) -> c_int {
    status(move |state| state.console(sp)?.hide_labels())
}

/// Puts the labels back on the screen.
#[unsafe(no_mangle)]
pub extern "C" fn slk_restore_sp(sp: *mut SCREEN) -> c_int {
    status(move |state| state.console(sp)?.show_labels())
}

/// Has all labels drawn again at their next refresh.
#[unsafe(no_mangle)]
pub extern "C" fn slk_touch_sp(sp: *mut SCREEN) -> c_int {
    on_labels(sp, |labels| labels.is_touched = true)
}

/// The labels' attributes.
#[unsafe(no_mangle)]
pub extern "C" fn slk_attr_sp(sp: *mut SCREEN) -> attr_t {
    let style = enter(|state| Ok(state.console(sp)?.labels()?.style));
    style.map_or(0, |style| style.attr & attrs::VIDEO | attrs::color_pair(style.pair()))
}

/// Turns attributes of the labels on.
#[unsafe(no_mangle)]
pub extern "C" fn slk_attron_sp(sp: *mut SCREEN, attrs: chtype) -> c_int {
    on_labels(sp, |labels| labels.attrs_on(attrs))
}

/// Turns attributes of the labels off.
#[unsafe(no_mangle)]
pub extern "C" fn slk_attroff_sp(sp: *mut SCREEN, attrs: chtype) -> c_int {
    on_labels(sp, |labels| labels.attrs_off(attrs))
}

/// `slk_attron`. `opts` must be null.
#[unsafe(no_mangle)]
pub extern "C" fn slk_attr_on(attrs: attr_t, opts: *mut c_void) -> c_int {
    if opts.is_null() { slk_attron_sp(current_screen(), attrs) } else { ERR }
}

/// `slk_attroff`. `opts` must be null.
#[unsafe(no_mangle)]
pub extern "C" fn slk_attr_off(attrs: attr_t, opts: *mut c_void) -> c_int {
    if opts.is_null() { slk_attroff_sp(current_screen(), attrs) } else { ERR }
}

/// Sets the labels' attributes.
#[unsafe(no_mangle)]
pub extern "C" fn slk_attrset_sp(sp: *mut SCREEN, attrs: chtype) -> c_int {
    on_labels(sp, |labels| labels.style.attr = attrs & !attrs::CHARTEXT)
}

/// Sets the labels' attributes and pair. `opts` may point to an int pair that is used instead.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn slk_attr_set_sp(
    sp: *mut SCREEN,
    attrs: attr_t,
    pair: c_short,
    opts: *mut c_void,
) -> c_int {
    // SAFETY: `opts` is null or points to an int.
    let pair = unsafe { extended_pair(pair, opts) };
    status(move |state| state.console(sp)?.set_label_style(Some(attrs), pair))
}

/// Sets the labels' pair.
#[unsafe(no_mangle)]
pub extern "C" fn extended_slk_color_sp(sp: *mut SCREEN, pair: c_int) -> c_int {
    status(move |state| state.console(sp)?.set_label_style(None, pair))
}

/// `extended_slk_color` for a small number.
#[unsafe(no_mangle)]
pub extern "C" fn slk_color_sp(sp: *mut SCREEN, pair: c_short) -> c_int {
    extended_slk_color_sp(sp, pair.into())
}
