use harness::{Locale, Scenario};

use crate::{compare_in, prose};

fn nano(locale: Locale) -> Scenario {
    Scenario::new("nano").args(["text"]).file("text", prose(locale, 120)).compare_file("text")
}

#[test]
fn nano_edits_and_saves_accented_and_cjk_text() {
    nano(Locale::Utf8)
        .keys("crème brûlée 漢字かな o\u{308}<Left><Left><Left><Backspace>語<Enter><Delete><Down>")
        .keys("<C-k><C-k><Down><C-u><End>末<Home><M-u><M-e><C-o><Enter>")
        .expect("Wrote 121 lines")
        .keys("<C-x>")
        .exits()
        .compare();
}

#[test]
fn nano_searches_scrolls_and_resizes() {
    nano(Locale::Utf8)
        .keys("<C-w>テキスト<Enter><M-w><M-w><C-w>line 97<Enter>")
        .expect("line 97")
        .keys("<PageUp><PageUp><Up><Up><M-->")
        .resize(12, 41)
        .keys("<End><Down><End><PageDown><C-w>absent<Enter>")
        .expect("not found")
        .resize(40, 120)
        .keys("<C-g><PageDown><C-x><M-n><M-s><C-l><C-x>")
        .exits()
        .compare();
}

#[test]
fn nano_colours_source_and_follows_the_mouse() {
    Scenario::new("nano")
        .args(["--mouse", "--linenumbers", "--indicator", "a.c"])
        .file(
            "a.c",
            "#include <stdio.h>\n/* hello */\nint main(void) { puts(\"x\"); }  \n".repeat(20),
        )
        .file(".nanorc", "include /usr/share/nano/c.nanorc\nset titlecolor bold,white,blue\n")
        .click(5, 12)
        .keys("/*<Down><M-a><Down><Down><Right><C-k><C-x>")
        .expect("Save modified buffer?")
        .keys("n")
        .exits()
        .compare();
}

fn nano_editing(locale: Locale) -> Scenario {
    let word = match locale {
        Locale::C => "ab",
        Locale::Latin1 => "éß",
        Locale::Utf8 | Locale::EucJp => "漢字",
    };
    let scenario = nano(locale).keys(word).keys("<Enter><Down><C-k><C-v><Up><C-y><C-s>");
    scenario.expect("Wrote").keys("<C-x>").exits()
}

#[test]
fn nano_on_every_terminal() {
    compare_in(&[Locale::Utf8, Locale::C, Locale::Latin1], nano_editing);
}

#[test]
fn nano_in_euc_jp() {
    compare_in(&[Locale::EucJp], nano_editing);
}

#[test]
fn zile_splits_windows() {
    Scenario::new("zile")
        .args(["text"])
        .file("text", prose(Locale::C, 80))
        .compare_file("text")
        .ticking()
        .expect("line 1:")
        .keys("hello<Enter><C-x>2<C-v><C-x>o<Down><C-k>marker")
        .expect("marker")
        .keys("<C-x><C-s>")
        .expect("Wrote")
        .keys("<C-x><C-c>")
        .exits()
        .compare();
}

#[test]
fn hexedit_on_the_narrow_library() {
    Scenario::new("hexedit")
        .args(["--color", "data"])
        .file("data", (0..4000).map(|n| (n * 7) as u8).collect::<Vec<_>>())
        .compare_file("data")
        .keys("<Down><Right>ff<Tab>text<PageDown><Down><Enter>800<Enter><Tab><F2>")
        .expect("00000800")
        .keys("<C-x>")
        .exits()
        .compare();
}

#[test]
fn sc_on_the_narrow_library() {
    Scenario::new("sc")
        .keys("=6<Enter>j=7<Enter>j=A0*A1<Enter>l<label<Enter>")
        .expect("42.00")
        .keys("gZ90<Enter>gA0<Enter>Psheet<Enter>q")
        .compare_file("sheet")
        .exits()
        .compare();
}
