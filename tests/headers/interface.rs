//! Lists what a header declares.

use std::collections::BTreeMap;
use std::process::Command;

use harness::output_of;

use crate::HEADERS;

#[derive(Default)]
pub struct Interface {
    /// Each macro's definition: what follows its name.
    pub macros: BTreeMap<String, String>,
    pub functions: Vec<String>,
    pub variables: Vec<String>,
    pub types: Vec<String>,
    /// A struct and the path of a field, such as `_pad._pad_y`.
    pub fields: Vec<(String, String)>,
}

fn identifiers(text: &str) -> impl DoubleEndedIterator<Item = &str> {
    let words = text.split(|c: char| !c.is_alphanumeric() && c != '_');
    words.filter(|word| word.starts_with(|c: char| !c.is_ascii_digit()))
}

/// Splits at each `separator` that is outside braces and parentheses.
fn split(text: &str, separator: char) -> impl Iterator<Item = &str> {
    let mut depth = 0;
    let pieces = text.split(move |c| {
        depth += i32::from("{(".contains(c)) - i32::from("})".contains(c));
        c == separator && depth == 0
    });
    pieces.map(str::trim).filter(|piece| !piece.is_empty())
}

fn body(declaration: &str) -> Option<&str> {
    Some(&declaration[declaration.find('{')? + 1..declaration.rfind('}')?])
}

/// The name that one declarator declares.
fn declared(declarator: &str) -> String {
    let text = declarator.rsplit('}').next().unwrap();
    let text = match text.split_once('(') {
        Some((_, pointer)) if pointer.starts_with('*') => pointer.split(')').next().unwrap(),
        Some((function, _)) => function,
        None => text.split('[').next().unwrap(),
    };
    identifiers(text).next_back().unwrap_or_default().to_owned()
}

fn field_paths(fields: &str) -> Vec<String> {
    let mut paths = Vec::new();
    for declarator in split(fields, ';').flat_map(|declaration| split(declaration, ',')) {
        let name = declared(declarator);
        match body(declarator) {
            Some(inner) => {
                paths.extend(field_paths(inner).iter().map(|path| format!("{name}.{path}")))
            }
            None => paths.push(name),
        }
    }
    paths
}

impl Interface {
    /// `compiler` has the options and the one source file.
    pub fn read(mut compiler: Command) -> Interface {
        let text = output_of(compiler.args(["-E", "-dD", "-D__attribute__(list)="]));
        let mut interface = Interface::default();
        let (mut code, mut is_curses) = (String::new(), false);
        for line in text.lines() {
            if let Some(marker) = line.strip_prefix("# ") {
                let file = marker.split('"').nth(1).unwrap().rsplit('/').next().unwrap();
                is_curses = HEADERS.contains(&file) || file == "ncurses_dll.h";
            } else if let Some(name) = line.strip_prefix("#undef ") {
                interface.macros.remove(name.trim());
            } else if is_curses && let Some(definition) = line.strip_prefix("#define ") {
                let name = identifiers(definition).next().unwrap();
                interface.macros.insert(name.to_owned(), definition[name.len()..].to_owned());
            } else if is_curses {
                code.extend([line, " "]);
            }
        }
        split(&code, ';').for_each(|declaration| interface.add(declaration));
        interface
    }

    fn add(&mut self, declaration: &str) {
        let name = declared(declaration);
        let is_typedef = declaration.starts_with("typedef");
        if let Some(fields) = body(declaration) {
            let tag = identifiers(declaration.split('{').next().unwrap()).next_back();
            let owner = tag.filter(|word| *word != "struct").unwrap_or(&name);
            self.fields
                .extend(field_paths(fields).into_iter().map(|path| (owner.to_owned(), path)));
        }
        if is_typedef {
            self.types.push(name);
        } else if !declaration.starts_with("struct") {
            let is_function = declaration.ends_with(')');
            (if is_function { &mut self.functions } else { &mut self.variables }).push(name);
        }
    }
}
