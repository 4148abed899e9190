//! Unmodified Debian programs show the same screens as on ncurses.

mod demo;
mod dialog;
mod editors;
mod job_control;
mod monitors;
mod python;
mod tools;

use harness::{Locale, Scenario, TERMINALS};

/// Numbered lines of varied length, with those scripts that `locale` has.
fn prose(locale: Locale, lines: usize) -> Vec<u8> {
    let phrases: &[&str] = match locale {
        Locale::Utf8 => &["déjà vu, Ångström", "日本語のテキスト", "e\u{301}tude 한국어", "a\ttab"],
        Locale::Latin1 => &["déjà vu, Ångström", "señor £5", "plain words", "a\ttab"],
        Locale::EucJp => &["日本語のテキスト", "漢字とかな", "plain words", "a\ttab"],
        Locale::C => &["the quick brown fox", "jumps", "plain words", "a\ttab"],
    };
    let line = |n: usize| format!("line {n}: {}\n", [phrases[n % 4]].repeat(n % 7 + 1).join(" "));
    locale.encode(&(1..=lines).map(line).collect::<String>())
}

/// Compares on every terminal in UTF-8, and in every other locale on three unlike terminals.
fn compare_everywhere(scenario: impl Fn(Locale) -> Scenario) {
    compare_in(&Locale::ALL, scenario);
}

fn compare_in(locales: &[Locale], scenario: impl Fn(Locale) -> Scenario) {
    for &locale in locales {
        let all = locale == Locale::Utf8;
        for terminal in if all { &TERMINALS[..] } else { &["xterm", "linux", "vt100"] } {
            let scenario = scenario(locale).normalise(harness::Snapshot::forget_mouse_form);
            scenario.term(terminal).locale(locale).compare();
        }
    }
}

/// Makes a tree of files with fixed sizes and dates.
const TREE: &str = "
    mkdir -p tree/docs/古い tree/src tree/empty
    for n in $(seq 40); do head -c $((n * n * 97)) /dev/zero > tree/src/file$n.c; done
    seq 5000 > tree/docs/résumé.txt
    seq 300 > tree/docs/古い/日本語.txt
    find tree -exec touch -d '2020-02-03 04:05:06' {} +";
