//! Every function of the headers, with hostile arguments.

use std::fs;

use crate::scenario;

/// A type without its blanks, with `in ` for a pointer to constant text or cells.
fn plain_type(declaration: &str) -> String {
    let before_name = declaration.split("/*").next().unwrap();
    let name: String = before_name.replace("const ", "").split_whitespace().collect();
    let is_object = name.starts_with(char::is_uppercase);
    let is_callback = name.contains('(')
        || ["_Hook", "_CB", "OUTC", "OUTC_sp"].iter().any(|suffix| name.ends_with(suffix));
    match before_name.contains("const ") && name.ends_with('*') && !is_object {
        _ if is_callback => "callback".into(),
        true => format!("in {name}"),
        false => name,
    }
}

/// `name|result|parameter|...`, if `line` is a prototype.
fn signature(line: &str) -> Option<String> {
    let is_declaration = line.starts_with(char::is_alphabetic) && !line.starts_with("typedef");
    let (head, rest) = line.split_once('(').filter(|_| is_declaration && line.ends_with(");"))?;
    let (result, name) = head.split_at(head.rfind([' ', '*'])? + 1);
    let (mut parts, mut depth, mut start) = (vec![name.to_owned(), plain_type(result)], 0, 0);
    for (at, character) in rest.char_indices() {
        depth += i32::from(character == '(') - i32::from(character == ')');
        if depth < 0 || depth == 0 && character == ',' {
            parts.extend(Some(plain_type(&rest[start..at])).filter(|name| name != "void"));
            start = at + 1;
        }
        if depth < 0 {
            break;
        }
    }
    Some(parts.join("|") + "\n")
}

fn call_all(state: &str, count: &str) {
    let names = ["curses.h", "term.h", "unctrl.h", "form.h", "menu.h", "panel.h"];
    let headers = names.map(|name| fs::read_to_string(harness::headers().join(name)).unwrap());
    let signatures: Vec<_> = headers.concat().lines().filter_map(signature).collect();
    assert!(signatures.len() > 700, "only {} prototypes were found", signatures.len());
    scenario("reliability/arguments", &[state, count]).stdin(signatures.concat()).succeeds();
}

#[test]
fn before_initscr() {
    call_all("before", "20");
}

#[test]
fn during_a_session() {
    call_all("during", "60");
}

#[test]
fn after_endwin() {
    call_all("ended", "10");
}

#[test]
fn after_delscreen() {
    call_all("deleted", "20");
}

#[test]
fn in_random_sequences() {
    call_all("mixed", &std::env::var("RECURSES_TEST_SEQUENCES").unwrap_or("100".into()));
}

#[test]
fn limits_hold_and_objects_go_in_order() {
    scenario("reliability/limits", &["5000"]).succeeds();
}
