//! Opening screens, writing past the windows, and the calls that wait.

use harness::{Build, Emulator, Library, Locale, Program, Scenario, TERMINALS};

fn group(name: &str) -> Scenario {
    Program::new("screens/screens").scenario().args([name]).compare_file("log")
}

#[test]
fn several_screens_at_once() {
    group("several").expect("on the first screen").keys("x").exits().compare();
}

#[test]
fn filter_keeps_to_one_line() {
    for terminal in ["xterm-256color", "linux", "vt100"] {
        group("filter").term(terminal).expect("a long prompt").keys("xy").exits().compare();
    }
}

#[test]
fn attributes_and_motion_sent_directly() {
    for terminal in TERMINALS {
        group("direct").term(terminal).expect("defgh").keys("x").exits().compare();
    }
}

#[test]
fn restartterm_keeps_windows_and_modes() {
    group("restart").expect("added").compare();
    // From here on the reference has lost the shell's modes.
    assert_eq!(group("restart").output(Library::LibraryPath).status.code(), Some(3));
}

#[test]
fn the_printer() {
    group("printer").compare_file("printed").exits().compare();
}

#[test]
fn scanning_and_cooked_lines() {
    group("scanning")
        .reads_lines()
        .keys("42 wxo<Backspace>rd<Enter>oops<C-u>7<Enter>ab<Backspace>c<Enter>")
        .exits()
        .compare();
}

#[test]
fn clicks_are_resolved_in_real_time() {
    let (press, release, other) = ("\x1b[<0;5;3M", "\x1b[<0;5;3m", "\x1b[<2;5;3M\x1b[<2;5;3m");
    let slow_click = group("clicking").bytes(press).bytes(release);
    let double_click = slow_click.bytes([press, release].concat().repeat(2));
    double_click.clone().keys("xq").exits().compare();
    // Only the reference gives an empty `KEY_MOUSE` for an unwanted click before a key.
    double_click.env("RECURSES_STRICT", "1").bytes(other).keys("xq").exits().compare();
}

#[test]
fn environment_variables() {
    let settings = [
        ("LINES", "10"),
        ("COLUMNS", "30"),
        ("ESCDELAY", "25"),
        ("NCURSES_ASSUMED_COLORS", "3,4"),
        ("NCURSES_ASSUMED_COLORS", "-1,-1"),
        ("NCURSES_NO_UTF8_ACS", "1"),
        ("NCURSES_NO_PADDING", "1"),
        ("NCURSES_NO_HARD_TABS", "1"),
    ];
    for (name, value) in settings {
        group("environment").env(name, value).keys("x").exits().compare();
    }
}

#[test]
fn a_dumb_terminal_gets_the_same_text() {
    let scenario = Program::new("screens/dumb").scenario().term("dumb");
    let [expected, actual] = [Library::Reference, Library::LibraryPath].map(|library| {
        let output = scenario.output(library);
        let mut emulator = Emulator::new("vt100", Locale::C, 24, 80);
        emulator.feed(&output.stdout);
        (emulator.snapshot(), output.stderr)
    });
    assert!(actual.0.lines().concat().contains("irst - second"));
    assert_eq!(expected.0.difference(&actual.0), None);
    assert_eq!(expected.1, actual.1);
}

#[test]
fn printw_formats_as_libc_does() {
    Program::with("screens/printw", Build::Ours).scenario().succeeds();
}

/// Compares the output on each set of vector instructions up to the best that this processor has.
fn compare_on_any_vectors(scenario: impl Fn() -> Scenario, last_round: &str) {
    for hidden in ["", "-AVX2"] {
        let scenario = scenario().env("GLIBC_TUNABLES", format!("glibc.cpu.hwcaps={hidden}"));
        assert!(scenario.compare_output().text().contains(last_round));
    }
}

#[test]
fn runs_of_small_calls_change_and_touch_the_same_cells() {
    compare_on_any_vectors(|| Program::new("screens/small_calls").scenario(), "round 1499:");
}

#[test]
fn rows_that_only_moved_end_up_in_the_same_windows() {
    let scenario = || Program::new("screens/moved_rows").scenario().args(["1500"]);
    compare_on_any_vectors(scenario, "round 1499:");
}

#[test]
fn touching_curscr_does_not_stop_scrolling() {
    let scenario = Program::new("screens/touched_log").scenario().env("RECURSES_STRICT", "1");
    let [theirs, ours] = [Library::Reference, Library::LibraryPath]
        .map(|library| scenario.output(library).stdout.len());
    assert!(ours > 200 * 30 && ours * 100 <= theirs * 102, "{ours} bytes against {theirs}");
}

/// What the library sends, which must not depend on the set of vector instructions.
fn same_bytes_on_any_vectors(scenario: impl Fn() -> Scenario) -> Vec<u8> {
    let [best, portable] = ["", "-AVX2"].map(|hidden| {
        let scenario = scenario().env("GLIBC_TUNABLES", format!("glibc.cpu.hwcaps={hidden}"));
        scenario.output(Library::LibraryPath).stdout
    });
    assert!(best == portable);
    best
}

#[test]
fn the_same_bytes_are_sent_on_any_vectors() {
    let scenario = || Program::new("screens/moved_rows").scenario().args(["1500", "draw"]);
    assert!(same_bytes_on_any_vectors(scenario).len() > 100_000);
}

#[test]
fn rows_that_only_moved_end_up_on_the_same_screen() {
    for rounds in (10..400).step_by(13) {
        let scenario = Program::new("screens/moved_rows").scenario();
        let scenario = scenario.args([&rounds.to_string(), "draw"]);
        let [theirs, ours] = [Library::Reference, Library::LibraryPath].map(|library| {
            let mut emulator = Emulator::new("xterm-256color", Locale::Utf8, 24, 80);
            emulator.feed(&scenario.output(library).stdout);
            let screen = emulator.snapshot();
            (0..24).map(|y| screen.line(y)).collect::<Vec<_>>()
        });
        assert!(theirs.concat().contains("line"));
        assert_eq!(ours, theirs, "after {rounds} rounds");
    }
}

#[test]
fn long_rows_end_up_on_the_same_screen_by_the_same_bytes_on_any_vectors() {
    const SIZE: (usize, usize) = (12, 700);
    for frames in (1..60).step_by(3) {
        let scenario = || {
            let scenario = Program::new("screens/long_rows").scenario().args([frames.to_string()]);
            scenario.env("LINES", SIZE.0.to_string()).env("COLUMNS", SIZE.1.to_string())
        };
        let sent = same_bytes_on_any_vectors(scenario);
        let [theirs, ours] = [scenario().output(Library::Reference).stdout, sent].map(|bytes| {
            let mut emulator = Emulator::new("xterm-256color", Locale::Utf8, SIZE.0, SIZE.1);
            emulator.feed(&bytes);
            emulator.snapshot()
        });
        assert!(theirs.contains("漢") && theirs.contains("======"));
        assert_eq!(theirs.difference(&ours), None, "after {frames} frames");
    }
}

#[test]
fn faults_of_the_reference_are_not_copied() {
    let scenario =
        Program::with("screens/corrections", Build::Ours).scenario().term("tmux-256color");
    let screens = scenario.expect("ab").keys("x").exits().screens(Library::LibraryPath);
    let rows = &screens[0].rows;
    assert!(rows[0][0].attributes.italic && rows[0][1].attributes.italic);
    assert_eq!(rows[23][78].character, Some('漢'));
}

#[test]
fn dumps_of_the_first_release_open_whole() {
    let folder = harness::root().join("tests/data/dumps");
    Program::new("screens/dumps").scenario().args(["read"]).args([folder]).succeeds();
}
