//! Our headers offer all that the system's headers do, with the same types, values and layouts.

mod interface;

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use harness::{Build, Library, Program, output_of, scratch};
use interface::Interface;

const HEADERS: [&str; 9] = [
    "curses.h",
    "ncurses.h",
    "unctrl.h",
    "term.h",
    "termcap.h",
    "eti.h",
    "form.h",
    "menu.h",
    "panel.h",
];
const OPTIONS: [&[&str]; 4] = [
    &["-DNCURSES_WIDECHAR=0"],
    &["-DNCURSES_WIDECHAR=1"],
    &["-DNCURSES_WIDECHAR=0", "-DNCURSES_NOMACROS"],
    &["-DNCURSES_WIDECHAR=1", "-DNCURSES_NOMACROS"],
];

/// Private to ncurses, or declared by it but missing from its libraries.
fn is_excused(name: &str) -> bool {
    (name.starts_with("_nc_") && name != "_nc_wacs")
        || name.starts_with("_trace")
        || ["trace", "tparm_sp", "tgoto_sp"].contains(&name)
}

fn compiler(language: &str, ours: bool, options: &[&str], source: &Path) -> Command {
    let mut command = harness::compiler();
    if ours {
        command.arg("-I").arg(harness::headers());
    }
    command.args(options).args(["-x", language]).arg(source);
    command
}

fn source_file(text: &str) -> PathBuf {
    let path = scratch().join("source");
    fs::write(&path, text).unwrap();
    path
}

fn missing(system: &Interface, ours: &Interface) -> Vec<String> {
    let names = |interface: &Interface| -> BTreeSet<String> {
        let Interface { macros, functions, variables, types, fields } = interface;
        let macros = macros.keys().filter(|name| !is_excused(name));
        let declared = functions.iter().chain(variables).chain(types);
        (declared.filter(|name| !is_excused(name)).cloned())
            .chain(macros.map(|name| format!("#{name}")))
            .chain(fields.iter().map(|(owner, path)| format!("{owner}.{path}")))
            .collect()
    };
    names(system).difference(&names(ours)).cloned().collect()
}

/// The lines of a probe for everything in `system`.
fn probes(system: &Interface) -> String {
    let mut lines = Vec::new();
    // Macros with parameters are compared by `tests-c/headers/macros.c`.
    for (name, definition) in system.macros.iter().filter(|(_, text)| !text.starts_with('(')) {
        let is_type = ["_T", "_BOOL", "_SBOOL", "_OSPEED", "_ARG", "_OUTC"]
            .iter()
            .any(|ending| name.starts_with("NCURSES") && name.ends_with(ending));
        let is_text = is_type
            || definition.trim().is_empty()
            || name.ends_with("_IMPEXP")
            || ["NCURSES_CONST", "NCURSES_INLINE", "TTY"].contains(&name.as_str());
        // CUR is half an expression, which every capability uses.
        if name != "CUR" && !is_excused(name) {
            lines.push(format!("{}({name})", if is_text { "EXPANSION" } else { "VALUE" }));
        }
    }
    let public = |name: &&String| !is_excused(name);
    lines.extend(system.functions.iter().filter(public).map(|name| format!("TYPE({name})")));
    lines.extend(system.types.iter().map(|name| format!("TYPE({name} *)")));
    lines.extend(system.variables.iter().filter(public).map(|name| format!("VARIABLE({name})")));
    lines.extend(system.fields.iter().map(|(owner, path)| format!("FIELD_OF({owner}, {path})")));
    lines.join("\n")
}

#[test]
fn each_header_has_every_name() {
    let mut report = String::new();
    for header in HEADERS {
        let source = source_file(&format!("#include <{header}>\n"));
        let absent: BTreeSet<String> = (OPTIONS.iter())
            .flat_map(|options| {
                let [system, ours] = [false, true]
                    .map(|ours| Interface::read(compiler("c", ours, options, &source)));
                assert!(system.macros.len() > 5, "{header} was not read");
                missing(&system, &ours)
            })
            .collect();
        if !absent.is_empty() {
            report += &format!("{header} lacks {}\n", Vec::from_iter(absent).join(" "));
        }
    }
    assert!(report.is_empty(), "{report}");
}

#[test]
fn types_values_and_layouts_are_the_same() {
    let groups = [&["form.h", "menu.h", "panel.h"][..], &["termcap.h", "term.h"]];
    for (headers, options) in [(groups[0], OPTIONS[0]), (groups[0], OPTIONS[1]), (groups[1], &[])] {
        let includes: String = headers.iter().map(|name| format!("#include <{name}>\n")).collect();
        let system = Interface::read(compiler("c", false, options, &source_file(&includes)));
        let (start, probes) = (include_str!("probe.h"), probes(&system));
        let source =
            source_file(&format!("{includes}{start}int main() {{ fill();\n{probes}\n}}\n"));
        let [expected, actual] = [false, true].map(|ours| {
            let program = source.with_extension("out");
            let mut command = compiler("c++", ours, options, &source);
            output_of(command.args(["-w", "-lstdc++", "-o"]).arg(&program));
            output_of(&mut harness::command_for(program))
        });
        assert!(
            expected.lines().count() > 500 && expected.lines().count() == actual.lines().count()
        );
        let differing = expected.lines().zip(actual.lines()).filter(|(old, new)| old != new);
        let report: String =
            differing.map(|(old, new)| format!("expected {old}\n  actual {new}\n")).collect();
        assert!(report.is_empty(), "with {options:?}; `c++filt -t` reads the types\n{report}");
    }
}

#[test]
fn macros_with_parameters_do_the_same() {
    let [expected, actual] = [Build::System, Build::OurHeaders]
        .map(|build| Program::with("headers/macros", build).scenario().output(Library::Reference));
    assert!(expected.status.success() && expected.text().contains("getsyx"));
    assert_eq!(expected.text(), actual.text());
    Program::with("headers/macros", Build::OurHeaders).scenario().compare_output();
}

#[test]
fn each_header_compiles_alone_without_warnings() {
    let strict = ["-fsyntax-only", "-Wall", "-Wextra", "-Wpedantic", "-Wundef", "-Werror"];
    let sources =
        HEADERS.map(|name| source_file(&format!("#include <{name}>\nextern int used;\n")));
    for (language, standard) in [("c", "-std=c89"), ("c", "-std=c11"), ("c++", "-std=c++17")] {
        for options in OPTIONS {
            let mut command = compiler(language, true, options, &sources[0]);
            output_of(command.args(&sources[1..]).arg(standard).args(strict));
        }
    }
}

#[test]
fn headers_combine_in_any_order_and_never_reach_the_system() {
    for first in 0..HEADERS.len() {
        let names = HEADERS.iter().cycle().skip(first).take(HEADERS.len());
        let text: String = names.map(|name| format!("#include <ncursesw/{name}>\n")).collect();
        let source = source_file(&text);
        output_of(compiler("c", true, OPTIONS[1], &source).args([
            "-fsyntax-only",
            "-Wall",
            "-Werror",
        ]));
        let files = output_of(compiler("c", true, OPTIONS[1], &source).arg("-M"));
        let is_system = |name: &&str| files.contains(&format!(" /usr/include/{name}"));
        assert!(!HEADERS.iter().chain(&["ncurses"]).any(is_system), "{files}");
    }
}

#[test]
fn a_build_may_define_what_the_systems_headers_let_it() {
    let read = |name| std::fs::read_to_string(format!("/usr/include/{name}")).unwrap();
    let system: String = HEADERS.into_iter().map(read).collect();
    let undefined =
        system.lines().filter_map(|line| line.strip_prefix("#undef")?.split_whitespace().next());
    let options: Vec<String> = undefined
        .filter(|name| name.starts_with("NCURSES_"))
        .map(|name| format!("-D{name}=1"))
        .collect();
    assert!(options.contains(&"-DNCURSES_EXT_FUNCS=1".into()));
    let source = source_file(&HEADERS.map(|name| format!("#include <ncurses/{name}>\n")).concat());
    output_of(
        compiler("c", true, &["-E", "-o/dev/null", "-Werror", "-D_GNU_SOURCE"], &source)
            .args(options),
    );
}
