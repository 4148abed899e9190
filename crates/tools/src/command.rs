//! What all the tools do alike: reading arguments, printing, and failing.

use std::env;
use std::ffi::{OsStr, OsString};
use std::io::{self, ErrorKind, IsTerminal, Write};
use std::os::unix::ffi::{OsStrExt, OsStringExt};
use std::path::Path;

use crate::text::{defused, shown};

/// Scripts read this to learn which features they may use, so it names the ncurses that we match.
const VERSION: &str = "ncurses 6.4.20221231\n";
/// What a shell reports for a program that SIGPIPE has ended.
const BROKEN_PIPE_STATUS: u8 = 141;

/// The exit status, or why the tool stopped early.
pub type Outcome = Result<u8, Failure>;

#[derive(Debug)]
pub struct Failure {
    pub status: u8,
    /// For standard error. May be empty.
    pub message: String,
}

impl Failure {
    pub fn new(status: u8, message: impl Into<String>) -> Self {
        Self { status, message: message.into() }
    }
}

pub struct Command {
    /// The last part of the path that the program was started by.
    pub name: String,
    path: String,
    pub arguments: Vec<Vec<u8>>,
}

/// Each option's letter and value in order, and the other arguments.
#[derive(Default)]
pub struct Parsed {
    /// A mistake has the letter `?`, and a message as its value.
    pub options: Vec<(u8, Vec<u8>)>,
    pub operands: Vec<Vec<u8>>,
}

impl Command {
    pub fn new(words: impl Iterator<Item = OsString>) -> Self {
        let mut words = words.map(OsStringExt::into_vec);
        let path = shown(&words.next().unwrap_or_default());
        let name = path.rsplit('/').next().unwrap_or_default().into();
        Self { name, path, arguments: words.collect() }
    }

    /// A failure whose message starts with the tool's name.
    pub fn failure(&self, status: u8, message: impl AsRef<str>) -> Failure {
        Failure::new(status, format!("{}: {}", self.name, message.as_ref()))
    }

    /// Splits `arguments` as GNU `getopt` does. In `letters`, a colon follows each option that
    /// takes a value.
    pub fn parse(&self, arguments: &[Vec<u8>], letters: &str) -> Parsed {
        let mut parsed = Parsed::default();
        let mut words = arguments.iter();
        while let Some(word) = words.next() {
            if word == b"--" {
                break;
            }
            let Some(mut rest) = word.strip_prefix(b"-").filter(|rest| !rest.is_empty()) else {
                parsed.operands.push(word.clone());
                if env::var_os("POSIXLY_CORRECT").is_some() {
                    break;
                }
                continue;
            };
            while let Some(&letter) = rest.split_off_first() {
                let mistake = |cause: &str| {
                    (b'?', format!("{}: {cause} -- '{}'\n", self.path, shown(&[letter])).into())
                };
                let place = letters.bytes().position(|known| known == letter && known != b':');
                parsed.options.push(match place {
                    None => mistake("invalid option"),
                    Some(at) if !letters[at + 1..].starts_with(':') => (letter, Vec::new()),
                    Some(_) if !rest.is_empty() => (letter, std::mem::take(&mut rest).to_vec()),
                    Some(_) => match words.next() {
                        Some(value) => (letter, value.clone()),
                        None => mistake("option requires an argument"),
                    },
                });
            }
        }
        parsed.operands.extend(words.cloned());
        parsed
    }

    /// The failure for a bad option: the parser's `mistake`, then how to call the tool.
    pub fn usage(&self, status: u8, mistake: &[u8], text: &str) -> Failure {
        let mistake = String::from_utf8_lossy(mistake);
        Failure::new(status, format!("{mistake}Usage: {} {}", self.name, text.trim_end()))
    }
}

/// Prints text from a description or a source, which must not give a terminal orders.
pub fn print(text: impl AsRef<[u8]>) -> Result<(), Failure> {
    if io::stdout().is_terminal() { send(defused(text.as_ref())) } else { send(text) }
}

/// Writes bytes to standard output as they are.
pub fn send(text: impl AsRef<[u8]>) -> Result<(), Failure> {
    let mut output = io::stdout().lock();
    output.write_all(text.as_ref()).and_then(|()| output.flush()).map_err(|error| {
        match error.kind() {
            ErrorKind::BrokenPipe => Failure::new(BROKEN_PIPE_STATUS, ""),
            _ => Failure::new(1, format!("cannot write to standard output: {}", cause(&error))),
        }
    })
}

pub fn print_version() -> Outcome {
    print(VERSION).map(|()| 0)
}

/// Writes to standard error. A failure there has nowhere to be reported.
pub fn print_to_stderr(text: impl AsRef<[u8]>) {
    let _ = io::stderr().write_all(text.as_ref());
}

pub fn complain(line: &str) {
    print_to_stderr(format!("{line}\n"));
}

/// The system's words for an error, without the number that Rust adds.
pub fn cause(error: &io::Error) -> String {
    error.to_string().split(" (os error").next().unwrap_or_default().into()
}

pub fn variable(name: &str) -> Option<Vec<u8>> {
    env::var_os(name).map(OsStringExt::into_vec)
}

pub fn path(name: &[u8]) -> &Path {
    Path::new(OsStr::from_bytes(name))
}
