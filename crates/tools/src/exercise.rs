//! Feeds arbitrary bytes to each of the tools' parsers, for the fuzz targets.

use crate::entry::{Entry, facts};
use crate::listing::escape::Constants;
use crate::listing::{Notation, Style, list};
use crate::source::input::Input;
use crate::source::{Options, Source, resolve};
use crate::terminal::{mapping::Mapping, stops};
use crate::{infocmp, tic};

/// The bits of `choices` stand for the options of a listing.
fn style(choices: u8) -> Style {
    let has = |bit: u8| choices >> bit & 1 != 0;
    let notations = [Notation::Terminfo, Notation::Termcap, Notation::Variables, Notation::Literal];
    Style {
        notation: notations[usize::from(choices & 3)],
        extended: has(2),
        is_strict: has(3),
        cuts_long_fields: has(4),
        indents_conditions: has(5),
        constants: [Constants::AsStored, Constants::Decimal, Constants::Quoted]
            [usize::from(choices % 3)],
        subset: has(6).then_some(&facts::AIX),
        width: if has(7) { 0 } else { 60 },
        ..Style::default()
    }
}

/// Compiles and lists a source. Panics if the reader cannot read back what the compiler wrote.
pub fn source(choices: u8, text: &[u8]) {
    let style = style(choices);
    let options = Options {
        extended: style.extended,
        keeps_commented: style.extended && style.indents_conditions,
        is_literal: style.notation == Notation::Literal,
        is_strict: style.is_strict,
        is_silent: true,
    };
    let parsed =
        Input::decode(String::new(), text.into()).and_then(|input| Source::parse(&input, options));
    let Ok(mut source) = parsed else { return };
    // An entry that cannot be resolved is still listed, as `tic -I` lists it.
    let _ = resolve(&mut source.entries, options, true);
    for parsed in &source.entries {
        tic::lint::check(&parsed.entry, &parsed.report);
        list(&parsed.entry, &[], None, &style);
        if let Ok(file) = parsed.entry.encode(style.extended) {
            let read = Entry::decode(file.clone(), true).expect("the reader accepts the file");
            assert_eq!(read.encode(true), Ok(file));
        }
    }
}

/// Lists and explains a compiled entry, which parses its strings in several ways.
pub fn listing(choices: u8, file: &[u8]) {
    let style = style(choices);
    if let Some(entry) = Entry::decode(file.into(), style.extended) {
        list(&entry, &[], None, &style);
        infocmp::analysis::analyse(&entry, &style);
        infocmp::c_source::print(&entry, true, true);
    }
}

/// Reads `text` as a list for `tabs`, and as a mapping for `tset -m`.
pub fn setting(width: u8, text: &[u8]) {
    let mut list = Vec::new();
    stops::append(&mut list, text);
    if let Ok(columns) = stops::columns(&list, (width % 16).into(), width.into()) {
        assert!(columns.iter().all(|&column| column > 0));
    }
    if let Ok(mapping) = Mapping::parse(text, None) {
        assert!(text.ends_with(&mapping.terminal));
        mapping.applies(b"dialup", 9600);
    }
}
