//! The calls into libc.

use std::ffi::CString;
use std::fs::{File, OpenOptions};
use std::os::fd::{AsRawFd, FromRawFd};
use std::os::unix::fs::OpenOptionsExt;
use std::os::unix::process::CommandExt;
use std::process::Command;
use std::sync::OnceLock;
use std::{io, mem, ptr};

fn checked(result: libc::c_int, what: &str) -> libc::c_int {
    assert!(result >= 0, "{what}: {}", io::Error::last_os_error());
    result
}

/// The master side, which does not block, and the slave side.
pub fn open_pty() -> (File, File) {
    let flags = libc::O_NOCTTY | libc::O_NONBLOCK;
    let master = OpenOptions::new().read(true).write(true).custom_flags(flags).open("/dev/ptmx");
    let master = master.expect("a pty is available");
    let flags = libc::O_RDWR | libc::O_NOCTTY | libc::O_CLOEXEC;
    // SAFETY: neither call takes a pointer, and the new descriptor has no other owner.
    let slave = unsafe {
        checked(libc::unlockpt(master.as_raw_fd()), "unlockpt");
        let slave = libc::ioctl(master.as_raw_fd(), libc::TIOCGPTPEER, flags);
        File::from_raw_fd(checked(slave, "TIOCGPTPEER"))
    };
    (master, slave)
}

pub fn set_size(tty: &File, rows: u16, columns: u16) {
    let size = libc::winsize { ws_row: rows, ws_col: columns, ws_xpixel: 0, ws_ypixel: 0 };
    // SAFETY: the request reads one `winsize`.
    checked(unsafe { libc::ioctl(tty.as_raw_fd(), libc::TIOCSWINSZ, &size) }, "TIOCSWINSZ");
}

/// The tty's flags and control characters, as text.
pub fn tty_modes(tty: &File) -> String {
    // SAFETY: zeroes are a valid `termios`, which the call then fills.
    let modes = unsafe {
        let mut modes: libc::termios = mem::zeroed();
        checked(libc::tcgetattr(tty.as_raw_fd(), &mut modes), "tcgetattr");
        modes
    };
    let libc::termios { c_iflag, c_oflag, c_cflag, c_lflag, c_cc, .. } = modes;
    let characters = &c_cc[..=libc::VEOL2];
    format!(
        "iflag {c_iflag:#o} oflag {c_oflag:#o} cflag {c_cflag:#o} lflag {c_lflag:#o} {characters:?}"
    )
}

/// On a pty, this also makes the kernel deliver whatever is on its way from the other side.
pub fn readable(file: &File, wait_microseconds: u32) -> bool {
    let mut request = libc::pollfd { fd: file.as_raw_fd(), events: libc::POLLIN, revents: 0 };
    let wait = libc::timespec { tv_sec: 0, tv_nsec: i64::from(wait_microseconds) * 1000 };
    // SAFETY: one `pollfd` and one `timespec`, both alive for the call.
    unsafe { libc::ppoll(&mut request, 1, &wait, ptr::null()) };
    request.revents & libc::POLLIN != 0
}

/// Makes the child's standard input its controlling terminal, with every signal at its default.
pub fn lead_session(command: &mut Command) {
    // SAFETY: the closure makes only async-signal-safe calls.
    unsafe {
        command.pre_exec(|| {
            for signal in 1..32 {
                libc::signal(signal, libc::SIG_DFL);
            }
            if libc::setsid() < 0 || libc::ioctl(0, libc::TIOCSCTTY, 0) < 0 {
                return Err(io::Error::last_os_error());
            }
            Ok(())
        });
    }
}

pub fn session_of(process: u32) -> Option<u32> {
    // SAFETY: takes no pointer.
    u32::try_from(unsafe { libc::getsid(process as libc::pid_t) }).ok()
}

pub fn signal(process: u32, signal: libc::c_int) {
    // SAFETY: takes no pointer.
    unsafe { libc::kill(process as libc::pid_t, signal) };
}

pub struct Converted {
    pub text: Vec<u8>,
    pub used: usize,
    pub met_bad_byte: bool,
}

/// Converts up to the first bad or unfinished character.
pub fn convert(from: &str, to: &str, input: &[u8]) -> Converted {
    let [from, to] = [from, to].map(|name| CString::new(name).expect("a charset's name"));
    let mut output = vec![0u8; input.len() * 4];
    let (mut unread, mut room) = (input.len(), output.len());
    // SAFETY: each pointer comes with its buffer's length, and iconv does not write to the input.
    let met_bad_byte = unsafe {
        let converter = libc::iconv_open(to.as_ptr(), from.as_ptr());
        assert!(converter as isize != -1, "iconv cannot convert {from:?} to {to:?}");
        let (mut source, mut sink) = (input.as_ptr().cast_mut().cast(), output.as_mut_ptr().cast());
        libc::iconv(converter, &mut source, &mut unread, &mut sink, &mut room);
        let error = io::Error::last_os_error().raw_os_error();
        libc::iconv_close(converter);
        unread > 0 && error == Some(libc::EILSEQ)
    };
    output.truncate(output.len() - room);
    Converted { text: output, used: input.len() - unread, met_bad_byte }
}

/// libc's `wcwidth` in a UTF-8 locale, which is what programs lay out with.
pub fn unicode_width(character: char) -> Option<usize> {
    unsafe extern "C" {
        fn wcwidth(character: libc::wchar_t) -> libc::c_int;
    }
    static LOCALE: OnceLock<usize> = OnceLock::new();
    // SAFETY: the locale is never freed, and this thread's own is put back.
    unsafe {
        let locale = *LOCALE.get_or_init(|| {
            libc::newlocale(libc::LC_CTYPE_MASK, c"C.UTF-8".as_ptr(), ptr::null_mut()) as usize
        });
        assert!(locale != 0, "the C.UTF-8 locale is missing");
        let previous = libc::uselocale(locale as libc::locale_t);
        let width = wcwidth(character as libc::wchar_t);
        libc::uselocale(previous);
        usize::try_from(width).ok()
    }
}
