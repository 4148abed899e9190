//! Finds the library, and the variables that make the loader use it.

use std::env;
use std::ffi::{OsStr, OsString};
use std::os::unix::ffi::OsStrExt;
use std::path::{Path, PathBuf};

use crate::printable;

pub const SONAME: &str = "libncursesw.so.6";

pub fn find_library() -> Result<PathBuf, String> {
    let launcher =
        env::current_exe().map_err(|error| format!("cannot find its own file: {error}"))?;
    let folder = launcher.ancestors().nth(2).unwrap_or(Path::new("/")).join("lib");
    let (installed, built) = (folder.join("recurses").join(SONAME), folder.join(SONAME));
    // Beside an installed launcher, lib/ may hold ncurses, which has no file of this other name.
    let is_built = folder.join("librecurses.so.6").is_file() && built.is_file();
    match (installed.is_file(), is_built) {
        (true, _) => Ok(installed),
        (false, true) => Ok(built),
        (false, false) => Err(format!(
            "cannot find {}\n\
             Cargo does not make that file. Run 'make' in the source and use build/bin/recurses,\n\
             or run 'make install'. To move the launcher, link to it or take its lib folder along.",
            printable(installed)
        )),
    }
}

pub fn variables(library: &Path) -> Result<Vec<(&'static str, OsString)>, String> {
    let path = library.to_string_lossy();
    let has_space = path.contains(' ');
    let tokens = [":", "$ORIGIN", "$LIB", "$PLATFORM", "${"];
    let mut special = tokens.into_iter().chain(has_space.then_some(";"));
    if let Some(token) = special.find(|token| path.contains(token)) {
        return Err(format!(
            "the loader cannot preload {}, because the path contains '{token}'\n\
             Move or install recurses elsewhere.",
            printable(library)
        ));
    }
    Ok(match library.parent() {
        // A space ends an entry of LD_PRELOAD, but not one of LD_LIBRARY_PATH.
        Some(folder) if has_space => vec![
            ("LD_LIBRARY_PATH", first_in("LD_LIBRARY_PATH", folder.as_os_str())),
            ("LD_PRELOAD", preloads_with(SONAME.as_ref())),
        ],
        _ => vec![("LD_PRELOAD", preloads_with(library.as_os_str()))],
    })
}

/// Ours goes last: sanitizers must be first, and tracers must come before what they wrap.
fn preloads_with(entry: &OsStr) -> OsString {
    let existing = env::var_os("LD_PRELOAD").unwrap_or_default();
    let mut entries = existing.as_bytes().split(|byte| b": ".contains(byte));
    if entries.any(|other| other == entry.as_bytes()) { existing } else { joined(&existing, entry) }
}

fn first_in(variable: &str, entry: &OsStr) -> OsString {
    let existing = env::var_os(variable).unwrap_or_default();
    let is_first = env::split_paths(&existing).next().is_some_and(|first| first == entry);
    if is_first { existing } else { joined(entry, &existing) }
}

/// An empty entry would mean the current folder.
fn joined(first: &OsStr, second: &OsStr) -> OsString {
    let separator = if first.is_empty() || second.is_empty() { "" } else { ":" };
    [first, second].join(OsStr::new(separator))
}
