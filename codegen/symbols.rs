//! The table of exported symbols and their versions.

pub struct Symbol {
    pub name: &'static str,
    /// The ncurses library that has it.
    pub library: &'static str,
    pub version: &'static str,
    /// Set where programs linked to the narrow libraries import it under another version.
    pub narrow_version: Option<&'static str>,
}

fn rows(text: &'static str) -> impl Iterator<Item = &'static str> {
    text.lines().filter(|line| !line.starts_with('#'))
}

pub fn table() -> Vec<Symbol> {
    rows(include_str!("symbols.tsv"))
        .map(|line| {
            let [name, library, version, narrow] = line.split('\t').collect::<Vec<_>>()[..] else {
                panic!("symbols.tsv: expected four columns in {line:?}");
            };
            Symbol { name, library, version, narrow_version: (narrow != "-").then_some(narrow) }
        })
        .collect()
}

pub fn version_nodes() -> impl Iterator<Item = &'static str> {
    rows(include_str!("versions.txt"))
}
