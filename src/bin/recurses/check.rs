//! `recurses --check`: whether a program will work, from its files alone.

use std::collections::BTreeSet;
use std::ffi::OsStr;
use std::os::unix::fs::MetadataExt;
use std::path::Path;
use std::{env, fs};

use crate::binary::{Binary, Import};
use crate::loader::{Loaded, Process};
use crate::{linking, printable, program, sys};

/// As many scripts in a row as the kernel follows.
const MOST_SCRIPTS: usize = 5;
/// The functions that load a library while the program runs.
const OPENERS: [&str; 2] = ["dlopen", "dlmopen"];
/// Private functions of ncurses that only search its constant tables of capability names.
const TABLE_SEARCHES: [&str; 4] =
    ["_nc_find_entry", "_nc_get_alias_table", "_nc_get_hash_table", "_nc_get_table"];

/// The value is the exit status.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Verdict {
    Works = 0,
    Fails = 1,
    Unknown = 2,
}

pub struct Report {
    pub verdict: Verdict,
    lines: Vec<String>,
}

impl Report {
    pub fn text(&self, program: &Path) -> String {
        let verdict = match self.verdict {
            Verdict::Works => "will run on recurses",
            Verdict::Fails => "will not run on recurses",
            Verdict::Unknown => "cannot tell",
        };
        let lines: String =
            self.lines.iter().map(|line| format!("  {}\n", printable(line))).collect();
        format!("{}: {verdict}\n{lines}", printable(program))
    }

    fn add(&mut self, verdict: Verdict, subject: &Path, predicate: &str) {
        if self.verdict != Verdict::Fails && verdict != Verdict::Works {
            self.verdict = verdict;
        }
        self.lines.push(format!("{} {predicate}", subject.display()));
    }
}

pub fn examine(path: &Path, ours: &Binary) -> Report {
    let mut report = Report { verdict: Verdict::Works, lines: Vec::new() };
    let mut path = path.to_owned();
    for scripts in 0..=MOST_SCRIPTS {
        let head = match program::head(&path) {
            Ok(head) => head,
            Err(error) => {
                let verdict = if path.is_file() { Verdict::Unknown } else { Verdict::Fails };
                report.add(verdict, &path, &format!("cannot be read: {error}"));
                return report;
            }
        };
        if head.starts_with(b"\x7fELF") {
            match Binary::read(&path) {
                Ok(binary) => examine_binary(binary, scripts > 0, ours, &mut report),
                Err(problem) => report.add(Verdict::Fails, &path, &problem),
            }
            return report;
        }
        let Some(name) = program::interpreter(&head) else {
            report.add(Verdict::Fails, &path, "is neither an ELF program nor a script with #!");
            return report;
        };
        require_executable(&path, &mut report);
        let script = format!("is a script for {}", name.display());
        let Ok(interpreter) = program::find(&name) else {
            report.add(Verdict::Fails, &path, &format!("{script}, which is not found"));
            return report;
        };
        report.add(Verdict::Works, &path, &format!("{script}; check what it starts separately"));
        path = interpreter;
    }
    report.add(Verdict::Fails, &path, "is reached through too many scripts");
    report
}

fn require_executable(path: &Path, report: &mut Report) {
    if !sys::is_executable(path) {
        report.add(Verdict::Fails, path, "is not executable");
    }
}

fn examine_binary(binary: Binary, runs_script: bool, ours: &Binary, report: &mut Report) {
    let path = binary.path.clone();
    if let Some(obstacle) = obstacle_to_loading(&binary, ours) {
        return report.add(Verdict::Fails, &path, &obstacle);
    }
    if !binary.is_library {
        require_executable(&path, report);
    }
    if let Some(privilege) = privilege(&path) {
        let consequence = "so the loader ignores LD_PRELOAD when it gains privileges";
        report.add(Verdict::Fails, &path, &format!("{privilege}, {consequence}"));
    }

    let modules = program::python_modules(&path).unwrap_or_default();
    let modules = modules.iter().filter(|module| module.is_file());
    let modules = modules.filter_map(|module| Binary::read(module).ok());
    let process = Process::of([binary].into_iter().chain(modules).collect(), ours);
    for soname in &process.not_found {
        let mut problem = format!("needs {}, which is missing or unusable", soname.display());
        if ours.path.with_file_name(soname).is_file() {
            let folder = ours.path.with_file_name("");
            problem += &format!("; it is in LD_LIBRARY_PATH={}", folder.display());
        }
        report.add(Verdict::Fails, &path, &problem);
    }
    if needs_sanitizer_first(&process.files[0].binary) {
        let problem =
            "uses AddressSanitizer, which stops unless its library is first in LD_PRELOAD";
        report.add(Verdict::Fails, &path, problem);
    }
    let mut uses_curses = false;
    for Loaded { binary, .. } in process.files.iter().filter(|file| !is_curses(&file.soname)) {
        if binary.needed.iter().any(|soname| is_curses(soname)) {
            examine_user(binary, &process, ours, report);
            uses_curses = true;
        }
    }
    // What is wrong with curses has been said more helpfully already.
    if report.verdict != Verdict::Fails {
        for Loaded { binary, .. } in &process.files {
            for obstacle in linking::obstacles(binary, &process) {
                report.add(Verdict::Fails, &binary.path, &obstacle);
            }
        }
    }
    if !uses_curses {
        let may_open = |file: &&Loaded| {
            let Binary { imports, has_symbols, .. } = &file.binary;
            !has_symbols || imports.iter().any(|import| OPENERS.contains(&&*import.name))
        };
        let opener = process.files.iter().filter(|file| !is_curses(&file.soname)).find(may_open);
        let verdict =
            if runs_script || opener.is_some() { Verdict::Unknown } else { Verdict::Fails };
        report.add(verdict, &path, "uses no curses library, directly or through its libraries");
        if let Some(opener) = opener {
            let reason = "may load curses later, with a plug-in; check that file instead";
            report.add(verdict, &opener.binary.path, reason);
        }
    }
}

fn obstacle_to_loading(binary: &Binary, ours: &Binary) -> Option<String> {
    let (theirs, ours) = (binary.architecture, ours.architecture);
    if theirs.bits != ours.bits {
        return Some(format!("has another ABI: it is {}-bit, not {}-bit", theirs.bits, ours.bits));
    }
    if theirs != ours {
        let machine = theirs.machine;
        return Some(format!(
            "has another ABI: it is for another architecture (machine {machine})"
        ));
    }
    match &binary.loader {
        None if binary.is_library => None,
        None => Some("is statically linked, so no library of it can be replaced".into()),
        Some(loader) if loader.to_string_lossy().contains("ld-musl") => {
            Some("has another ABI: it uses musl, not glibc".into())
        }
        Some(loader) if !loader.is_file() => {
            Some(format!("needs the loader {}, which is missing", loader.display()))
        }
        Some(_) => None,
    }
}

fn needs_sanitizer_first(program: &Binary) -> bool {
    let preloads = env::var("LD_PRELOAD").unwrap_or_default();
    program.needed.iter().any(|soname| soname.as_encoded_bytes().starts_with(b"libasan.so"))
        && !preloads.split([':', ' ']).next().is_some_and(|first| first.contains("libasan"))
}

fn privilege(path: &Path) -> Option<&'static str> {
    let mode = fs::metadata(path).ok()?.mode();
    let has = |bits| mode & bits == bits;
    if has(libc::S_ISUID) {
        Some("is setuid")
    } else if has(libc::S_ISGID | libc::S_IXGRP) {
        Some("is setgid")
    } else {
        sys::has_capabilities(path).then_some("has file capabilities")
    }
}

/// The major version in the name of a curses library: 6 for `libformw.so.6`.
fn curses_abi(soname: &OsStr) -> Option<&str> {
    let name = Path::new(soname).file_name()?.to_str()?;
    let (stem, version) = name.strip_prefix("lib")?.split_once(".so.")?;
    let stem = stem.strip_suffix('w').unwrap_or(stem);
    let stem = stem.strip_suffix('t').unwrap_or(stem);
    let stems = ["ncurses", "curses", "tinfo", "form", "menu", "panel"];
    version.split('.').next().filter(|_| stems.contains(&stem))
}

fn is_curses(soname: &OsStr) -> bool {
    curses_abi(soname).is_some()
}

/// Examines one file that links a curses library.
fn examine_user(user: &Binary, process: &Process, ours: &Binary, report: &mut Report) {
    let sonames = || user.needed.iter().filter(|soname| is_curses(soname));
    if let Some(other) = sonames().find(|soname| curses_abi(soname) != Some("6")) {
        let abi = curses_abi(other).unwrap_or_default();
        let problem =
            format!("has another ABI: it needs {}, of ncurses {abi}, not 6", other.display());
        return report.add(Verdict::Fails, &user.path, &problem);
    }
    let is_threaded = |name: &str| name.contains("t.so.") || name.contains("tw.so.");
    if sonames().any(|soname| is_threaded(&soname.to_string_lossy()))
        || user.needed_versions.iter().any(|(_, version)| version.starts_with("NCURSEST"))
    {
        let problem = "has another ABI: it needs the threaded ncurses, as on openSUSE";
        return report.add(Verdict::Fails, &user.path, problem);
    }
    let names: Vec<String> = sonames().map(printable).collect();
    report.add(Verdict::Works, &user.path, &format!("uses {}", names.join(", ")));
    if !user.has_symbols {
        report.add(Verdict::Unknown, &user.path, "has no section headers to list its symbols by");
    }
    report_lacking_symbols(user, process, ours, report);
}

/// A preload leaves the program's own ncurses loaded, and that may supply what we lack.
fn report_lacking_symbols(user: &Binary, process: &Process, ours: &Binary, report: &mut Report) {
    let is_lacking = |import: &&Import| !ours.exports(import) && is_from_curses(import, process);
    let lacking: Vec<&Import> = user.imports.iter().filter(is_lacking).collect();
    if lacking.is_empty() {
        return;
    }
    let describe = |import: &&Import| match &import.version {
        Some(version) if ours.exports.contains_key(&import.name) => {
            format!("{}@{version}", import.name)
        }
        _ => import.name.clone(),
    };
    let names = Vec::from_iter(BTreeSet::from_iter(lacking.iter().map(describe))).join(", ");
    // A public function of ncurses would be given our windows, which it cannot work on.
    let is_supplied =
        |import: &&Import| import.name.starts_with("_nc_") && process.provider(import).is_some();
    let (verdict, remark) = if !lacking.iter().all(is_supplied) {
        (Verdict::Fails, None)
    } else if lacking.iter().all(|import| TABLE_SEARCHES.contains(&&*import.name)) {
        (Verdict::Works, Some("gets those from its own ncurses, where they only search tables"))
    } else {
        (Verdict::Unknown, Some("gets those from its own ncurses, which may misread our data"))
    };
    report.add(verdict, &user.path, &format!("needs symbols that recurses lacks: {names}"));
    if let Some(remark) = remark {
        report.add(verdict, &user.path, remark);
    }
}

fn is_from_curses(import: &Import, process: &Process) -> bool {
    if let Some(library) = &import.library {
        return is_curses(library.as_ref());
    }
    // With no provider, curses is the only place left.
    process.provider(import).map_or(process.is_fully_known(), |file| is_curses(&file.soname))
}
