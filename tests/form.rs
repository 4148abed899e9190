//! Forms behave as on ncurses, and keep the user's text where ncurses does not.

use harness::{Build, Locale, Program};

/// `RECURSES_TEST_FORM_SEEDS=20000` makes the random runs long.
fn seeds() -> usize {
    std::env::var("RECURSES_TEST_FORM_SEEDS").map_or(150, |count| count.parse().expect("a number"))
}

fn compare_sequences(program: &Program, locale: Locale, text: &str, offset: usize) {
    program.compare_seeds(locale, &[text], offset..offset + seeds(), 150);
}

#[test]
fn random_sequences_in_utf8() {
    compare_sequences(&Program::new("form/sequences"), Locale::Utf8, "accents", 0);
}

#[test]
fn random_sequences_in_the_c_locale() {
    compare_sequences(&Program::with("form/sequences", Build::System), Locale::C, "ascii", 100_000);
}

#[test]
fn random_sequences_on_the_narrow_library() {
    let program = Program::with("form/sequences_narrow", Build::SystemNarrow);
    compare_sequences(&program, Locale::Utf8, "ascii", 200_000);
}

/// In these an invisible field has the focus while its padding or value changes.
#[test]
fn past_differences_stay_mended() {
    for (seed, locale, text) in [(1790, Locale::Utf8, "accents"), (101_631, Locale::C, "ascii")] {
        Program::new("form/sequences").compare_seeds(locale, &[text], seed..seed + 1, 1);
    }
}

#[test]
fn built_in_types_judge_text_alike() {
    let narrow = Program::with("form/types_narrow", Build::SystemNarrow);
    for program in [Program::new("form/types"), narrow] {
        assert!(program.scenario().compare_output().text().contains("0[001 ]"));
    }
}

#[test]
fn every_call_gives_the_same_result_and_errno() {
    for locale in [Locale::Utf8, Locale::C] {
        let output = Program::new("form/calls").scenario().locale(locale).compare_output();
        assert!(output.text().contains("unfocus_current_field(NULL)"));
    }
}

#[test]
fn text_stays_whole() {
    Program::with("form/text", Build::Ours).scenario().succeeds();
}

#[test]
fn misuse_gets_errors() {
    let rounds = (4 * seeds()).to_string();
    Program::with("form/guards", Build::Ours).scenario().args([rounds]).succeeds();
}
