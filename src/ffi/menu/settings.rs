//! A menu's format, options and looks.

use recurses_widgets::menu::Look;

use super::{MENU, Menu_Options, TEXT, act, of_menu};
use crate::ffi::form_menu::{copied, report};
use crate::ffi::pointers::{Out, give_all};
use crate::ffi::types::{bytes, c_char, c_int, chtype};

/// Sets the most rows and columns of items to show. Zero changes nothing.
#[unsafe(no_mangle)]
pub extern "C" fn set_menu_format(menu: *mut MENU, rows: c_int, cols: c_int) -> c_int {
    act(|state| state.menus.set_format(menu, rows, cols))
}

/// Gets the most rows and columns of items to show.
#[unsafe(no_mangle)]
pub extern "C" fn menu_format(menu: *const MENU, rows: Out<c_int>, cols: Out<c_int>) {
    give_all([rows, cols], of_menu(menu, |menu| [menu.frows, menu.fcols].map(c_int::from)));
}

/// Sets the gap before a description, the lines for a row and the gap between columns.
#[unsafe(no_mangle)]
pub extern "C" fn set_menu_spacing(
    menu: *mut MENU,
    description: c_int,
    rows: c_int,
    columns: c_int,
) -> c_int {
    act(|state| state.menus.set_spacing(menu, [description, rows, columns]))
}

/// Gets what `set_menu_spacing` set.
#[unsafe(no_mangle)]
pub extern "C" fn menu_spacing(
    menu: *const MENU,
    description: Out<c_int>,
    rows: Out<c_int>,
    columns: Out<c_int>,
) -> c_int {
    act(|state| {
        let menu = state.menus.menu_or_model(menu)?;
        give_all(
            [description, rows, columns],
            [menu.spc_desc, menu.spc_rows, menu.spc_cols].map(c_int::from),
        );
        Ok(())
    })
}

#[inline(never)]
fn change_options(menu: *mut MENU, off: Menu_Options, on: Menu_Options) -> c_int {
    act(|state| state.menus.change_options(menu, off, on))
}

/// Sets all of a menu's options.
#[unsafe(no_mangle)]
pub extern "C" fn set_menu_opts(menu: *mut MENU, opts: Menu_Options) -> c_int {
    change_options(menu, !0, opts)
}

/// Turns some of a menu's options on.
#[unsafe(no_mangle)]
pub extern "C" fn menu_opts_on(menu: *mut MENU, opts: Menu_Options) -> c_int {
    change_options(menu, 0, opts)
}

/// Turns some of a menu's options off.
#[unsafe(no_mangle)]
pub extern "C" fn menu_opts_off(menu: *mut MENU, opts: Menu_Options) -> c_int {
    change_options(menu, opts, 0)
}

/// A menu's options.
#[unsafe(no_mangle)]
pub extern "C" fn menu_opts(menu: *const MENU) -> Menu_Options {
    of_menu(menu, |menu| menu.opt)
}

#[inline(never)]
fn set_look(menu: *mut MENU, look: Look<TEXT>, attr: chtype) -> c_int {
    act(|state| state.set_menu_look(menu, look, attr))
}

/// Sets the attributes of the current item and of selected ones.
#[unsafe(no_mangle)]
pub extern "C" fn set_menu_fore(menu: *mut MENU, attr: chtype) -> c_int {
    set_look(menu, |menu| &mut menu.fore, attr)
}

/// The attributes of the current item and of selected ones.
#[unsafe(no_mangle)]
pub extern "C" fn menu_fore(menu: *const MENU) -> chtype {
    of_menu(menu, |menu| menu.fore)
}

/// Sets the attributes of ordinary items.
#[unsafe(no_mangle)]
pub extern "C" fn set_menu_back(menu: *mut MENU, attr: chtype) -> c_int {
    set_look(menu, |menu| &mut menu.back, attr)
}

/// The attributes of ordinary items.
#[unsafe(no_mangle)]
pub extern "C" fn menu_back(menu: *const MENU) -> chtype {
    of_menu(menu, |menu| menu.back)
}

/// Sets the attributes of items that cannot be selected.
#[unsafe(no_mangle)]
pub extern "C" fn set_menu_grey(menu: *mut MENU, attr: chtype) -> c_int {
    set_look(menu, |menu| &mut menu.grey, attr)
}

/// The attributes of items that cannot be selected.
#[unsafe(no_mangle)]
pub extern "C" fn menu_grey(menu: *const MENU) -> chtype {
    of_menu(menu, |menu| menu.grey)
}

/// Sets the character between a name and its description.
#[unsafe(no_mangle)]
pub extern "C" fn set_menu_pad(menu: *mut MENU, pad: c_int) -> c_int {
    act(|state| state.set_menu_filler(menu, pad as u8))
}

/// The character between a name and its description.
#[unsafe(no_mangle)]
pub extern "C" fn menu_pad(menu: *const MENU) -> c_int {
    of_menu(menu, |menu| menu.pad.into())
}

/// Sets the text before the current item and selected ones. It is copied.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn set_menu_mark(menu: *mut MENU, mark: *const c_char) -> c_int {
    // SAFETY: `mark` is null or a terminated string.
    let mark = unsafe { bytes(mark, -1) }.unwrap_or_default();
    // The text is copied first, because it may be the menu's own mark, which is about to be
    // replaced.
    match copied(mark) {
        Ok(mark) => act(|state| state.set_menu_marker(menu, &mark)),
        Err(fault) => report(Err(fault)),
    }
}

/// The text before the current item and selected ones, or null.
#[unsafe(no_mangle)]
pub extern "C" fn menu_mark(menu: *const MENU) -> *const c_char {
    of_menu(menu, |menu| menu.mark)
}
