//! Making forms, and their fields, windows and options.

use recurses_widgets::form::FormState;
use recurses_widgets::outcome::{Fault, Outcome, ensure};

use super::{FIELD, FORM, Form_Options, act, made, of_form, on_form, step};
use crate::ffi::pointers::{Out, give_all};
use crate::ffi::types::{ERR, SCREEN, WINDOW, c_int, c_void, terminated};

/// # Safety
/// `fields` is null, or an array that ends with a null.
unsafe fn connect(state: &mut FormState, form: *mut FORM, fields: *mut *mut FIELD) -> Outcome {
    // SAFETY: the array is null or ends with a null, and none of the program's code runs while it
    // is borrowed.
    let listed = unsafe { terminated(fields, -1, |field| field.is_null()) };
    state.forms.set_fields(form, fields, listed.unwrap_or_default())
}

fn set_window(
    form: *mut FORM,
    window: *mut WINDOW,
    slot: fn(&mut FORM) -> &mut *mut WINDOW,
) -> c_int {
    act(|state| {
        let old = state.surface(form)?;
        // For one form, null means the standard window of that form's own screen.
        let standard = state.curses.console_of(old).map(|console| console.session.stdscr);
        let window = match standard {
            Ok(standard) if window.is_null() && !form.is_null() => standard,
            _ => window,
        };
        let form = state.forms.form_or_model(form)?;
        ensure(!form.is_posted(), Fault::Posted)?;
        *slot(form) = window;
        Ok(())
    })
}

fn change_options(form: *mut FORM, kept: c_int, added: c_int) -> c_int {
    on_form(form, &|form| form.opts = (form.opts & kept | added) & FORM::ALL_OPTIONS)
}

/// Makes a form of the fields in an array that ends with a null.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn new_form_sp(sp: *mut SCREEN, fields: *mut *mut FIELD) -> *mut FORM {
    made(step(|state| {
        let form = state.add_form(sp)?;
        // SAFETY: `fields` is null, or an array that ends with a null.
        unsafe { connect(state, form, fields) }
            .or_else(|fault| state.remove_form(form).and(Err(fault)))?;
        if !fields.is_null() {
            // ncurses leaves this code in `errno`, even though the call has succeeded.
            recurses_os::set_errno(Fault::NotConnected as c_int);
        }
        Ok(form)
    }))
}

/// Frees a form that is not posted, but not its fields.
#[unsafe(no_mangle)]
pub extern "C" fn free_form(form: *mut FORM) -> c_int {
    act(|state| state.remove_form(form))
}

/// Replaces the fields of a form that is not posted.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn set_form_fields(form: *mut FORM, fields: *mut *mut FIELD) -> c_int {
    // SAFETY: `fields` is null, or an array that ends with a null.
    act(|state| unsafe { connect(state, form, fields) })
}

/// The array that the form's fields were given in.
#[unsafe(no_mangle)]
pub extern "C" fn form_fields(form: *const FORM) -> *mut *mut FIELD {
    of_form(form, |form| form.field)
}

/// How many fields the form has, or `ERR`.
#[unsafe(no_mangle)]
pub extern "C" fn field_count(form: *const FORM) -> c_int {
    step(|state| Ok(state.forms.form(form)?.maxfield.into())).unwrap_or(ERR)
}

/// Sets the window around the form. A null window is `stdscr`; a null form sets the default.
#[unsafe(no_mangle)]
pub extern "C" fn set_form_win(form: *mut FORM, win: *mut WINDOW) -> c_int {
    set_window(form, win, |form| &mut form.win)
}

/// The window around the form.
#[unsafe(no_mangle)]
pub extern "C" fn form_win(form: *const FORM) -> *mut WINDOW {
    step(|state| {
        let window = state.forms.form_or_model(form)?.win;
        Ok(state.or_standard(window))
    })
    .unwrap_or_default()
}

/// Sets the window for the fields. A null window is `stdscr`; a null form sets the default.
#[unsafe(no_mangle)]
pub extern "C" fn set_form_sub(form: *mut FORM, sub: *mut WINDOW) -> c_int {
    set_window(form, sub, |form| &mut form.sub)
}

/// The window that the fields are shown in.
#[unsafe(no_mangle)]
pub extern "C" fn form_sub(form: *const FORM) -> *mut WINDOW {
    step(|state| state.surface(form)).unwrap_or_default()
}

/// Gets the size of the smallest window that holds every field.
#[unsafe(no_mangle)]
pub extern "C" fn scale_form(form: *const FORM, rows: Out<c_int>, columns: Out<c_int>) -> c_int {
    act(|state| {
        let form = state.forms.form(form)?;
        ensure(!form.field.is_null(), Fault::NotConnected)?;
        give_all([rows, columns], [form.rows.into(), form.cols.into()]);
        Ok(())
    })
}

/// Sets all options of a form.
#[unsafe(no_mangle)]
pub extern "C" fn set_form_opts(form: *mut FORM, opts: Form_Options) -> c_int {
    change_options(form, 0, opts)
}

/// Turns options of a form on.
#[unsafe(no_mangle)]
pub extern "C" fn form_opts_on(form: *mut FORM, opts: Form_Options) -> c_int {
    change_options(form, !0, opts)
}

/// Turns options of a form off.
#[unsafe(no_mangle)]
pub extern "C" fn form_opts_off(form: *mut FORM, opts: Form_Options) -> c_int {
    change_options(form, !opts, 0)
}

/// The form's options.
#[unsafe(no_mangle)]
pub extern "C" fn form_opts(form: *const FORM) -> Form_Options {
    of_form(form, |form| form.opts)
}

/// Keeps a pointer of the program's with the form.
#[unsafe(no_mangle)]
pub extern "C" fn set_form_userptr(form: *mut FORM, userptr: *mut c_void) -> c_int {
    on_form(form, &|form| form.usrptr = userptr)
}

/// The pointer that was kept with the form.
#[unsafe(no_mangle)]
pub extern "C" fn form_userptr(form: *const FORM) -> *mut c_void {
    of_form(form, |form| form.usrptr)
}
