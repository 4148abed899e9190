//! The right cells and screens where ncurses 6.4 is wrong, or where programs rely on its ways.

use harness::{Build, Colour, Emulator, Library, Locale, Program, Scenario, Snapshot};

const SIZE: (usize, usize) = (6, 30);

fn cells(check: &str) -> Scenario {
    Program::new("drawing/cells").scenario().args([check])
}

fn sized(program: Program, steps: &[&str]) -> Scenario {
    let scenario = program.scenario().args(steps);
    scenario.env("LINES", SIZE.0.to_string()).env("COLUMNS", SIZE.1.to_string())
}

fn wide(steps: &[&str]) -> Scenario {
    sized(Program::new("drawing/steps"), steps)
}

fn narrow(steps: &[&str]) -> Scenario {
    sized(Program::with("drawing/steps_narrow", Build::SystemNarrow), steps)
}

fn sent(scenario: &Scenario, library: Library) -> Vec<u8> {
    let output = scenario.output(library);
    assert!(output.status.success());
    output.stdout
}

fn shown(bytes: &[u8], rows: usize) -> Snapshot {
    let mut emulator = Emulator::new("xterm", Locale::Utf8, rows, SIZE.1);
    emulator.feed(bytes);
    emulator.snapshot()
}

fn screen(scenario: &Scenario) -> Snapshot {
    shown(&sent(scenario, Library::LibraryPath), SIZE.0)
}

/// The first row, which must read the same on the reference.
fn agreed_line(scenario: &Scenario) -> String {
    let line = screen(scenario).line(0);
    assert_eq!(shown(&sent(scenario, Library::Reference), SIZE.0).line(0), line);
    line
}

#[test]
fn windows_hold_and_report_the_right_cells() {
    for check in ["marks", "strings", "wide_inch", "pads", "high_pairs"] {
        cells(check).succeeds();
    }
}

#[test]
fn a_subwindow_that_cannot_grow_does_not_stop_a_resize() {
    cells("resizing").succeeds();
}

#[test]
fn pair_0_is_found_by_its_colors() {
    for terminal in ["xterm-256color", "xterm-direct"] {
        cells("pair_0").term(terminal).succeeds();
    }
}

#[test]
fn a_chtype_holds_a_byte_of_the_locale() {
    let scenario = cells("bytes").prepare("localedef -i fr_FR -f ISO-8859-15 ./euro");
    scenario.env("LOCPATH", ".").env("LC_ALL", "euro").succeeds();
}

#[test]
fn termattrs_leaves_out_what_is_never_drawn() {
    let entry = "cookies|with magic cookies,\n\txmc#1, use=xterm,\n";
    let scenario = cells("cookies").file("entry", entry).prepare("tic -x -o .terminfo entry");
    scenario.term("cookies").succeeds();
}

#[test]
fn a_flash_leaves_a_buffered_stderr_before_its_pause() {
    Program::new("drawing/flash").scenario().succeeds();
}

#[test]
fn printw_shows_the_text_before_a_bad_conversion() {
    assert_eq!(agreed_line(&wide(&["printw 0 0 Progress: 50%"])), "Progress: 50");
    assert_eq!(agreed_line(&wide(&["printw 0 0 Name: %ls."]).locale(Locale::C)), "Name:");
}

#[test]
fn marks_reach_the_terminal() {
    let decomposed = "\u{304b}\u{3099} \u{1112}\u{1161}\u{11ab}";
    assert_eq!(screen(&wide(&[&format!("insert 0 0 {decomposed}")])).line(0), decomposed);
    let typed = ["str 0 0 \u{304b}", "refresh", "str 0 2 \u{3099}"];
    assert_eq!(screen(&wide(&typed)).line(0), "\u{304b}\u{3099}");
}

#[test]
fn double_width_text_written_one_column_apart_is_all_shown() {
    for text in ["日本語字", "a日b", "名前: 山田 x", "가 나"] {
        assert_eq!(agreed_line(&wide(&[&format!("apart 0 0 {text}")])), text);
    }
    let edited = ["apart 0 0 日本語 abc", "str 0 29 |", "refresh", "str 0 6 C"];
    assert_eq!(screen(&wide(&edited)).line(0), format!("日本語 abC{:19}|", ""));
    let title = screen(&wide(&["box", "apart 0 1 題名 title"]));
    assert_eq!(title.line(0), format!("┌題名 title{}┐", "─".repeat(18)));
    let in_box = screen(&wide(&["box", "apart 1 22 日本語字漢字"]));
    assert_eq!(in_box.line(1), format!("│{:21}日本語 │", ""));
}

#[test]
fn a_character_that_is_written_over_is_blanked() {
    assert_eq!(agreed_line(&wide(&["str 0 0 漢ab", "refresh", "str 0 1 x"])), " xab");
    let later = ["str 0 0 漢ab", "refresh", "str 0 1 x", "refresh", "str 0 2 é"];
    assert_eq!(agreed_line(&wide(&later)), " xéb");
    assert_eq!(screen(&wide(&["str 0 0 漢字ab", "str 0 3 |"])).line(0), "漢 |ab");
}

/// ncurses shifts the old character along by inserting cells, and leaves it after the new text.
#[test]
fn a_longer_row_leaves_no_double_width_character_behind() {
    let text = "a字字 and some more 字\u{301}";
    let steps = ["str 0 0 ab字", "refresh", &format!("str 0 0 {text}")];
    assert_eq!(screen(&wide(&steps)).line(0), text);
}

#[test]
fn utf8_stored_a_byte_to_a_cell_is_shown_as_text() {
    let text = "naïve 日本 “q” e\u{301}";
    for way in ["cells", "signed"] {
        let scenario = narrow(&[&format!("{way} 0 0 {text}")]);
        assert_eq!(agreed_line(&scenario), text);
        assert_eq!(agreed_line(&scenario.env("WITHOUT_SETLOCALE", "1")), text);
    }
    let edited = ["cells 0 0 né x", "str 0 20 |", "refresh", "cells 0 0 nè y"];
    assert_eq!(screen(&narrow(&edited)).line(0), format!("nè y{:16}|", ""));
}

#[test]
fn a_narrow_program_s_background_character_may_have_attributes() {
    assert_eq!(screen(&narrow(&["background 0 0 ."])).line(0), ".".repeat(SIZE.1));
}

#[test]
fn bytes_in_cells_never_spell_a_control() {
    // On a Latin-1 terminal, the second byte of the last character would be one too.
    for (locale, text) in [(Locale::Utf8, "\u{9b}2J\u{9d}"), (Locale::C, "\u{9b}2J\u{9d}Û")] {
        let scenario = narrow(&[&format!("cells 0 0 {text}")]).locale(locale);
        for scenario in [scenario.clone(), scenario.env("WITHOUT_SETLOCALE", "1")] {
            let bytes = sent(&scenario, Library::LibraryPath);
            assert!(bytes.contains(&b'J') && !bytes.contains(&0x9b) && !bytes.contains(&0x9d));
        }
    }
}

#[test]
fn pair_0_with_one_default_color_looks_as_on_the_reference() {
    for colors in ["colors 7 -1", "colors -1 4"] {
        let steps = [
            colors,
            "pair -1 -1 1",
            "str 0 0 a",
            "style 1 0",
            "str 0 1 b",
            "style 0 1",
            "str 0 2 c",
        ];
        let reference = shown(&sent(&wide(&steps), Library::Reference), SIZE.0);
        assert_eq!(reference.difference(&screen(&wide(&steps))), None);
        assert_eq!(reference.rows[0][0].foreground, Colour::Default);
    }
}

/// Draws bold text in four pairs on a terminal that is `xterm` with these changes.
fn bold_in_colors(changes: &str) -> Snapshot {
    let steps = "colors -1 -1|pair 7 4 1|pair 1 -1 2|style 1 0|str 0 0 a|style 2 1|str 0 1 b|\
                 style 1 1|str 0 2 c|style 2 1|str 0 3 d|style 0 0|str 0 4 e|style 1 0|str 0 5 f";
    let scenario = wide(&steps.split('|').collect::<Vec<_>>()).term("changed");
    let entry = format!("changed|a changed xterm,\n\tAX@, {changes}, use=xterm,\n");
    screen(&scenario.file("entry", entry).prepare("tic -x -o .terminfo entry"))
}

#[test]
fn attributes_survive_capabilities_that_reset_them() {
    let right = bold_in_colors("am");
    assert!(right.rows[0][1..4].iter().all(|cell| cell.attributes.bold));
    for changes in [r"op=\E[m", r"op=\E[0m, sgr@", r"op=\E[0;39;49m"] {
        assert_eq!(right.difference(&bold_in_colors(changes)), None, "{changes}");
    }
    // As on Data General's terminals, each change of colour repeats what `sgr` stored.
    let with_state = r"sgr=\E[0%?%p6%t;1%;m%p6%PB, op=\E[0%?%gB%t;1%;m,
        setaf=\E[22;3%p1%d%?%gB%t;1%;m, setab=\E[22;4%p1%d%?%gB%t;1%;m";
    assert_eq!(right.difference(&bold_in_colors(with_state)), None);
}

#[test]
fn a_pad_moves_sideways_after_curscr_was_refreshed() {
    assert_eq!(
        agreed_line(&wide(&["refresh", "pad 1", "curscr", "pad 2"])),
        "cdefghijklmnopqrstuvwxyz"
    );
}

#[test]
fn rows_stay_in_place_when_the_size_is_learnt_late_or_is_wrong() {
    let rows: Vec<_> = (0..10).map(|y| format!("str {y} 0 row {y}")).collect();
    let steps = ["refresh", "resize 10 30"].into_iter().chain(rows.iter().map(String::as_str));
    let bytes = sent(&wide(&steps.collect::<Vec<_>>()), Library::LibraryPath);
    for (height, whole_rows) in [(10, 10), (4, 3)] {
        let screen = shown(&bytes, height);
        assert!((0..whole_rows).all(|y| screen.line(y) == format!("row {y}")), "{screen}");
    }
}

#[test]
fn a_scrolling_log_takes_no_more_bytes_than_on_the_reference() {
    let lines: Vec<_> =
        (0..200).map(|line| format!("log 0 0 {} was logged\n", line * 7919)).collect();
    let scenario = wide(&lines.iter().map(String::as_str).collect::<Vec<_>>());
    let [theirs, ours] = [Library::Reference, Library::LibraryPath].map(|on| sent(&scenario, on));
    assert_eq!(shown(&theirs, SIZE.0).difference(&shown(&ours, SIZE.0)), None);
    assert!(
        ours.len() <= theirs.len() + theirs.len() / 50,
        "{} against {}",
        ours.len(),
        theirs.len()
    );
}

/// One row of the second page is on the first too, far away. Scrolling it there would wipe the bar.
#[test]
fn a_row_that_matches_by_chance_does_not_cost_a_side_bar() {
    let mut steps = vec!["colors 7 0".to_owned(), "pair 2 4 1".to_owned()];
    for (letters, shared_row) in [("ac", 20), ("bd", 1)] {
        for y in 0..24 {
            let own = letters.repeat(if letters == "bd" && y % 2 == 0 { 2 } else { 27 });
            let text = if y == shared_row { "the same line ".repeat(4) } else { own };
            steps.extend(["style 1 1".to_owned(), format!("str {y} 62 |a side bar here")]);
            steps.extend(["style 0 0".to_owned(), format!("str {y} 0 {text:60}")]);
        }
        steps.push("refresh".to_owned());
    }
    let scenario = Program::new("drawing/steps").scenario().args(&steps);
    let scenario = scenario.env("LINES", "24").env("COLUMNS", "80");
    let bytes = sent(&scenario, Library::LibraryPath);
    assert_eq!(bytes.iter().filter(|&&byte| byte == b'|').count(), 24);
}

#[test]
fn the_shell_gets_all_rows_back_from_a_smaller_screen() {
    let scenario = Program::new("drawing/steps").scenario().args(["resize 5 20", "refresh", "end"]);
    scenario.exits().compare();
}

#[test]
fn lines_are_drawn_with_unicode_where_that_is_safe() {
    let is_unicode = |scenario: Scenario| {
        assert!(screen(&scenario).line(0).starts_with("┌──"));
        String::from_utf8_lossy(&sent(&scenario, Library::LibraryPath)).contains('┌')
    };
    let boxed = || wide(&["box"]);
    assert!(is_unicode(boxed()) && is_unicode(narrow(&["box"])));
    assert!(is_unicode(narrow(&["box"]).term("linux")));
    assert!(!is_unicode(boxed().env("RECURSES_STRICT", "1")));
    assert!(!is_unicode(boxed().env("NCURSES_NO_UTF8_ACS", "0")));
    assert!(!is_unicode(boxed().term("vt100")) && !is_unicode(boxed().locale(Locale::C)));
    let japanese = boxed().prepare("cp -R /usr/lib/locale/C.utf8 ja_JP.UTF-8").env("LOCPATH", ".");
    assert!(!is_unicode(japanese.env("LC_ALL", "ja_JP.UTF-8")));
}
