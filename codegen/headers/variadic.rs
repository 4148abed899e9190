//! Declares the entry points that are written in C, which cbindgen does not see.

use crate::codegen::exports::EXPORT_MARK;

/// A parameter's name as a comment, to follow `before`.
pub fn as_comment(before: &str, name: &str) -> String {
    let space = if before.ends_with(' ') { "" } else { " " };
    if name.is_empty() { String::new() } else { format!("{space}/*{name}*/") }
}

/// Each function's name, and its prototype under the comment that it has in `source`.
pub fn declarations(source: &str) -> Vec<(String, String)> {
    let declare = |(start, _): (usize, &str)| {
        let (above, after) = (&source[..start], &source[start + EXPORT_MARK.len()..]);
        let comment = above.rfind("/*").filter(|_| above.ends_with("*/"));
        let comment = comment.map_or(String::new(), |start| format!("{}\n", &above[start..]));
        let (head, rest) = after.split_once('(')?;
        let name = head.rsplit([' ', '*']).next()?;
        let parameters: Vec<&str> = rest.split_once(')')?.0.split(',').map(str::trim).collect();
        let list: Vec<String> = parameters.iter().map(|text| without_name(text)).collect();
        let check = format_check(name, &parameters);
        Some((name.to_owned(), format!("{comment}{head}({}){check};\n", list.join(", "))))
    };
    source.match_indices(EXPORT_MARK).filter_map(declare).collect()
}

fn without_name(parameter: &str) -> String {
    let kind = parameter.trim_end_matches(|c: char| c.is_alphanumeric() || c == '_');
    kind.to_owned() + &as_comment(kind, &parameter[kind.len()..])
}

/// Lets the compiler check the arguments against the format, which is the last parameter but one.
fn format_check(name: &str, parameters: &[&str]) -> String {
    let count = parameters.len();
    let first_argument = if parameters.last() == Some(&"...") { count } else { 0 };
    let kinds = [("printw", "PRINTF"), ("scanw", "SCANF")];
    let kind = kinds.iter().find(|(ending, _)| name.ends_with(ending));
    kind.map_or(String::new(), |(_, kind)| {
        format!(" GCC_{kind}LIKE({}, {first_argument})", count - 1)
    })
}
