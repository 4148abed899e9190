//! Lays out a string's conditions on lines of their own, for `-f`.

use crate::text::find;

/// A string with no condition is split at its parameters only if it is longer than this.
const LONG_STRING: usize = 50;
/// Deeper conditions are indented no further, so that the output stays in proportion.
const MAX_INDENT: usize = 64;

/// Whether each `%p` in `text`, up to the end of its first condition, should start a line.
fn splits_at_parameters(text: &[u8]) -> bool {
    let end = find(text, "%;");
    find(&text[..end.unwrap_or(text.len())], "%p").is_some()
        && (end.is_some() || text.len() > LONG_STRING)
}

fn start_line(output: &mut Vec<u8>, depth: usize) {
    output.push(b'\n');
    output.extend(std::iter::repeat_n(b'\t', depth.min(MAX_INDENT)));
}

/// Whether the current line holds nothing but its indentation.
fn is_line_empty(output: &[u8]) -> bool {
    output.iter().rfind(|&&byte| byte != b'\t') == Some(&b'\n')
}

/// `text` is as terminfo source has it.
pub fn indent(text: &[u8]) -> Vec<u8> {
    let mut output = Vec::new();
    let mut splits = splits_at_parameters(text);
    // For each condition that is open, what `splits` was outside it.
    let mut open = Vec::new();
    let mut rest = text;
    loop {
        let depth = open.len() + 1;
        let is_text = |rest: &[u8]| rest.first().is_some_and(|&byte| byte != b'%');
        let (code, after) = match rest {
            [] => return output,
            [b'%', b'?' | b't' | b'e' | b';' | b'p', ..] | [b'^' | b'\\', _, ..] => {
                rest.split_at(2)
            }
            _ => rest.split_at(1),
        };
        rest = after;
        match code {
            b"%?" | b"%t" => start_line(&mut output, depth + 1),
            b"%p" if splits && !is_line_empty(&output) => start_line(&mut output, depth + 1),
            b"%e" => start_line(&mut output, depth),
            b"%;" if depth > 1 => start_line(&mut output, depth),
            _ => {}
        }
        output.extend(if code == b" " { b"\\s" } else { code });
        match code {
            b"%?" => open.push(std::mem::replace(&mut splits, splits_at_parameters(rest))),
            b"%e" => {
                splits = splits_at_parameters(rest);
                if !splits && is_text(rest) {
                    start_line(&mut output, depth + 1);
                }
            }
            b"%;" if depth > 1 => {
                splits = open.pop().unwrap_or_default();
                if is_text(rest) || matches!(rest, [b'%', next, ..] if !b"?e;".contains(next)) {
                    start_line(&mut output, depth);
                }
            }
            _ => {}
        }
    }
}
