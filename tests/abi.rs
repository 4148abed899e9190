//! The library exports what ncurses' libraries do.
//!
//! `tests/headers` compares struct layouts, through headers that are made from the Rust structs.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use harness::{output_of, root, scratch};

const SYSTEM_LIBRARIES: [&str; 9] =
    ["tinfo", "ncursesw", "formw", "menuw", "panelw", "ncurses", "form", "menu", "panel"];
const NEWER_VERSION: &str = "NCURSES6_TINFO_6.5.20240427";
const NEWER_CALLS: &str = "is_cbreak is_cbreak_sp is_echo is_echo_sp is_nl is_nl_sp is_raw \
    is_raw_sp tiparm_s tiscan_s";

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Export {
    name: String,
    version: String,
    /// `None` for a function.
    data_size: Option<String>,
}

impl Export {
    fn is_public(&self) -> bool {
        !self.name.starts_with('_') || self.name == "_nc_wacs"
    }
}

fn ours() -> PathBuf {
    harness::build_folder().join("lib/libncursesw.so.6")
}

fn system(name: &str) -> PathBuf {
    output_of(harness::compiler().arg(format!("-print-file-name=lib{name}.so.6"))).trim().into()
}

fn readelf(option: &str, file: &Path) -> String {
    output_of(Command::new("readelf").args(["--wide", option]).arg(file))
}

/// Each export, and whether a newly linked program gets that version of it.
fn exports(library: &Path) -> Vec<(Export, bool)> {
    let export = |line: &str| {
        let [_, _, size, kind, _, _, section, symbol] =
            line.split_whitespace().collect::<Vec<_>>()[..]
        else {
            return None;
        };
        // On ARM the linker lists some sections among the symbols.
        section.parse::<u32>().ok().filter(|_| kind != "SECTION")?;
        let (name, version) = symbol.split_once('@').unwrap_or((symbol, ""));
        let export = Export {
            name: name.to_owned(),
            version: version.trim_start_matches('@').to_owned(),
            data_size: (kind != "FUNC").then(|| size.to_owned()),
        };
        Some((export, version.starts_with('@')))
    };
    readelf("--dyn-syms", library).lines().filter_map(export).collect()
}

fn exports_of(libraries: &[&str]) -> BTreeSet<Export> {
    libraries.iter().flat_map(|name| exports(&system(name))).map(|(export, _)| export).collect()
}

fn assert_none<'a>(what: &str, exports: impl Iterator<Item = &'a Export>) {
    let describe = |Export { name, version, data_size }: &Export| {
        format!(
            "{name}@{version}{}",
            data_size.as_ref().map_or("".into(), |size| format!("[{size}]"))
        )
    };
    let list: Vec<String> = exports.map(describe).collect();
    assert!(list.is_empty(), "{} symbols {what}: {}", list.len(), list.join(" "));
}

#[test]
fn names_versions_and_sizes_are_those_of_ncurses() {
    let ours = exports(&ours());
    let defaults: BTreeSet<Export> = ours
        .iter()
        .filter(|(_, is_default)| *is_default)
        .map(|(export, _)| export.clone())
        .collect();
    let ours: BTreeSet<Export> = ours.into_iter().map(|(export, _)| export).collect();

    let mut expected = exports_of(&SYSTEM_LIBRARIES);
    expected.extend(NEWER_CALLS.split(' ').map(|name| Export {
        name: name.into(),
        version: NEWER_VERSION.into(),
        data_size: None,
    }));
    assert!(expected.len() > 1000);
    // The first is a wrapper around libc's; Debian 13's tput and tset import the second.
    let is_stray = |export: &&Export| !["dlopen", "_nc_safe_fopen"].contains(&&*export.name);
    assert_none("are not ncurses'", ours.difference(&expected).filter(is_stray));
    // A preload takes libncursesw's place, so nothing else can supply even its private symbols.
    assert_none("of libncursesw are missing", exports_of(&["ncursesw"]).difference(&ours));
    assert_none("are missing", expected.difference(&ours).filter(|export| export.is_public()));
    let wide = exports_of(&SYSTEM_LIBRARIES[..5]);
    assert_none(
        "are not the default",
        wide.difference(&defaults).filter(|export| export.is_public()),
    );
}

#[test]
fn every_version_node_is_defined() {
    let nodes = |library: &Path| -> BTreeSet<String> {
        let text = readelf("--version-info", library);
        let definitions =
            text.lines().filter(|line| line.contains("Rev:") && !line.contains("BASE"));
        definitions.filter_map(|line| Some(line.split_once("Name: ")?.1.to_owned())).collect()
    };
    let expected: BTreeSet<String> =
        SYSTEM_LIBRARIES.iter().flat_map(|name| nodes(&system(name))).collect();
    assert!(expected.len() > 20);
    for name in SYSTEM_LIBRARIES {
        let defined = nodes(&ours().with_file_name(format!("lib{name}.so.6")));
        assert_eq!(Vec::from_iter(expected.difference(&defined)), [] as [&String; 0], "{name}");
        assert!(
            defined.contains("NCURSES6_TINFO_6.6.20251230")
                && defined.contains("NCURSES6_TINFO_6.6.current")
        );
    }
}

#[test]
fn each_thin_library_lists_its_namesakes_symbols() {
    let names = SYSTEM_LIBRARIES.map(|name| (name, name)).into_iter().chain([("tinfow", "tinfo")]);
    for (name, namesake) in names.filter(|(name, _)| *name != "ncursesw") {
        let thin = ours().with_file_name(format!("lib{name}.so.6"));
        let dynamic = readelf("--dynamic", &thin);
        assert!(dynamic.contains(&format!("soname: [lib{name}.so.6]")), "{dynamic}");
        let needs_core = dynamic.contains("Shared library: [librecurses.so.6]");
        assert_eq!(needs_core, namesake != "tinfo", "{dynamic}");
        let [listed, expected] = [thin, system(namesake)].map(|file| -> BTreeSet<_> {
            let all = exports(&file).into_iter();
            all.filter(|(export, _)| export.is_public() && export.version != NEWER_VERSION)
                .collect()
        });
        assert_none(
            &format!("differ in lib{name}"),
            listed.symmetric_difference(&expected).map(|pair| &pair.0),
        );
    }
}

/// A program takes its copy of a variable from whichever file comes first.
#[test]
fn variables_start_with_ncurses_values_in_every_file() {
    let folder = scratch();
    let run = |libraries: &str, library_path: &Path| {
        let mut compiler = harness::compiler();
        compiler
            .args(["-Wall", "-Wextra", "-Werror"])
            .arg(root().join("tests-c/loading/variables.c"));
        output_of(compiler.args(libraries.split(' ')).arg("-o").arg(folder.join("variables")));
        output_of(
            harness::command_for(folder.join("variables")).env("LD_LIBRARY_PATH", library_path),
        )
    };
    for libraries in
        ["-lncursesw -ltinfo -lformw", "-ltinfo -lformw -lncursesw", "-lform -ltinfo -lncurses"]
    {
        let expected = run(libraries, &folder);
        assert!(expected.contains("cup cm cursor_address"), "{expected}");
        assert_eq!(run(libraries, &ours().with_file_name("")), expected, "{libraries}");
    }
    fs::remove_dir_all(folder).unwrap();
}

#[test]
fn cargos_cdylib_has_every_name_and_no_versions() {
    let cdylib = exports(&harness::build_folder().join("obj/librecurses.so"));
    assert_none(
        "have versions",
        cdylib.iter().map(|pair| &pair.0).filter(|e| !e.version.is_empty()),
    );
    let names = BTreeSet::from_iter(cdylib.into_iter().map(|(export, _)| export.name));
    let versioned = exports(&ours());
    let wanted = versioned.iter().map(|pair| &pair.0).filter(|export| export.name != "dlopen");
    assert!(names.len() > 700);
    assert_none("are missing", wanted.filter(|export| !names.contains(&export.name)));
}

#[test]
fn gnu_ld_and_lld_give_the_same_symbols() {
    let [gnu, llvm] = ["bfd", "lld"].map(|linker| {
        let folder = scratch();
        let mut link = Command::new("packaging/link");
        link.current_dir(root()).env("LDFLAGS", format!("-fuse-ld={linker}"));
        output_of(link.arg("build/obj/librecurses.a").arg(&folder));
        let mut tput = Command::new("tput");
        tput.args(["-Txterm", "colors"]).env("LD_LIBRARY_PATH", &folder);
        assert_eq!(output_of(&mut tput), "8\n");
        let file = |name| folder.join(format!("lib{name}.so.6"));
        let symbols = SYSTEM_LIBRARIES.map(|name| BTreeSet::from_iter(exports(&file(name))));
        fs::remove_dir_all(folder).unwrap();
        symbols
    });
    assert!(gnu[1].len() > 1000);
    assert_eq!(gnu, llvm);
}

#[test]
fn the_library_stands_alone() {
    let dynamic = readelf("--dynamic", &ours());
    assert!(dynamic.contains("soname: [libncursesw.so.6]"), "{dynamic}");
    for needed in dynamic.lines().filter(|line| line.contains("(NEEDED)")) {
        assert!(needed.contains("[libc.so.6]") || needed.contains("[ld-linux"), "{needed}");
    }
}
