//! Sending strings with their delays.

use std::ptr;

use recurses_terminfo::{Padding, Piece, cap};

use super::parameters::{capability, is_capability};
use super::{SCREEN, current_screen, terminal};
use crate::ffi::entry::{enter, or_failure};
use crate::ffi::types::{ERR, OK, c_char, c_int};
use recurses_core::State;
use recurses_core::cold_path;
use recurses_core::error::Result;
use recurses_core::terminal::Terminal;
use recurses_os::{stdio, tty, unwinder};

pub type NCURSES_OUTC = Option<unsafe extern "C-unwind" fn(c_int) -> c_int>;
pub type NCURSES_SP_OUTC = Option<unsafe extern "C-unwind" fn(*mut SCREEN, c_int) -> c_int>;

fn play(piece: Piece, put: &mut dyn FnMut(c_int)) {
    match piece {
        // Each byte goes through C's `char`, as in ncurses, so one above 127 is negative where
        // `char` is signed.
        Piece::Bytes(bytes) => bytes.iter().for_each(|&byte| put((byte as c_char).into())),
        Piece::Pad { byte, count } => (0..count).for_each(|_| put((byte as c_char).into())),
        Piece::Sleep { milliseconds } => {
            // What is buffered must go out before the pause. Otherwise both halves of a screen
            // flash would arrive together, after it.
            stdio::flush_with_errors();
            tty::sleep(milliseconds);
        }
    }
}

/// Which delays a call honours.
#[derive(Clone, Copy)]
enum Delays {
    /// Those that the screen's terminal needs. With no screen, only the mandatory ones.
    Of(*mut SCREEN),
    /// Every delay. Plain `tputs` does this when there is no screen, since termcap programs expect
    /// it.
    All,
}

impl Delays {
    fn of_tputs(screen: *mut SCREEN) -> Self {
        if screen.is_null() { Self::All } else { Self::Of(screen) }
    }

    /// The padding, and whether every delay in `text` counts.
    fn rules(self, state: &State, text: &[u8]) -> Result<(Padding, bool)> {
        let screen = if let Self::Of(screen) = self { screen } else { ptr::null_mut() };
        let terminal @ Terminal { description, .. } = terminal(state, screen)?;
        let padding = terminal.termcap_padding();
        let is_text = |alarm| description.text(alarm).is_some_and(|alarm| ptr::eq(alarm, text));
        Ok(match self {
            Self::All => (padding, true),
            Self::Of(screen) if screen.is_null() => (padding.mandatory_only(), false),
            Self::Of(_) => (padding, is_text(cap::BELL) || is_text(cap::FLASH_SCREEN)),
        })
    }

    /// Sends `text` from byte `start` on.
    #[inline(never)]
    fn send(self, text: &[u8], start: usize, affected_lines: c_int, put: &mut dyn FnMut(c_int)) {
        let (padding, always) = enter(|state| self.rules(state, text)).unwrap_or_default();
        let rest = text.get(start..).unwrap_or_default();
        padding.pieces(rest, affected_lines, always).for_each(|piece| play(piece, put));
    }
}

/// # Safety
/// As for [`capability`].
#[inline(always)]
unsafe fn send_string(
    delays: impl FnOnce() -> Delays,
    string: *const c_char,
    affected_lines: c_int,
    put: Option<impl FnMut(c_int)>,
) -> c_int {
    let Some(mut put) = put.filter(|_| is_capability(string)) else { return ERR };
    unwinder::prepare();
    // Most strings have no delay, and go out without being measured first.
    let mut start = 0;
    let end = 'text: loop {
        // Unrolled, each place in a sequence has a branch of its own, which predicts better.
        for index in [0, 1, 2, 3, 4, 5, 6, 7].map(|offset| start + offset) {
            // SAFETY: `string` is NUL-terminated, and the loop ends at the terminator.
            match unsafe { *string.add(index) } {
                0 => return OK,
                byte if byte as u8 == b'$' => break 'text index,
                byte => put(byte.into()),
            }
        }
        start += 8;
    };
    cold_path();
    // SAFETY: `string` is NUL-terminated.
    let text = unsafe { capability(string) }.unwrap_or_default();
    delays().send(text, end, affected_lines, &mut put);
    OK
}

/// Passes each byte of `str` to `putc`, with the delays that it asks for on `affcnt` lines.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn tputs(
    str: *const c_char,
    affcnt: c_int,
    putc: NCURSES_OUTC,
) -> c_int {
    let delays = || Delays::of_tputs(current_screen());
    // SAFETY: `str` is null, -1 or a terminated string, and `putc` is null or a function of the
    // declared type.
    unsafe { send_string(delays, str, affcnt, putc.map(|putc| move |c| _ = putc(c))) }
}

/// `tputs` for a screen, which `putc` is given too.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn tputs_sp(
    sp: *mut SCREEN,
    str: *const c_char,
    affcnt: c_int,
    putc: NCURSES_SP_OUTC,
) -> c_int {
    // SAFETY: `str` is null, -1 or a terminated string, and `putc` is null or a function of the
    // declared type.
    unsafe {
        send_string(|| Delays::Of(sp), str, affcnt, putc.map(|putc| move |c| _ = putc(sp, c)))
    }
}

/// Sends `str`, with its delays, through `putchar`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn putp_sp(sp: *mut SCREEN, str: *const c_char) -> c_int {
    // SAFETY: `str` is null, -1 or a terminated string.
    let Ok(text) = (unsafe { capability(str) }) else { return ERR };
    // Programs such as top send their whole screen this way. The first test is the quick one.
    if text.contains(&b'$') && text.windows(2).any(|pair| pair == b"$<") {
        Delays::Of(sp).send(text, 0, 1, &mut stdio::put);
    } else {
        stdio::put_all(text);
    }
    OK
}

/// Holds up output for `ms` milliseconds, with pad characters if the terminal has them.
#[unsafe(no_mangle)]
pub extern "C" fn delay_output_sp(sp: *mut SCREEN, ms: c_int) -> c_int {
    let padding: Result<Padding> = enter(|state| {
        // What a screen has queued comes before the delay.
        let _ = state.console(sp).and_then(|mut console| console.output().flush());
        Ok(terminal(state, sp)?.termcap_padding())
    });
    or_failure(padding.map(|padding| {
        play(padding.delay(ms), &mut stdio::put);
        stdio::flush();
        OK
    }))
}

/// Sleeps for `ms` milliseconds.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn napms_sp(_sp: *mut SCREEN, ms: c_int) -> c_int {
    tty::nap(ms.try_into().unwrap_or(0));
    OK
}
