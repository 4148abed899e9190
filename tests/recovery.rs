//! When the terminal is not as believed, the screen suffers no more than on the reference, and a
//! repaint makes it exactly right.

use harness::{Emulator, Library, Locale, Program, Snapshot};

const SIZE: (usize, usize) = (14, 40);
const SEEDS: usize = 30;
const CHANGES: usize = 12;

/// Something that another process sends between two frames, or a size that differs from ours.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Trouble {
    Output(&'static str),
    Size(usize, usize),
}

/// In these modes any text spoils its row on either library, so only the repaint is judged.
const INSERTING_WITHOUT_WRAP: &str = "\x1b[4h\x1b[?7l";

const TROUBLES: [Trouble; 13] = [
    Trouble::Output("a warning"),
    Trouble::Output("\r\na child's line\r\n"),
    Trouble::Output("\x1b[3;7H"),
    Trouble::Output("\x1b[m"),
    Trouble::Output("\x1b[1;7;35;46m"),
    Trouble::Output("\x1b7\x1b[4;9r\x1b8"),
    Trouble::Output("\x1b(0"),
    Trouble::Output("\x1b)0\x0e"),
    Trouble::Output(INSERTING_WITHOUT_WRAP),
    Trouble::Size(SIZE.0 - 4, SIZE.1),
    Trouble::Size(SIZE.0 + 4, SIZE.1),
    Trouble::Size(SIZE.0, SIZE.1 - 10),
    Trouble::Size(SIZE.0, SIZE.1 + 10),
];

/// The screen after each frame. Foreign output arrives before the frames `2` and `7`.
fn screens(terminal: &str, locale: Locale, output: &[u8], trouble: Trouble) -> Vec<Snapshot> {
    let (size, foreign) = match trouble {
        Trouble::Output(text) => (SIZE, text),
        Trouble::Size(rows, columns) => ((rows, columns), ""),
    };
    let mut emulator = Emulator::new(terminal, locale, size.0, size.1);
    let show = |(index, frame): (usize, &[u8])| {
        if index % 5 == 2 {
            emulator.feed(foreign.as_bytes());
        }
        emulator.feed(frame);
        emulator.snapshot()
    };
    output.split(|&byte| byte == 1).take(CHANGES + 2).enumerate().map(show).collect()
}

fn wrong_cells(right: &Snapshot, shown: &Snapshot) -> usize {
    let rows = right.rows.iter().zip(&shown.rows);
    rows.flat_map(|(right, shown)| right.iter().zip(shown)).filter(|(a, b)| a != b).count()
}

fn check(terminal: &str, locale: Locale) {
    // For each trouble, the wrong cells in all frames on the reference and on recurses.
    let mut damage = [[0; 2]; TROUBLES.len()];
    for seed in 0..SEEDS {
        let scenario = Program::new("recovery/frames").scenario().term(terminal).locale(locale);
        let scenario = scenario.env("LINES", SIZE.0.to_string()).env("COLUMNS", SIZE.1.to_string());
        let scenario = scenario.args([seed, CHANGES].map(|number| number.to_string()));
        let outputs =
            [Library::Reference, Library::LibraryPath].map(|on| scenario.output(on).stdout);
        let right = screens(terminal, locale, &outputs[0], Trouble::Output(""));
        assert_eq!(right.len(), CHANGES + 2);
        for (trouble, damage) in TROUBLES.into_iter().zip(&mut damage) {
            let shown = outputs.each_ref().map(|output| screens(terminal, locale, output, trouble));
            for (total, shown) in damage.iter_mut().zip(&shown) {
                let frames = right.iter().zip(shown).take(CHANGES + 1);
                *total += frames.map(|(right, shown)| wrong_cells(right, shown)).sum::<usize>();
            }
            let (right, repainted) = (&right[CHANGES + 1], &shown[1][CHANGES + 1]);
            let report = match trouble {
                Trouble::Output(_) => right.difference(repainted),
                Trouble::Size(rows, columns) if rows >= SIZE.0 && columns >= SIZE.1 => {
                    let is_right = right.lines() == repainted.lines()[..SIZE.0];
                    (!is_right).then(|| repainted.to_string())
                }
                // No repaint can make the picture fit.
                Trouble::Size(..) => None,
            };
            assert!(report.is_none(), "seed {seed}, {trouble:?}\n{}", report.unwrap_or_default());
        }
    }
    for (trouble, [theirs, ours]) in TROUBLES.into_iter().zip(damage) {
        println!("{trouble:?}: {theirs} wrong cells on the reference, {ours} on recurses");
        // The two libraries reprint different cells, which mends or spoils a few by chance.
        let is_no_worse = ours <= theirs + theirs / 20;
        assert!(is_no_worse || trouble == Trouble::Output(INSERTING_WITHOUT_WRAP));
    }
    assert!(damage[0][0] > 0, "the terminal was not disturbed");
}

#[test]
fn xterm() {
    check("xterm-256color", Locale::Utf8);
}

#[test]
fn tmux() {
    check("tmux-256color", Locale::C);
}

#[test]
fn vt100() {
    check("vt100", Locale::C);
}
