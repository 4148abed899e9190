//! `infocmp`: prints and compares compiled descriptions.

pub mod analysis;
pub mod c_source;
mod compare;
mod files;
mod options;

use compare::relative_value;
use options::{Action, Comparison, Options};

use crate::command::{Command, Failure, Outcome, complain, print, print_version, variable};
use crate::database::{self, Found};
use crate::entry::{Capability, Entry, Use};
use crate::listing::{Selection, list};
use crate::text::shown;

pub fn run(command: &Command) -> Outcome {
    let mut options = Options::parse(command)?;
    match options.action {
        Action::Version => return print_version(),
        Action::Places => {
            let lines =
                database::existing_places().into_iter().flat_map(|place| bytes![place, "\n"]);
            return print(lines.collect::<Vec<u8>>()).map(|()| 0);
        }
        Action::Files => return files::compare(command, &options),
        _ => {}
    }
    let is_comparison = options.comparison.is_some() || options.is_relative;
    while options.names.len() < if is_comparison { 2 } else { 1 } {
        let name = variable("TERM")
            .ok_or_else(|| command.failure(1, "environment variable TERM not set"))?;
        options.names.push(name);
    }
    if !is_comparison && options.names.len() > 1 {
        options.comparison = Some(Comparison::Different);
    }
    if options.comparison == Some(Comparison::Different) && options.names.len() > 2 {
        return Err(command.failure(1, "too many names to compare"));
    }
    let found = (0..options.names.len()).map(|place| load(command, &options, place));
    let (files, mut entries): (Vec<_>, Vec<_>) = found
        .map(|found| found.map(|found| (found.file, found.entry)))
        .collect::<Result<_, _>>()?;
    entries.iter_mut().for_each(Entry::sort_line_drawing);
    print(match (options.action, options.comparison) {
        (Action::CSource { tables, initializer }, _) => {
            c_source::print(&entries[0], tables, initializer)
        }
        (Action::Analysis, _) => analysis::analyse(&entries[0], &options.style),
        (_, Some(comparison)) => {
            let others = options.names[1..].join(&b", "[..]);
            let heading = bytes!["comparing ", options.names[0], " to ", others, ".\n"];
            bytes![heading, compare::report(comparison, &entries, &options)]
        }
        _ if options.is_relative => listing(command, &options, &entries),
        _ if options.is_brief => listing(command, &options, &entries),
        _ => {
            let origin = match &files[0] {
                Some(file) => bytes!["file: ", file],
                None => b"the description built into recurses".into(),
            };
            bytes![
                "#\tReconstructed via infocmp from ",
                origin,
                "\n",
                listing(command, &options, &entries)
            ]
        }
    })?;
    Ok(0)
}

fn load(command: &Command, options: &Options, place: usize) -> Result<Found, Failure> {
    let (name, extended) = (&options.names[place], options.style.extended);
    if options.is_verbose {
        complain(&format!("{}: reading entry {} from database", command.name, shown(name)));
    }
    let directory = &options.directories[place.min(1)];
    let found = match directory {
        Some(directory) => database::find_in(std::slice::from_ref(directory), name, extended),
        None => database::find(name, extended),
    };
    found.ok_or_else(|| {
        let last = directory.clone().or_else(|| database::existing_places().pop());
        let file =
            name.first().zip(last).map(|(&initial, last)| bytes![last, "/", [initial], "/", name]);
        command.failure(
            1,
            format!("couldn't open terminfo file {}.", shown(&file.unwrap_or_default())),
        )
    })
}

/// The first entry's source, which with `-u` builds on the others.
fn listing(command: &Command, options: &Options, entries: &[Entry]) -> Vec<u8> {
    let (mut entry, bases) = (entries[0].clone(), &entries[1..]);
    let field = |name: &Vec<u8>| Use { name: name.clone(), line: 0, column: 0 };
    entry.uses = options.names[1..].iter().map(field).collect();
    let relative = |entry: &Entry, capability: &Capability| {
        relative_value(entry, bases, capability, options.ignores_delays)
    };
    let selection = options.is_relative.then_some(&relative as Selection);
    let listing = list(&entry, bases, selection, &options.style);
    if let Some(size) = listing.excessive_size {
        complain(&format!(
            "{}: {} entry is {size} bytes long",
            command.name,
            shown(entry.primary_name())
        ));
    }
    listing.text
}
