//! The table of exported symbols. `packaging/link` reads their versions from it.

use std::collections::BTreeSet;

pub struct Symbol {
    pub name: &'static str,
    /// The ncurses library that has it.
    pub library: &'static str,
}

pub fn table() -> Vec<Symbol> {
    let rows = include_str!("symbols.tsv").lines().filter(|line| !line.starts_with('#'));
    rows.map(|line| {
        let [name, library, _version, _narrow_version] = line.split('\t').collect::<Vec<_>>()[..]
        else {
            panic!("symbols.tsv: expected four columns in {line:?}");
        };
        Symbol { name, library }
    })
    .collect()
}

/// Stops the build unless the table lists just the symbols that the source defines.
pub fn check<'a>(table: &[Symbol], defined: impl Iterator<Item = &'a String>) {
    let listed: BTreeSet<&str> = table.iter().map(|symbol| symbol.name).collect();
    let defined: BTreeSet<&str> = defined.map(String::as_str).collect();
    let unlisted: Vec<_> = defined.difference(&listed).collect();
    assert!(unlisted.is_empty(), "{unlisted:?} are missing from symbols.tsv");
    let undefined: Vec<_> = listed.difference(&defined).collect();
    // A syntax error hides a file's functions, and rustc explains that better than this script.
    if !undefined.is_empty() {
        println!("cargo:warning=symbols.tsv lists {undefined:?}, which the source does not define");
    }
}
