//! Replays the sequences of `pinned.txt`, each of which once showed a difference.

use harness::{Build, Locale, Program, is_reference_newer};

use crate::compare::{Setting, Verdict};
use crate::generate::Sequence;

fn judge(case: &str) -> Result<(), String> {
    let lines: Vec<_> = case.lines().collect();
    let [comment, setting, size, calls @ .., "end"] = &lines[..] else { panic!("bad case {case}") };
    let (setting, size): (Vec<_>, Vec<_>) =
        (setting.split(' ').collect(), size.split(' ').flat_map(str::parse).collect());
    let program = match setting.get(2) {
        Some(&"narrow") => Program::with("random/calls_narrow", Build::SystemNarrow),
        _ => Program::new("random/calls"),
    };
    let locale = Locale::ALL.into_iter().find(|locale| format!("{locale:?}") == setting[1]);
    let setting = Setting {
        program: &program,
        terminal: setting[0],
        locale: locale.expect("a known locale"),
        calls_setlocale: true,
        hides_tails: false,
        is_strict: true,
    };
    let calls = calls.iter().map(|call| call.to_string()).collect();
    match &setting.judge(&[Sequence { size: (size[0], size[1]), opening: 0, calls }])[0] {
        Verdict::Same { is_whole: true, .. } => Ok(()),
        Verdict::Different(report) => Err(format!("{comment}\n{report}")),
        _ => Err(format!("{comment}\nthe reference could not be followed to the end")),
    }
}

#[test]
fn past_differences_stay_mended() {
    let cases = include_str!("pinned.txt").split("\n\n").skip(1);
    // 6.6 has other rules for a bunch of mouse reports, and for inserting what the locale lacks.
    let has_changed = |case: &str| {
        case.contains("use_mouse") || case.contains(" C\n") && case.contains("ins_wstr")
    };
    let cases = cases.filter(|case| !(is_reference_newer() && has_changed(case)));
    let reports: Vec<_> = cases.filter_map(|case| judge(case).err()).collect();
    assert!(reports.is_empty(), "\n{}", reports.join("\n\n"));
}
