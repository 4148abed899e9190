//! Drives the parsers over arbitrary bytes, for property tests and fuzz targets. Panics on a fault.

use recurses_terminfo::{
    Arguments, Description, MAX_PARAMETERS, Padding, Piece, Template, Variables, builtin, cap,
    plain_reset,
};

use super::Terminal;
use crate::system::Simulated;

thread_local! {
    /// One for all inputs, since it is never freed.
    static SYSTEM: &'static Simulated = Simulated::new(24, 80);
}

/// Reads `file` as a compiled entry and, if it is accepted, uses all that it holds.
pub fn entry(file: &[u8]) {
    let Some(mut description) = Description::parse(file.to_vec(), true) else { return };
    description.replace_in_texts(b'!', b'+');
    plain_reset(&description);
    let padding = Padding::new(&description, 38_400);
    for text in (0..description.texts.len()).filter_map(|index| description.text_at(index)) {
        assert!(!text.contains(&0));
        if text.iter().any(|byte| b"%$".contains(byte)) {
            expand_and_pad(text, &[3, 200, 1], padding);
        }
    }
    assert!(description.extended_texts().all(|(name, _)| !name.contains(&0)));
    let terminal = Terminal::new(SYSTEM.with(|system| *system), description, b"name", -1);
    terminal.set_text(cap::CURSOR_HOME, Some(cap::CARRIAGE_RETURN));
    terminal.termcap_text(b"E3");
}

/// Expands `source` as a parameterized string, and pads the result.
pub fn string(source: &[u8], numbers: &[i32]) {
    let sleeper = builtin::find(b"xterm", false).expect("xterm is built in");
    expand_and_pad(source, numbers, Padding::new(&sleeper, 0));
}

fn expand_and_pad(source: &[u8], numbers: &[i32], padding: Padding) {
    let template = Template::compile(source);
    assert!(template.signature().count() <= MAX_PARAMETERS);
    let (mut output, shared) = (Vec::new(), Variables::new());
    template.expand(Arguments { numbers, texts: &[None, Some(b"text")] }, &shared, &mut output);
    output.clear();
    template.expand_numbers(numbers, &shared, &mut output);
    assert!(output.len() <= source.len() * 7 + usize::from(u16::MAX));
    let (mut slept, mut padded) = (0, 0);
    for piece in padding.pieces(&output, numbers.first().map_or(1, |&lines| lines), true) {
        match piece {
            Piece::Bytes(bytes) => assert!(!bytes.is_empty()),
            Piece::Pad { count, .. } => padded += count,
            Piece::Sleep { milliseconds } => slept += milliseconds,
        }
    }
    assert!(slept <= 5000 && padded <= 22_000);
}
