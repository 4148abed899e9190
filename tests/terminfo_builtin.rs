//! Stand-ins for a terminal that the machine does not describe.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::OnceLock;

use harness::{Library, Output, Program, Scenario, TERMINALS, output_of};

fn own_terminal(name: &str) -> Scenario {
    Program::new("terminfo/calls").scenario().args(["own"]).term(name)
}

/// A preload that hides every terminfo directory.
fn hider() -> &'static Path {
    static BUILT: OnceLock<PathBuf> = OnceLock::new();
    BUILT.get_or_init(|| {
        let name = "terminfo/hide";
        let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join("hide.so");
        let flags =
            ["-Wall", "-Wextra", "-Werror", "-shared", "-fPIC", &format!("tests-c/{name}.c")];
        output_of(Command::new("cc").args(flags).arg("-o").arg(&path));
        path
    })
}

/// Runs on a machine whose database has only these few entries, whatever else is installed.
fn with_few_entries(scenario: Scenario) -> Scenario {
    let kept = " xterm xterm-256color tmux-256color vt100 rxvt-unicode ";
    scenario.env("LD_PRELOAD", hider()).env("KEPT_TERMINALS", kept)
}

fn assert_unknown(output: &Output) {
    assert!(output.stderr.ends_with(b"unknown terminal type.\n"), "{output:?}");
}

#[test]
fn missing_terminals_get_a_stand_in_unless_strict() {
    for (name, long_name, colours) in [
        ("xterm-kitty", "kitty terminal (built in)", 256),
        ("xterm-ghostty", "Ghostty terminal (built in)", 256),
        ("wezterm", "WezTerm (built in)", 256),
        ("wezterm-nightly-2", "WezTerm (built in)", 256),
        ("xterm-newthing", "xterm terminal emulator (X Window System)", 8),
        ("tmux-256color-italic", "tmux with 256 colors", 256),
        ("xterm-homemade-256color", "xterm with 256 colors", 256),
        ("xterm-homemade-direct", "xterm with direct colour (built in)", 1 << 24),
        ("rxvt-unicode-256color", "rxvt-unicode terminal (X Window System)", 256),
        ("wezterm-direct", "WezTerm (built in)", 1 << 24),
    ] {
        let scenario = with_few_entries(own_terminal(name));
        let text = scenario.succeeds().text();
        assert!(text.contains(&format!("termname()={name}\nlongname()={long_name}\n")), "{text}");
        assert!(text.ends_with(&format!("={colours}\n")), "{text}");
        assert_unknown(&scenario.output(Library::Reference));
        assert_unknown(&scenario.env("RECURSES_STRICT", "1").output(Library::LibraryPath));
    }
}

#[test]
fn the_machines_own_description_comes_first() {
    let install = "echo 'xterm-kitty|installed one, am,' | tic -o .terminfo -";
    let output = own_terminal("xterm-kitty").prepare(install).compare_output();
    assert!(output.text().contains("installed one"));
}

#[test]
fn other_names_fail_as_on_the_reference() {
    for name in ["nosuch-256color", "-xterm", "part+xterm", "xtermish"] {
        assert_unknown(&own_terminal(name).compare_output());
    }
    let lookups = Program::new("terminfo/entries").scenario().stdin("xterm-kitty xterm-newthing");
    for library in [Library::Reference, Library::LibraryPath] {
        let text = with_few_entries(lookups.clone()).output(library).text();
        assert_eq!(text, "== xterm-kitty -1 0\n== xterm-newthing -1 0\n");
    }
}

#[test]
fn a_stand_in_draws_the_colours_that_its_name_promises() {
    for (name, colour, expected) in [
        ("vt100-256color", "200", "\x1b[38;5;200m\x1b[39;49m"),
        ("rxvt-unicode-direct", "66051", "\x1b[38:2::1:2:3m\x1b[39;49mRGB"),
        ("xterm-direct-256color", "200", "\x1b[38;5;200m\x1b[39;49m"),
    ] {
        let script = format!("tput setaf {colour}; tput op; ! tput RGB || printf RGB");
        let tput = with_few_entries(Scenario::new("sh").args(["-c", &script]).term(name));
        assert_eq!(tput.succeeds().text(), expected, "{name}");
    }
}

#[test]
fn tput_finds_synchronized_output() {
    let tput = Scenario::new("sh").args(["-c", "tput Sync 1; tput Sync 2"]).term("xterm-ghostty");
    assert_eq!(with_few_entries(tput).succeeds().text(), "\x1b[?2026h\x1b[?2026l");
}

#[test]
fn common_terminals_need_no_database() {
    for name in TERMINALS.into_iter().chain(["foot-extra", "alacritty"]) {
        let scenario = own_terminal(name).env("LD_PRELOAD", hider());
        assert!(scenario.succeeds().text().contains("(built in)"), "{name}");
        let expected = scenario.output(Library::Reference);
        assert_eq!(expected.stderr, b"terminals database is inaccessible\n");
        assert_eq!(scenario.env("RECURSES_STRICT", "1").output(Library::LibraryPath), expected);
    }
}

#[test]
fn programs_look_the_same_with_no_database() {
    let text: String = (1..60).map(|number| format!("line {number} é 日本\n")).collect();
    let menu = ["--menu", "Choose", "12", "40", "4", "a", "Apple", "b", "Banana"];
    for scenario in [
        Scenario::new("dialog").args(menu).keys("<Down><Tab>"),
        Scenario::new("nano").args(["text"]).keys("<Down><End>x<PageDown><Up>"),
        Scenario::new("less").args(["text"]).keys("<Down> /5<Enter>"),
    ] {
        for name in ["xterm-256color", "tmux-256color", "linux", "vt100"] {
            let scenario = scenario.clone().term(name).file("text", &text);
            let expected = scenario.screens(Library::LibraryPath);
            let actual = scenario.env("LD_PRELOAD", hider()).screens(Library::LibraryPath);
            for (expected, actual) in expected.iter().zip(&actual) {
                assert!(!expected.lines().concat().is_empty() && !expected.contains("Error"));
                expected.difference(actual).inspect(|report| panic!("{name}: {report}"));
            }
        }
    }
}

#[test]
fn initscr_says_where_it_looked_unless_strict() {
    let dialog = Scenario::new("dialog").args(["--msgbox", "hello", "0", "0"]).term("nosuch");
    let shown = |scenario: &Scenario, library| scenario.screens(library)[0].lines().join("\n");
    let advice = shown(&dialog, Library::LibraryPath);
    assert!(advice.starts_with("Error opening terminal: nosuch.\n"), "{advice}");
    assert!(advice.contains("  /usr/share/terminfo\n") && advice.contains("Set TERM"), "{advice}");
    dialog.env("RECURSES_STRICT", "1").exits().compare();
}
