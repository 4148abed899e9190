//! Synchronized output and emoji. `RECURSES_STRICT=1` turns both off.

use harness::{Emulator, Library, Locale, Output, Program, Snapshot};

const SIZE: (usize, usize) = (6, 30);
const HEART: &str = "\u{2764}\u{fe0f}";
/// With the columns that libc gives each.
const GLYPHS: [(&str, usize); 5] = [
    (HEART, 1),
    ("\u{1f44d}\u{1f3fd}", 4),
    ("\u{1f1ef}\u{1f1f5}", 2),
    ("\u{1f469}\u{200d}\u{1f4bb}", 4),
    ("1\u{fe0f}\u{20e3}", 1),
];

fn run(terminal: &str, is_strict: bool, steps: &[String]) -> Output {
    let scenario = Program::new("modern/frames").scenario().term(terminal).args(steps);
    let scenario = scenario.env("LINES", SIZE.0.to_string()).env("COLUMNS", SIZE.1.to_string());
    let output = scenario
        .env("RECURSES_STRICT", if is_strict { "1" } else { "0" })
        .output(Library::LibraryPath);
    assert!(output.status.success());
    output
}

/// The screen of a terminal on which `glyph` takes `columns`, each shown as `@`.
fn screen(output: &Output, glyph: &str, columns: usize) -> Snapshot {
    let mut emulator = Emulator::new("xterm", Locale::Utf8, SIZE.0, SIZE.1);
    emulator.feed(output.text().replace(glyph, &"@".repeat(columns)).as_bytes());
    emulator.snapshot()
}

/// Whether the text after a glyph of `width` cells, and the border, are where the program put them.
fn is_aligned(screen: &Snapshot, width: usize) -> bool {
    let line: Vec<char> = screen.line(1).chars().collect();
    let is_glyph = |cell: &char| matches!(cell, '@' | ' ');
    line.len() == SIZE.1
        && line[..3] == ['│', '<', '@']
        && line[2..2 + width].iter().all(is_glyph)
        && String::from_iter(&line[2 + width..]) == format!("{:1$}│", "> tail", SIZE.1 - 3 - width)
}

#[test]
fn a_disputed_width_moves_nothing_else() {
    for (glyph, width) in GLYPHS {
        for way in ["a", "w", "i"] {
            let over_text = (way != "i").then(|| "aoldtext".to_owned());
            let steps: Vec<_> = over_text.into_iter().chain([format!("{way}{glyph}")]).collect();
            let holds = |is_strict| {
                let output = run("xterm", is_strict, &steps);
                [1, 2, width, width + 2]
                    .iter()
                    .all(|&columns| is_aligned(&screen(&output, glyph, columns), width))
            };
            assert!(holds(false), "{way} {glyph}");
            assert!(!holds(true), "{way} {glyph}");
        }
    }
}

#[test]
fn a_wide_glyph_at_the_edge_does_not_wrap() {
    let holds = |is_strict| {
        let screen = screen(&run("xterm", is_strict, &[format!("e{HEART}")]), HEART, 3);
        screen.line(1).ends_with("<@│") && screen.line(2) == format!("│{:28}│", "")
    };
    assert!(holds(false) && !holds(true));
}

#[test]
fn replacing_a_glyph_leaves_nothing_behind() {
    let holds = |is_strict| {
        let output = run("xterm", is_strict, &[format!("a{HEART}"), "ax".into()]);
        screen(&output, HEART, 3).line(1) == format!("│{:28}│", "<x> tail")
    };
    assert!(holds(false) && !holds(true));
}

#[test]
fn characters_newer_than_libc_are_shown() {
    let steps = ["a\u{1fae8}".to_owned()];
    let (ours, strict) = (run("xterm", false, &steps), run("xterm", true, &steps));
    assert_eq!(ours.stderr, b"4 ");
    assert!(
        is_aligned(&screen(&ours, "\u{1fae8}", 2), 2)
            && is_aligned(&screen(&ours, "\u{1fae8}", 1), 2)
    );
    assert!(strict.stderr == b"3 " && !strict.text().contains('\u{1fae8}'));
}

#[test]
fn a_glyph_that_would_hide_its_neighbour_is_sent_in_text_style() {
    let sent = |terminal, text: &str| run(terminal, false, &[format!("a{text}")]).text();
    let counts = |text: String| (text.matches('\u{2764}').count(), text.matches(HEART).count());
    assert_eq!(counts(sent("xterm", &HEART.repeat(3))), (3, 0));
    assert_eq!(counts(sent("foot", HEART)), (1, 0));
    // With a space to spread into, it keeps its style, and that space is not sent over it.
    let spaced = sent("foot", &format!("{HEART} x"));
    let after = spaced.split_once(HEART).expect("it is in emoji style").1;
    assert!(after.starts_with("\x1b[2;5Hx"), "{after:?}");
}

/// What is sent for the steps on a terminal that is `xterm` with these additions.
fn sent_with(additions: &str, strict: &str, steps: &[&str]) -> String {
    let scenario = Program::new("modern/frames").scenario().args(steps).term("changed");
    let entry = format!("changed|a changed xterm,\n\t{additions}, use=xterm,\n");
    let scenario = scenario.file("entry", entry).prepare("tic -x -o .terminfo entry");
    scenario.env("RECURSES_STRICT", strict).output(Library::LibraryPath).text()
}

#[test]
fn strict_mode_assumes_no_shift_out() {
    let sends_shift_in = |strict| sent_with("Sync@", strict, &["pa"]).contains('\x0f');
    assert!(sends_shift_in("0") && !sends_shift_in("1"));
}

#[test]
fn large_frames_are_synchronized() {
    let steps = ["pa", "pk", "ax", "ay"];
    for (sync, begin, end) in [
        (r"Sync=\EP=%p1%ds\E\\", "\x1bP=1s\x1b\\", "\x1bP=2s\x1b\\"),
        ("Sync@", "\x1b[?2026h", "\x1b[?2026l"),
    ] {
        let text = sent_with(sync, "0", &steps);
        let frames: Vec<_> = text.split(begin).skip(1).collect();
        assert_eq!(frames.len(), 3, "the first frame and two pages");
        assert!(frames.iter().all(|frame| frame.matches(end).count() == 1));
        assert!(
            frames[1].ends_with(end) && !frames[2].ends_with(end),
            "small ones are not wrapped"
        );
        assert!(!sent_with(sync, "1", &steps).contains(begin));
    }
    for terminal in ["linux", "vt100"] {
        assert!(!run(terminal, false, &["pa".into()]).text().contains("2026"));
    }
}
