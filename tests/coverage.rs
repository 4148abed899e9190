//! Every public function is really called by a program of `tests-c`.
//!
//! This suite runs the programs itself, while the loader records their calls, so it needs nothing
//! from the other suites. `tests-c/coverage/record.c` says how the record is made.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use harness::{Build, Library, Program, Scenario, build_folder, output_of, root, scratch};

/// Collects the names of the functions that programs call.
struct Recorder {
    folder: PathBuf,
}

impl Recorder {
    fn new() -> Recorder {
        let folder = scratch();
        let mut compiler = harness::compiler();
        compiler.args(["-Wall", "-Wextra", "-Werror", "-D_GNU_SOURCE=", "-shared", "-fPIC"]);
        compiler.arg(root().join("tests-c/coverage/record.c"));
        output_of(compiler.arg("-o").arg(folder.join("record.so")));
        Recorder { folder }
    }

    fn scenario_with(&self, name: &str, build: Build) -> Scenario {
        let scenario = Program::with(name, build).scenario();
        let scenario = scenario.env("LD_AUDIT", self.folder.join("record.so"));
        scenario.env("RECORDED_CALLS", self.folder.join("calls"))
    }

    fn scenario(&self, name: &str) -> Scenario {
        self.scenario_with(name, Build::OurHeaders)
    }

    fn finish(self) -> BTreeSet<String> {
        let calls = fs::read_to_string(self.folder.join("calls")).expect("a call was recorded");
        fs::remove_dir_all(self.folder).unwrap();
        calls.lines().map(str::to_owned).collect()
    }
}

/// The `abi` suite shows that these are the public functions of ncurses.
fn public_functions() -> BTreeSet<String> {
    let mut nm = Command::new("nm");
    let symbols = output_of(nm.arg("--dynamic").arg(build_folder().join("lib/libncursesw.so.6")));
    let names = symbols.lines().filter_map(|line| line.split_once(" T ")?.1.split('@').next());
    // `dlopen` is a wrapper around libc's.
    names.filter(|name| !name.starts_with('_') && *name != "dlopen").map(str::to_owned).collect()
}

/// Makes each call that the `random` suite chooses from once, and compares the results.
/// The program takes an argument that is left out as zero, as empty text or as `stdscr`.
fn compare_each_random_call(recorder: &Recorder) {
    let scenario = recorder.scenario("random/calls");
    let list = scenario.clone().args(["--list"]).output(Library::Reference).text();
    let sequence = |line: &str| match line.split(' ').collect::<Vec<_>>()[..] {
        // The calls of group b come before any screen exists, so the program has none to pass.
        [name, "b", ..] if name.ends_with("_sp") => String::new(),
        [name, "b", ..] => format!("begin 8 20\n{name}\nend\n"),
        // With a limit of zero, the reference writes past the buffer.
        [name, ..] if name.contains("getn_wstr") => {
            let limit = line.matches(',').count();
            format!("begin 8 20\n{name} {}1\nend\n", "0 ".repeat(limit))
        }
        [name @ ("resize_both" | "revisit" | "half_delay" | "reload"), ..] => {
            let arguments = ["0 0 0", "0 1 1", "1 0 0", "1 1 1", "2", "3", "4", "5"];
            arguments.map(|arguments| format!("begin 8 20\n{name} {arguments}\nend\n")).concat()
        }
        [name, ..] => format!("begin 8 20\nsavetty\nstart_color\n{name}\nend\n"),
        [] => unreachable!("splitting gives at least one part"),
    };
    let scenario = scenario.stdin(list.lines().map(sequence).collect::<String>());
    let [expected, actual] = [Library::Reference, Library::LibraryPath].map(|library| {
        let log = scenario.output(library).text();
        let results = log.lines().filter(|line| line.starts_with("> ") || line.starts_with("end "));
        results.map(str::to_owned).collect::<Vec<_>>()
    });
    assert!(expected.len() > list.lines().count());
    let different: Vec<_> = expected.iter().zip(&actual).filter(|(old, new)| old != new).collect();
    assert!(different.is_empty() && expected.len() == actual.len(), "{different:?}");
    assert!(actual.iter().all(|line| line.starts_with('>') || line == "end 0"), "a call crashed");
}

fn compare_screen_calls(recorder: &Recorder) {
    let group = |name| recorder.scenario("screens/screens").args([name]).compare_file("log");
    group("several").expect("on the first screen").keys("x").exits().compare();
    group("filter").expect("a long prompt").keys("xy").exits().compare();
    group("direct").expect("defgh").keys("x").exits().compare();
    group("restart").expect("added").compare();
    group("printer").compare_file("printed").exits().compare();
    let output = recorder.scenario("coverage/calls").stdin("42\n7\n").compare_output();
    assert_eq!(output.status.code(), Some(3));
}

fn compare_terminfo_calls(recorder: &Recorder) {
    for group in ["switching", "termcap", "sizes", "padding", "names"] {
        recorder.scenario("terminfo/calls").args([group]).compare_output();
    }
    let slow = "echo 'slow|slow one, xon, bel=b$<10>, use=vt100,' | tic -x -o .terminfo -";
    recorder.scenario("terminfo/screens").prepare(slow).compare_output();
    recorder.scenario("terminfo/entries").stdin("xterm").compare_output();
}

fn compare_form_menu_and_panel_calls(recorder: &Recorder) {
    recorder.scenario("form/calls").compare_output();
    recorder.scenario("form/sequences").args(["0", "10", "accents"]).compare_output();
    recorder.scenario("menus_and_panels/menu_sequences").args(["0", "10", "wide"]).compare_output();
    recorder.scenario("menus_and_panels/panel_sequences").args(["0", "5"]).compare_output();
}

/// The reference lacks the calls that came with ncurses 6.5, so this program asserts the results.
fn check_newer_calls(recorder: &Recorder) {
    recorder.scenario_with("coverage/newer_calls", Build::Ours).succeeds();
}

#[test]
fn every_public_function_is_called_by_a_test() {
    let recorder = Recorder::new();
    compare_each_random_call(&recorder);
    compare_screen_calls(&recorder);
    compare_terminfo_calls(&recorder);
    compare_form_menu_and_panel_calls(&recorder);
    check_newer_calls(&recorder);

    let (public, called) = (public_functions(), recorder.finish());
    assert!(public.len() > 700, "only {} functions were found", public.len());
    let uncalled: Vec<&str> = public.difference(&called).map(String::as_str).collect();
    assert!(uncalled.is_empty(), "no test calls these {}: {}", uncalled.len(), uncalled.join(" "));
}

/// A toolchain that binds every import at start-up would make the test above pass for nothing.
#[test]
fn an_import_that_is_not_called_does_not_count() {
    let recorder = Recorder::new();
    // Only the program's other groups call `restartterm`.
    recorder.scenario("screens/screens").args(["printer"]).succeeds();
    let called = recorder.finish();
    assert!(called.contains("mcprint") && !called.contains("restartterm"), "{called:?}");
}

fn files(folder: &Path, extension: &str) -> Vec<PathBuf> {
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let found =
        paths.flat_map(|path| if path.is_dir() { files(&path, extension) } else { vec![path] });
    found.filter(|path| path.extension().is_some_and(|actual| actual == extension)).collect()
}

#[test]
fn every_c_program_is_named_by_a_test() {
    let tests: String =
        files(&root().join("tests"), "rs").iter().flat_map(fs::read_to_string).collect();
    for source in files(&root().join("tests-c"), "c") {
        let name = source.file_stem().unwrap().display();
        let is_named = ["", ".c"].iter().any(|end| tests.contains(&format!("{name}{end}\"")))
            || tests.contains(&format!("checks!({name}:"));
        assert!(is_named, "no test runs {}", source.display());
    }
}
