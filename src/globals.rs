//! Exported variables that both programs and the core use.
//!
//! Atomics have the layout of the plain C types, and allow for a program writing them at any time.

#![allow(non_upper_case_globals)]

use std::ffi::{CStr, c_void};
use std::ptr;
use std::rc::Rc;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicI16, AtomicI32, AtomicPtr, AtomicU8};

use recurses_core::system::{Exported, Exports};
use recurses_terminfo::{Description, Variables};

pub const DEFAULT_ESCAPE_DELAY: i32 = 1000;

/// Rows of `stdscr`.
#[unsafe(no_mangle)]
pub static LINES: AtomicI32 = AtomicI32::new(0);
/// Columns of the screen.
#[unsafe(no_mangle)]
pub static COLS: AtomicI32 = AtomicI32::new(0);
/// Columns from one tab stop to the next.
#[unsafe(no_mangle)]
pub static TABSIZE: AtomicI32 = AtomicI32::new(8);
/// Milliseconds to wait for the rest of a key's escape sequence.
#[unsafe(no_mangle)]
pub static ESCDELAY: AtomicI32 = AtomicI32::new(DEFAULT_ESCAPE_DELAY);
/// Colours that the terminal has, once `start_color` has run.
#[unsafe(no_mangle)]
pub static COLORS: AtomicI32 = AtomicI32::new(0);
/// Colour pairs that the terminal has, once `start_color` has run.
#[unsafe(no_mangle)]
pub static COLOR_PAIRS: AtomicI32 = AtomicI32::new(0);
/// The terminal that the terminfo calls and the capability macros refer to.
#[unsafe(no_mangle)]
pub static cur_term: AtomicPtr<c_void> = AtomicPtr::new(ptr::null_mut());
/// The names of the terminal that was last set up.
#[unsafe(no_mangle)]
pub static ttytype: [AtomicU8; 256] = [const { AtomicU8::new(0) }; 256];
/// The `B…` code of the line speed, by which `tputs` counts pad characters.
#[unsafe(no_mangle)]
pub static ospeed: AtomicI16 = AtomicI16::new(0);
/// Whether extended capabilities are read. `tic` and `infocmp` share it with their libraries.
#[unsafe(no_mangle)]
pub static _nc_user_definable: AtomicU8 = AtomicU8::new(1);
/// The pad character that `tputs` sends.
#[unsafe(no_mangle)]
pub static PC: AtomicU8 = AtomicU8::new(0);

/// Gives each variable a second name, which `packaging/link` exports under the narrow libraries'
/// version. The assembler can do that only in the object file that defines the variable, so this
/// must stand in its module.
macro_rules! export_narrow_too {
    ($($name:ident),*) => {$(
        #[cfg(not(test))]
        std::arch::global_asm!(
            concat!(".globl recurses_narrow_", stringify!($name)),
            concat!(".set recurses_narrow_", stringify!($name), ", {0}"),
            sym $name,
        );
    )*};
}
pub(crate) use export_narrow_too;

export_narrow_too!(ESCDELAY, COLORS, COLOR_PAIRS);

/// A variable that the narrow library has too, under another version. A program of that library
/// holds a copy of its own, which the loader does not tie to our name for it.
pub struct Shared {
    name: &'static CStr,
    address: AtomicPtr<AtomicI32>,
}

pub static ESCAPE_DELAY: Shared = Shared::new(c"ESCDELAY", &ESCDELAY);
static COLOR_COUNT: Shared = Shared::new(c"COLORS", &COLORS);
static PAIR_COUNT: Shared = Shared::new(c"COLOR_PAIRS", &COLOR_PAIRS);

impl Shared {
    const fn new(name: &'static CStr, own: &'static AtomicI32) -> Self {
        Self { name, address: AtomicPtr::new(ptr::from_ref(own).cast_mut()) }
    }

    pub fn variable(&self) -> &AtomicI32 {
        // SAFETY: the address is that of our variable or of the program's copy, and both live as
        // long as the process.
        unsafe { &*self.address.load(Relaxed) }
    }
}

/// From now on, uses the copies of a program that is linked to the narrow library.
pub fn adopt_narrow_copies() {
    let chosen_delay = ESCAPE_DELAY.variable().load(Relaxed);
    for shared in [&ESCAPE_DELAY, &COLOR_COUNT, &PAIR_COUNT] {
        // SAFETY: the name and the version are NUL-terminated, and `RTLD_DEFAULT` is always valid.
        let copy = unsafe {
            libc::dlvsym(
                libc::RTLD_DEFAULT,
                shared.name.as_ptr(),
                c"NCURSES6_5.0.19991023".as_ptr(),
            )
        };
        if !copy.is_null() {
            shared.address.store(copy.cast(), Relaxed);
        }
    }
    if chosen_delay != DEFAULT_ESCAPE_DELAY {
        ESCAPE_DELAY.variable().store(chosen_delay, Relaxed);
    }
}

pub static TEMPLATE_VARIABLES: Variables = Variables::new();
/// The current terminal's description, from `Rc::into_raw`, or null.
static DESCRIPTION: AtomicPtr<Description> = AtomicPtr::new(ptr::null_mut());

/// The current terminal's description, for a caller that cannot use the library's state.
///
/// # Safety
/// The caller is a signal handler that has interrupted this thread's own use of the library's lock,
/// and drops the result before it returns.
pub unsafe fn current_description<'a>() -> Option<&'a Description> {
    // SAFETY: the pointer keeps its description alive, and only the interrupted call could replace it.
    unsafe { DESCRIPTION.load(Relaxed).as_ref() }
}

/// The variables, as the core sees them.
pub struct Globals;

impl Exports for Globals {
    fn get(&self, number: Exported) -> i32 {
        match number {
            Exported::SpeedCode => ospeed.load(Relaxed).into(),
            Exported::PadByte => PC.load(Relaxed).into(),
            Exported::ReadsExtendedNames => _nc_user_definable.load(Relaxed).into(),
            Exported::Lines => LINES.load(Relaxed),
            Exported::Columns => COLS.load(Relaxed),
            Exported::TabSize => TABSIZE.load(Relaxed),
            Exported::EscapeDelay => ESCAPE_DELAY.variable().load(Relaxed),
            Exported::Colors => COLOR_COUNT.variable().load(Relaxed),
            Exported::ColorPairs => PAIR_COUNT.variable().load(Relaxed),
        }
    }

    fn set(&self, number: Exported, value: i32) {
        match number {
            Exported::SpeedCode => ospeed.store(value as i16, Relaxed),
            Exported::PadByte => PC.store(value as u8, Relaxed),
            Exported::ReadsExtendedNames => _nc_user_definable.store(value as u8, Relaxed),
            Exported::Lines => LINES.store(value, Relaxed),
            Exported::Columns => COLS.store(value, Relaxed),
            Exported::TabSize => TABSIZE.store(value, Relaxed),
            Exported::EscapeDelay => ESCAPE_DELAY.variable().store(value, Relaxed),
            Exported::Colors => COLOR_COUNT.variable().store(value, Relaxed),
            Exported::ColorPairs => PAIR_COUNT.variable().store(value, Relaxed),
        }
    }

    fn terminal(&self) -> *mut c_void {
        cur_term.load(Relaxed)
    }

    fn set_terminal(&self, handle: *mut c_void, description: Option<&Rc<Description>>) {
        cur_term.store(handle, Relaxed);
        if let Some(description) = description {
            let mut names = description.names().iter().take(ttytype.len() - 1);
            for slot in &ttytype {
                slot.store(names.next().map_or(0, |&byte| byte), Relaxed);
            }
        }
        let kept = description.cloned().map_or(ptr::null(), Rc::into_raw);
        let former = DESCRIPTION.swap(kept.cast_mut(), Relaxed);
        if !former.is_null() {
            // SAFETY: it came from `Rc::into_raw`, and is given back once. Only the library's state
            // has descriptions, so the lock that guards their counts is held.
            drop(unsafe { Rc::from_raw(former) });
        }
    }

    fn template_variables(&self) -> &Variables {
        &TEMPLATE_VARIABLES
    }
}
