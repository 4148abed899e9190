//! What forms and menus share: their result codes, and calls made of steps with hooks between.

use std::any::Any;
use std::collections::TryReserveError;

use recurses_core::error::Error;
use {crate::access::enter_with, recurses_core::State};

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

/// Runs one step under the lock, with the state of curses and that of the forms or the menus.
pub fn step_with<T: Any + Default, R>(
    action: impl FnOnce(&mut State, &mut T) -> Outcome<R>,
) -> Outcome<R> {
    /// One copy of the locking code serves every step.
    #[inline(never)]
    fn locked<T: Any + Default>(action: &mut dyn FnMut(&mut State, &mut T)) {
        // If the lock is refused the action does not run, and that is reported.
        let _ = enter_with(|curses, own| {
            action(curses, own);
            Ok(())
        });
    }
    let (mut action, mut outcome) = (Some(action), Err(Fault::System));
    locked(&mut |curses, own| {
        if let Some(action) = action.take() {
            outcome = action(curses, own);
        }
    });
    outcome
}

/// The names of a library's requests in the order of their codes, with a zero after each.
pub struct RequestNames(pub &'static str);

impl RequestNames {
    pub const FIRST_CODE: i32 = 512;

    /// The request's name, with its zero.
    pub fn name(&self, code: i32) -> Option<&'static [u8]> {
        let number = usize::try_from(code.checked_sub(Self::FIRST_CODE)?).ok()?;
        self.0.as_bytes().split_inclusive(|&byte| byte == 0).nth(number)
    }

    /// The code of the request with this name, in either case.
    pub fn code(&self, wanted: &[u8]) -> Option<i32> {
        let mut names = (Self::FIRST_CODE..).zip(self.0.split_terminator('\0'));
        names.find(|(_, name)| name.as_bytes().eq_ignore_ascii_case(wanted)).map(|(code, _)| code)
    }
}

/// A copy of the program's text, for calls that change what it may point into.
pub fn copied(text: &[u8]) -> Outcome<Vec<u8>> {
    let mut copy = Vec::new();
    copy.try_reserve_exact(text.len())?;
    crate::sys::heap::require_memory()?;
    copy.extend_from_slice(text);
    Ok(copy)
}
