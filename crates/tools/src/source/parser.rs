//! Builds entries from the scanner's fields.

use std::ops::Range;

use recurses_terminfo::{Kind, Naming, cap};

use super::input::Input;
use super::reader::Reader;
use super::report::Report;
use super::scanner::{Field, Scanner};
use super::{from_termcap, names, obsolete};
use crate::command::Failure;
use crate::entry::{Capability, Entry, KINDS, Use, Value, facts};
use crate::text::shown;

/// These bound the time and memory that a source can ask for. ncurses' database has 1,813 entries.
const MAX_ENTRIES: usize = 20_000;
const MAX_CAPABILITIES: usize = 4_000;
const MAX_USES: usize = 32;

#[derive(Clone, Copy, Default)]
pub struct Options {
    /// `-x`: unknown names are extended capabilities.
    pub extended: bool,
    /// `-a`: fields that start with a period are kept.
    pub keeps_commented: bool,
    /// `-U` or `-N`: nothing is inferred.
    pub is_literal: bool,
    /// `-K`: termcap has only BSD's escapes.
    pub is_strict: bool,
    pub is_silent: bool,
}

pub struct Parsed {
    pub entry: Entry,
    /// Points at the entry's first line.
    pub report: Report,
    /// The comments and blank lines before the entry, as a range of the text.
    pub comments: Range<usize>,
}

pub struct Source {
    pub entries: Vec<Parsed>,
    /// Where the comments after the last entry start.
    pub end: usize,
}

impl Source {
    pub fn parse(input: &Input, options: Options) -> Result<Self, Failure> {
        let report =
            Report { file: input.name.clone(), is_silent: options.is_silent, ..Report::default() };
        let reader = Reader::new(&input.text, report);
        let mut scanner = Scanner::new(reader, options.is_strict, options.keeps_commented);
        let mut entries = Vec::new();
        let mut field = scanner.next()?;
        while let Some(first) = field {
            let report = &mut scanner.reader.report;
            let Field::Names(names, comments) = first else {
                return Err(
                    report.failure("Entry does not start with terminal names in column one")
                );
            };
            if entries.len() == MAX_ENTRIES {
                return Err(
                    report.failure(format!("a source may hold at most {MAX_ENTRIES} entries"))
                );
            }
            let is_termcap = scanner.dialect.is_termcap;
            let mut builder = Builder::new(names, is_termcap, options, report);
            let report = Report { column: None, ..report.clone() };
            field = loop {
                match scanner.next()? {
                    Some(Field::Capability(name, value)) => {
                        builder.add(&name, value, &scanner.reader.report)?
                    }
                    other => break other,
                }
            };
            entries.push(Parsed { entry: builder.finish(&report), report, comments });
        }
        Ok(Self { entries, end: scanner.field_end })
    }
}

struct Builder {
    entry: Entry,
    is_termcap: bool,
    options: Options,
}

pub fn kind_name(kind: Kind) -> &'static str {
    ["boolean", "numeric", "string"][kind as usize]
}

fn kind_of(value: &Value) -> Option<Kind> {
    match value {
        Value::True => Some(Kind::Flag),
        Value::Number(_) => Some(Kind::Number),
        Value::Text(_) => Some(Kind::Text),
        Value::Absent | Value::Cancelled => None,
    }
}

impl Builder {
    fn new(mut names: Vec<u8>, is_termcap: bool, options: Options, report: &mut Report) -> Self {
        // Sixth Edition Unix needed a two-letter name first, which is of no use today.
        if is_termcap
            && !options.extended
            && names.len() > 3
            && names[2] == b'|'
            && names[1] != b'|'
        {
            names.drain(..3);
        }
        let entry = Entry { names, ..Entry::default() };
        if !names::is_valid(entry.primary_name()) {
            report.warn(format!("invalid entry name \"{}\"", shown(entry.primary_name())));
        }
        report.terminal = entry.primary_name().into();
        names::check_lengths(entry.aliases(), report);
        Self { entry, is_termcap, options }
    }

    fn add(&mut self, name: &[u8], mut value: Value, report: &Report) -> Result<(), Failure> {
        if name == b"use" || name == b"tc" {
            self.add_use(value.text().unwrap_or_default(), report);
            return Ok(());
        }
        let Some(capability) = self.identify(name, &value, report) else { return Ok(()) };
        if value == Value::True && capability.kind == Kind::Text {
            value = Value::Text([].into());
        }
        if value != Value::Cancelled && kind_of(&value) != Some(capability.kind) {
            let (kind, name) = (kind_name(capability.kind), shown(name));
            report.warn(format!("wrong type used for {kind} capability '{name}'"));
            return Ok(());
        }
        if let Some(text) = value.text().filter(|_| self.is_termcap) {
            value = Value::Text(from_termcap::translate(&capability, text, report).into());
        }
        self.entry.set(capability, value);
        if self.entry.values.len() > MAX_CAPABILITIES {
            return Err(report
                .failure(format!("an entry may hold at most {MAX_CAPABILITIES} capabilities")));
        }
        Ok(())
    }

    fn add_use(&mut self, name: &[u8], report: &Report) {
        if name.is_empty() {
            report.warn("missing name for use-clause");
        } else if !names::is_valid(name) {
            report.warn(format!("invalid name for use-clause \"{}\"", shown(name)));
        } else if self.entry.uses.len() == MAX_USES {
            report.warn(format!("too many use-clauses, ignored \"{}\"", shown(name)));
        } else {
            let (line, column) = (report.line, report.column.unwrap_or_default());
            self.entry.uses.push(Use { name: name.into(), line, column });
        }
    }

    /// The capability that a field sets, or `None` after a warning.
    fn identify(&self, name: &[u8], value: &Value, report: &Report) -> Option<Capability> {
        let naming = if self.is_termcap { Naming::Termcap } else { Naming::Terminfo };
        // A few termcap names belong to two kinds, and the field's form tells which is meant.
        let wanted =
            kind_of(value).unwrap_or(if name == b"MT" { Kind::Flag } else { Kind::Number });
        // Termcap looks at two letters only.
        let code = if self.is_termcap && !self.options.extended {
            name.get(..2).unwrap_or(name)
        } else {
            name
        };
        let standard = Capability::find_of_kind(wanted, naming, code)
            .or_else(|| Capability::find(naming, code))
            .or_else(|| obsolete::alias(naming, name, report))
            .or_else(|| {
                let may_be_long =
                    !self.is_termcap && name.len() > 2 && name[0].is_ascii_lowercase();
                Capability::find(Naming::Variable, name.get(..).filter(|_| may_be_long)?)
            });
        if standard.is_some() {
            return standard;
        }
        if self.is_termcap && obsolete::is_double_line(name) {
            report.warn(format!("{} (XENIX termcap extension) ignored", shown(name)));
            return None;
        }
        if self.options.extended && *value != Value::Absent {
            return self.extended(name, value, report);
        }
        report.warn(format!("unknown capability '{}'", shown(name)));
        None
    }

    fn extended(&self, name: &[u8], value: &Value, report: &Report) -> Option<Capability> {
        let Some(kind) = kind_of(value) else {
            let mut earlier = KINDS.into_iter().map(|kind| Capability::extended(kind, name));
            let earlier = earlier.find(|capability| self.entry.values.contains_key(capability));
            return earlier.or_else(|| Some(Capability::extended(Kind::Text, name)));
        };
        if let Some(usual) = facts::kind_of_extended(name).filter(|&usual| usual != kind) {
            let [usual, kind] =
                [usual, kind].map(|kind| ["boolean", "number", "string"][kind as usize]);
            report.warn(format!("expected {usual}-type for {}, have {kind}", shown(name)));
            return None;
        }
        Some(Capability::extended(kind, name))
    }

    fn finish(mut self, report: &Report) -> Entry {
        if self.options.is_literal {
            return self.entry;
        }
        if self.is_termcap {
            // An entry that has a base gets the defaults from there. A name with a plus is a part.
            let has_base = self.entry.names.contains(&b'+')
                || self.entry.uses.iter().any(|base| !base.name.contains(&b'+'));
            obsolete::complete_termcap(&mut self.entry, has_base, report);
        } else if self.entry.has(cap::BOX_CHARS_1) {
            obsolete::convert_aix_box(&mut self.entry, report);
        }
        self.entry
    }
}
