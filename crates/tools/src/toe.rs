//! `toe`: lists the entries of databases, or the `use=` fields of a source file.

use std::fs;

use recurses_terminfo::database::read;
use recurses_terminfo::places::is_inline;

use crate::command::{Command, Failure, Outcome, complain, path, print, print_version};
use crate::database;
use crate::entry::Entry;
use crate::source::{self, Source, input};
use crate::text::shown;

const USAGE: &str = "[-ahsV] [-v[LEVEL]] [FOLDER...]
       toe -u|-U FILE

Lists the terminals in the first database, or in the folders given.

  -a       all the databases
  -h       a heading for each
  -s       sorted; with -a, shows which databases have each entry
  -u FILE  what each entry of a source file uses
  -U FILE  what uses each entry of a source file
  -V       print the version";

pub fn run(command: &Command) -> Outcome {
    let parsed = command.parse(&command.arguments, "0123456789ahsu:vU:V");
    let (mut lists_all, mut has_headings, mut is_sorted) = (false, false, false);
    let mut dependencies = None;
    for (letter, value) in parsed.options {
        match letter {
            b'a' => lists_all = true,
            b'h' => has_headings = true,
            b's' => is_sorted = true,
            b'u' | b'U' => dependencies = Some((value, letter == b'U')),
            b'V' => return print_version(),
            // These ask for tracing, which Debian's ncurses does not have either.
            b'v' | b'0'..=b'9' => {}
            _ => return Err(command.usage(1, &value, USAGE)),
        }
    }
    if let Some((file, is_reversed)) = dependencies {
        return print_dependencies(command, &file, is_reversed).map(|()| 0);
    }
    let mut folders = parsed.operands;
    if folders.is_empty() {
        folders = database::existing_places();
        folders.retain(|place| !is_inline(place));
        folders.truncate(if lists_all { usize::MAX } else { 1 });
    }
    let mut rows = Vec::new();
    for (place, folder) in folders.iter().enumerate() {
        let Some(entries) = entries_in(command, folder) else { continue };
        if has_headings {
            print(bytes!["#\n#", folder, ":\n#\n"])?;
        }
        if is_sorted {
            rows.extend(entries.into_iter().map(|entry| (place, entry)));
        } else {
            print(entries.iter().flat_map(row).collect::<Vec<u8>>())?;
        }
    }
    print(sorted_table(rows, &folders)).map(|()| 0)
}

fn row(entry: &Entry) -> Vec<u8> {
    let mut name = entry.primary_name().to_vec();
    name.resize(name.len().max(10), b' ');
    bytes![name, "\t", entry.long_name().unwrap_or(b"(No description)"), "\n"]
}

/// The entries in the order of the folders, each under its primary name only.
fn entries_in(command: &Command, database: &[u8]) -> Option<Vec<Entry>> {
    if !path(database).is_dir() {
        return None;
    }
    let Ok(folders) = fs::read_dir(path(database)) else {
        complain(&format!("{}: can't open terminfo directory {}", command.name, shown(database)));
        return None;
    };
    let files =
        folders.flatten().filter_map(|folder| fs::read_dir(folder.path()).ok()).flatten().flatten();
    let entries = files.filter(|file| file.path().is_file()).filter_map(|file| {
        let name = file.file_name();
        let entry = read(&file.path()).and_then(|contents| Entry::decode(contents, true));
        if entry.is_none() {
            complain(&format!(
                "{}: couldn't open terminfo file {}.",
                command.name,
                shown(name.as_encoded_bytes())
            ));
        }
        entry.filter(|entry| entry.primary_name() == name.as_encoded_bytes())
    });
    Some(entries.collect())
}

/// With several databases, each has a column: `*` for an entry, and `+` for a repeat of the last.
fn sorted_table(mut rows: Vec<(usize, Entry)>, folders: &[Vec<u8>]) -> Vec<u8> {
    rows.sort_by(|(_, first), (_, second)| first.primary_name().cmp(second.primary_name()));
    let mut text = Vec::new();
    if folders.len() < 2 || rows.is_empty() {
        return rows.iter().flat_map(|(_, entry)| row(entry)).collect();
    }
    for (place, folder) in folders.iter().enumerate() {
        text.extend(bytes!["--".repeat(place + 1), "> ", folder, "\n"]);
    }
    for group in
        rows.chunk_by(|(_, first), (_, second)| first.primary_name() == second.primary_name())
    {
        let mut marks = vec![b'-'; 2 * folders.len()];
        let mut last: Option<&Entry> = None;
        for (place, entry) in group {
            let is_repeat = last.is_some_and(|last| last.values == entry.values);
            marks[2 * place] = if is_repeat { b'+' } else { b'*' };
            last = Some(entry);
        }
        text.extend(bytes![marks, ":\t", row(&group[0].1)]);
    }
    text
}

fn print_dependencies(command: &Command, file: &[u8], is_reversed: bool) -> Result<(), Failure> {
    let source = Source::parse(
        &input::load(command, file)?,
        source::Options { extended: true, ..source::Options::default() },
    )?;
    let entries = || source.entries.iter().map(|parsed| &parsed.entry);
    let mut users = std::collections::HashMap::<&[u8], Vec<usize>>::new();
    for (place, entry) in entries().enumerate() {
        entry.uses.iter().for_each(|base| users.entry(&base.name).or_default().push(place));
    }
    let mut text = Vec::new();
    for entry in entries() {
        let names: Vec<&[u8]> = if is_reversed {
            let all_names = entry.names.split(|&byte| byte == b'|');
            let mut places: Vec<usize> =
                all_names.filter_map(|name| users.get(name)).flatten().copied().collect();
            places.sort_unstable();
            places.into_iter().map(|place| source.entries[place].entry.primary_name()).collect()
        } else {
            entry.uses.iter().map(|base| &base.name[..]).collect()
        };
        if !names.is_empty() {
            text.extend(bytes![entry.primary_name(), ": ", names.join(&b' '), "\n"]);
        }
    }
    print(text)
}
