//! Writes compiled entries into a database: all of them, or none.
//!
//! Every file is first made in a hidden folder of the database, and then renamed into place. So a
//! program never reads half an entry, and a link that is already there is replaced, not followed.

use std::collections::{BTreeMap, BTreeSet};
use std::fs::{self, File};
use std::io::{self, Write};
use std::os::unix::fs::symlink;
use std::path::{Path, PathBuf};

use nix::sys::signal::{SigSet, SigmaskHow, Signal};
use recurses_terminfo::places::is_inline;
use rustix::fs::{Access, access};

use crate::command::{Failure, cause, path, variable};
use crate::database::SYSTEM_DIRECTORY;
use crate::source::report::Report;
use crate::source::{MAX_NAMES_LENGTH, Parsed};
use crate::text::shown;

const MAX_FILE_NAME: usize = 255;

enum Contents<'a> {
    Entry(Vec<u8>),
    /// Holds the primary name.
    Alias(&'a [u8]),
}

/// What each name's file will hold, and the entry that it comes from.
type Plan<'a> = BTreeMap<&'a [u8], (Contents<'a>, &'a Report)>;

fn is_writable(folder: &[u8]) -> bool {
    path(folder).is_dir() && access(path(folder), Access::WRITE_OK | Access::EXEC_OK).is_ok()
}

/// The folders to try: the chosen or the system's, and then the user's own.
fn candidates(chosen: Option<&[u8]>) -> Vec<Vec<u8>> {
    // To write elsewhere than `-o` says would be a surprise.
    if let Some(chosen) = chosen {
        return vec![chosen.into()];
    }
    let first = variable("TERMINFO").filter(|place| !place.is_empty() && !is_inline(place));
    let home = variable("HOME").map(|home| bytes![home, "/.terminfo"]);
    [first.unwrap_or(SYSTEM_DIRECTORY.into())].into_iter().chain(home).collect()
}

/// The folders that `tic` could write to, the best first. The error is the one that it cannot use.
pub fn possible_targets(chosen: Option<&[u8]>) -> Result<Vec<Vec<u8>>, Vec<u8>> {
    let can_be_made = |folder: &[u8]| {
        let parent =
            folder.iter().rposition(|&byte| byte == b'/').map_or(&b"."[..], |at| &folder[..=at]);
        !path(folder).exists() && is_writable(parent)
    };
    let mut folders = candidates(chosen);
    let first = folders[0].clone();
    folders.retain(|folder| is_writable(folder) || can_be_made(folder));
    if folders.is_empty() { Err(first) } else { Ok(folders) }
}

fn make_target(chosen: Option<&[u8]>, report: &Report) -> Result<PathBuf, Failure> {
    let mut problems = Vec::new();
    for folder in candidates(chosen) {
        match fs::create_dir(path(&folder)) {
            _ if is_writable(&folder) => {
                return Ok(path(&folder).canonicalize().unwrap_or(path(&folder).into()));
            }
            _ if path(&folder).is_dir() => {
                problems.push(format!("{}: Permission denied", shown(&folder)))
            }
            _ if path(&folder).exists() => {
                problems.push(format!("{}: Not a directory", shown(&folder)))
            }
            outcome => problems.extend(
                outcome.err().map(|error| format!("{}: {}", shown(&folder), cause(&error))),
            ),
        }
    }
    Err(report.failure(format!("cannot write to {}", problems.join(", nor to "))))
}

/// A name that starts with a period would be filed in the database's own folder.
fn can_be_filed(name: &[u8]) -> bool {
    let is_plain = !name.contains(&b'/') && !name.iter().any(u8::is_ascii_control);
    is_plain && name.first().is_some_and(u8::is_ascii_alphanumeric) && name.len() <= MAX_FILE_NAME
}

fn plan(entries: &[Parsed], extended: bool) -> Result<Plan<'_>, Failure> {
    let mut plan = Plan::new();
    for Parsed { entry, report, .. } in entries {
        let name = entry.primary_name();
        if !can_be_filed(name) {
            return Err(report.failure(format!(
                "\"{}\" cannot be the name of a file in the database",
                shown(name)
            )));
        }
        if entry.names.len() > MAX_NAMES_LENGTH {
            return Err(
                report.failure(format!("the names are longer than {MAX_NAMES_LENGTH} bytes"))
            );
        }
        let file = entry.encode(extended).map_err(|size| {
            report
                .failure(format!("the entry compiles to {size} bytes, and the format allows 32768"))
        })?;
        if plan.insert(name, (Contents::Entry(file), report)).is_some() {
            report.warn("name multiply defined.");
        }
        for alias in entry.aliases().skip(1).filter(|alias| !alias.is_empty()) {
            if alias == name {
                report.warn("self-synonym ignored");
            } else if !can_be_filed(alias) {
                report.warn(format!("cannot link alias {}.", shown(alias)));
            } else if matches!(plan.get(alias), Some((Contents::Entry(_), _))) {
                report.warn(format!("alias {} multiply defined.", shown(alias)));
            } else {
                plan.insert(alias, (Contents::Alias(name), report));
            }
        }
    }
    Ok(plan)
}

/// Holds back the signals by which a user or a limit ends a program, until this is dropped.
struct Undisturbed(Option<SigSet>);

impl Undisturbed {
    fn new() -> Self {
        use Signal::{SIGHUP, SIGINT, SIGPIPE, SIGQUIT, SIGTERM, SIGXCPU, SIGXFSZ};
        let signals =
            SigSet::from_iter([SIGHUP, SIGINT, SIGPIPE, SIGQUIT, SIGTERM, SIGXCPU, SIGXFSZ]);
        Self(signals.thread_swap_mask(SigmaskHow::SIG_BLOCK).ok())
    }
}

impl Drop for Undisturbed {
    fn drop(&mut self) {
        let _ = self.0.map(|earlier| earlier.thread_set_mask());
    }
}

/// The hidden folder, which goes away whatever the outcome.
struct Stage(PathBuf);

impl Stage {
    fn new(database: &Path) -> io::Result<Self> {
        let mut attempts =
            (0..).map(|attempt| database.join(format!(".tic-{}-{attempt}", std::process::id())));
        let folder = attempts.find(|folder| folder.symlink_metadata().is_err()).unwrap_or_default();
        fs::create_dir(&folder).map(|()| Self(folder))
    }

    fn add(&self, name: &[u8], contents: &Contents) -> io::Result<()> {
        let file = self.0.join(path(&bytes![name[..1], "/", name]));
        match contents {
            Contents::Entry(compiled) => File::create_new(file)?.write_all(compiled),
            Contents::Alias(primary) if primary[0] == name[0] => symlink(path(primary), file),
            Contents::Alias(primary) => {
                symlink(path(&bytes!["../", primary[..1], "/", primary]), file)
            }
        }
    }
}

impl Drop for Stage {
    fn drop(&mut self) {
        // What is left of it is harmless, since no reader looks there.
        let _ = fs::remove_dir_all(&self.0);
    }
}

/// Returns the database's folder, or `None` if there was nothing to write.
pub fn write(
    entries: &[Parsed],
    chosen: Option<&[u8]>,
    extended: bool,
) -> Result<Option<PathBuf>, Failure> {
    let Some(first) = entries.first() else { return Ok(None) };
    let plan = plan(entries, extended)?;
    let database = make_target(chosen, &first.report)?;
    let failure = |report: &Report, file: &Path, cause: &str| {
        report.failure(format!(
            "cannot write {}: {cause}",
            shown(file.as_os_str().as_encoded_bytes())
        ))
    };
    let general = |error: io::Error| failure(&first.report, &database, &cause(&error));
    let _undisturbed = Undisturbed::new();
    let stage = Stage::new(&database).map_err(general)?;
    let initials: BTreeSet<&[u8]> = plan.keys().map(|name| &name[..1]).collect();
    // A folder that the database lacks can be moved in whole.
    let (existing, new): (Vec<&[u8]>, Vec<&[u8]>) = initials
        .iter()
        .partition(|initial| database.join(path(initial)).symlink_metadata().is_ok());
    for initial in &initials {
        fs::create_dir(stage.0.join(path(initial))).map_err(general)?;
    }
    let mut moves: Vec<Vec<u8>> = new.iter().map(|initial| initial.to_vec()).collect();
    for (name, (contents, report)) in &plan {
        let relative = bytes![name[..1], "/", name];
        let target = database.join(path(&relative));
        stage.add(name, contents).map_err(|error| failure(report, &target, &cause(&error)))?;
        if existing.contains(&&name[..1]) {
            if !is_writable(database.join(path(&name[..1])).as_os_str().as_encoded_bytes()) {
                return Err(failure(report, &target, "its folder is not writable"));
            }
            if target.symlink_metadata().is_ok_and(|old| old.is_dir()) {
                return Err(failure(report, &target, "Is a directory"));
            }
            moves.push(relative);
        }
    }
    for relative in moves {
        move_into_place(&stage.0.join(path(&relative)), &database.join(path(&relative)))
            .map_err(general)?;
    }
    Ok(Some(database))
}

fn move_into_place(from: &Path, to: &Path) -> io::Result<()> {
    match fs::rename(from, to) {
        // Another tic has just made the folder.
        Err(error) if error.kind() == io::ErrorKind::DirectoryNotEmpty => fs::read_dir(from)?
            .try_for_each(|file| {
                let name = file?.file_name();
                fs::rename(from.join(&name), to.join(&name))
            }),
        outcome => outcome,
    }
}
