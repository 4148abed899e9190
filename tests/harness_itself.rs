//! The harness must see what a terminal shows, and must notice a difference.

use harness::{Colour, CursorLook, Emulator, Library, Locale, Scenario, Snapshot};

fn shown(terminal: &str, locale: Locale, bytes: &[u8]) -> Snapshot {
    let mut whole = Emulator::new(terminal, locale, 4, 8);
    whole.feed(bytes);
    for size in 1..6 {
        let mut in_pieces = Emulator::new(terminal, locale, 4, 8);
        bytes.chunks(size).for_each(|piece| in_pieces.feed(piece));
        assert_eq!(whole.snapshot().difference(&in_pieces.snapshot()), None);
    }
    whole.snapshot()
}

fn xterm(text: &str) -> Snapshot {
    shown("xterm", Locale::Utf8, text.as_bytes())
}

#[test]
fn editing_sequences_work_as_in_xterm() {
    for (output, first_line) in [
        ("a\x1b[3b", "aaaa"),
        ("\x1b(0lq\x1b(Bq\x1b)0\x0ex\x0fx", "┌─q│x"),
        ("abcdefgh\x1b[1;7H\x1b[5P", "abcdef"),
        ("abcdefgh\x1b[K", "abcdefg"),
        ("日本語\x1b[1;2H\x1b[2X", "    語"),
        ("日本語\x1b[1;4H\x1b[P", "日 語"),
        ("ab日本語\r\x1b[@", " ab日本"),
        ("日本\r\x1b[4hx\x1b[4l", "x日本"),
        ("e\u{301}日\u{302}\u{ad}", "e\u{301}日\u{302}\u{ad}"),
        ("aaaébécé", "aaaébécé"),
        ("\ta", "       a"),
        ("\x1b[?7labcdefghij", "abcdefgj"),
    ] {
        assert_eq!(xterm(output).line(0), first_line, "{output:?}");
    }
    assert_eq!(xterm("\x1b[2;3r\x1b[3;1H\x1b[9A").cursor, (1, 0));
    assert_eq!(xterm("a\r\nb\r\nc\r\nd\x1b[1;3r\x1b[2;1H\x1b[9M").lines(), ["a", "", "", "d"]);
}

#[test]
fn only_visible_differences_count() {
    assert_eq!(xterm("\x1b[1;31m \x1b[m"), xterm(" "));
    for attribute in [1, 2, 3, 4, 5, 7, 8, 9, 31, 41] {
        assert_ne!(xterm(&format!("\x1b[{attribute}mx")), xterm("x"), "SGR {attribute}");
    }
    assert_ne!(xterm("\x1b[7;31m "), xterm("\x1b[7m "));
    assert_eq!(xterm("\x1b[38:2::1:2:3mx").rows[0][0].foreground, Colour::Rgb(1, 2, 3));
}

#[test]
fn terminals_keep_their_own_ways() {
    let erased = |terminal| shown(terminal, Locale::Utf8, b"\x1b[44m\x1b[J").rows[3][0].background;
    assert_eq!(erased("xterm"), Colour::Indexed(4));
    assert_eq!(erased("screen-256color"), Colour::Default);
    let linux = shown("linux", Locale::Utf8, b"\x1b]P1ff8000\x1b[?8c\x1b)0\x0eq\x07");
    assert_eq!(linux.palette[&1], (255, 128, 0));
    assert_eq!(
        (linux.line(0), linux.cursor_look, linux.bells),
        ("q".into(), CursorLook::VeryVisible, 1)
    );
}

#[test]
fn other_encodings_are_decoded() {
    assert_eq!(shown("xterm", Locale::Latin1, b"caf\xe9").line(0), "café");
    let japanese = shown("xterm", Locale::EucJp, &Locale::EucJp.encode("日αｱ"));
    assert_eq!((japanese.line(0), japanese.cursor), ("日αｱ".into(), (0, 5)));
}

#[test]
fn every_locale_is_available() {
    for (locale, charset) in Locale::ALL.into_iter().zip(["UTF-8", "ANSI", "ISO-8859-1", "EUC-JP"])
    {
        let scenario = Scenario::new("bash").args(["-c", "locale charmap"]).locale(locale);
        assert!(scenario.output(Library::Reference).text().starts_with(charset));
    }
}

#[test]
fn each_key_is_awaited() {
    let scenario = Scenario::new("nano").keys("añ日<Left>b").resize(10, 40);
    let screens = scenario.screens(Library::Reference);
    let lines: Vec<String> = screens.iter().map(|screen| screen.line(1)).collect();
    assert_eq!(lines, ["", "a", "añ", "añ日", "añ日", "añb日", "añb日"]);
    assert!(screens[6].line(9).contains("Exit"));
}

#[test]
fn a_difference_is_reported() {
    let script = "echo ${LD_LIBRARY_PATH:+ours} library";
    let report = Scenario::new("bash").args(["-c", script]).try_compare().unwrap_err();
    assert!(report.contains("0|library") && report.contains("0|ours library"), "{report}");
}

#[test]
#[should_panic(expected = "LibraryPath loaded []")]
fn a_run_without_our_library_is_refused() {
    let scenario = Scenario::new("tput").args(["cols"]).env_remove("LD_LIBRARY_PATH");
    scenario.output(Library::LibraryPath);
}
