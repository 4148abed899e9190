//! Random sequences of calls give the same results, windows and screens as on the reference.
//!
//! `RANDOM_SEQUENCES` sets how many each test runs, `RANDOM_LENGTH` their calls,
//! `RANDOM_SEED` where they start, and `RANDOM_REPORTS` after how many differences a test stops.

mod compare;
mod faults;
mod generate;
mod pinned;

use compare::{Setting, Verdict};
use generate::{Generator, Random, Theme};
use harness::{Build, Library, Locale, Program, TERMINALS};

const BATCH: usize = 10;

const PLAIN: Theme = Theme {
    groups: "",
    opening: &[],
    inserts_wide: false,
    is_large: false,
    rows: (7, 10),
    columns: (9, 18),
};
const LARGE: Theme = Theme { is_large: true, rows: (12, 18), columns: (30, 80), ..PLAIN };
const WINDOWS: &[&str] = &["savetty", "refresh", "newwin ?", "derwin ?", "newwin ?"];
const COLORED: &[&str] = &[
    "savetty",
    "start_color",
    "init_pair 1 1 4",
    "init_pair 2 7 2",
    "init_pair 3 0 3",
    "init_pair 63 5 6",
    "init_pair 255 2 1",
    "init_pair 300 6 5",
    "init_pair 44 3 4",
    "newwin ?",
    "derwin ?",
];

fn variable(name: &str, default: usize) -> usize {
    std::env::var(name).map_or(default, |value| value.parse().expect("a number"))
}

fn check(program: &Program, theme: Theme) {
    let calls = generate::parse_calls(
        &program.scenario().args(["--list"]).output(Library::Reference).text(),
    );
    let (total, first) = (variable("RANDOM_SEQUENCES", 140), variable("RANDOM_SEED", 0));
    let (mut reports, mut screens, mut crashes, mut cut_short) = (Vec::new(), 0, 0, 0);
    for batch in first..first + total.div_ceil(BATCH) {
        let mut random = Random(
            theme
                .groups
                .bytes()
                .fold(batch as u64, |seed, byte| seed.wrapping_mul(31) + u64::from(byte)),
        );
        let locale = random.pick(&[
            Locale::Utf8,
            Locale::Utf8,
            Locale::Utf8,
            Locale::C,
            Locale::Latin1,
            Locale::EucJp,
        ]);
        let terminal = TERMINALS[batch % TERMINALS.len()];
        // In UTF-8, the narrow reference draws lines as letters on these.
        let loses_lines =
            program.path().ends_with("random/calls_narrow") && !terminal.starts_with(['x', 'v']);
        let locale = if loses_lines && locale == Locale::Utf8 { Locale::Latin1 } else { locale };
        let setting = Setting {
            program,
            terminal,
            locale,
            calls_setlocale: !random.one_in(10),
            hides_tails: theme.inserts_wide,
            is_strict: theme.groups.contains(['k', 'K', 'o', 'M']),
        };
        let mut sequence = |_| {
            let mut within = |(low, high): (usize, usize)| low + random.below(high - low);
            let size = (within(theme.rows), within(theme.columns));
            let (is_wide, random) = (
                random.one_in(2) && setting.calls_setlocale,
                Random(random.below(usize::MAX) as u64),
            );
            Generator { random, calls: &calls, theme, locale, terminal, size, is_wide }
                .sequence(variable("RANDOM_LENGTH", 40))
        };
        let sequences: Vec<_> = (0..BATCH).map(&mut sequence).collect();
        for (verdict, sequence) in setting.judge(&sequences).into_iter().zip(sequences) {
            match verdict {
                Verdict::Same { screens: compared, is_whole } => {
                    screens += compared;
                    cut_short += usize::from(!is_whole);
                }
                Verdict::ReferenceCrashed => crashes += 1,
                Verdict::Different(report) => {
                    reports.push(format!("seed {batch}: {}", setting.shrink(sequence, report)))
                }
            }
            assert!(reports.len() < variable("RANDOM_REPORTS", 2), "\n{}", reports.join("\n\n"));
        }
    }
    assert!(reports.is_empty(), "\n{}", reports.join("\n\n"));
    println!(
        "{total} sequences, {screens} screens, {cut_short} cut short, {crashes} crashed the reference"
    );
    assert!(
        screens > total / 2 && crashes < total / 10 && cut_short < total * 2 / 5,
        "too little was compared"
    );
}

fn wide(theme: Theme) {
    check(&Program::new("random/calls"), theme);
}

#[test]
fn text() {
    wide(Theme { groups: "ttttegR", opening: WINDOWS, ..PLAIN });
}

#[test]
fn borders_and_lines() {
    wide(Theme { groups: "lllttsRW", opening: COLORED, ..PLAIN });
}

#[test]
fn inserting() {
    wide(Theme { groups: "iiitegsR", opening: WINDOWS, ..PLAIN });
}

#[test]
fn inserting_wide_characters() {
    wide(Theme { groups: "iiiTR", inserts_wide: true, ..PLAIN });
}

#[test]
fn attributes_and_backgrounds() {
    wide(Theme { groups: "sssttegRW", opening: COLORED, ..PLAIN });
}

#[test]
fn colors() {
    wide(Theme { groups: "cccsttR", opening: &["start_color"], ..PLAIN });
}

#[test]
fn windows() {
    wide(Theme { groups: "wwwrrttTlesW", opening: COLORED, ..PLAIN });
}

#[test]
fn pads() {
    wide(Theme { groups: "pppptTlewr", opening: &["newpad ?", "subpad ?", "newpad ?"], ..PLAIN });
}

#[test]
fn scrolling_and_erasing_on_large_screens() {
    let opening = &[
        "start_color",
        "use_default_colors",
        "init_pair 1 -1 4",
        "init_pair 2 3 -1",
        "scrollok 0 1",
        "newwin ?",
    ];
    wide(Theme { groups: "TTTTTTeeisRRRW", opening, ..LARGE });
}

#[test]
fn moving_views() {
    wide(Theme { groups: "PPPPPPvTiR", opening: &["choose_view ?"], ..LARGE });
}

#[test]
fn moving_views_in_color() {
    let opening = &[
        "start_color",
        "use_default_colors",
        "init_pair 1 -1 4",
        "init_pair 2 3 -1",
        "init_pair 3 0 6",
        "bkgd ?",
        "choose_view ?",
    ];
    wide(Theme { groups: "PPPPPPvB", opening, ..LARGE });
}

#[test]
fn terminal_modes() {
    wide(Theme { groups: "mmmTRr", opening: WINDOWS, ..PLAIN });
}

#[test]
fn keys_and_lines() {
    wide(Theme { groups: "kkkkKKGGTe", opening: &["keypad ?", "newwin ?", "keypad ?"], ..PLAIN });
}

#[test]
fn mouse() {
    wide(Theme { groups: "oMMMM", opening: &["noecho", "mousemask ?"], ..PLAIN });
}

#[test]
fn resizing() {
    wide(Theme { groups: "zwwTTRWG", opening: WINDOWS, ..PLAIN });
}

#[test]
fn labels_and_ripped_rows() {
    let opening = &[
        "ripoffline ?",
        "slk_init ?",
        "ripoffline ?",
        "start_color",
        "init_pair 1 1 4",
        "refresh",
    ];
    wide(Theme { groups: "aaaaaaTTRWzw", opening, ..LARGE });
}

#[test]
fn numbered_labels() {
    wide(Theme {
        groups: "aaaTR",
        opening: &["slk_init 3", "start_color"],
        columns: (72, 100),
        ..LARGE
    });
}

#[test]
fn dumps() {
    wide(Theme { groups: "dtTTslwpW", opening: COLORED, ..PLAIN });
}

#[test]
fn everything() {
    let opening = &[
        "savetty",
        "start_color",
        "init_pair 1 1 4",
        "init_pair 2 7 2",
        "init_pair 3 0 3",
        "refresh",
        "newwin ?",
    ];
    wide(Theme { groups: "tTleisgwprRcmkz", opening, ..PLAIN });
}

#[test]
fn the_narrow_library() {
    check(
        &Program::with("random/calls_narrow", Build::SystemNarrow),
        Theme { groups: "tTleisgwprR", opening: COLORED, ..PLAIN },
    );
}
