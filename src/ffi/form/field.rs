//! Making fields, and their sizes and buffers.

use recurses_widgets::form::field::{Origin, mark};
use recurses_widgets::form::{edit, settings};

use super::{FIELD, act, made, of_field, report, step, typing};
use crate::ffi::form_menu::copied;
use crate::ffi::loading::{Part, Width};
use crate::ffi::pointers::{Out, give_all};
use crate::ffi::types::{ERR, NCURSES_BOOL, bytes, c_char, c_int};

fn blank(
    size: (c_int, c_int),
    at: (c_int, c_int),
    hidden_rows: c_int,
    extra_buffers: c_int,
    width: Width,
) -> *mut FIELD {
    let is_narrow = width.is_narrow(Part::Forms);
    made(typing::create_field(Origin::Blank { size, hidden_rows, extra_buffers, is_narrow }, at))
}

/// Makes a field with `offscreen` hidden rows and `nbuffers` buffers besides its value.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn new_field(
    height: c_int,
    width: c_int,
    toprow: c_int,
    leftcol: c_int,
    offscreen: c_int,
    nbuffers: c_int,
) -> *mut FIELD {
    blank((height, width), (toprow, leftcol), offscreen, nbuffers, Width::WideOrUnversioned)
}

/// `new_field` for programs of the narrow library.
#[unsafe(no_mangle)]
extern "C-unwind" fn recurses_narrow_new_field(
    height: c_int,
    width: c_int,
    toprow: c_int,
    leftcol: c_int,
    offscreen: c_int,
    nbuffers: c_int,
) -> *mut FIELD {
    blank((height, width), (toprow, leftcol), offscreen, nbuffers, Width::Narrow)
}

/// Makes a copy of a field at another place.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn dup_field(field: *mut FIELD, toprow: c_int, leftcol: c_int) -> *mut FIELD {
    made(typing::create_field(Origin::CopyOf(field), (toprow, leftcol)))
}

/// Makes a field at another place that shares the buffers of this one.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn link_field(
    field: *mut FIELD,
    toprow: c_int,
    leftcol: c_int,
) -> *mut FIELD {
    made(typing::create_field(Origin::LinkTo(field), (toprow, leftcol)))
}

/// Frees a field that is in no form.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn free_field(field: *mut FIELD) -> c_int {
    report(typing::free_field(field))
}

/// Moves a field that is in no form.
#[unsafe(no_mangle)]
pub extern "C" fn move_field(field: *mut FIELD, frow: c_int, fcol: c_int) -> c_int {
    act(|state| state.forms.field(field)?.place((frow, fcol)))
}

/// Gets what the field was made with.
#[unsafe(no_mangle)]
pub extern "C" fn field_info(
    field: *const FIELD,
    rows: Out<c_int>,
    cols: Out<c_int>,
    frow: Out<c_int>,
    fcol: Out<c_int>,
    nrow: Out<c_int>,
    nbuf: Out<c_int>,
) -> c_int {
    act(|state| {
        let it = state.forms.field(field)?;
        let values = [
            it.rows.into(),
            it.cols.into(),
            it.frow.into(),
            it.fcol.into(),
            it.nrow,
            it.nbuf.into(),
        ];
        give_all([rows, cols, frow, fcol, nrow, nbuf], values);
        Ok(())
    })
}

/// Gets the size that the field has grown to, and its limit.
#[unsafe(no_mangle)]
pub extern "C" fn dynamic_field_info(
    field: *const FIELD,
    rows: Out<c_int>,
    cols: Out<c_int>,
    max: Out<c_int>,
) -> c_int {
    act(|state| {
        state
            .forms
            .field(field)
            .map(|it| give_all([rows, cols, max], [it.drows, it.dcols, it.maxgrow]))
    })
}

/// Limits growth: the columns of a one-line field, or the rows of another. Zero is no limit.
#[unsafe(no_mangle)]
pub extern "C" fn set_max_field(field: *mut FIELD, max: c_int) -> c_int {
    act(|state| edit(state, field, |editor| editor.set_limit(max)))
}

/// The field's place in its form's array, or `ERR`.
#[unsafe(no_mangle)]
pub extern "C" fn field_index(field: *const FIELD) -> c_int {
    let index =
        step(|state| state.forms.field(field).map(|it| (!it.form.is_null()).then_some(it.index)));
    index.ok().flatten().map_or(ERR, c_int::from)
}

/// Stores text in a buffer. Buffer 0 is the value that the field shows.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn set_field_buffer(
    field: *mut FIELD,
    buf: c_int,
    value: *const c_char,
) -> c_int {
    act(|state| {
        // SAFETY: `value` is null or a terminated string.
        let value = unsafe { bytes(value, -1) }?;
        // The value is copied first, because it may be a string that `field_buffer` gave for this
        // very field.
        settings::set_value(state, field, buf, &copied(value)?)
    })
}

/// A buffer's text, padded with spaces. It has the user's edits once the field is validated.
#[unsafe(no_mangle)]
pub extern "C" fn field_buffer(field: *const FIELD, buffer: c_int) -> *mut c_char {
    step(|state| state.forms.string(field, buffer)).unwrap_or_default().cast()
}

/// Sets or clears the flag that says that the field has changed.
#[unsafe(no_mangle)]
pub extern "C" fn set_field_status(field: *mut FIELD, status: NCURSES_BOOL) -> c_int {
    act(|state| {
        state.forms.field_or_model(field).map(|field| field.set(mark::CHANGED, status != 0))
    })
}

/// Whether the field has changed since the flag was cleared.
#[unsafe(no_mangle)]
pub extern "C" fn field_status(field: *const FIELD) -> bool {
    of_field(field, |field| field.is(mark::CHANGED))
}
