//! `infocmp -F`: compares the entries of two source files.

use std::collections::{BTreeSet, HashMap};

use super::compare::{has_same_uses, report};
use super::options::{Comparison, Options};
use crate::command::{Command, Failure, Outcome, complain, print};
use crate::entry::{Entry, Value};
use crate::source::{self, Source, input};
use crate::text::shown;

fn load(command: &Command, file: &[u8], options: &Options) -> Result<Vec<Entry>, Failure> {
    let parsing = source::Options {
        extended: options.style.extended,
        keeps_commented: options.keeps_commented,
        is_literal: options.is_literal,
        is_strict: options.style.is_strict,
        is_silent: options.is_literal,
    };
    // As in ncurses, termcap's defaults are never added here.
    let as_written = source::Options { is_literal: true, ..parsing };
    let mut entries = Source::parse(&input::load(command, file)?, as_written)?.entries;
    source::resolve(&mut entries, parsing, !options.style.is_limited)?;
    entries.iter_mut().for_each(|parsed| parsed.entry.sort_line_drawing());
    Ok(entries.into_iter().map(|parsed| parsed.entry).collect())
}

/// For each of `entries`, the places of those in `others` that share a name with it.
fn matches(entries: &[Entry], others: &[Entry]) -> Vec<BTreeSet<usize>> {
    let mut owners: HashMap<&[u8], Vec<usize>> = HashMap::new();
    for (place, other) in others.iter().enumerate() {
        other.aliases().for_each(|alias| owners.entry(alias).or_default().push(place));
    }
    let places = |entry: &Entry| {
        entry.aliases().filter_map(|alias| owners.get(alias)).flatten().copied().collect()
    };
    entries.iter().map(places).collect()
}

fn is_equivalent(first: &Entry, second: &Entry) -> bool {
    let said = |entry: &'_ Entry| {
        entry.values.clone().into_iter().filter(|(_, value)| *value != Value::Absent)
    };
    said(first).eq(said(second)) && has_same_uses(first, second)
}

pub fn compare(command: &Command, options: &Options) -> Outcome {
    let [first, second] = &options.names[..] else {
        return Err(match options.names.len() {
            // ncurses gives this advice, and succeeds.
            0 | 1 => Failure::new(0, "Use `tic -[CI] <file>' for this."),
            _ => Failure::new(1, "File comparison needs exactly two file arguments."),
        });
    };
    let files = [load(command, first, options)?, load(command, second, options)?];
    let partners = [matches(&files[0], &files[1]), matches(&files[1], &files[0])];
    let mut text = Vec::new();
    for side in 0..2 {
        let file = shown(&options.names[side]);
        text.extend(format!("In file {} ({file}) only:\n", side + 1).bytes());
        for (entry, places) in files[side].iter().zip(&partners[side]) {
            if places.is_empty() {
                text.extend(bytes!["\t", entry.primary_name(), "\n"]);
            } else if places.len() > 1 {
                let others = places
                    .iter()
                    .map(|&at| format!("\n\t{}", shown(files[1 - side][at].primary_name())));
                complain(&format!(
                    "{} in file {} ({file}) has {} matches in file {} ({}):{}",
                    shown(entry.primary_name()),
                    side + 1,
                    places.len(),
                    2 - side,
                    shown(&options.names[1 - side]),
                    others.collect::<String>(),
                ));
            }
        }
    }
    let pairs = files[0].iter().zip(&partners[0]).filter(|(_, places)| places.len() == 1);
    let pairs = pairs
        .filter_map(|(entry, places)| Some([entry.clone(), files[1][*places.first()?].clone()]));
    let (equivalent, differing): (Vec<_>, Vec<_>) = pairs.partition(|[a, b]| is_equivalent(a, b));
    let names = |pair: &[Entry; 2], between: &str| {
        bytes![pair[0].primary_name(), between, pair[1].primary_name()]
    };
    text.extend(b"The following entries are equivalent:\n");
    text.extend(equivalent.iter().flat_map(|pair| bytes![names(pair, " = "), "\n"]));
    text.extend(b"Differing entries:\n");
    for pair in &differing {
        let comparison = options.comparison.unwrap_or(Comparison::Different);
        text.extend(bytes![
            "comparing ",
            names(pair, " to "),
            ".\n",
            report(comparison, pair, options)
        ]);
    }
    print(text).map(|()| 0)
}
