//! Lists a whole entry, dropping what matters least until it fits an old library's buffer.

use recurses_terminfo::{Naming, cap};

use super::encoded::encoded;
use super::fields::{Selection, fields};
use super::style::Style;
use super::termcap_only;
use crate::entry::{Capability, Entry, Value, facts};

const TERMCAP_LIMIT: usize = 1023;
/// As in ncurses 6.6. With the older 4096, a large entry would lose most of its capabilities.
const TERMINFO_LIMIT: usize = recurses_terminfo::MAX_ENTRY_SIZE;

pub struct Listing {
    /// Comments on what was dropped, then the entry, with a final newline.
    pub text: Vec<u8>,
    /// The size that old libraries limit, before anything was dropped.
    pub full_size: usize,
    /// The size, if the entry is still too large.
    pub excessive_size: Option<usize>,
}

struct Fitter<'a> {
    entry: Entry,
    style: Style,
    candidates: Vec<Capability>,
    selection: Selection<'a>,
    /// `sgr`, which `reset_string` is derived from even after it has been dropped.
    attribute_setter: Value,
    reset_string: Option<Vec<u8>>,
    limit: usize,
    notes: Vec<u8>,
}

/// Lists `entry` and its `use=` fields. A `selection` also covers the capabilities of `bases`.
pub fn list(
    entry: &Entry,
    bases: &[Entry],
    selection: Option<Selection>,
    style: &Style,
) -> Listing {
    let mut entry = entry.clone();
    entry.sort_line_drawing();
    if style.encodings & 3 != 0 {
        let bases: Vec<u8> = entry.uses.iter().flat_map(|base| bytes!["use=", base.name]).collect();
        let file = entry.encode(style.extended).unwrap_or_default();
        return Listing {
            text: bytes![encoded(&file, style), bases, "\n"],
            full_size: file.len(),
            excessive_size: None,
        };
    }
    if style.is_termcap() {
        termcap_only::derive(&mut entry);
        // Termcap programs take a terminal to have an insert mode only if both strings exist.
        if entry.has(cap::INSERT_CHARACTER) || entry.has(cap::PARM_ICH) {
            for text in [cap::ENTER_INSERT_MODE, cap::EXIT_INSERT_MODE] {
                if entry.omits(text) {
                    entry.set_text(text, b"");
                }
            }
        }
    }
    let own = |entry: &Entry, capability: &Capability| entry.get(capability).clone();
    let mut fitter = Fitter {
        candidates: bases
            .iter()
            .chain([&entry])
            .flat_map(|entry| entry.values.keys())
            .cloned()
            .collect(),
        attribute_setter: entry.value(cap::SET_ATTRIBUTES).clone(),
        entry,
        style: style.clone(),
        selection: selection.unwrap_or(&own),
        reset_string: None,
        limit: if style.is_termcap() { TERMCAP_LIMIT } else { TERMINFO_LIMIT },
        notes: Vec::new(),
    };
    fitter.derive_reset_string();
    let full_size = fitter.size();
    let is_too_large = style.is_limited && full_size > fitter.limit;
    let excessive_size = if is_too_large { fitter.shrink() } else { None };
    if style.subset.is_some() && !is_too_large {
        fitter.drop_unusual_line_drawing();
    }
    Listing { text: fitter.finish(), full_size, excessive_size }
}

impl Fitter<'_> {
    fn derive_reset_string(&mut self) {
        if self.style.is_termcap() {
            self.reset_string = termcap_only::reset_string(&self.entry, &self.attribute_setter);
        }
    }

    fn size(&self) -> usize {
        fields(
            &self.entry,
            &self.candidates,
            self.selection,
            self.reset_string.as_deref(),
            &self.style,
        )
        .size
    }

    fn excess(&self) -> Option<usize> {
        self.size().checked_sub(self.limit).filter(|&excess| excess > 0)
    }

    fn note(&mut self, what: impl AsRef<[u8]>) {
        self.notes.extend(bytes![
            "# (",
            what,
            format!(" to fit entry within {} bytes)\n", self.limit)
        ]);
    }

    /// Returns the size, if nothing brought it within the limit.
    fn shrink(&mut self) -> Option<usize> {
        if !std::mem::replace(&mut self.style.omits_untranslatable, true) {
            self.note("untranslatable capabilities removed");
        }
        self.excess()?;
        self.drop_attribute_setter();
        self.excess()?;
        if self.entry.has(cap::ACS_CHARS) {
            self.drop_unusual_line_drawing();
            self.entry.remove(cap::ACS_CHARS);
            self.note("acsc removed");
        }
        self.excess()?;
        self.style.subset = Some(&facts::BSD);
        self.note("terminfo-only capabilities suppressed");
        self.drop_function_keys(self.excess()?);
        let size = self.limit + self.excess()?;
        let readers = if self.style.is_termcap() { "older termcap" } else { "terminfo" };
        let warning = format!(
            "# WARNING: this entry, {size} bytes long, may core-dump {readers} libraries!\n"
        );
        self.notes.extend(warning.bytes());
        Some(size)
    }

    /// Drops `sgr`. Where there are extended strings, ncurses' notes name those and not `sgr`.
    fn drop_attribute_setter(&mut self) {
        let had_setter = self.entry.has(cap::SET_ATTRIBUTES);
        let extended = self
            .entry
            .values
            .iter()
            .filter(|(key, value)| key.is_extended() && value.text().is_some());
        let mut names: Vec<Vec<u8>> = extended.map(|(key, _)| key.terminfo_name().into()).collect();
        if had_setter || !names.is_empty() {
            self.entry.remove(cap::SET_ATTRIBUTES);
        }
        if names.is_empty() && had_setter {
            self.note("sgr removed");
        } else if self.excess().is_none() {
            names.truncate(1);
        }
        for name in names.iter().filter(|name| name.len() <= 2) {
            self.note(bytes![name, " removed"]);
        }
    }

    /// Without `acsc`, programs assume a VT100's map, so any other takes its switches with it.
    fn drop_unusual_line_drawing(&mut self) {
        let pairs = self.entry.text(cap::ACS_CHARS).unwrap_or_default().as_chunks().0;
        if pairs.iter().any(|[letter, byte]| b"lmkjtuvwqxn".contains(letter) && letter != byte) {
            for text in [cap::ENTER_ALT_CHARSET_MODE, cap::EXIT_ALT_CHARSET_MODE] {
                self.entry.remove(text);
            }
            self.derive_reset_string();
            self.notes.extend(b"# (rmacs/smacs removed for consistency)\n");
        }
    }

    /// Drops BSD's ten function keys, the highest first, until more than `excess` bytes are saved.
    fn drop_function_keys(&mut self, excess: usize) {
        let keys = (0..10)
            .rev()
            .filter_map(|key| Capability::find(Naming::Terminfo, &[b'k', b'f', b'0' + key]));
        let mut saved = 0;
        for key in keys {
            if let Some(text) = self.entry.get(&key).text().filter(|_| saved <= excess) {
                saved += text.len() + ":k1=:".len();
                self.entry.remove(key);
            }
        }
        if saved > 0 {
            self.note("some function-key capabilities suppressed");
        }
    }

    fn finish(self) -> Vec<u8> {
        let reset_string = self.reset_string.as_deref();
        let mut lines =
            fields(&self.entry, &self.candidates, self.selection, reset_string, &self.style).lines;
        for base in &self.entry.uses {
            lines.add(&bytes![if self.style.is_termcap() { "tc=" } else { "use=" }, base.name]);
        }
        bytes![self.notes, lines.finish(), "\n"]
    }
}
