//! `recurses PROGRAM` runs a program with the library preloaded. It contains none of the library.

// Rust's own start-up ignores SIGPIPE and reopens closed descriptors, which the program would inherit.
#![no_main]

mod binary;
mod check;
mod linking;
mod loader;
mod preload;
mod program;
#[allow(unsafe_code)]
mod sys;

use std::env;
use std::ffi::{OsStr, OsString};
use std::io::{self, ErrorKind, Write};

const HELP: &str = "\
Usage: recurses [--] PROGRAM [ARGUMENT]...
       recurses --check PROGRAM

Runs PROGRAM, and whatever it starts, on recurses in place of ncurses.

  --check      say whether PROGRAM will work on recurses, without running it
  -h, --help   show this text
  --version    show the version

The exit status is PROGRAM's; or 125 if recurses itself fails, 126 if PROGRAM
cannot be run, 127 if it is not found. With --check it is 0 if PROGRAM will
work, 1 if it will not, 2 if that cannot be told from its files.
";

/// What stopped the launcher, with the exit status that `env` would give.
struct Failure {
    status: i32,
    message: String,
}

impl Failure {
    fn own(message: String) -> Failure {
        Failure { status: 125, message }
    }

    fn usage(problem: &str) -> Failure {
        Failure::own(format!("{problem}\nTry 'recurses --help'."))
    }

    fn of_program(name: &OsStr, error: &io::Error) -> Failure {
        let (status, cause) = match error.kind() {
            ErrorKind::NotFound if program::find(name).is_ok() => {
                (127, "its interpreter is not found".into())
            }
            ErrorKind::NotFound => (127, "not found".into()),
            _ => (126, error.to_string()),
        };
        Failure { status, message: format!("{}: {cause}", printable(name)) }
    }
}

/// Names come from files that anyone may have made, so they must not drive the terminal.
fn printable(name: impl AsRef<OsStr>) -> String {
    name.as_ref().to_string_lossy().replace(char::is_control, "?")
}

fn print(text: &str, status: i32) -> Result<i32, Failure> {
    let written = io::stdout().write_all(text.as_bytes());
    written.map(|()| status).map_err(|error| Failure::own(format!("cannot write: {error}")))
}

fn launch(command: &[OsString]) -> Result<i32, Failure> {
    let name = command.first().ok_or_else(|| Failure::usage("name a program to run"))?;
    let library = preload::find_library().map_err(Failure::own)?;
    let variables = preload::variables(&library).map_err(Failure::own)?;
    Err(Failure::of_program(name, &sys::exec(command, &variables)))
}

fn check(operands: &[OsString]) -> Result<i32, Failure> {
    let operands = operands.strip_prefix(&["--".into()]).unwrap_or(operands);
    // Further arguments are allowed, so that --check can be added to a whole command.
    let name = operands.first().ok_or_else(|| Failure::usage("name a program to check"))?;
    let library = preload::find_library().map_err(Failure::own)?;
    preload::variables(&library).map_err(Failure::own)?;
    let ours = binary::Binary::read(&library)
        .map_err(|problem| Failure::own(format!("{} {problem}", printable(&library))))?;
    let path = program::find(name).map_err(|error| Failure::of_program(name, &error))?;
    let report = check::examine(&path, &ours);
    print(&report.text(&path), report.verdict as i32)
}

fn run() -> i32 {
    let arguments: Vec<OsString> = env::args_os().skip(1).collect();
    let result = match arguments.first().map(printable).as_deref() {
        Some("-h" | "--help") => print(HELP, 0),
        Some("--version") => print(concat!("recurses ", env!("CARGO_PKG_VERSION"), "\n"), 0),
        Some("--check") => check(&arguments[1..]),
        Some("--") => launch(&arguments[1..]),
        Some(option) if option.starts_with('-') => {
            Err(Failure::usage(&format!("unknown option '{option}'")))
        }
        _ => launch(&arguments),
    };
    result.unwrap_or_else(|Failure { status, message }| {
        let _ = writeln!(io::stderr(), "recurses: {message}");
        status
    })
}
