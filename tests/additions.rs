//! Mended troubles of xterm-like terminals: the cursor, colours, a missing locale and edited strings.

use harness::{Emulator, Library, Locale, Program, Scenario};

fn on(terminal: &str, steps: &str) -> Scenario {
    let scenario =
        Program::new("modern/additions").scenario().term(terminal).args(steps.split(' '));
    scenario.env("LINES", "24").env("COLUMNS", "80")
}

fn output_on(scenario: &Scenario, library: Library) -> (String, String) {
    let output = scenario.output(library);
    assert!(output.status.success());
    (output.text(), String::from_utf8_lossy(&output.stderr).trim().into())
}

/// What the terminal is sent, and the results. With `RECURSES_STRICT`, the results must be ncurses'.
fn run(scenario: Scenario) -> (String, String) {
    let ours = output_on(&scenario, Library::LibraryPath);
    let strict = scenario.env("RECURSES_STRICT", "1");
    assert_eq!(
        output_on(&strict, Library::LibraryPath).1,
        output_on(&strict, Library::Reference).1
    );
    ours
}

#[test]
fn every_visibility_of_the_cursor_is_accepted() {
    for terminal in ["xterm-color", "rxvt", "vte-256color", "putty-256color", "screen-256color"] {
        let (sent, results) = run(on(terminal, "cursor=0 cursor=2 cursor=0"));
        assert_eq!(results, "1 0 2", "{terminal}");
        let last = |part| sent.rfind(part).unwrap_or_else(|| panic!("{terminal}: {sent:?}"));
        assert!(last("\x1b[?25l") < last("25h"), "{terminal}");
    }
    assert_eq!(run(on("vt100", "cursor=0")).1, "-1");
}

#[test]
fn blinking_is_stopped_only_if_the_program_started_it() {
    let stops = |scenario| output_on(&scenario, Library::LibraryPath).0.contains("?12l");
    assert!(!stops(on("xterm", "cursor=0 refresh cursor=1")));
    assert!(stops(on("xterm", "cursor=0 cursor=2 refresh")));
    assert!(stops(on("xterm", "cursor=0").env("RECURSES_STRICT", "1")));
}

#[test]
fn a_redefined_color_is_sent_in_24_bits_where_that_is_known_to_work() {
    let steps = "colors green=200 pair=1 add=one pair=2 add=two refresh green=400 refresh green=400 refresh";
    let (sent, results) = run(on("tmux-256color", steps));
    assert_eq!(results, "256 1 0 3 6 0 0");
    let counts = ["38;2;255;51;0m", "38;2;255;102;0m", "one", "two", "38;5;20m"]
        .map(|it| sent.matches(it).count());
    assert_eq!(counts, [1, 1, 2, 1, 0], "{sent:?}");

    let steps = "colors green=200";
    assert_eq!(run(on("screen-256color", steps).env("TMUX", "/none,1,0")).1, "256 1 0");
    assert_eq!(run(on("screen-256color", steps).env("COLORTERM", "truecolor")).1, "256 0 -1");
    assert_eq!(run(on("konsole-256color", steps).env("COLORTERM", "truecolor")).1, "256 1 0");
    assert_eq!(run(on("konsole-256color", steps)).1, "256 0 -1");
}

#[test]
fn a_name_gets_the_colors_that_it_promises_in_any_spelling() {
    for terminal in [
        "screen-color256",
        "xterm-256colors",
        "xterm-256-color",
        "xterm-24bit",
        "xterm256",
        "tmux-truecolor",
    ] {
        let results = output_on(&on(terminal, "colors"), Library::LibraryPath).1;
        assert!(results.starts_with("256 "), "{terminal}: {results}");
    }
    assert!(output_on(&on("xterm-2560", "colors"), Library::LibraryPath).1.starts_with("8 "));
}

#[test]
fn text_is_shown_when_its_locale_is_not_installed() {
    let in_locale = |terminal, variable| {
        let scenario = on(terminal, "add=café──€日 refresh locale")
            .env_remove("LC_ALL")
            .env_remove("LC_CTYPE");
        run(scenario.env("LANG", "C.UTF-8").env(variable, "xx_YY.UTF-8"))
    };
    for variable in ["LANG", "LC_TIME"] {
        let (sent, results) = in_locale("xterm", variable);
        assert!(sent.contains("café──€日"), "{sent:?}");
        assert_eq!(results, "9 C");
    }
    assert!(!in_locale("vt100", "LANG").0.contains('─'));
}

#[test]
fn a_wide_character_is_not_inserted_where_half_would_fit() {
    let (sent, results) = run(on("xterm", "insert=x日"));
    assert!(!sent.contains('日'));
    assert_eq!(results, "0 20");
    assert!(output_on(&on("xterm", "insert=日"), Library::LibraryPath).0.contains("abcd日"));
}

#[test]
fn strings_that_are_edited_before_the_first_refresh_are_sent_as_edited() {
    for edited in ["\x1b[9m", "<"] {
        let scenario = on("xterm", &format!("colors edit={edited} refresh"));
        let [ours, theirs] =
            [Library::LibraryPath, Library::Reference].map(|it| output_on(&scenario, it).0);
        for sent in [&ours, &theirs] {
            assert!(sent.contains("13;41f") && sent.contains(edited), "{sent:?}");
        }
        let [ours, theirs] = [ours, theirs].map(|sent| {
            let mut emulator = Emulator::new("xterm", Locale::Utf8, 24, 80);
            emulator.feed(sent.split("\x1b[?1049l").next().unwrap().as_bytes());
            emulator.snapshot().lines()
        });
        assert_eq!(ours, theirs);
    }
}

#[test]
fn synchronized_output_is_assumed_only_where_it_is_harmless() {
    for (terminal, is_sent) in
        [("st-256color", false), ("xterm-256color", true), ("tmux-256color", true)]
    {
        assert_eq!(run(on(terminal, "add=x refresh")).0.contains("?2026"), is_sent, "{terminal}");
    }
}
