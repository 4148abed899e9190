//! Why a call failed. Curses reports only `ERR`, and `errno` where memory ran out.

use std::collections::TryReserveError;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Error {
    /// A bad argument, or a request that the window or terminal cannot meet.
    Refused,
    /// Memory ran out, or a size is past a documented limit.
    NoMemory,
    /// The caller is a signal handler that interrupted another call.
    Busy,
    /// The file descriptor is not a terminal's.
    NoTty,
    /// The terminal has no printer.
    NoPrinter,
}

pub type Result<T = ()> = std::result::Result<T, Error>;

impl From<TryReserveError> for Error {
    fn from(_: TryReserveError) -> Self {
        Self::NoMemory
    }
}

/// Refuses the call unless `condition` holds.
#[inline]
pub fn require(condition: bool) -> Result {
    if condition { Ok(()) } else { Err(Error::Refused) }
}

/// A vector of `length` copies of `value`, for lengths that a program or a file chooses.
pub fn try_filled<T: Clone>(value: T, length: usize) -> Result<Vec<T>> {
    let mut vector = Vec::new();
    vector.try_reserve_exact(length)?;
    vector.resize(length, value);
    Ok(vector)
}
