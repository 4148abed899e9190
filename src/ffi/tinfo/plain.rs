//! The forms for the current screen.

use super::setup::TERMINAL;
use crate::arena::Handle;
use crate::ffi::types::{NCURSES_BOOL, c_char, c_int, c_void};
use crate::library::Library;

pub type SCREEN = c_void;

pub fn current_screen() -> *mut SCREEN {
    std::ptr::null_mut()
}

pub fn terminal_of(library: &Library, _screen: *mut SCREEN) -> Handle<TERMINAL> {
    library.terminals.current()
}

/// `tigetflag_sp` on the current screen.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tigetflag(capname: *const c_char) -> c_int {
    // SAFETY: the module's contract.
    unsafe { super::lookup::tigetflag_sp(current_screen(), capname) }
}

/// `tigetnum_sp` on the current screen.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tigetnum(capname: *const c_char) -> c_int {
    // SAFETY: the module's contract.
    unsafe { super::lookup::tigetnum_sp(current_screen(), capname) }
}

/// `tigetstr_sp` on the current screen.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tigetstr(capname: *const c_char) -> *mut c_char {
    // SAFETY: the module's contract.
    unsafe { super::lookup::tigetstr_sp(current_screen(), capname) }
}

/// `putp_sp` on the current screen.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn putp(str: *const c_char) -> c_int {
    // SAFETY: the module's contract.
    unsafe { super::output::putp_sp(current_screen(), str) }
}

/// `delay_output_sp` on the current screen.
#[unsafe(no_mangle)]
pub extern "C" fn delay_output(ms: c_int) -> c_int {
    super::output::delay_output_sp(current_screen(), ms)
}

/// `napms_sp` on the current screen.
#[unsafe(no_mangle)]
pub extern "C" fn napms(ms: c_int) -> c_int {
    super::output::napms_sp(current_screen(), ms)
}

/// `set_curterm_sp` on the current screen.
#[unsafe(no_mangle)]
pub extern "C" fn set_curterm(nterm: *mut TERMINAL) -> *mut TERMINAL {
    super::setup::set_curterm_sp(current_screen(), nterm)
}

/// `del_curterm_sp` on the current screen.
#[unsafe(no_mangle)]
pub extern "C" fn del_curterm(oterm: *mut TERMINAL) -> c_int {
    super::setup::del_curterm_sp(current_screen(), oterm)
}

/// `use_env_sp` on the current screen.
#[unsafe(no_mangle)]
pub extern "C" fn use_env(flag: NCURSES_BOOL) {
    super::setup::use_env_sp(current_screen(), flag)
}

/// `use_tioctl_sp` on the current screen.
#[unsafe(no_mangle)]
pub extern "C" fn use_tioctl(flag: NCURSES_BOOL) {
    super::setup::use_tioctl_sp(current_screen(), flag)
}

/// `baudrate_sp` on the current screen.
#[unsafe(no_mangle)]
pub extern "C" fn baudrate() -> c_int {
    super::termattrs::baudrate_sp(current_screen())
}

/// `termname_sp` on the current screen.
#[unsafe(no_mangle)]
pub extern "C" fn termname() -> *mut c_char {
    super::termattrs::termname_sp(current_screen())
}

/// `has_ic_sp` on the current screen.
#[unsafe(no_mangle)]
pub extern "C" fn has_ic() -> bool {
    super::termattrs::has_ic_sp(current_screen())
}

/// `has_il_sp` on the current screen.
#[unsafe(no_mangle)]
pub extern "C" fn has_il() -> bool {
    super::termattrs::has_il_sp(current_screen())
}

/// `tgetent_sp` on the current screen.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tgetent(bp: *mut c_char, name: *const c_char) -> c_int {
    // SAFETY: the module's contract.
    unsafe { super::termcap::tgetent_sp(current_screen(), bp, name) }
}

/// `tgetflag_sp` on the current screen.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tgetflag(id: *const c_char) -> c_int {
    // SAFETY: the module's contract.
    unsafe { super::termcap::tgetflag_sp(current_screen(), id) }
}

/// `tgetnum_sp` on the current screen.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tgetnum(id: *const c_char) -> c_int {
    // SAFETY: the module's contract.
    unsafe { super::termcap::tgetnum_sp(current_screen(), id) }
}

/// `tgetstr_sp` on the current screen.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tgetstr(id: *const c_char, area: Option<&mut *mut c_char>) -> *mut c_char {
    // SAFETY: the module's contract.
    unsafe { super::termcap::tgetstr_sp(current_screen(), id, area) }
}
