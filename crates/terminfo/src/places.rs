//! Where descriptions are looked for.

use std::env;
use std::os::unix::ffi::OsStringExt;

/// A directory, or a whole entry written as `hex:…` or `b64:…`.
pub type Place = Vec<u8>;

/// Debian's three, then those of other distributions and of an ncurses built by hand.
const SYSTEM_DIRECTORIES: [&[u8]; 5] = [
    b"/etc/terminfo",
    b"/lib/terminfo",
    b"/usr/share/terminfo",
    b"/usr/lib/terminfo",
    b"/usr/local/share/terminfo",
];

fn variable(name: &str) -> Option<Vec<u8>> {
    env::var_os(name).map(OsStringExt::into_vec)
}

/// Where to look, in order. A process that `is_privileged` does not let its caller choose.
pub fn places(is_privileged: bool) -> Vec<Place> {
    let mut places: Vec<Place> = Vec::new();
    let mut add = |place: &[u8]| {
        if !place.is_empty() && !places.iter().any(|known| known == place) {
            places.push(place.to_vec());
        }
    };
    let variable = |name| variable(name).filter(|_| !is_privileged);
    if let Some(list) = variable("TERMINFO").filter(|list| !list.is_empty()) {
        items(&list).for_each(&mut add);
    }
    if let Some(home) = variable("HOME") {
        add(&[&home[..], b"/.terminfo"].concat());
    }
    if let Some(list) = variable("TERMINFO_DIRS") {
        items(&list).for_each(&mut add);
    }
    SYSTEM_DIRECTORIES.into_iter().for_each(&mut add);
    if let Some(prefix) = variable("CONDA_PREFIX").filter(|prefix| !prefix.is_empty()) {
        add(&[&prefix[..], b"/share/terminfo"].concat());
    }
    places
}

/// The database of the conda prefix that the running program is installed in. Conda's own ncurses
/// has that path compiled in, so its programs work without the environment being activated.
pub fn beside_program() -> Option<Place> {
    let program = env::current_exe().ok()?;
    let prefix = program.ancestors().skip(2).find(|folder| folder.join("conda-meta").is_dir())?;
    Some(prefix.join("share/terminfo").into_os_string().into_vec())
}

/// The places in a list that is split at colons. An empty item means the first system directory.
fn items(list: &[u8]) -> impl Iterator<Item = &[u8]> {
    let mut rest = Some(list);
    std::iter::from_fn(move || {
        let list = rest?;
        let prefix = if is_inline(list) { 4 } else { 0 };
        let end = (prefix..list.len()).find(|&at| list[at] == b':').unwrap_or(list.len());
        rest = list.get(end + 1..);
        Some(if end == 0 { SYSTEM_DIRECTORIES[0] } else { &list[..end] })
    })
}

pub fn is_inline(place: &[u8]) -> bool {
    place.starts_with(b"hex:") || place.starts_with(b"b64:")
}
