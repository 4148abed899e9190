//! Why a terminal could not be set up, in the words that programs print.

use std::ffi::{OsStr, c_int};
use std::os::unix::ffi::OsStrExt;
use std::path::Path;

use recurses_terminfo::places::{Place, is_inline, places};

use crate::System;

pub const MAX_NAME_LENGTH: usize = 512;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum SetupError {
    NoName,
    NameTooLong,
    NoMemory,
    NoDatabase,
    /// No description was found. This variant and those below hold the terminal's name.
    Unknown(Vec<u8>),
    Generic(Vec<u8>),
    /// Marked generic, yet able to address the cursor. It becomes current all the same.
    WronglyGeneric(Vec<u8>),
    /// The terminal prints on paper. It becomes the current terminal all the same.
    Hardcopy(Vec<u8>),
}

impl SetupError {
    pub(super) fn not_found(name: &[u8], system: &dyn System) -> Self {
        let exists =
            |place: Place| is_inline(&place) || Path::new(OsStr::from_bytes(&place)).exists();
        if places(system.is_privileged()).into_iter().any(exists) {
            Self::Unknown(name.into())
        } else {
            Self::NoDatabase
        }
    }

    /// What `setupterm` stores in `errret`, and `tgetent` returns.
    pub fn code(&self) -> c_int {
        match self {
            Self::NoName | Self::NameTooLong | Self::NoMemory | Self::NoDatabase => -1,
            Self::Unknown(_) | Self::Generic(_) => 0,
            Self::WronglyGeneric(_) | Self::Hardcopy(_) => 1,
        }
    }

    /// The line, with its newline, that `setupterm` prints before it exits.
    pub fn message(&self) -> String {
        let (name, reason) = match self {
            Self::NoName => return "TERM environment variable not set.\n".into(),
            Self::NameTooLong => return "TERM environment must be <= 512 characters.\n".into(),
            Self::NoMemory => return "Not enough memory to create terminal structure.\n".into(),
            Self::NoDatabase => return "terminals database is inaccessible\n".into(),
            Self::Unknown(name) => (name, "unknown terminal type"),
            Self::Generic(name) => (name, "I need something more specific"),
            Self::WronglyGeneric(name) => (name, "terminal is not really generic"),
            Self::Hardcopy(name) => (name, "I can't handle hardcopy terminals"),
        };
        format!("'{}': {reason}.\n", printable(name))
    }

    /// Whole lines to follow "Error opening terminal": the cause, and what to do about it.
    pub fn advice(&self, system: &(dyn System + 'static)) -> String {
        const SET_TERM: &str = "Set TERM to a terminal that yours is like, such as xterm-256color";
        if system.is_strict() {
            return String::new();
        }
        if !matches!(self, Self::Unknown(_) | Self::NoDatabase) {
            return format!("{}{SET_TERM}.\n", self.message());
        }
        let mut advice = String::from("No usable description of it was found in:\n");
        for place in places(system.is_privileged()) {
            let shown = if is_inline(&place) { &place[..4] } else { &place };
            advice.extend(["  ", &printable(shown), "\n"]);
        }
        advice
            + SET_TERM
            + ",\nor copy the description from a machine that has it:\n  \
               infocmp -x | ssh THIS-MACHINE tic -x -\n"
    }
}

/// A name from the environment must not reach the terminal as a control sequence.
fn printable(text: &[u8]) -> String {
    String::from_utf8_lossy(text).chars().map(|c| if c.is_control() { '?' } else { c }).collect()
}
