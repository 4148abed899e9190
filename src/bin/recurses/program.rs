//! Finds the file that a command would run.

use std::env;
use std::ffi::{OsStr, OsString};
use std::fs::{self, File};
use std::io::{self, ErrorKind, Read};
use std::os::unix::ffi::OsStrExt;
use std::path::{Path, PathBuf};

use crate::sys;

/// Searches as `execvp` does, but settles for a file that cannot be executed.
pub fn find(name: &OsStr) -> io::Result<PathBuf> {
    if name.as_bytes().contains(&b'/') {
        return fs::metadata(name).map(|_| name.into());
    }
    let folders = env::var_os("PATH").unwrap_or("/bin:/usr/bin".into());
    let files = env::split_paths(&folders).map(|folder| Path::new(".").join(folder).join(name));
    let files = files.filter(|file| file.is_file());
    files.min_by_key(|file| !sys::is_executable(file)).ok_or(ErrorKind::NotFound.into())
}

/// The start of a file, as much as the kernel looks at.
pub fn head(path: &Path) -> io::Result<Vec<u8>> {
    // Opening a pipe would block.
    if !fs::metadata(path)?.is_file() {
        return Err(io::Error::other("not a regular file"));
    }
    let mut head = Vec::new();
    File::open(path)?.take(256).read_to_end(&mut head)?;
    Ok(head)
}

/// The command that a `#!` line names, looking through `env`.
pub fn interpreter(head: &[u8]) -> Option<OsString> {
    let line = head.strip_prefix(b"#!")?.split(|&byte| byte == b'\n').next()?;
    let mut words = line.split(|byte| b" \t".contains(byte)).filter(|word| !word.is_empty());
    let first = words.next()?;
    let mut command = None;
    while let (true, None, Some(word)) = (first.ends_with(b"/env"), command, words.next()) {
        match word {
            b"-u" | b"-C" => _ = words.next(),
            _ if word.starts_with(b"-") || word.contains(&b'=') => {}
            _ => command = Some(word),
        }
    }
    Some(OsStr::from_bytes(command.unwrap_or(first)).into())
}

/// The modules that Python's `import curses` loads, if `executable` is a Python.
pub fn python_modules(executable: &Path) -> Option<Vec<PathBuf>> {
    let name = executable.file_name().filter(|name| name.as_bytes().starts_with(b"python"))?;
    let prefix = executable.ancestors().nth(2)?;
    let mut folders = ["lib", "lib64"].iter().map(|lib| prefix.join(lib).join(name));
    let entries = folders.find_map(|folder| fs::read_dir(folder.join("lib-dynload")).ok())?;
    let entries = entries.flatten();
    let modules = entries.filter(|entry| entry.file_name().as_bytes().starts_with(b"_curses"));
    Some(modules.map(|entry| entry.path()).collect())
}
