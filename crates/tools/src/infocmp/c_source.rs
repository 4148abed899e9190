//! `infocmp -E` and `-e`: an entry as C tables, and as an initializer of `TERMTYPE` that uses them.

use std::fmt::Write;

use recurses_terminfo::Kind;

use crate::entry::{Capability, Entry, KINDS, Value};
use crate::text::{is_printable, shown};

fn literal(text: &[u8]) -> String {
    let spell = |&byte: &u8| match byte {
        _ if is_printable(byte) && !b"\\\"".contains(&byte) => char::from(byte).into(),
        _ => format!("\\{byte:03o}"),
    };
    format!("\"{}\"", text.iter().map(spell).collect::<String>())
}

fn identifier(name: &[u8]) -> String {
    name.iter().map(|&byte| if byte.is_ascii_alphanumeric() { byte.into() } else { '_' }).collect()
}

/// All the standard capabilities of a kind, then the entry's extended ones.
fn slots(entry: &Entry, kind: Kind) -> Vec<Capability> {
    let extended = entry.values.keys().filter(|key| key.kind == kind && key.is_extended());
    Capability::all_standard(kind).chain(extended.cloned()).collect()
}

fn tables(entry: &Entry, prefix: &str, text: &mut String) -> std::fmt::Result {
    writeln!(text, "\nstatic char {prefix}_alias_data[] = \"{}\";\n", shown(&entry.names))?;
    let variable =
        |capability: &Capability| format!("{prefix}_s_{}", identifier(capability.terminfo_name()));
    for (capability, value) in &entry.values {
        if let Some(value) = value.text() {
            writeln!(text, "static char {:20}[] = {};", variable(capability), literal(value))?;
        }
    }
    writeln!(text)?;
    let mut extended_names = String::new();
    for kind in KINDS {
        let (c_type, table, word, label) = [
            ("char", "bool", "BOOLEAN", "bool"),
            ("short", "number", "NUMERIC", "num"),
            ("char *", "string", "STRING", "str"),
        ][kind as usize];
        writeln!(text, "static {c_type} {prefix}_{table}_data[] = {{")?;
        for (index, capability) in slots(entry, kind).iter().enumerate() {
            let value = match entry.get(capability) {
                Value::True => "TRUE".into(),
                Value::Absent if kind == Kind::Flag => "FALSE".into(),
                Value::Absent => format!("ABSENT_{word}"),
                Value::Cancelled => format!("CANCELLED_{word}"),
                Value::Number(number) => number.to_string(),
                Value::Text(_) => variable(capability),
            };
            let name = capability.terminfo_name();
            writeln!(text, "\t/* {index:3}: {:8} */\t{value},", shown(name).replace("*/", "* /"))?;
            if capability.is_extended() {
                writeln!(extended_names, "\t/* {index:3}: {label} */\t{},", literal(name))?;
            }
        }
        writeln!(text, "}};")?;
    }
    if !extended_names.is_empty() {
        writeln!(text, "static char * {prefix}_string_ext_data[] = {{\n{extended_names}}};")?;
    }
    Ok(())
}

fn initializer(entry: &Entry, prefix: &str, text: &mut String) -> std::fmt::Result {
    writeln!(
        text,
        "\t{{\n\t\t{prefix}_alias_data,\n\t\t(char *)0,\t/* pointer to string table */"
    )?;
    for table in ["bool", "number", "string"] {
        writeln!(text, "\t\t{prefix}_{table}_data,")?;
    }
    writeln!(text, "#if NCURSES_XNAMES\n\t\t(char *)0,\t/* pointer to extended string table */")?;
    let has_extended = entry.values.keys().any(Capability::is_extended);
    let names =
        if has_extended { format!("{prefix}_string_ext_data") } else { "(char **)0".into() };
    writeln!(text, "\t\t{names},\t/* ...corresponding names */")?;
    for what in ["total", "extensions to"] {
        for (kind, label) in KINDS.into_iter().zip(["Booleans", "Numbers", "Strings"]) {
            let count = slots(entry, kind).len() - if what == "total" { 0 } else { kind.count() };
            writeln!(text, "\t\t{count},\t\t/* count {what} {label} */")?;
        }
    }
    writeln!(text, "#endif /* NCURSES_XNAMES */\n\t}}")
}

pub fn print(entry: &Entry, has_tables: bool, has_initializer: bool) -> Vec<u8> {
    let prefix = identifier(entry.primary_name());
    let mut text = String::new();
    if has_initializer {
        initializer(entry, &prefix, &mut text).expect("a String takes any text");
    }
    if has_tables {
        tables(entry, &prefix, &mut text).expect("a String takes any text");
    }
    text.into()
}
