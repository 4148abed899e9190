//! The core's [`Modes`] as termios.

use std::ptr;

use libc::{
    BRKINT, ECHO, ECHONL, ICANON, ICRNL, IEXTEN, IGNCR, INLCR, ISIG, IXON, NOFLSH, ONLCR, PARMRK,
    termios,
};
use recurses_core::system::{LineSettings, ModeChange, Modes};

/// The input processing that `raw` turns off.
const COOKED_INPUT: libc::tcflag_t = IXON | BRKINT | PARMRK;

const _: () = assert!(size_of::<termios>() <= size_of::<Modes>());
const _: () = assert!(align_of::<termios>() <= align_of::<Modes>());

pub(crate) fn as_termios(modes: &Modes) -> &termios {
    // SAFETY: a termios is plain integers, and fits in a `Modes`, as is asserted above.
    unsafe { &*ptr::from_ref(modes).cast() }
}

fn read_singly(modes: &mut termios) {
    modes.c_lflag &= !ICANON;
    (modes.c_cc[libc::VMIN], modes.c_cc[libc::VTIME]) = (1, 0);
}

pub(crate) fn change(modes: &mut Modes, change: ModeChange, shell: &Modes) {
    // SAFETY: a termios is plain integers, and fits in a `Modes`. Only its fields are written, so no
    // byte of the `Modes` becomes padding.
    let modes: &mut termios = unsafe { &mut *ptr::from_mut(modes).cast() };
    match change {
        ModeChange::Start => {
            read_singly(modes);
            modes.c_lflag = modes.c_lflag & !(ECHO | ECHONL) | ISIG;
            modes.c_iflag &= !(ICRNL | INLCR | IGNCR);
            modes.c_oflag &= !ONLCR;
        }
        ModeChange::Cbreak(true) => {
            read_singly(modes);
            modes.c_lflag |= ISIG;
            modes.c_iflag &= !ICRNL;
        }
        ModeChange::Cbreak(false) => {
            modes.c_lflag |= ICANON;
            modes.c_iflag |= ICRNL;
        }
        ModeChange::Raw(true) => {
            read_singly(modes);
            modes.c_lflag &= !(ISIG | IEXTEN);
            modes.c_iflag &= !COOKED_INPUT;
        }
        ModeChange::Raw(false) => {
            modes.c_lflag |= ISIG | ICANON | as_termios(shell).c_lflag & IEXTEN;
            modes.c_iflag |= COOKED_INPUT;
        }
        ModeChange::FlushOnSignal(true) => modes.c_lflag &= !NOFLSH,
        ModeChange::FlushOnSignal(false) => modes.c_lflag |= NOFLSH,
        ModeChange::KeepTabs => modes.c_oflag &= !libc::XTABS,
    }
}

pub(crate) fn line_settings(modes: &Modes) -> LineSettings {
    let modes = as_termios(modes);
    LineSettings {
        erase: modes.c_cc[libc::VERASE],
        kill: modes.c_cc[libc::VKILL],
        speed_code: modes.c_cflag & libc::CBAUD,
        keeps_eighth_bit: modes.c_cflag & libc::CSIZE == libc::CS8
            && modes.c_iflag & libc::ISTRIP == 0,
    }
}
