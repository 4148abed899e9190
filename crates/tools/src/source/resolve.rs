//! Replaces each `use=` field with the capabilities of the entry that it names.

use std::collections::HashMap;

use super::obsolete::assume_line_drawing;
use super::parser::{Options, Parsed};
use super::report::Report;
use crate::command::Failure;
use crate::database;
use crate::entry::{Entry, Use};
use crate::text::shown;

/// Bounds the memory and time that a source can ask for. ncurses' database holds 200,000.
const MAX_MERGED_VALUES: usize = 10_000_000;

/// Where a `use=` field leads.
#[derive(Clone, Copy)]
enum Base {
    InSource(usize),
    Installed(usize),
}

#[derive(Clone, Copy, PartialEq)]
enum State {
    Waiting,
    /// Its bases are being resolved. To meet it again is to have found a loop.
    Open,
    Done,
}

fn at_field(parsed: &Parsed, field: &Use) -> Report {
    Report { line: field.line, column: Some(field.column), ..parsed.report.clone() }
}

/// Finds the bases of every entry: in the source first, and then on the machine.
fn link(entries: &[Parsed], extended: bool) -> Result<(Vec<Vec<Base>>, Vec<Entry>), Failure> {
    let mut owners: HashMap<&[u8], Vec<usize>> = HashMap::new();
    for (index, parsed) in entries.iter().enumerate() {
        for name in parsed.entry.names.split(|&byte| byte == b'|') {
            owners.entry(name).or_default().push(index);
        }
    }
    let mut installed = Vec::new();
    let mut looked_up: HashMap<&[u8], Option<Base>> = HashMap::new();
    let mut missing = Vec::new();
    let mut links = vec![Vec::new(); entries.len()];
    for (index, parsed) in entries.iter().enumerate() {
        for field in &parsed.entry.uses {
            // An entry that uses its own name extends the installed entry of that name.
            let owner =
                owners.get(&field.name[..]).and_then(|all| all.iter().rfind(|&&at| at != index));
            let base = owner.map(|&at| Base::InSource(at)).or_else(|| {
                *looked_up.entry(&field.name).or_insert_with(|| {
                    installed.push(database::find(&field.name, extended)?.entry);
                    Some(Base::Installed(installed.len() - 1))
                })
            });
            links[index].extend(base);
            if base.is_none() {
                let cause = format!("resolution of use={} failed", shown(&field.name));
                missing.push(at_field(parsed, field).failure(cause).message);
            }
        }
    }
    if missing.is_empty() {
        Ok((links, installed))
    } else {
        Err(Failure::new(1, missing.join("\n")))
    }
}

/// With `merges` false, only checks that every `use=` leads somewhere.
pub fn resolve(entries: &mut [Parsed], options: Options, merges: bool) -> Result<(), Failure> {
    let (links, installed) = link(entries, options.extended)?;
    if !merges {
        return Ok(());
    }
    let mut states = vec![State::Waiting; entries.len()];
    let mut merged_values = 0;
    // A chain may be as long as the source, so this keeps its own stack.
    let mut stack: Vec<usize> = (0..entries.len()).rev().collect();
    while let Some(&index) = stack.last() {
        let unresolved = links[index].iter().enumerate().find_map(|(place, base)| match *base {
            Base::InSource(at) if states[at] != State::Done => Some((place, at)),
            _ => None,
        });
        if let Some((place, at)) = unresolved {
            if states[at] == State::Open {
                let field = &entries[index].entry.uses[place];
                let cause = format!("use={} makes a loop", shown(&field.name));
                return Err(at_field(&entries[index], field).failure(cause));
            }
            states[index] = State::Open;
            stack.push(at);
            continue;
        }
        if states[index] != State::Done && !links[index].is_empty() {
            let bases = links[index].iter().map(|base| match *base {
                Base::InSource(at) => &entries[at].entry,
                Base::Installed(at) => &installed[at],
            });
            let bases: Vec<&Entry> = bases.collect();
            merged_values += bases.iter().map(|base| base.values.len()).sum::<usize>();
            if merged_values > MAX_MERGED_VALUES {
                return Err(entries[index]
                    .report
                    .failure("the source is too large once use= is resolved"));
            }
            entries[index].entry = entries[index].entry.merged(&bases);
        }
        states[index] = State::Done;
        stack.pop();
    }
    if !options.is_literal {
        entries.iter_mut().for_each(|parsed| assume_line_drawing(&mut parsed.entry));
    }
    Ok(())
}
