//! `build/bin/recurses`.

mod check;
mod run;

use std::ffi::OsStr;
use std::path::PathBuf;
use std::process::Command;

fn launcher() -> PathBuf {
    let path = harness::root().join("build/bin/recurses");
    assert!(path.exists(), "run `make` first");
    path
}

/// A folder for a shell script to work in, with `recurses` on its PATH and `$BUILD` set.
struct Folder(PathBuf);

impl Folder {
    fn new() -> Folder {
        Folder(harness::scratch())
    }

    fn command(&self, program: impl AsRef<OsStr>) -> Command {
        let mut command = Command::new(program);
        let path = format!("{}:/usr/bin:/bin:/usr/sbin", launcher().with_file_name("").display());
        command.current_dir(&self.0).env_clear().env("PATH", path).env("TERM", "xterm");
        command.env("BUILD", harness::root().join("build"));
        command
    }

    fn shell(&self, script: &str) -> String {
        harness::output_of(self.command("sh").args(["-ec", script]))
    }

    #[track_caller]
    fn expect(&self, script: &str, status: i32, text: &str) {
        let output = self.command("sh").args(["-ec", script]).output().unwrap();
        let said = String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into_owned();
        assert!(said.contains(text), "{script}: no {text:?} in\n{said}");
        assert_eq!(output.status.code(), Some(status), "{script}\n{said}");
    }
}

impl Drop for Folder {
    fn drop(&mut self) {
        if !std::thread::panicking() {
            std::fs::remove_dir_all(&self.0).unwrap();
        }
    }
}
