//! Other distributions' binaries, and every way of loading the library.

mod cdylib;
mod descriptions;
mod modules;
mod programs;
mod symbols;

use std::path::PathBuf;
use std::process::Command;

/// The ways to run a program on the library, as the start of a shell command.
const WAYS: [&str; 3] =
    ["$LIB/../bin/recurses", "env LD_PRELOAD=$LIB/libncursesw.so.6", "env LD_LIBRARY_PATH=$LIB"];

/// A scratch folder for shell scripts. They get `$LIB`, and `build SOURCE OUTPUT FLAGS...` for the
/// files of `tests-c`.
struct Folder(PathBuf);

impl Folder {
    fn new() -> Folder {
        Folder(harness::scratch())
    }

    fn shell(&self, script: &str) -> String {
        let build = r#"build() {
            source=$ROOT/tests-c/$1 output=$2; shift 2
            case $source in *.cc) cc=c++ ;; *) cc=cc source=$source.c ;; esac
            $cc -Wall -Wextra -Werror -D_GNU_SOURCE "$source" -o "$output" -Wl,--as-needed "$@"
        }"#;
        let mut command = Command::new("sh");
        command.args(["-ec", &format!("{build}\n{script}")]).current_dir(&self.0).env_clear();
        command.env("PATH", "/usr/bin:/bin:/usr/sbin:/sbin").env("HOME", &self.0);
        command.env("ROOT", harness::root()).env("LIB", harness::root().join("build/lib"));
        command.envs([("TERM", "xterm"), ("LC_ALL", "C.UTF-8"), ("RECURSES_ABORT_ON_PANIC", "1")]);
        harness::output_of(command.stdin(std::process::Stdio::null()))
    }

    fn build(&self, source: &str, output_and_flags: &str) {
        self.shell(&format!("build {source} {output_and_flags}"));
    }
}

impl Drop for Folder {
    fn drop(&mut self) {
        if !std::thread::panicking() {
            std::fs::remove_dir_all(&self.0).unwrap();
        }
    }
}
