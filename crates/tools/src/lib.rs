//! The ten tools of `ncurses-bin`. `docs/tools.md` says how they differ from ncurses' own.

#![forbid(unsafe_code)]

/// Joins byte strings and strings into one `Vec<u8>`. Descriptions need not be UTF-8.
macro_rules! bytes {
    ($($part:expr),* $(,)?) => { [$(AsRef::<[u8]>::as_ref(&$part)),*].concat() };
}

mod command;
mod database;
mod entry;
pub mod exercise;
mod infocmp;
mod listing;
mod source;
mod terminal;
mod text;
mod tic;
mod toe;

use command::{Command, Failure, Outcome};

/// `%PA` to `%PZ`, which last for the whole run.
static VARIABLES: recurses_terminfo::Variables = recurses_terminfo::Variables::new();

type Tool = fn(&Command) -> Outcome;

fn tool(name: &str) -> Option<Tool> {
    Some(match name {
        "tic" | "captoinfo" | "infotocap" => tic::run,
        "infocmp" => infocmp::run,
        "toe" => toe::run,
        "tput" | "init" => terminal::tput::run,
        "clear" => terminal::clear::run,
        "tset" | "reset" => terminal::tset::run,
        "tabs" => terminal::tabs::run,
        _ => return None,
    })
}

/// Runs the tool that the program, or else its first argument, names. Returns the exit status.
pub fn run() -> u8 {
    let mut command = Command::new(std::env::args_os());
    if tool(&command.name).is_none() {
        command = Command::new(std::env::args_os().skip(1));
    }
    let outcome = match tool(&command.name) {
        Some(tool) => tool(&command),
        None => Err(Failure::new(
            2,
            "Usage: recurses-tools TOOL [ARGUMENT...]\n\
             Tools: tic infocmp toe tput clear tset reset tabs captoinfo infotocap",
        )),
    };
    outcome.unwrap_or_else(|failure| {
        if !failure.message.is_empty() {
            command::complain(&failure.message);
        }
        failure.status
    })
}
