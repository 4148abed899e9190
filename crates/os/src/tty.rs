//! Terminal modes, size and byte I/O on file descriptors.

use std::ffi::c_int;
use std::ptr;

use recurses_core::error::{Error, Result};
use recurses_core::system::{LineSettings, ModeChange, Modes, MouseServer, Restoration, Tty};

use crate::modes::{self, as_termios};
use crate::{Linux, cancellation, errno, gpm, lock, signals};

impl Tty for Linux {
    fn is_terminal(&self, fd: c_int) -> bool {
        is_terminal(fd)
    }

    fn device(&self, fd: c_int) -> Option<(u32, u32)> {
        device(fd)
    }

    fn size(&self, fd: c_int) -> Result<(i32, i32)> {
        let mut size = libc::winsize { ws_row: 0, ws_col: 0, ws_xpixel: 0, ws_ypixel: 0 };
        // SAFETY: TIOCGWINSZ fills one winsize.
        retry_interrupted(|| unsafe { libc::ioctl(fd, libc::TIOCGWINSZ, &mut size) })?;
        Ok((size.ws_row.into(), size.ws_col.into()))
    }

    fn resize_count(&self) -> u32 {
        signals::RESIZES.load(std::sync::atomic::Ordering::Relaxed)
    }

    fn modes(&self, fd: c_int) -> Result<Modes> {
        modes(fd)
    }

    fn set_modes(&self, fd: c_int, modes: &Modes) -> Result {
        lock::while_waiting(|| set_modes(fd, modes))
    }

    fn change_modes(&self, modes: &mut Modes, change: ModeChange, shell: &Modes) {
        modes::change(modes, change, shell);
    }

    fn line_settings(&self, modes: &Modes) -> LineSettings {
        modes::line_settings(modes)
    }

    fn send(&self, fd: c_int, bytes: &mut [u8], pause_milliseconds: u32) -> Result {
        signals::send_frame(fd, bytes, pause_milliseconds)
    }

    fn discard_input(&self, fd: c_int) {
        // SAFETY: the kernel checks the descriptor, and touches no memory of ours.
        unsafe { libc::tcflush(fd, libc::TCIFLUSH) };
    }

    fn set_restoration(&self, screen: usize, restoration: Option<Restoration>) {
        lock::without_jumps(|| signals::set_restoration(screen, restoration));
    }

    fn connect_mouse_server(&self) -> Option<Box<dyn MouseServer>> {
        Some(Box::new(gpm::Connection::open()?))
    }
}

pub fn is_terminal(fd: c_int) -> bool {
    // SAFETY: the kernel checks the descriptor, and touches no memory of ours.
    unsafe { libc::isatty(fd) == 1 }
}

fn retry_interrupted(mut call: impl FnMut() -> c_int) -> Result {
    while call() != 0 {
        match errno() {
            libc::EINTR => {}
            libc::ENOTTY => return Err(Error::NoTty),
            _ => return Err(Error::Refused),
        }
    }
    Ok(())
}

pub fn modes(fd: c_int) -> Result<Modes> {
    let mut modes = Modes::default();
    // SAFETY: a `Modes` has the room and the alignment for a termios.
    retry_interrupted(|| unsafe { libc::tcgetattr(fd, ptr::from_mut(&mut modes).cast()) })?;
    Ok(modes)
}

/// Applies `modes` once pending output has been sent.
pub fn set_modes(fd: c_int, modes: &Modes) -> Result {
    // SAFETY: `modes` is a valid termios.
    retry_interrupted(|| unsafe { libc::tcsetattr(fd, libc::TCSADRAIN, as_termios(modes)) })
}

/// Applies `modes` without waiting for pending output, which a stopped terminal never takes.
pub fn set_modes_now(fd: c_int, modes: &Modes) {
    // SAFETY: `modes` is a valid termios.
    let _ = retry_interrupted(|| unsafe { libc::tcsetattr(fd, libc::TCSANOW, as_termios(modes)) });
}

pub fn is_foreground(fd: c_int) -> bool {
    // SAFETY: the kernel checks the descriptor, and touches no memory of ours.
    unsafe { libc::tcgetpgrp(fd) == libc::getpgrp() }
}

/// Whether `fd` is the controlling terminal, and another process group is using it.
pub fn is_background(fd: c_int) -> bool {
    // SAFETY: the kernel checks the descriptor, and touches no memory of ours.
    unsafe { libc::tcgetpgrp(fd) > 0 && !is_foreground(fd) }
}

/// The major and minor numbers of the terminal that `fd` leads to, even through `/dev/tty`.
pub fn device(fd: c_int) -> Option<(u32, u32)> {
    let mut number: libc::c_uint = 0;
    // SAFETY: TIOCGDEV fills one unsigned int.
    let is_terminal = unsafe { libc::ioctl(fd, libc::TIOCGDEV, &mut number) == 0 };
    is_terminal.then(|| (libc::major(number.into()), libc::minor(number.into())))
}

pub fn is_same_terminal(fd: c_int, other: c_int) -> bool {
    device(fd).is_some_and(|first| Some(first) == device(other))
}

fn poll(fd: c_int, events: i16, milliseconds: i32) -> c_int {
    let mut request = libc::pollfd { fd, events, revents: 0 };
    // SAFETY: `request` is the one pollfd that is announced.
    unsafe { cancellation::poll(&mut request, 1, milliseconds) }
}

/// Writes everything, through short writes, signals and a full non-blocking descriptor.
pub fn write_all(fd: c_int, bytes: &[u8]) -> Result {
    // SAFETY: the bytes are borrowed for the whole call.
    unsafe { write_changeable(fd, bytes, || false) }
}

/// [`write_all`], for bytes that a signal handler may overwrite meanwhile. It stops if `abandoned`
/// says that the handler has made the rest pointless.
///
/// # Safety
/// `bytes` stays allocated during the call.
#[inline]
pub(crate) unsafe fn write_changeable(
    fd: c_int,
    bytes: *const [u8],
    abandoned: fn() -> bool,
) -> Result {
    cancellation::postponed(|| {
        let mut sent = 0;
        while sent < bytes.len() && !abandoned() {
            // SAFETY: the range lies within `bytes`, which stays allocated.
            match unsafe { libc::write(fd, bytes.byte_add(sent).cast(), bytes.len() - sent) } {
                written @ 1.. => sent += written as usize,
                -1 if errno() == libc::EINTR => {}
                -1 if errno() == libc::EAGAIN => _ = poll(fd, libc::POLLOUT, -1),
                _ => return Err(Error::Refused),
            }
        }
        Ok(())
    })
}

/// Writes a few bytes, unless the terminal has no room for any within `milliseconds`.
pub fn write_within(fd: c_int, bytes: &[u8], milliseconds: i32) {
    // A signal that cuts the wait short is no reason to give up.
    let outcome = || cancellation::postponed(|| poll(fd, libc::POLLOUT, milliseconds));
    if (0..10).map(|_| outcome()).find(|&ready| ready >= 0) == Some(1) {
        let _ = write_all(fd, bytes);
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
