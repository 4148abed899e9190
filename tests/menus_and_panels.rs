//! Menus and panels behave as on ncurses.

use harness::{Build, Emulator, Library, Locale, Program, Scenario};

/// `RECURSES_TEST_MENU_SEEDS=10000` makes the runs long.
fn compare_sequences(program: &Program, locale: Locale, text: &[&str], offset: usize) {
    const BATCH: usize = 40;
    let seeds = std::env::var("RECURSES_TEST_MENU_SEEDS").map_or(BATCH, |n| n.parse().unwrap());
    program.compare_seeds(locale, text, offset..offset + seeds, BATCH);
}

#[test]
fn random_menus_in_utf8() {
    compare_sequences(&Program::new("menus_and_panels/menu_sequences"), Locale::Utf8, &["wide"], 0);
}

#[test]
fn random_menus_in_the_c_locale() {
    let program = Program::with("menus_and_panels/menu_sequences", Build::System);
    compare_sequences(&program, Locale::C, &["wide"], 100_000);
}

#[test]
fn random_menus_on_the_narrow_library() {
    let program = Program::with("menus_and_panels/menu_sequences_narrow", Build::SystemNarrow);
    compare_sequences(&program, Locale::Utf8, &["wide"], 200_000);
}

#[test]
fn a_menu_sees_edits_to_the_array_of_items() {
    let scenario = Program::new("menus_and_panels/items_in_place").scenario();
    let output = scenario.clone().args(["reformat"]).compare_output();
    assert!(output.status.success());
    assert!(output.text().contains("|-apple  |\n| banana |\n| cherry |"), "{}", output.text());
    assert_eq!(scenario.succeeds().text(), output.text());
}

#[test]
fn random_panels() {
    compare_sequences(&Program::new("menus_and_panels/panel_sequences"), Locale::Utf8, &[], 0);
}

#[test]
fn misuse_gets_errors() {
    Program::with("menus_and_panels/menu_guards", Build::Ours).scenario().succeeds();
}

fn example(name: &str) -> Scenario {
    Scenario::new(format!("/usr/libexec/ncurses-examples/{name}"))
}

#[test]
fn demo_menus() {
    let keys = "<Down><Right><Down><Down>ti<Backspace><End><PageUp><Home><Right><Down> <Left><Up>";
    for options in [&[][..], &["-F", "-H"]] {
        example("demo_menus")
            .args(options)
            .keys(keys)
            .click(0, 8)
            .click(4, 9)
            .resize(18, 60)
            .keys("<Down>")
            .compare();
    }
}

#[test]
fn demo_panels() {
    let create = |number: &str, start: &str| {
        format!("c{number}<Enter>{start} {} ", "<Down><Right><Right>".repeat(5))
    };
    let keys = [create("1", ""), create("2", "<Up><Up><Left><Left><Left>")].concat()
        + "t1b1h2s2m1<Enter><Down><Right> r2<Enter><Up><Left> <Down><Down><Right><Right> d1<Enter>";
    for options in [&[][..], &["-w", "-x"]] {
        example("demo_panels").args(options).keys(&keys).expect("Command:").compare();
    }
}

#[test]
fn the_menu_page_of_ncurses() {
    example("ncurses")
        .keys("m<Down><Down>np<PageDown><PageUp>ti<Up>")
        .click(6, 6)
        .keys("<Enter>")
        .compare();
}

#[test]
fn the_panel_pages_of_ncurses() {
    for page in ["o", "O"] {
        example("ncurses").keys(page).keys(&" ".repeat(24)).compare();
    }
}

/// The first frame in which the terminal does not show each panel over those below it.
fn first_wrong_frame(seed: usize) -> Option<String> {
    let scenario = Program::new("menus_and_panels/covering").scenario().args([seed.to_string()]);
    // Rows that are 64 apart share a bit in the record of what is touched.
    let rows = if seed.is_multiple_of(3) { 70 } else { 14 };
    let scenario = scenario.env("LINES", rows.to_string()).env("COLUMNS", "40");
    let output = scenario.output(Library::LibraryPath).text();
    let mut emulator = Emulator::new("xterm-256color", Locale::Utf8, rows, 40);
    let parts: Vec<_> = output.split('\x01').collect();
    assert!(parts.len() > 100);
    parts.chunks_exact(2).find_map(|frame| {
        emulator.feed(frame[0].as_bytes());
        let (shown, painted) = (emulator.snapshot(), frame[1].lines().map(str::trim_end));
        (!painted.eq(shown.lines())).then(|| format!("{:?}\n{}{shown}", frame[0], frame[1]))
    })
}

#[test]
fn a_higher_panel_always_covers_a_lower_one() {
    for seed in 0..10 {
        let report = first_wrong_frame(seed);
        assert!(report.is_none(), "seed {seed}: {}", report.unwrap_or_default());
    }
}

#[test]
fn buried_panels_are_left_as_if_drawn() {
    let output = Program::new("menus_and_panels/buried").scenario().compare_output();
    assert!(output.status.success() && output.text().contains("uncovered"));
}

#[test]
fn many_panels_and_a_tall_pad_are_touched_and_shown_alike() {
    let output = Program::new("menus_and_panels/crowd").scenario().compare_output();
    assert_eq!(output.text().lines().count(), 300);
}
