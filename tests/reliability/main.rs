//! The promises of `docs/reliability.md`.

mod arguments;
mod fields;
mod files;
mod jumps;
mod memory;
mod signals;
mod streams;
mod text;
mod threads;

use std::path::PathBuf;

use harness::{Build, Program, Scenario, compiler, headers, output_of, root, scratch};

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

/// Compiles `tests-c/NAME.c` with more options than [`Program`] gives, into a folder of its own.
fn compiled_with(name: &str, options: &[&str]) -> PathBuf {
    let (mut command, path) = (compiler(), scratch().join("program"));
    command.args(["-Wall", "-Wextra", "-Werror", "-g", "-pthread", "-D_GNU_SOURCE="]).args(options);
    command.arg("-I").arg(headers()).arg(root().join(format!("tests-c/{name}.c")));
    output_of(command.args(["-lncursesw", "-ltinfo", "-o"]).arg(&path));
    path
}
