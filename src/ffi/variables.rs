//! The exported variables that describe the current screen.

use std::ptr;
use std::sync::atomic::Ordering::Relaxed;

use super::types::{SCREEN, WINDOW, cchar_t, chtype};
use recurses_core::State;
use recurses_core::render::{SYMBOL_SLOTS, wide_symbols};
use std::sync::atomic::{AtomicPtr, AtomicU32};

/// The window that the calls without a window act on.
#[unsafe(no_mangle)]
pub static stdscr: AtomicPtr<WINDOW> = AtomicPtr::new(ptr::null_mut());
/// What the terminal shows.
#[unsafe(no_mangle)]
pub static curscr: AtomicPtr<WINDOW> = AtomicPtr::new(ptr::null_mut());
/// What the terminal will show after `doupdate`.
#[unsafe(no_mangle)]
pub static newscr: AtomicPtr<WINDOW> = AtomicPtr::new(ptr::null_mut());
/// The current screen.
#[unsafe(no_mangle)]
pub static SP: AtomicPtr<SCREEN> = AtomicPtr::new(ptr::null_mut());
/// The line-drawing characters, behind the `ACS_*` macros.
#[unsafe(no_mangle)]
pub static acs_map: [AtomicU32; 128] = [const { AtomicU32::new(0) }; 128];
/// The line-drawing characters, behind the `WACS_*` macros.
#[unsafe(no_mangle)]
pub static _nc_wacs: AtomicPtr<cchar_t> = AtomicPtr::new(ptr::null_mut());

#[inline(always)]
pub fn standard_window() -> *mut WINDOW {
    stdscr.load(Relaxed)
}

#[inline(always)]
pub fn current_screen() -> *mut SCREEN {
    SP.load(Relaxed)
}

/// `ACS_*` by its VT100 name. Programs may have changed the table.
pub fn symbol(name: u8) -> chtype {
    acs_map[usize::from(name)].load(Relaxed)
}

/// `WACS_*` by its VT100 name.
pub fn wide_symbol(name: u8) -> cchar_t {
    let table = _nc_wacs.load(Relaxed).cast::<[cchar_t; SYMBOL_SLOTS]>();
    // SAFETY: the pointer is null, or is the table that `publish_symbols` made, which is never
    // freed.
    unsafe { table.as_ref() }.map_or(cchar_t::default(), |table| table[usize::from(name)])
}

/// Brings the variables up to date after the current screen has changed.
pub fn publish(state: &mut State) {
    SP.store(state.current_screen, Relaxed);
    let session = state.session(state.current_screen).ok();
    let windows = session
        .map_or([ptr::null_mut(); 3], |session| [session.stdscr, session.curscr, session.newscr]);
    for (variable, window) in [&stdscr, &curscr, &newscr].into_iter().zip(windows) {
        variable.store(window, Relaxed);
    }
}

/// Fills the line-drawing tables for the screen that has just been opened.
pub fn publish_symbols(state: &mut State) {
    let Ok(console) = state.console(state.current_screen) else { return };
    let lines = &console.session.renderer.device.lines;
    for (name, slot) in (0..).zip(&acs_map) {
        slot.store(lines.chtype(name, console.session.home.is_narrow), Relaxed);
    }
    let symbols = wide_symbols(console.windows.glyphs.charset.current().is_utf8());
    match _nc_wacs.load(Relaxed) {
        table if table.is_null() => {
            _nc_wacs.store(Box::into_raw(Box::new(symbols)).cast(), Relaxed)
        }
        // SAFETY: this is the table that an earlier call made, which is never freed. Programs keep
        // pointers into it, so it is overwritten rather than replaced.
        table => unsafe { table.cast::<[cchar_t; SYMBOL_SLOTS]>().write(symbols) },
    }
}
