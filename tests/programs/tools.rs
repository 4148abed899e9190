use harness::{Locale, Scenario};

use crate::{TREE, compare_everywhere, prose};

fn less(locale: Locale) -> Scenario {
    Scenario::new("less").args(["--force", "text"]).file("text", prose(locale, 200))
}

#[test]
fn less_pages_searches_and_resizes() {
    less(Locale::Utf8)
        .keys(" <Down><Down><Up>b/テキスト<Enter>nG")
        .expect("(END)")
        .resize(15, 50)
        .keys("g-S<Enter><Enter><Right>q")
        .exits()
        .compare();
}

#[test]
fn less_on_every_terminal_and_locale() {
    compare_everywhere(|locale| less(locale).keys(" k/tab<Enter>q").exits());
}

/// An export has the same sizes on any file system.
fn ncdu() -> Scenario {
    let file = |n: u64| format!(r#"{{"name":"file{n}","asize":{0},"dsize":{0}}}"#, n * n * 4096);
    let files = (1..=50).map(file).collect::<Vec<_>>().join(",");
    let export =
        format!(r#"[1,1,{{}},[{{"name":"/data"}},[{{"name":"日本語 é"}},{files}],{files}]]"#);
    Scenario::new("ncdu").args(["-0", "-f", "export"]).file("export", export)
}

#[test]
fn ncdu_browses() {
    ncdu()
        .args(["--color", "dark"])
        .expect("日本語 é")
        .keys("<Enter><Down><PageDown><Down><End>i<Up>iggn<Left>?2q")
        .resize(18, 66)
        .keys("sq")
        .exits()
        .compare();
}

#[test]
fn ncdu_on_every_terminal_and_locale() {
    compare_everywhere(|_| ncdu().expect("file50").keys("jjijiq").exits());
}

#[test]
fn tig_shows_history_and_diffs() {
    let history = "
        export GIT_AUTHOR_DATE='2020-02-03 04:05 Z' GIT_COMMITTER_DATE='2020-02-03 04:05 Z'
        git init -q -b main .
        git config user.name Tést; git config user.email test@example.org
        for n in $(seq 30); do seq $n 60 > list; git add list; git commit -qm \"変更 $n\"; done";
    Scenario::new("tig")
        .prepare(history)
        .file(".tigrc", "set refresh-mode = manual\nset show-changes = no\n")
        .ticking()
        .expect("commit 1 of 30")
        .keys("<Down><Down><PageDown><End>")
        .expect("commit 30 of 30")
        .keys("<Enter>")
        .expect("line 1 of 77")
        .keys("jjj")
        .expect("line 4 of 77")
        .keys("Q")
        .exits()
        .compare();
}

#[test]
fn cfdisk_partitions_an_image() {
    Scenario::new("cfdisk")
        .args(["disk.img"])
        .prepare("truncate -s 4M disk.img; printf 'label: dos\\nlabel-id: 0x1234\\n' | sfdisk -q disk.img")
        .expect("Free space")
        .keys("n<Backspace><Backspace>1M<Enter><Enter>b<Down><Right><Up>t<Up><Enter>")
        .resize(30, 100)
        .keys("Wyes<Enter>")
        .expect("has been altered")
        .keys("q")
        .exits()
        .compare();
}

#[test]
fn nnn_walks_folders() {
    Scenario::new("nnn")
        .args(["tree"])
        .prepare(TREE)
        .ticking()
        .expect("empty/")
        .keys("l")
        .expect("résumé.txt")
        .keys("hjjld<End>")
        .expect("40/40")
        .keys("q")
        .exits()
        .compare();
}

#[test]
fn vifm_shows_two_panes() {
    Scenario::new("vifm")
        .args(["--no-configs", "-c", "set statusline=%t", "tree/src", "tree/docs"])
        .prepare(TREE)
        .ticking()
        .expect("résumé.txt")
        .keys("G")
        .expect("file40.c")
        .keys(" jl")
        .expect("日本語.txt")
        .keys(":q<Enter>")
        .exits()
        .compare();
}

#[test]
fn cscope_on_the_narrow_library() {
    Scenario::new("cscope")
        .args(["-k", "a.c"])
        .file(
            "a.c",
            "int twice(int n)\n{\nreturn 2 * n;\n}\nint main(void)\n{\nreturn twice(1);\n}\n",
        )
        .keys("twice<Enter>")
        .expect("return twice(1);")
        .keys("<Down><Tab><Down><Down>main<Enter><C-d>")
        .exits()
        .compare();
}

#[test]
fn less_on_a_dumb_terminal() {
    less(Locale::C).term("dumb").keys("<Enter> q").exits().compare();
}
