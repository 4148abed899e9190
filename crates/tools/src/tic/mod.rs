//! `tic`, `captoinfo` and `infotocap`: compile source, or print it in another notation.

pub mod lint;
mod options;
mod store;

use options::{Action, Options, SYNOPSIS};

use crate::command::{Command, Failure, Outcome, complain, path, print, print_version, variable};
use crate::entry::{Entry, Value};
use crate::listing::{Style, list};
use crate::source::input::{self, Input};
use crate::source::{Parsed, Source, resolve};
use crate::text::{c_number, is_printable, shown};

pub fn run(command: &Command) -> Outcome {
    let mut options = Options::parse(command)?;
    match options.action {
        Action::Version => return print_version(),
        Action::Places => return print_places(command, &options),
        _ => {}
    }
    let input = choose_input(command, &mut options)?;
    if let Some(wanted) = options.wanted.as_ref().filter(|_| options.has_summary) {
        complain("Entries that will be compiled:");
        (1..).zip(wanted).for_each(|(place, name)| complain(&format!("{place}:{}", shown(name))));
    }
    let mut source = Source::parse(&input, options.parsing)?;
    let is_translation = options.action == Action::Translate;
    if options.only_checks || options.resolves || !is_translation {
        match resolve(&mut source.entries, options.parsing, true) {
            // As in ncurses, a check that finds a bad `use=` says so, and still succeeds.
            Err(failure) if options.only_checks => complain(&failure.message),
            outcome => outcome?,
        }
    }
    if options.is_verbose {
        source.entries.iter().for_each(|parsed| lint::check(&parsed.entry, &parsed.report));
    }
    if options.only_checks {
        if is_translation {
            let mut wanted =
                source.entries.iter().filter(|parsed| is_wanted(&parsed.entry, &options));
            wanted.try_for_each(|parsed| check_size(command, &parsed.entry, &options))?;
        }
    } else if is_translation {
        translate(command, &input, &source, &options)?;
    } else {
        compile(source.entries, &options)?;
    }
    Ok(0)
}

fn print_places(command: &Command, options: &Options) -> Outcome {
    let places = store::possible_targets(options.directory.as_deref());
    let places = places
        .map_err(|folder| command.failure(1, format!("{} (no permission)", shown(&folder))))?;
    print(bytes![places.join(&b'\n'), "\n"]).map(|()| 0)
}

fn choose_input(command: &Command, options: &mut Options) -> Result<Input, Failure> {
    let misuse = |cause: &str| {
        command.failure(1, format!("{cause}.  Usage:\n\t{} {SYNOPSIS}", command.name))
    };
    match &options.files[..] {
        [file] => input::load(command, file),
        [] if command.name == "captoinfo" => match variable("TERMCAP").zip(variable("TERM")) {
            Some((termcap, name)) => {
                options.wanted = Some(vec![name]);
                match path(&termcap).exists() {
                    true => input::load(command, &termcap),
                    false => Input::decode("TERMCAP".into(), termcap),
                }
            }
            None => input::load(command, b"/etc/termcap"),
        },
        [] => Err(misuse("File name needed")),
        _ => Err(misuse("Too many file names")),
    }
}

fn is_wanted(entry: &Entry, options: &Options) -> bool {
    let mut names = entry.names.split(|&byte| byte == b'|');
    options
        .wanted
        .as_ref()
        .is_none_or(|wanted| names.any(|name| wanted.iter().any(|other| other == name)))
}

/// Warns of an entry that old libraries cannot read, and prints what a listing would drop.
fn check_size(command: &Command, entry: &Entry, options: &Options) -> Result<(), Failure> {
    let style = Style { omits_untranslatable: true, ..options.style.clone() };
    let listing = list(entry, &[], None, &style);
    if style.is_limited && listing.full_size > if style.is_termcap() { 1023 } else { 4096 } {
        let (name, size) = (shown(entry.primary_name()), listing.full_size);
        complain(&format!("{}: resolved {name} entry is {size} bytes long", command.name));
    }
    let text = list(entry, &[], None, &options.style).text;
    let notes = text.split_inclusive(|&byte| byte == b'\n').take_while(|line| line[0] == b'#');
    print(notes.collect::<Vec<_>>().concat())
}

fn translate(
    command: &Command,
    input: &Input,
    source: &Source,
    options: &Options,
) -> Result<(), Failure> {
    for Parsed { entry, comments, .. } in
        source.entries.iter().filter(|parsed| is_wanted(&parsed.entry, options))
    {
        let comments = if options.is_brief { &[] } else { &input.text[comments.clone()] };
        let listing = list(entry, &[], None, &options.style);
        if let Some(size) = listing.excessive_size {
            complain(&format!(
                "{}: {} entry is {size} bytes long",
                command.name,
                shown(entry.primary_name())
            ));
        }
        print(bytes![comments, listing.text])?;
    }
    if options.wanted.is_none() && !options.is_brief && !source.entries.is_empty() {
        let lines = input.text[source.end..].split_inclusive(|&byte| byte == b'\n');
        let comments: Vec<&[u8]> = lines
            .skip_while(|line| line[0] != b'#')
            .filter(|line| b"#\n".contains(&line[0]))
            .collect();
        print(comments.concat())?;
    }
    Ok(())
}

/// Writes `%{65}` as `%'A'`, which is shorter.
fn with_quoted_constants(mut text: &[u8]) -> Vec<u8> {
    let mut output = Vec::with_capacity(text.len());
    loop {
        let constant = text.strip_prefix(b"%{").and_then(c_number).and_then(|(value, rest)| {
            let byte =
                u8::try_from(value).ok().filter(|&byte| is_printable(byte) && byte != b'\\')?;
            Some((byte, rest.strip_prefix(b"}")?))
        });
        if let Some((byte, rest)) = constant {
            output.extend([b'%', b'\'', byte, b'\'']);
            text = rest;
            continue;
        }
        let length = match text {
            [] => return output,
            [b'\\', _, ..] => 2,
            _ => 1,
        };
        output.extend(&text[..length]);
        text = &text[length..];
    }
}

fn compile(mut entries: Vec<Parsed>, options: &Options) -> Result<(), Failure> {
    entries.retain(|parsed| is_wanted(&parsed.entry, options));
    for (capability, value) in entries.iter_mut().flat_map(|parsed| &mut parsed.entry.values) {
        if let Some(text) =
            value.text().filter(|text| !capability.is_extended() && text.contains(&b'{'))
        {
            *value = Value::Text(with_quoted_constants(text).into());
        }
    }
    let folder = store::write(&entries, options.directory.as_deref(), options.style.extended)?;
    if options.has_summary {
        complain(&match folder {
            Some(folder) => format!("{} entries written to {}", entries.len(), folder.display()),
            None => "No entries written".into(),
        });
    }
    // The process is about to end, and freeing a whole database piece by piece takes a while.
    std::mem::forget(entries);
    Ok(())
}
