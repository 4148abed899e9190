//! Why a call on a form or a menu failed.

use std::collections::TryReserveError;

use recurses_core::error::Error;

/// The values are the `E_*` codes of `eti.h`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fault {
    System = -1,
    BadArgument = -2,
    Posted = -3,
    Connected = -4,
    BadState = -5,
    NoRoom = -6,
    NotPosted = -7,
    UnknownCommand = -8,
    NoMatch = -9,
    NotSelectable = -10,
    NotConnected = -11,
    Denied = -12,
    InvalidField = -13,
    Current = -14,
}

pub type Outcome<T = ()> = Result<T, Fault>;

impl From<Error> for Fault {
    fn from(error: Error) -> Self {
        if error == Error::Refused { Self::BadArgument } else { Self::System }
    }
}

impl From<TryReserveError> for Fault {
    fn from(_: TryReserveError) -> Self {
        Self::System
    }
}

pub fn ensure(condition: bool, otherwise: Fault) -> Outcome {
    if condition { Ok(()) } else { Err(otherwise) }
}

/// Denies the request unless `condition` holds.
pub fn allow(condition: bool) -> Outcome {
    ensure(condition, Fault::Denied)
}
