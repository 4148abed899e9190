//! Posting a form, moving its focus and giving it input.

use recurses_widgets::form::driver::{Input, drive, drive_bytes};
use recurses_widgets::form::{focus, request};

use super::{FIELD, FORM, act, of_form, report, step};
use crate::ffi::form_menu::{request_code, request_name};
use crate::ffi::host::Program;
use crate::ffi::types::{OK, c_char, c_int, wchar_t};

const KEY_CODE_YES: c_int = 0o400;

/// Draws the form in its subwindow, and makes it take input.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn post_form(form: *mut FORM) -> c_int {
    report(focus::post(&Program, form))
}

/// Erases the form from its subwindow.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn unpost_form(form: *mut FORM) -> c_int {
    report(focus::unpost(&Program, form))
}

/// Gives the form a request, a byte of text or `KEY_MOUSE`.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn form_driver(form: *mut FORM, c: c_int) -> c_int {
    report(drive_bytes(&Program, form, c))
}

/// Gives the form what `get_wch` gave: a character if `kind` is `OK`, or else a request.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn form_driver_w(form: *mut FORM, kind: c_int, wch: wchar_t) -> c_int {
    let input = match kind {
        OK => Input::character(wch as u32),
        KEY_CODE_YES => Input::key(wch as c_int),
        _ => Input::Unknown,
    };
    report(drive(&Program, form, input))
}

/// Moves the focus to a field, if the one that has it is valid.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn set_current_field(form: *mut FORM, field: *mut FIELD) -> c_int {
    report(focus::select_field(&Program, form, field))
}

/// The field that has the focus.
#[unsafe(no_mangle)]
pub extern "C" fn current_field(form: *const FORM) -> *mut FIELD {
    of_form(form, |form| form.current)
}

/// Leaves the form with no current field.
#[unsafe(no_mangle)]
pub extern "C" fn unfocus_current_field(form: *mut FORM) -> c_int {
    act(|state| state.unfocus(form))
}

/// Goes to a page, if the current field is valid.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn set_form_page(form: *mut FORM, n: c_int) -> c_int {
    report(focus::select_page(&Program, form, n))
}

/// The number of the current page, from zero.
#[unsafe(no_mangle)]
pub extern "C" fn form_page(form: *const FORM) -> c_int {
    of_form(form, |form| form.curpage.into())
}

/// Puts the window's cursor back where the user is typing.
#[unsafe(no_mangle)]
pub extern "C" fn pos_form_cursor(form: *mut FORM) -> c_int {
    act(|state| state.place_form_cursor(form))
}

/// Whether the current field has text past the end of what shows.
#[unsafe(no_mangle)]
pub extern "C" fn data_ahead(form: *const FORM) -> bool {
    step(|state| state.has_text_ahead(form)) == Ok(true)
}

/// Whether the current field has scrolled from its start.
#[unsafe(no_mangle)]
pub extern "C" fn data_behind(form: *const FORM) -> bool {
    step(|state| state.has_text_behind(form)) == Ok(true)
}

/// A request's name, without `REQ_`.
#[unsafe(no_mangle)]
pub extern "C" fn form_request_name(request: c_int) -> *const c_char {
    request_name(&request::NAMES, request)
}

/// The request with this name, in either case, or `E_NO_MATCH`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn form_request_by_name(name: *const c_char) -> c_int {
    // SAFETY: `name` is null or a terminated string.
    unsafe { request_code(&request::NAMES, name) }
}
