//! The source keeps to the layers that `docs/architecture.md` lists.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};

use harness::root;

/// Each module's row in the page's first table, counted from the top.
fn documented_layers() -> BTreeMap<String, usize> {
    let page = fs::read_to_string(root().join("docs/architecture.md")).unwrap();
    let rows = page.lines().skip_while(|line| !line.starts_with("| Module |")).skip(2);
    let cells = rows.map_while(|row| row.split('|').nth(1)).enumerate();
    let names = cells.flat_map(|(layer, cell)| {
        let quoted = cell.split('`').skip(1).step_by(2);
        quoted.map(move |name| (name.trim_end_matches(".rs").trim_end_matches('/').into(), layer))
    });
    names.collect()
}

fn rust_files(path: &Path) -> Vec<PathBuf> {
    match fs::read_dir(path) {
        Ok(entries) => entries.flat_map(|entry| rust_files(&entry.unwrap().path())).collect(),
        Err(_) if path.extension().is_some_and(|extension| extension == "rs") => vec![path.into()],
        Err(_) => Vec::new(),
    }
}

/// The top-level modules that `source` names through `crate::`.
fn imports(source: &str) -> BTreeSet<&str> {
    let is_name = |c: char| c.is_alphanumeric() || c == '_';
    let paths = source.split("crate::").skip(1).flat_map(|rest| match rest.strip_prefix('{') {
        Some(list) => list.split(';').next().unwrap().split(',').collect(),
        None => vec![rest],
    });
    paths.filter_map(|path| path.trim_start().split(|c| !is_name(c)).next()).collect()
}

#[test]
fn imports_are_found_in_every_form() {
    let source = "use crate::a::B;\nuse crate::{c, d::E};\nfn f() { crate::g::h() }";
    assert_eq!(imports(source), BTreeSet::from(["a", "c", "d", "g"]));
}

#[test]
fn imports_point_down_the_table() {
    let (layers, source) = (documented_layers(), root().join("src"));
    let mut modules = BTreeSet::new();
    for file in rust_files(&source) {
        let top = Path::new(file.strip_prefix(&source).unwrap().iter().next().unwrap());
        let module = top.file_stem().unwrap().to_str().unwrap();
        if matches!(module, "lib" | "bin") {
            continue;
        }
        modules.insert(module.to_owned());
        let layer = layers.get(module).unwrap_or_else(|| panic!("{module} is not in the table"));
        for import in imports(&fs::read_to_string(&file).unwrap()) {
            let is_below = layers.get(import).is_some_and(|other| other > layer);
            assert!(import == module || is_below, "{} imports {import}", file.display());
        }
    }
    assert_eq!(modules, layers.into_keys().collect());
}
