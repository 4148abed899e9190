//! Steers calls clear of the faults of the reference that `docs/compatibility.md` lists, where the
//! arguments alone decide. `tests-c/random/calls_differences.h` has those that depend on a window.

use harness::{Locale, is_reference_newer};

fn is_mark(code: i64) -> bool {
    (0x300..0x370).contains(&code)
}

/// Whether these bytes of UTF-8 start with one of the marks that the generator can produce.
fn starts_with_mark(bytes: &[i64]) -> bool {
    matches!(bytes, [0xcc, 0x80..=0xbf, ..])
}

/// The characters of a text argument, with a NUL for each byte that is not part of one in UTF-8.
fn characters(kind: &str, argument: &[i64]) -> Vec<i64> {
    match kind {
        "s" | "i" => {
            let bytes: Vec<_> = argument.iter().map(|&byte| byte as u8).collect();
            let text = String::from_utf8_lossy(&bytes).replace('\u{fffd}', "\0");
            text.chars().map(|character| character as i64).collect()
        }
        "S" | "I" => argument.to_vec(),
        "C" => vec![argument[2]],
        _ => Vec::new(),
    }
}

/// Whether the two libraries will rightly disagree on which cells the call touches.
pub fn touches_differently(name: &str, kind: &str, argument: &[i64]) -> bool {
    // A line of no length leaves a changed range that makes the reference read out of bounds.
    let is_empty_line = name.contains("hline") && kind == "n" && argument[0] <= 0;
    // The reference does not touch the double-width character that a mark joins.
    let text = [vec![0], characters(kind, argument)].concat();
    let has_loose_mark = text.windows(2).any(|pair| pair[0] < 0x20 && is_mark(pair[1]));
    is_empty_line || has_loose_mark && (name.contains("add") || name.contains("printw"))
}

/// Changes an argument of the call `name`, if the reference would get it wrong.
pub fn avoid(name: &str, kind: &str, argument: &mut Vec<i64>, locale: Locale, has_shade: bool) {
    // The reference takes a background beyond ASCII for a byte, which may complete a character. So
    // a sequence has either such a background, or bytes beyond ASCII.
    match kind {
        "G" if !has_shade && argument[2] > 0x7f => argument[2] = b':'.into(),
        "s" | "i" | "t" if has_shade => argument.retain(|&byte| byte < 0x80),
        "c" if has_shade => argument[0] &= !0x80,
        _ => {}
    }
    match kind {
        // A null window spoils every later `printw`.
        "w" if name.contains("printw") => argument[0] = 0,
        // With no room at all, the buffer is overrun.
        "n" if name.contains("getn_wstr") && argument[0] == 0 => argument[0] = 1,
        // A high byte may complete a double-width character, or spoil a multibyte one.
        "c" if name.contains("insch") && locale == Locale::EucJp => argument[0] &= !0x80,
        "e" if locale != Locale::Latin1 && argument[0] == 200 => argument[0] = 97,
        // Level 2 has both libraries send 0x80 to 0x9F as they are, which these terminals cannot show.
        _ if name.contains("use_legacy_coding")
            && matches!(locale, Locale::EucJp | Locale::Latin1)
            && argument == &[2] =>
        {
            argument[0] = 1
        }
        // A mark at the start of a label lands outside it.
        "s" | "S" if name.starts_with("slk_") => argument.insert(0, b'L'.into()),
        // Labels are drawn in pair 255 at most.
        "p" | "P" if name.contains("slk_") && argument == &[300] => argument[0] = 255,
        // The refresh that follows at once misses a lone mark.
        "C" if name.contains("echo") && is_mark(argument[2]) => argument[2] = b'm'.into(),
        // 6.6 inserts nothing for a limit of 0, where programs expect the whole string.
        "n" if is_reference_newer() && name.contains("ins") && argument[0] == 0 => argument[0] = 1,
        // With an interval of 0, 6.6 no longer joins reports into clicks.
        "T" if is_reference_newer() => {
            let second = argument.iter().skip(1).position(|&byte| byte == 0x1b);
            argument.truncate(second.map_or(usize::MAX, |at| at + 1));
        }
        _ if is_reference_newer() => {}
        // 6.4 reads nothing for a negative limit.
        "n" if name.contains("innwstr") => argument[0] = argument[0].abs(),
        // 6.4 keeps a mark in the second column of a double-width character.
        "S" => argument.dedup_by(|code, before| is_mark(*code) && *before >= 0x3000),
        // 6.4 gives every inserted mark a cell.
        "I" => argument.dedup_by(|code, _| is_mark(*code)),
        "i" if locale == Locale::Utf8 => {
            while let Some(at) = (1..argument.len()).find(|&at| starts_with_mark(&argument[at..])) {
                argument.drain(at..at + 2);
            }
        }
        _ => {}
    }
}
