//! Options for output.

use recurses_terminfo::cap;

use super::entry::{enter, on_screen, on_window, status, value};
use super::types::{NCURSES_BOOL, SCREEN, WINDOW, c_char, c_int, terminated};
use recurses_core::render::Output;
use recurses_core::screen::{self, Console};
use recurses_os::stdio;

/// Has the window's next refresh clear the terminal first.
#[unsafe(no_mangle)]
pub extern "C" fn clearok(win: *mut WINDOW, bf: NCURSES_BOOL) -> c_int {
    on_window(win, move |window| window._clear = bf != 0)
}

/// Allows inserting and deleting lines on the terminal, even where that makes other rows jump.
#[unsafe(no_mangle)]
pub extern "C" fn idlok(win: *mut WINDOW, bf: NCURSES_BOOL) -> c_int {
    status(move |state| {
        let Console { session, windows, .. } = state.console_of(win)?;
        let can = session.description.can_edit_lines()
            || session.description.text(cap::CHANGE_SCROLL_REGION).is_some();
        session.renderer.options.edits_lines = bf != 0 && can;
        windows.get_mut(win).map(|window| window._idlok = bf != 0 && can)
    })
}

/// Allows inserting and deleting characters on the terminal.
#[unsafe(no_mangle)]
pub extern "C" fn idcok(win: *mut WINDOW, bf: NCURSES_BOOL) {
    value(move |state| {
        let Console { session, windows, .. } = state.console_of(win)?;
        let is_on = bf != 0 && session.description.can_edit_cells();
        session.renderer.options.edits_cells = is_on;
        windows.get_mut(win).map(|window| window._idcok = is_on)
    })
}

/// Has every change to the window refresh it.
#[unsafe(no_mangle)]
pub extern "C" fn immedok(win: *mut WINDOW, bf: NCURSES_BOOL) {
    on_window(win, move |window| window._immed = bf != 0);
}

/// Lets a refresh leave the terminal's cursor wherever drawing ended.
#[unsafe(no_mangle)]
pub extern "C" fn leaveok(win: *mut WINDOW, bf: NCURSES_BOOL) -> c_int {
    on_window(win, move |window| window._leaveok = bf != 0)
}

/// Lets the window scroll when text passes the end of its scrolling region.
#[unsafe(no_mangle)]
pub extern "C" fn scrollok(win: *mut WINDOW, bf: NCURSES_BOOL) -> c_int {
    on_window(win, move |window| window._scroll = bf != 0)
}

/// Sets the first and last row of the scrolling region.
#[unsafe(no_mangle)]
pub extern "C" fn wsetscrreg(win: *mut WINDOW, top: c_int, bot: c_int) -> c_int {
    status(move |state| state.windows.get_mut(win)?.set_scroll_region(top, bot))
}

fn alert(sp: *mut SCREEN, prefers_sound: bool) -> c_int {
    if enter(|state| Ok(state.session(sp).is_err())) == Ok(true) {
        stdio::flush();
    }
    status(move |state| match state.console(sp) {
        Ok(mut console) => console.alert(prefers_sound),
        Err(_) => {
            let terminal = state.terminals.arena.get(state.terminals.current())?;
            screen::alert(
                &terminal.description,
                &mut Output::new(state.system, terminal.fd, terminal.padding),
                prefers_sound,
            )
        }
    })
}

/// Sounds the bell, or flashes the screen if there is none.
#[unsafe(no_mangle)]
pub extern "C" fn beep_sp(sp: *mut SCREEN) -> c_int {
    alert(sp, true)
}

/// Flashes the screen, or sounds the bell if it cannot.
#[unsafe(no_mangle)]
pub extern "C" fn flash_sp(sp: *mut SCREEN) -> c_int {
    alert(sp, false)
}

/// Hides the cursor (0), or shows it (1) or makes it prominent (2). Returns the old setting.
#[unsafe(no_mangle)]
pub extern "C" fn curs_set_sp(sp: *mut SCREEN, visibility: c_int) -> c_int {
    on_screen(sp, move |console| console.set_cursor_visibility(visibility))
}

/// Sets which bytes from 128 up are shown as they are. Returns the old level.
#[unsafe(no_mangle)]
pub extern "C" fn use_legacy_coding_sp(sp: *mut SCREEN, level: c_int) -> c_int {
    on_screen(sp, move |console| console.set_legacy_coding(level))
}

/// Sends `len` bytes to the printer that is attached to the terminal.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mcprint_sp(sp: *mut SCREEN, data: *mut c_char, len: c_int) -> c_int {
    // SAFETY: `data` is null, or is readable for `len` bytes.
    let data = unsafe { terminated(data.cast::<u8>(), len.max(0), |_| false) };
    value(move |state| screen::print(state.terminals.arena.get(state.terminal_of(sp))?, data?))
}
