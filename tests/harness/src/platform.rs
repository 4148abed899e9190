//! Which architecture the programs under test are for: this machine's, or another under qemu.
//!
//! `tests/systems/architectures.sh` sets `RECURSES_TEST_PLATFORM` to a folder that holds `build`,
//! the library for that architecture; `root`, Debian's packages for it; and the commands `cc` and
//! `run`.

use std::env;
use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::process::Command;

fn foreign() -> Option<PathBuf> {
    env::var_os("RECURSES_TEST_PLATFORM").map(PathBuf::from)
}

/// The name under which this platform's compiled programs are kept.
pub fn name() -> String {
    foreign()
        .and_then(|folder| Some(folder.file_name()?.to_str()?.into()))
        .unwrap_or("native".into())
}

/// What `make` has built.
pub fn build_folder() -> PathBuf {
    foreign().as_deref().unwrap_or(crate::root()).join("build")
}

pub fn compiler() -> Command {
    Command::new(foreign().map_or("cc".into(), |folder| folder.join("cc")))
}

/// Runs `program`, which is a path that [`compiler`] wrote, or one of Debian's programs.
pub fn command_for(program: impl AsRef<OsStr>) -> Command {
    let Some(folder) = foreign() else { return Command::new(program) };
    let path = Path::new(&program);
    let places = ["root/usr/bin", "root/bin", "root"]
        .map(|place| folder.join(place).join(path.strip_prefix("/").unwrap_or(path)));
    let mut command = Command::new(folder.join("run"));
    command.arg("-L").arg(folder.join("root"));
    command.arg(places.iter().map(PathBuf::as_path).find(|path| path.exists()).unwrap_or(path));
    command
}

/// The Debian root, named by `RECURSES_TEST_REFERENCE`, whose ncurses stands in for the system's.
fn reference_root() -> Option<PathBuf> {
    env::var_os("RECURSES_TEST_REFERENCE").map(PathBuf::from)
}

/// Whether the reference is Debian sid's ncurses, which has mended some faults of 6.4.
pub fn is_reference_newer() -> bool {
    reference_root().is_some()
}

/// Runs `program` on that ncurses, which needs its root's libc, and so its root's loader.
pub fn on_newer_reference(program: impl AsRef<OsStr>) -> Option<Command> {
    let folder = reference_root()?.join(format!("usr/lib/{}-linux-gnu", env::consts::ARCH));
    let is_loader = |path: &PathBuf| {
        path.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b"ld-linux"))
    };
    let files = folder.read_dir().expect("the root has libraries").flatten();
    let loader = files.map(|file| file.path()).find(is_loader).expect("the root has a loader");
    let mut command = Command::new(loader);
    command.arg("--library-path").arg(folder).arg(program);
    Some(command)
}
