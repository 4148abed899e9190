//! The Linux console's mouse, through a stand-in for libgpm. The machine's own is never loaded.

use std::path::PathBuf;
use std::process::Command;
use std::sync::OnceLock;

use harness::{Library, Scenario, output_of, root};

/// Once this is preloaded, asking for `libgpm.so.2` finds it.
fn stand_in() -> &'static PathBuf {
    static BUILT: OnceLock<PathBuf> = OnceLock::new();
    BUILT.get_or_init(|| {
        let path = PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join("gpm-stand-in.so");
        let flags = ["-Wall", "-Wextra", "-Werror", "-shared", "-fPIC", "-Wl,-soname,libgpm.so.2"];
        let source = root().join("tests-c/input/libgpm.c");
        output_of(Command::new("cc").args(flags).arg(source).arg("-o").arg(&path));
        path
    })
}

fn console(mode: &str) -> Scenario {
    let scenario = crate::check("console", mode).term("linux");
    scenario.env("LD_PRELOAD", stand_in()).env_remove("NCURSES_GPM_TERMS")
}

fn told(scenario: &Scenario, library: Library) -> String {
    let output = scenario.output(library);
    assert!(output.status.success(), "{output:?}");
    String::from_utf8(output.stderr).unwrap()
}

/// Requires the same of both libraries, and gives it.
fn compared(scenario: Scenario) -> String {
    let expected = told(&scenario, Library::Reference);
    assert_eq!(told(&scenario, Library::LibraryPath), expected);
    expected
}

#[test]
fn clicks_come_from_the_server_as_in_the_reference() {
    let told = compared(console("plain"));
    assert!(
        told.contains("asked 0\n1down@4\n1up@5\n2click@6\n3double@7\nk\nclose\nopen"),
        "{told}"
    );
}

#[test]
fn without_a_server_the_terminal_is_asked() {
    assert!(compared(console("no-server")).contains("mouse 1, terminal asked 1"));
}

#[test]
fn the_terminals_name_decides_whether_the_server_is_asked() {
    assert!(!compared(console("plain").term("xterm")).contains("open"));
    for (list, name, is_asked) in [("", "linux", false), ("a|vt100:b", "vt100", true)] {
        let told = compared(console("plain").term(name).env("NCURSES_GPM_TERMS", list));
        assert_eq!(told.contains("open"), is_asked, "{list}");
    }
}

#[test]
fn no_click_is_lost_and_the_server_may_die() {
    let told = told(&console("more"), Library::LibraryPath);
    assert!(
        told.contains("1click@1 1click@2\nclose\nopen") && told.ends_with("close\n\nk\n"),
        "{told}"
    );
}
