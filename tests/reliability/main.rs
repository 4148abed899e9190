//! The promises of `docs/reliability.md`.

mod arguments;
mod files;
mod memory;
mod signals;
mod text;

use harness::{Build, Program, Scenario};

/// A program for recurses alone.
fn program(name: &str) -> Program {
    Program::with(name, Build::Ours)
}

fn scenario(name: &str, arguments: &[&str]) -> Scenario {
    program(name).scenario().args(arguments)
}

/// A script that compiles a terminal description into the home folder.
fn install(source: &str) -> String {
    format!("echo '{source}' > source && tic -x -o .terminfo source 2>/dev/null")
}
