//! A field's looks and options. A null field means the defaults for new ones.

use recurses_widgets::form::field::mark;
use recurses_widgets::form::settings::{self, Style};

use super::{FIELD, Field_Options, act, of_field};
use crate::ffi::types::{NCURSES_BOOL, c_int, c_void, chtype};

fn restyle(field: *mut FIELD, style: Style) -> c_int {
    act(|state| settings::set_style(state, field, style))
}

fn change_options(field: *mut FIELD, kept: c_int, added: c_int) -> c_int {
    act(|state| settings::set_options(state, field, kept, added))
}

/// Sets the attributes of the field's text.
#[unsafe(no_mangle)]
pub extern "C" fn set_field_fore(field: *mut FIELD, fore: chtype) -> c_int {
    restyle(field, Style::Foreground(fore))
}

/// Gets the attributes of the field's text.
#[unsafe(no_mangle)]
pub extern "C" fn field_fore(field: *const FIELD) -> chtype {
    of_field(field, |field| field.fore)
}

/// Sets the attributes of the field's whole area.
#[unsafe(no_mangle)]
pub extern "C" fn set_field_back(field: *mut FIELD, back: chtype) -> c_int {
    restyle(field, Style::Background(back))
}

/// Gets the attributes of the field's whole area.
#[unsafe(no_mangle)]
pub extern "C" fn field_back(field: *const FIELD) -> chtype {
    of_field(field, |field| field.back)
}

/// Sets the character that stands for blanks.
#[unsafe(no_mangle)]
pub extern "C" fn set_field_pad(field: *mut FIELD, pad: c_int) -> c_int {
    restyle(field, Style::Padding(pad))
}

/// Gets the character that stands for blanks.
#[unsafe(no_mangle)]
pub extern "C" fn field_pad(field: *const FIELD) -> c_int {
    of_field(field, |field| field.pad)
}

/// Sets how a one-line field's text is justified.
#[unsafe(no_mangle)]
pub extern "C" fn set_field_just(field: *mut FIELD, just: c_int) -> c_int {
    restyle(field, Style::Alignment(just))
}

/// Gets how a one-line field's text is justified.
#[unsafe(no_mangle)]
pub extern "C" fn field_just(field: *const FIELD) -> c_int {
    of_field(field, |field| field.just.into())
}

/// Sets all options of a field that does not have the focus.
#[unsafe(no_mangle)]
pub extern "C" fn set_field_opts(field: *mut FIELD, opts: Field_Options) -> c_int {
    change_options(field, 0, opts)
}

/// Turns options of a field on.
#[unsafe(no_mangle)]
pub extern "C" fn field_opts_on(field: *mut FIELD, opts: Field_Options) -> c_int {
    change_options(field, !0, opts)
}

/// Turns options of a field off.
#[unsafe(no_mangle)]
pub extern "C" fn field_opts_off(field: *mut FIELD, opts: Field_Options) -> c_int {
    change_options(field, !opts, 0)
}

/// The field's options.
#[unsafe(no_mangle)]
pub extern "C" fn field_opts(field: *const FIELD) -> Field_Options {
    of_field(field, |field| field.opts)
}

/// Says whether a field that is in no form yet starts a page.
#[unsafe(no_mangle)]
pub extern "C" fn set_new_page(field: *mut FIELD, new_page_flag: NCURSES_BOOL) -> c_int {
    act(|state| settings::set_page_start(state.forms.field_or_model(field)?, new_page_flag != 0))
}

/// Whether the field starts a page.
#[unsafe(no_mangle)]
pub extern "C" fn new_page(field: *const FIELD) -> bool {
    of_field(field, |field| field.is(mark::STARTS_PAGE))
}

/// Keeps a pointer of the program's with the field.
#[unsafe(no_mangle)]
pub extern "C" fn set_field_userptr(field: *mut FIELD, userptr: *mut c_void) -> c_int {
    act(|state| state.forms.field_or_model(field).map(|field| field.usrptr = userptr))
}

/// The pointer that was kept with the field.
#[unsafe(no_mangle)]
pub extern "C" fn field_userptr(field: *const FIELD) -> *mut c_void {
    of_field(field, |field| field.usrptr)
}
