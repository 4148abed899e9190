//! Programs that redraw by themselves.

use harness::{Scenario, Snapshot};

/// Leaves the modes, the cursor's look and the exit status to compare.
fn without_figures(screen: &mut Snapshot) {
    screen.rows.clear();
    screen.cursor = (0, 0);
}

#[test]
fn watch_shows_colours_and_resizes() {
    Scenario::new("watch")
        .args(["--no-title", "--color", "--interval", "0.1", "cat text; stty size < /dev/tty"])
        .file("text", "plain \x1b[1;31mred\x1b[0m 日本語 é\n\x1b[44mblue\x1b[0m\ttab\n")
        .ticking()
        .expect("24 80")
        .resize(10, 30)
        .expect("10 30")
        .signal(libc::SIGINT)
        .exits()
        .compare();
}

#[test]
fn htop_is_usable() {
    Scenario::new("htop")
        .args(["--delay", "100", "--pid", "1"])
        .ticking()
        .normalise(without_figures)
        .expect("Load average")
        .expect("F10Quit")
        .keys("<F2>")
        .expect("Display options")
        .keys("<F10><F6>")
        .expect("Sort by")
        .keys("<Enter><F3>zq")
        .expect("Search: zq")
        .keys("<Enter>")
        .resize(45, 120)
        .keys("h")
        .expect("Press any key to return")
        .keys(" q")
        .exits()
        .compare();
}

#[test]
fn top_is_usable() {
    Scenario::new("top")
        .args(["-d", "100", "-p", "1"])
        .ticking()
        .normalise(without_figures)
        .expect("COMMAND")
        .keys("zh")
        .expect("Help for Interactive Commands")
        .keys("q")
        .expect("load average")
        .keys("q")
        .exits()
        .compare();
}
