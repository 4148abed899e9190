//! Saving windows and screens in files.

use super::entry::{enter, guarded, on_screen, status, to_status};
use super::types::{ERR, FILE, SCREEN, WINDOW, c_char, c_int};
use super::variables::current_screen;
use recurses_core::error::{Result, require};
use recurses_core::screen::Restore;
use recurses_core::window::read_dump;
use recurses_os::cancellation;

/// The text of the next dump in `file`, if `sp` is a screen. A stream may run the program's code, so
/// it is used only while the library is unlocked.
///
/// # Safety
/// `file` is null or an open stream.
unsafe fn read(sp: *mut SCREEN, file: *mut FILE) -> Result<Vec<u8>> {
    require(!file.is_null())?;
    enter(|state| state.session(sp).map(drop))?;
    // SAFETY: `file` is an open stream.
    guarded(|| read_dump(&mut || u8::try_from(unsafe { libc::fgetc(file) }).ok()))
}

/// Writes a window to a stream, for `getwin`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn putwin(win: *mut WINDOW, filep: *mut FILE) -> c_int {
    let text =
        require(!filep.is_null()).and_then(|()| enter(|state| state.windows.canvas(win)?.dump()));
    to_status(text.and_then(|text| {
        // SAFETY: `filep` is an open stream, and the pointer and length are those of a vector.
        let write = || unsafe { libc::fwrite(text.as_ptr().cast(), 1, text.len(), filep) };
        require(cancellation::postponed(write) == text.len())
    }))
}

/// Makes a window from what `putwin` wrote.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn getwin_sp(sp: *mut SCREEN, filep: *mut FILE) -> *mut WINDOW {
    // SAFETY: `filep` is null or an open stream.
    let text = cancellation::postponed(|| unsafe { read(sp, filep) });
    on_screen(sp, move |console| console.windows.load(&console.session.home, &text?))
}

/// # Safety
/// `name` is null or a C string.
unsafe fn with_file(
    name: *const c_char,
    mode: &std::ffi::CStr,
    action: impl FnOnce(*mut FILE) -> c_int,
) -> c_int {
    // SAFETY: the name and the mode are NUL-terminated, and the stream is closed once, after its last use.
    unsafe {
        let file = if name.is_null() { return ERR } else { libc::fopen(name, mode.as_ptr()) };
        if file.is_null() {
            return ERR;
        }
        let result = action(file);
        if libc::fclose(file) == 0 { result } else { ERR }
    }
}

/// Writes the next frame to a file.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scr_dump(filename: *const c_char) -> c_int {
    let frame = on_screen(current_screen(), |console| Ok(console.session.newscr));
    if frame.is_null() {
        return ERR;
    }
    // SAFETY: `filename` is null or a terminated string.
    unsafe { with_file(filename, c"wbe", |file| putwin(frame, file)) }
}

/// # Safety
/// `name` is null or a C string.
unsafe fn restore(sp: *mut SCREEN, name: *const c_char, target: Restore) -> c_int {
    // SAFETY: `name` is null or NUL-terminated, and `with_file` gives an open stream.
    unsafe {
        with_file(name, c"rbe", |file| {
            let text = read(sp, file);
            status(move |state| {
                let mut console = state.console(sp)?;
                let saved = console.windows.load(&console.session.home, &text?)?;
                console.restore_frame(saved, target)
            })
        })
    }
}

/// Makes what `scr_dump` wrote the next frame.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scr_restore_sp(sp: *mut SCREEN, filename: *const c_char) -> c_int {
    // SAFETY: `filename` is null or a terminated string.
    unsafe { restore(sp, filename, Restore::Next) }
}

/// Declares that the terminal shows what `scr_dump` wrote.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scr_init_sp(sp: *mut SCREEN, filename: *const c_char) -> c_int {
    // SAFETY: `filename` is null or a terminated string.
    unsafe { restore(sp, filename, Restore::Shown) }
}

/// `scr_init` and `scr_restore` together.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn scr_set_sp(sp: *mut SCREEN, filename: *const c_char) -> c_int {
    // SAFETY: `filename` is null or a terminated string.
    unsafe { restore(sp, filename, Restore::Both) }
}
