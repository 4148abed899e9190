//! Pictures that move take few bytes, and look as they do on the reference.

use harness::{Emulator, Library, Locale, Program};

const SIZE: (usize, usize) = (60, 200);

/// What is sent for each frame of a picture in `bench/moving.h`.
fn frames(library: Library, terminal: &str, arguments: &[&str]) -> Vec<Vec<u8>> {
    let scenario = Program::new("bytes/pictures").scenario().term(terminal).args(arguments);
    let scenario = scenario.env("LINES", SIZE.0.to_string()).env("COLUMNS", SIZE.1.to_string());
    let output = scenario.output(library);
    assert!(output.status.success());
    output.stdout.split(|&byte| byte == 1).map(Vec::from).collect()
}

/// Our bytes as a share of the reference's, for all frames but the first.
fn share(terminal: &str, arguments: &[&str]) -> f64 {
    let sent = [Library::Reference, Library::LibraryPath].map(|on| frames(on, terminal, arguments));
    let mut emulators = [(); 2].map(|()| Emulator::new(terminal, Locale::Utf8, SIZE.0, SIZE.1));
    for (index, (theirs, ours)) in sent[0].iter().zip(&sent[1]).enumerate() {
        emulators[0].feed(theirs);
        emulators[1].feed(ours);
        let report = emulators[0].snapshot().difference(&emulators[1].snapshot());
        assert!(report.is_none(), "frame {index}\n{}", report.unwrap_or_default());
    }
    let [theirs, ours] = sent.map(|frames| frames[1..].concat().len() as f64);
    ours / theirs
}

fn check(arguments: &[&str], limit: f64) {
    for terminal in ["xterm-256color", "tmux-256color"] {
        let share = share(terminal, arguments);
        assert!(share <= limit, "{share:.3} of the reference's bytes on {terminal}");
    }
}

/// The last byte of each control sequence that we send.
fn commands(arguments: &[&str]) -> Vec<u8> {
    let sent = frames(Library::LibraryPath, "xterm-256color", arguments)[1..].concat();
    let sequences = sent.split(|&byte| byte == 0x1b).filter_map(|rest| rest.strip_prefix(b"["));
    sequences.filter_map(|rest| rest.iter().copied().find(|&byte| byte >= b'@')).collect()
}

#[test]
fn a_graph_moves_left() {
    check(&["graph"], 0.25);
}

#[test]
fn a_pane_scrolls_beside_a_still_one() {
    check(&["panes"], 0.7);
}

#[test]
fn a_map_pans() {
    check(&["map"], 1.02);
}

/// The map moves diagonally only after some frames in which that was looked for in vain.
#[test]
fn a_search_that_has_failed_is_tried_again() {
    check(&["map"], 0.15);
}

#[test]
fn unchanged_text_beyond_ascii_is_skipped() {
    check(&["graph", "without-idcok"], 1.02);
}

#[test]
fn cells_are_shifted_only_with_idcok() {
    let shifts = |arguments| commands(arguments).iter().any(|command| b"P@".contains(command));
    assert!(shifts(&["graph"]) && !shifts(&["graph", "without-idcok"]));
}

#[test]
fn a_wider_terminal_shows_nothing_beyond_our_edge() {
    let mut emulator = Emulator::new("xterm-256color", Locale::Utf8, SIZE.0, SIZE.1 + 10);
    for frame in frames(Library::LibraryPath, "xterm-256color", &["map", "backwards"]) {
        emulator.feed(&frame);
        let rows = emulator.snapshot().rows;
        assert!(rows.iter().flat_map(|row| &row[SIZE.1..]).all(|cell| cell.character == Some(' ')));
    }
}
