//! Works out which libraries the loader would load, without running any of them.

use std::collections::BTreeSet;
use std::env;
use std::ffi::{OsStr, OsString};
use std::os::unix::ffi::OsStrExt;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::binary::{Binary, Import};
use crate::preload::SONAME;

pub struct Loaded {
    /// The name that it was asked for by; empty for the files that the search started from.
    pub soname: OsString,
    pub binary: Binary,
    /// The DT_RPATH folders of the files that led to it.
    inherited: Vec<PathBuf>,
}

pub struct Process {
    pub files: Vec<Loaded>,
    pub not_found: Vec<OsString>,
}

impl Process {
    /// A preloaded library answers to its own soname only.
    pub fn of(roots: Vec<Binary>, preloaded: &Binary) -> Process {
        let root = |binary| Loaded { soname: OsString::new(), binary, inherited: Vec::new() };
        let mut files: Vec<Loaded> = roots.into_iter().map(root).collect();
        files.push(Loaded { soname: SONAME.into(), ..root(preloaded.clone()) });
        let mut seen = BTreeSet::from([OsString::from(SONAME)]);
        let (cache, mut not_found) = (cached_libraries(), Vec::new());
        let mut next = 0;
        while let Some(Loaded { binary, inherited, .. }) = files.get(next) {
            let own = binary.rpath.as_ref().filter(|_| binary.runpath.is_none());
            let inherited = [folders(own, binary), inherited.clone()].concat();
            let search = [
                if binary.runpath.is_none() { inherited.clone() } else { Vec::new() },
                folders(env::var_os("LD_LIBRARY_PATH").as_ref(), &files[0].binary),
                folders(binary.runpath.as_ref(), binary),
            ]
            .concat();
            let mut found = Vec::new();
            for soname in binary.needed.iter().filter(|&name| seen.insert(name.clone())).cloned() {
                let library = candidates(&soname, binary, &search, &cache)
                    .iter()
                    .filter(|path| path.is_file())
                    .filter_map(|path| Binary::read(path).ok())
                    .find(|library| library.architecture == binary.architecture);
                match library {
                    Some(binary) => {
                        found.push(Loaded { soname, binary, inherited: inherited.clone() })
                    }
                    None => not_found.push(soname),
                }
            }
            files.extend(found);
            next += 1;
        }
        Process { files, not_found }
    }

    pub fn provider(&self, import: &Import) -> Option<&Loaded> {
        self.files.iter().find(|file| file.binary.exports(import))
    }

    /// False if symbols may come from a file that we cannot see into, such as a plug-in's host.
    pub fn is_fully_known(&self) -> bool {
        !self.files[0].binary.is_library
            && self.not_found.is_empty()
            && self.files.iter().all(|file| file.binary.has_symbols)
    }
}

fn candidates(
    soname: &OsStr,
    user: &Binary,
    search: &[PathBuf],
    cache: &[PathBuf],
) -> Vec<PathBuf> {
    if soname.as_bytes().contains(&b'/') {
        return vec![with_origin(soname.into(), user)];
    }
    let multiarch = match env::consts::ARCH {
        "x86" => "/usr/lib/i386-linux-gnu".into(),
        "arm" => "/usr/lib/arm-linux-gnueabihf".into(),
        other => format!("/usr/lib/{other}-linux-gnu"),
    };
    let defaults = [&multiarch[4..], &multiarch, "/lib64", "/usr/lib64", "/lib", "/usr/lib"];
    let searched = search.iter().map(|folder| folder.join(soname));
    let cached = cache.iter().filter(|path| path.ends_with(soname)).cloned();
    searched.chain(cached).chain(defaults.map(|folder| Path::new(folder).join(soname))).collect()
}

fn folders(list: Option<&OsString>, owner: &Binary) -> Vec<PathBuf> {
    let entries = list.filter(|list| !list.is_empty()).into_iter().flat_map(env::split_paths);
    entries.map(|entry| with_origin(entry, owner)).collect()
}

fn with_origin(path: PathBuf, owner: &Binary) -> PathBuf {
    match path.strip_prefix("$ORIGIN").or_else(|_| path.strip_prefix("${ORIGIN}")) {
        Ok(rest) => owner.path.with_file_name("").join(rest),
        Err(_) => path,
    }
}

fn cached_libraries() -> Vec<PathBuf> {
    let listing = Command::new("/sbin/ldconfig").arg("-p").output().map(|output| output.stdout);
    let listing = listing.unwrap_or_default();
    let listing = String::from_utf8_lossy(&listing);
    listing.lines().filter_map(|line| Some(line.split_once(" => ")?.1.into())).collect()
}
