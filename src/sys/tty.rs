//! Terminal modes, size and byte I/O on file descriptors.

use std::ffi::c_int;
use std::mem;

pub use libc::termios as Modes;

use super::{cancellation, errno};
use crate::error::{Error, Result, require};

pub fn is_terminal(fd: c_int) -> bool {
    // SAFETY: takes no pointers.
    unsafe { libc::isatty(fd) == 1 }
}

pub fn blank_modes() -> Modes {
    // SAFETY: termios is plain integers.
    unsafe { mem::zeroed() }
}

fn retry_interrupted(mut call: impl FnMut() -> c_int) -> Result {
    while call() != 0 {
        require(errno() == libc::EINTR)?;
    }
    Ok(())
}

pub fn modes(fd: c_int) -> Result<Modes> {
    let mut modes = blank_modes();
    // SAFETY: `modes` is a valid termios.
    retry_interrupted(|| unsafe { libc::tcgetattr(fd, &mut modes) })?;
    Ok(modes)
}

/// Applies `modes` once pending output has been sent.
pub fn set_modes(fd: c_int, modes: &Modes) -> Result {
    // SAFETY: `modes` is a valid termios.
    retry_interrupted(|| unsafe { libc::tcsetattr(fd, libc::TCSADRAIN, modes) })
}

/// Applies `modes` without waiting for pending output, which a stopped terminal never takes.
pub fn set_modes_now(fd: c_int, modes: &Modes) {
    // SAFETY: `modes` is a valid termios.
    let _ = retry_interrupted(|| unsafe { libc::tcsetattr(fd, libc::TCSANOW, modes) });
}

/// The `B…` code of the output speed.
pub fn speed_code(modes: &Modes) -> libc::speed_t {
    modes.c_cflag & libc::CBAUD
}

/// Rows and columns as the kernel knows them; either may be zero.
pub fn size(fd: c_int) -> Result<(i32, i32)> {
    let mut size = libc::winsize { ws_row: 0, ws_col: 0, ws_xpixel: 0, ws_ypixel: 0 };
    // SAFETY: TIOCGWINSZ fills one winsize.
    retry_interrupted(|| unsafe { libc::ioctl(fd, libc::TIOCGWINSZ, &mut size) })?;
    Ok((size.ws_row.into(), size.ws_col.into()))
}

pub fn discard_input(fd: c_int) {
    // SAFETY: takes no pointers.
    unsafe { libc::tcflush(fd, libc::TCIFLUSH) };
}

pub fn is_foreground(fd: c_int) -> bool {
    // SAFETY: takes no pointers.
    unsafe { libc::tcgetpgrp(fd) == libc::getpgrp() }
}

/// Whether `fd` is the controlling terminal, and another process group is using it.
pub fn is_background(fd: c_int) -> bool {
    // SAFETY: takes no pointers.
    unsafe { libc::tcgetpgrp(fd) > 0 && !is_foreground(fd) }
}

/// The major and minor numbers of the terminal that `fd` leads to, even through `/dev/tty`.
pub fn device(fd: c_int) -> Option<(u32, u32)> {
    let mut number: libc::c_uint = 0;
    // SAFETY: TIOCGDEV fills one unsigned int.
    let is_terminal = unsafe { libc::ioctl(fd, libc::TIOCGDEV, &mut number) == 0 };
    is_terminal.then(|| (libc::major(number.into()), libc::minor(number.into())))
}

/// Whether `fd` is a terminal at the end of a wire, and not a pseudo-terminal or a virtual console.
pub fn is_serial_line(fd: c_int) -> bool {
    // The numbers are those of the kernel's list of devices.
    device(fd).is_some_and(|number| !matches!(number, (3 | 136..=143, _) | (4, 0..64)))
}

pub fn is_same_terminal(fd: c_int, other: c_int) -> bool {
    device(fd).is_some_and(|first| Some(first) == device(other))
}

fn poll(fd: c_int, events: i16, milliseconds: i32) -> c_int {
    let mut request = libc::pollfd { fd, events, revents: 0 };
    // SAFETY: `request` is the one pollfd that is announced.
    unsafe { cancellation::poll(&mut request, 1, milliseconds) }
}

/// Writes everything, through short writes, signals and a full non-blocking descriptor, unless
/// `abandoned` says that a signal handler has made the rest pointless.
pub fn write_all(fd: c_int, bytes: &[u8], abandoned: fn() -> bool) -> Result {
    // SAFETY: the bytes are borrowed for the whole call.
    unsafe { write_changeable(fd, bytes, abandoned) }
}

/// [`write_all`], for bytes that a signal handler may overwrite meanwhile.
///
/// # Safety
/// `bytes` stays allocated during the call.
#[inline]
pub unsafe fn write_changeable(fd: c_int, bytes: *const [u8], abandoned: fn() -> bool) -> Result {
    cancellation::postponed(
        #[inline(always)]
        || {
            let mut sent = 0;
            while sent < bytes.len() && !abandoned() {
                // SAFETY: the range lies within `bytes`.
                match unsafe { libc::write(fd, bytes.byte_add(sent).cast(), bytes.len() - sent) } {
                    written @ 1.. => sent += written as usize,
                    -1 if errno() == libc::EINTR => {}
                    -1 if errno() == libc::EAGAIN => _ = poll(fd, libc::POLLOUT, -1),
                    _ => return Err(Error::Refused),
                }
            }
            Ok(())
        },
    )
}

/// Writes a few bytes, unless the terminal has no room for any within `milliseconds`.
pub fn write_within(fd: c_int, bytes: &[u8], milliseconds: i32) {
    // A signal that cuts the wait short is no reason to give up.
    let outcome = || cancellation::postponed(|| poll(fd, libc::POLLOUT, milliseconds));
    if (0..10).map(|_| outcome()).find(|&ready| ready >= 0) == Some(1) {
        let _ = write_all(fd, bytes, || false);
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Received {
    Byte(u8),
    TimedOut,
    Interrupted,
    /// End of file, a hang-up or another error.
    Closed,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ready {
    First,
    Second,
    Neither,
    Interrupted,
}

/// Waits until a read of either descriptor would return. A negative `milliseconds` waits for ever.
pub fn wait_for_either(first: c_int, second: c_int, milliseconds: i32) -> Ready {
    cancellation::expect();
    let mut requests =
        [first, second].map(|fd| libc::pollfd { fd, events: libc::POLLIN, revents: 0 });
    // SAFETY: `requests` holds the two pollfds that are announced.
    match unsafe { cancellation::poll(requests.as_mut_ptr(), 2, milliseconds) } {
        -1 if errno() == libc::EINTR => Ready::Interrupted,
        ..=0 => Ready::Neither,
        _ if requests[1].revents != 0 => Ready::Second,
        _ => Ready::First,
    }
}

/// Whether a read would return at once.
pub fn has_input(fd: c_int) -> bool {
    cancellation::postponed(|| poll(fd, libc::POLLIN, 0)) > 0
}

/// Reads one byte, and no more: what follows may be meant for another process.
/// A negative `milliseconds` waits for ever.
pub fn read_byte(fd: c_int, milliseconds: i32) -> Received {
    cancellation::expect();
    let failure = || if errno() == libc::EINTR { Received::Interrupted } else { Received::Closed };
    if milliseconds >= 0 {
        match poll(fd, libc::POLLIN, milliseconds) {
            0 => return Received::TimedOut,
            -1 => return failure(),
            _ => {}
        }
    }
    let mut byte = 0_u8;
    // SAFETY: reads at most the one byte that `byte` holds.
    match unsafe { cancellation::read(fd, (&raw mut byte).cast(), 1) } {
        1 => Received::Byte(byte),
        0 => Received::Closed,
        _ => failure(),
    }
}

/// Sleeps, through signals, in the middle of output.
pub fn sleep(milliseconds: u32) {
    cancellation::postponed(|| nap(milliseconds));
}

/// Like [`sleep`], for a caller that holds no lock and may be cancelled.
pub fn nap(milliseconds: u32) {
    cancellation::expect();
    let (tv_sec, tv_nsec) = ((milliseconds / 1000) as _, (milliseconds % 1000 * 1_000_000) as _);
    let mut time = libc::timespec { tv_sec, tv_nsec };
    let left = &raw mut time;
    // SAFETY: `left` is a valid timespec.
    let _ = retry_interrupted(|| unsafe { cancellation::nanosleep(left, left) });
}
