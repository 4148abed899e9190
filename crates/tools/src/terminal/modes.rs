//! The tty modes that `tset`, `reset` and `tput init` ask for.

use recurses_terminfo::{Description, cap};
use rustix::termios::SpecialCodeIndex as Code;
use rustix::termios::{
    ControlModes as Control, InputModes as Input, LocalModes as Local, OutputModes as Output,
    Termios,
};

pub const DELETE: u8 = 0x7f;

pub const fn control(letter: u8) -> u8 {
    letter & 0x1f
}

/// The keys that users may choose: their names, their places in the modes, and their defaults.
pub const KEYS: [(&str, Code, u8); 3] = [
    ("Erase", Code::VERASE, DELETE),
    ("Kill", Code::VKILL, control(b'U')),
    ("Interrupt", Code::VINTR, control(b'C')),
];

const OTHER_KEYS: [(Code, u8); 9] = [
    (Code::VDISCARD, control(b'O')),
    (Code::VEOF, control(b'D')),
    (Code::VLNEXT, control(b'V')),
    (Code::VQUIT, control(b'\\')),
    (Code::VREPRINT, control(b'R')),
    (Code::VSTART, control(b'Q')),
    (Code::VSTOP, control(b'S')),
    (Code::VSUSP, control(b'Z')),
    (Code::VWERASE, control(b'W')),
];

/// Undoes what a program that crashed in raw mode has left.
pub fn make_sane(modes: &mut Termios) {
    for (code, default) in
        KEYS.map(|(_, code, default)| (code, default)).into_iter().chain(OTHER_KEYS)
    {
        if modes.special_codes[code] == 0 {
            modes.special_codes[code] = default;
        }
    }
    modes.input_modes -=
        Input::IGNBRK | Input::PARMRK | Input::INPCK | Input::ISTRIP | Input::INLCR;
    modes.input_modes -= Input::IGNCR | Input::IUCLC | Input::IXANY | Input::IXOFF;
    modes.input_modes |=
        Input::BRKINT | Input::IGNPAR | Input::ICRNL | Input::IXON | Input::IMAXBEL;
    modes.output_modes -=
        Output::OLCUC | Output::OCRNL | Output::ONOCR | Output::ONLRET | Output::OFILL;
    modes.output_modes -= Output::OFDEL | Output::NLDLY | Output::CRDLY | Output::TABDLY;
    modes.output_modes -= Output::BSDLY | Output::VTDLY | Output::FFDLY;
    modes.output_modes |= Output::OPOST | Output::ONLCR;
    modes.control_modes -=
        Control::CSIZE | Control::CSTOPB | Control::PARENB | Control::PARODD | Control::CLOCAL;
    modes.control_modes |= Control::CS8 | Control::CREAD;
    modes.local_modes -= Local::ECHONL | Local::NOFLSH | Local::TOSTOP | Local::XCASE;
    modes.local_modes |= Local::ISIG | Local::ICANON | Local::ECHO | Local::ECHOE | Local::ECHOK;
    modes.local_modes |= Local::ECHOCTL | Local::ECHOKE;
}

/// Sets each of [`KEYS`] that is `chosen` or disabled, and turns on echo and newline translation.
pub fn set_up(modes: &mut Termios, description: &Description, chosen: [Option<u8>; 3]) {
    for ((_, code, mut default), chosen) in KEYS.into_iter().zip(chosen) {
        // On a terminal that overstrikes, erasing must move back.
        if code == Code::VERASE
            && description.flag(cap::OVER_STRIKE)
            && let Some(&[backspace]) = description.text(cap::KEY_BACKSPACE)
        {
            default = backspace;
        }
        let current = modes.special_codes[code];
        modes.special_codes[code] = chosen.unwrap_or(if current == 0 { default } else { current });
    }
    let translates = description.text(cap::NEWLINE) != Some(b"\n");
    modes.output_modes.set(Output::ONLCR, translates);
    modes.input_modes.set(Input::ICRNL, translates);
    modes.local_modes |= Local::ECHO | Local::ECHOE | Local::ECHOK;
}
