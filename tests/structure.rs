//! The source keeps to the shape that `docs/architecture.md` describes.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};

use harness::root;

/// Each module's row in the page's table for this folder, counted from the top.
fn documented_layers(folder: &str) -> BTreeMap<String, usize> {
    let page = fs::read_to_string(root().join("docs/architecture.md")).unwrap();
    let rows =
        page.lines().skip_while(|line| !line.starts_with(&format!("| In `{folder}` |"))).skip(2);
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

fn without_tests(file: &Path) -> String {
    fs::read_to_string(file).unwrap().split("#[cfg(test)]\nmod ").next().unwrap().into()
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

fn check_layers(folder: &str) {
    let (layers, source) = (documented_layers(folder), root().join(folder));
    let mut modules = BTreeSet::new();
    for file in rust_files(&source) {
        let top = Path::new(file.strip_prefix(&source).unwrap().iter().next().unwrap());
        let module = top.file_stem().unwrap().to_str().unwrap();
        if matches!(module, "lib" | "bin") {
            continue;
        }
        modules.insert(module.to_owned());
        let layer = layers.get(module).unwrap_or_else(|| panic!("{module} is not in the table"));
        let text = without_tests(&file);
        // What the crate's root itself holds is no module.
        for import in imports(&text).into_iter().filter(|&name| layers.contains_key(name)) {
            assert!(
                import == module || layers[import] > *layer,
                "{} imports {import}",
                file.display()
            );
        }
    }
    assert_eq!(modules, layers.into_keys().collect());
}

#[test]
fn imports_point_down_the_tables() {
    check_layers("src");
    check_layers("crates/core/src");
}

const SAFE_CRATES: [&str; 3] = ["crates/core", "crates/widgets", "crates/terminfo"];
const OTHER_CRATES: [&str; 3] = [".", "crates/os", "crates/simd"];

/// The source of the library in these crates.
fn source_of(crates: &[&str]) -> String {
    let files = crates.iter().flat_map(|name| rust_files(&root().join(name).join("src")));
    let is_library = |file: &PathBuf| !file.starts_with(root().join("./src/bin"));
    files.filter(is_library).map(|file| without_tests(&file)).collect()
}

#[test]
fn most_of_the_library_is_safe_by_construction() {
    for name in SAFE_CRATES {
        let read = |file| fs::read_to_string(root().join(name).join(file)).unwrap();
        assert!(read("src/lib.rs").contains("#![forbid(unsafe_code)]"), "{name}");
        let manifest = read("Cargo.toml");
        let dependencies = manifest.split("[dev-dependencies]").next().unwrap();
        assert!(!dependencies.contains("libc") && !dependencies.contains("recurses-os"), "{name}");
    }
    let (safe, other) = (source_of(&SAFE_CRATES), source_of(&OTHER_CRATES));
    let is_mutable_static = |line: &&str| {
        line.split_whitespace().any(|word| word == "static")
            && ["mut ", "Atomic", "Mutex", "RwLock", "Once", "Lazy", "Variables"]
                .iter()
                .any(|it| line.contains(it))
            && !line.trim_start().starts_with("//")
    };
    assert_eq!(safe.lines().find(is_mutable_static), None);
    let (safe, other) = (safe.lines().count(), other.lines().count());
    assert!(safe * 100 >= 60 * (safe + other), "{safe} lines are safe, and {other} are not");
}

#[test]
fn inlining_is_seldom_forced() {
    let source = source_of(&SAFE_CRATES) + &source_of(&OTHER_CRATES);
    let count = source.matches("inline(always)").count();
    assert!((1..=200).contains(&count), "{count}");
}
