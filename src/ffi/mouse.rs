//! The mouse.

use super::entry::{enter, status, value, with_fields};
use super::pointers::{Out, give_all};
use super::types::{MEVENT, NCURSES_BOOL, SCREEN, WINDOW, c_int, mmask_t};
use recurses_core::decoder::keys;
use recurses_core::decoder::mouse::DEFAULT_INTERVAL;
use recurses_core::error::require;

/// Chooses the mouse events to report, and returns those that will be.
#[unsafe(no_mangle)]
pub extern "C" fn mousemask_sp(
    sp: *mut SCREEN,
    newmask: mmask_t,
    oldmask: Out<mmask_t>,
) -> mmask_t {
    let masks = enter(|state| {
        let mut console = state.console(sp)?;
        oldmask.give(console.session.mouse.mask);
        Ok(console.set_mouse_mask(newmask))
    });
    masks.unwrap_or(0)
}

/// Whether `mousemask` has found a mouse.
#[unsafe(no_mangle)]
pub extern "C" fn has_mouse_sp(sp: *mut SCREEN) -> bool {
    value(move |state| Ok(state.session(sp)?.mouse.protocol.is_some()))
}

/// Gets the mouse event that a `KEY_MOUSE` announced.
#[unsafe(no_mangle)]
pub extern "C" fn getmouse_sp(sp: *mut SCREEN, event: Out<MEVENT>) -> c_int {
    status(move |state| {
        let (mouse, event) = (&mut state.console(sp)?.session.mouse, event.required()?);
        require(mouse.protocol.is_some())?;
        let taken = mouse.take();
        // SAFETY: the event is this call's only result, so no other reference to it exists.
        let event = unsafe { &mut *event.as_ptr() };
        // The fields are copied one by one, so that the padding bytes of our stack do not reach the
        // program.
        MEVENT { id: event.id, x: event.x, y: event.y, z: event.z, bstate: event.bstate } =
            taken.unwrap_or(MEVENT { id: -1, ..MEVENT::default() });
        taken.map(|_| ())
    })
}

/// Makes `KEY_MOUSE`, with this event, the next key to be read.
#[unsafe(no_mangle)]
pub extern "C" fn ungetmouse_sp(sp: *mut SCREEN, event: Out<MEVENT>) -> c_int {
    status(move |state| {
        let session = state.console(sp)?.session;
        require(session.mouse.is_wanted)?;
        session.mouse.push(event.required()?.get());
        session.queue.unget(keys::MOUSE)
    })
}

/// Sets the milliseconds within which a press and release are a click. Returns the old value.
#[unsafe(no_mangle)]
pub extern "C" fn mouseinterval_sp(sp: *mut SCREEN, erval: c_int) -> c_int {
    let old = enter(|state| {
        let interval = &mut state.console(sp)?.session.mouse.interval;
        Ok(if erval < 0 { *interval } else { std::mem::replace(interval, erval) })
    });
    old.unwrap_or(DEFAULT_INTERVAL)
}

/// Whether a position on the screen is inside the window.
#[unsafe(no_mangle)]
pub extern "C" fn wenclose(win: *const WINDOW, y: c_int, x: c_int) -> bool {
    with_fields(win, move |window| window.encloses(y, x))
}

/// Converts a position inside the window to or from the screen's coordinates.
#[unsafe(no_mangle)]
pub extern "C" fn wmouse_trafo(
    win: *const WINDOW,
    pY: Out<c_int>,
    pX: Out<c_int>,
    to_screen: NCURSES_BOOL,
) -> bool {
    let (Some(y), Some(x)) = (pY.get(), pX.get()) else { return false };
    let converted = with_fields(win, move |window| window.convert(y, x, to_screen != 0));
    converted.map(|(y, x)| give_all([pY, pX], [y, x])).is_some()
}
