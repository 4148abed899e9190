//! What the loader would refuse, once it has found every file.

use std::collections::BTreeSet;

use crate::binary::{Binary, Import};
use crate::loader::Process;

/// Each thing that `user` needs and no file of the process has, as the rest of a sentence about it.
pub fn obstacles(user: &Binary, process: &Process) -> Vec<String> {
    let mut obstacles = Vec::new();
    for (soname, version) in &user.needed_versions {
        let library = process.files.iter().find(|file| file.soname == **soname);
        // A library without any versions satisfies them all, with a warning.
        let lacks = |defined: &BTreeSet<String>| !defined.is_empty() && !defined.contains(version);
        if library.is_some_and(|library| lacks(&library.binary.defined_versions)) {
            obstacles.push(format!("needs version {version} of {soname}, which is not there"));
        }
    }
    if process.is_fully_known() {
        let unresolved = user.imports.iter().filter(|import| process.provider(import).is_none());
        let names: BTreeSet<&str> = unresolved.map(|Import { name, .. }| name.as_str()).collect();
        if !names.is_empty() {
            let names = Vec::from_iter(names).join(", ");
            obstacles.push(format!("needs symbols that none of the libraries has: {names}"));
        }
    }
    obstacles
}
