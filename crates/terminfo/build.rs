//! Writes the numbers and names of the standard capabilities, from `capabilities.tsv`.

use std::path::Path;
use std::{env, fs};

fn main() {
    println!("cargo:rerun-if-changed=capabilities.tsv");
    let out_dir = env::var_os("OUT_DIR").expect("cargo sets OUT_DIR");
    fs::write(Path::new(&out_dir).join("capabilities.rs"), source()).expect("OUT_DIR is writable");
}

fn rows() -> Vec<[&'static str; 4]> {
    let lines = include_str!("capabilities.tsv").lines().filter(|line| !line.starts_with('#'));
    let columns = |line: &'static str| line.split('\t').collect::<Vec<_>>().try_into();
    lines.map(|line| columns(line).expect("capabilities.tsv has four columns")).collect()
}

/// A short name as one number, which is quick to search for.
fn key(name: &str) -> u64 {
    assert!(name.len() <= 8, "{name} is too long for a key");
    name.bytes().fold(0, |key, byte| key << 8 | u64::from(byte))
}

fn source() -> String {
    let rows = rows();
    let mut source = String::from("pub mod cap {\n");
    for (kind, type_name) in [("flag", "Flag"), ("number", "Number"), ("text", "Text")] {
        for (index, row) in rows.iter().filter(|row| row[0] == kind).enumerate() {
            let name = row[1].to_uppercase();
            source +=
                &format!("pub const {name}: super::{type_name} = super::{type_name}({index});\n");
        }
    }
    source += "}\n";

    // One string and offsets into it: a table of `&str` would need relocating at every load.
    let mut names = String::new();
    let starts = [1, 2, 3].map(|column| {
        let mut starts = vec![names.len()];
        for row in &rows {
            names.extend([row[column], "\0"]);
            starts.push(names.len());
        }
        starts
    });
    let sorted = [2, 3].map(|column| {
        let mut sorted: Vec<(u64, usize)> =
            rows.iter().map(|row| key(row[column])).zip(0..).collect();
        // By kind, then name. Of two with one termcap name, the later comes first.
        sorted.sort_by_key(|&(key, row)| (rows[row][0], key, usize::MAX - row));
        sorted.into_iter().unzip::<_, _, Vec<_>, Vec<_>>()
    });
    let (keys, sorted) = ([&sorted[0].0, &sorted[1].0], [&sorted[0].1, &sorted[1].1]);
    let count = rows.len();
    source
        + &format!(
            "#[allow(clippy::octal_escapes)]\nstatic NAMES: &str = {names:?};\n\
             static NAME_STARTS: [[u16; {count} + 1]; 3] = {starts:?};\n\
             static SORTED_KEYS: [[u64; {count}]; 2] = {keys:?};\n\
             static SORTED_ROWS: [[u16; {count}]; 2] = {sorted:?};\n"
        )
}
