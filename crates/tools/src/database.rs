//! Finds compiled descriptions in the places where the library finds them.

use std::os::unix::ffi::OsStringExt;
use std::os::unix::fs::MetadataExt;

use recurses_terminfo::database::{self, decode, is_valid_name, paths, read};
use recurses_terminfo::places::{self, Place, is_inline};
use recurses_terminfo::{Description, builtin};
use rustix::process::{getegid, geteuid, getgid, getuid};

use crate::command::{path, variable};
use crate::entry::Entry;

/// Where the machine's administrator adds descriptions.
pub const SYSTEM_DIRECTORY: &[u8] = b"/etc/terminfo";

pub struct Found {
    pub entry: Entry,
    /// `None` for a built-in description.
    pub file: Option<Vec<u8>>,
}

/// Every place to search, in order, whether or not it exists.
pub fn search_places() -> Vec<Place> {
    places::places(getuid() != geteuid() || getgid() != getegid())
}

/// The places that exist. A folder that has two names is listed under the first.
pub fn existing_places() -> Vec<Place> {
    let mut seen = Vec::new();
    let mut places = search_places();
    places.retain(|place| match path(place).metadata() {
        Ok(folder) if folder.is_dir() && !seen.contains(&(folder.dev(), folder.ino())) => {
            seen.push((folder.dev(), folder.ino()));
            true
        }
        _ => is_inline(place),
    });
    places
}

/// The first sound entry for `name` in `places`.
pub fn find_in(places: &[Place], name: &[u8], extended: bool) -> Option<Found> {
    places.iter().filter(|_| is_valid_name(name)).find_map(|place| {
        if is_inline(place) {
            let entry = Entry::decode(decode(place)?, extended)?;
            let is_named = entry.names.split(|&byte| byte == b'|').any(|alias| alias == name);
            return is_named.then(|| Found { entry, file: Some(b"$TERMINFO".into()) });
        }
        paths(place, name).find_map(|file| {
            let entry = Entry::decode(read(&file)?, extended)?;
            Some(Found { entry, file: Some(file.into_os_string().into_vec()) })
        })
    })
}

/// The machine's entry for `name`, or else the built-in one.
pub fn find(name: &[u8], extended: bool) -> Option<Found> {
    find_in(&search_places(), name, extended).or_else(|| {
        let description = builtin::find(name, extended).filter(|_| !is_strict())?;
        Some(Found { entry: Entry::from(&description), file: None })
    })
}

/// What the library would drive the terminal with. For the terminal in `TERM`, that may be a
/// built-in description, or the one for a shorter name: `foot` for `foot-extra`.
pub fn describe(name: &[u8]) -> Option<Description> {
    let places = search_places();
    let installed = |name: &[u8]| database::find(&places, name, true);
    installed(name).or_else(|| {
        if is_strict() || !is_valid_name(name) || variable("TERM")? != name {
            return None;
        }
        let ends =
            (0..=name.len()).rev().filter(|&end| name.get(end).is_none_or(|&byte| byte == b'-'));
        ends.map(|end| &name[..end])
            .find_map(|name| installed(name).or_else(|| builtin::find(name, true)))
    })
}

/// Whether the user has turned off all that recurses adds to ncurses.
fn is_strict() -> bool {
    variable("RECURSES_STRICT").is_some_and(|value| !matches!(&value[..], b"" | b"0"))
}
