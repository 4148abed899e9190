//! Numbers and names of the standard capabilities.

pub fn rows() -> Vec<[&'static str; 4]> {
    let lines = include_str!("capabilities.tsv").lines().filter(|line| !line.starts_with('#'));
    let columns = |line: &'static str| line.split('\t').collect::<Vec<_>>().try_into();
    lines.map(|line| columns(line).expect("capabilities.tsv has four columns")).collect()
}

pub fn source() -> String {
    let rows = rows();
    let mut source = String::from("#[allow(dead_code)]\npub mod cap {\n");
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
        let mut sorted: Vec<usize> = (0..rows.len()).collect();
        // By kind, then name. Of two with one termcap name, the later comes first.
        sorted.sort_by_key(|&row| (rows[row][0], rows[row][column], usize::MAX - row));
        sorted
    });
    let count = rows.len();
    source
        + &format!(
            "static NAMES: &str = {names:?};\n\
             static NAME_STARTS: [[u16; {count} + 1]; 3] = {starts:?};\n\
             static SORTED_ROWS: [[u16; {count}]; 2] = {sorted:?};\n"
        )
}
