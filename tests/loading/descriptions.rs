//! Descriptions are found where other systems keep them.

use crate::{Folder, WAYS};

/// Puts vt100's description at `path`, and says how many columns `tput` then finds for `zzz`.
fn columns(path: &str, command: &str) -> String {
    let place = format!("install -D /lib/terminfo/v/vt100 {path}");
    Folder::new().shell(&format!("{place}; {command} -Tzzz cols 2>&1 || true"))
}

#[test]
fn folders_lists_and_conda_prefixes_are_searched() {
    let tput = format!("{} tput", WAYS[1]);
    assert!(columns("db/z/zzz", &tput).contains("unknown terminal"));
    for (path, variable) in [
        ("db/7a/zzz", "TERMINFO=db"),
        (".terminfo/7a/zzz", ""),
        ("second/z/zzz", "TERMINFO=first:second"),
        ("env/share/terminfo/7a/zzz", "CONDA_PREFIX=$PWD/env"),
    ] {
        assert_eq!(columns(path, &format!("{variable} {tput}")), "80\n", "{path}");
    }
    let unactivated =
        format!("mkdir env/bin env/conda-meta; cp /usr/bin/tput env/bin; {} env/bin/tput", WAYS[1]);
    assert_eq!(columns("env/share/terminfo/7a/zzz", &unactivated), "80\n");
}

#[test]
fn other_systems_folders_are_named_when_nothing_is_found() {
    let advice =
        Folder::new().shell(&format!("TERM=zzz {} dialog --infobox a 3 9 2>&1 || true", WAYS[1]));
    assert!(advice.contains("  /usr/lib/terminfo\n  /usr/local/share/terminfo\n"), "{advice}");
}
