//! Reads and checks the first field of an entry, whose end tells terminfo from termcap.

use recurses_terminfo::Naming;

use super::reader::Reader;
use super::report::Report;
use crate::command::Failure;
use crate::entry::Capability;
use crate::text::{is_space, shown, span};

const MAX_ALIAS_LENGTH: usize = 32;
/// The longest first field that readers keep.
pub const MAX_NAMES_LENGTH: usize = 512;

/// Returns the names, and whether the entry is in termcap's notation.
pub fn read_names(reader: &mut Reader, first: u8) -> Result<(Vec<u8>, bool), Failure> {
    let mut names = vec![first];
    let mut has_aliases = false;
    let mut has_comma = false;
    loop {
        let Some(mut byte) = reader.next() else {
            return Err(reader.report.failure("Premature EOF"));
        };
        let rest = reader.rest_of_line();
        match byte {
            b'\n' => break,
            b'|' => has_aliases = true,
            b':' if !rest.trim_ascii_end().ends_with(b",") => return Ok((names, true)),
            b',' if !has_aliases || starts_capability(rest) => return Ok((names, false)),
            b',' => has_comma = true,
            b'\\' => byte = after_backslash(reader)?,
            _ => {}
        }
        names.push(byte);
        if names.len() > 8 * MAX_NAMES_LENGTH {
            return Err(reader.report.failure("the names are too long; is a separator missing?"));
        }
    }
    if has_comma {
        while names.pop_if(|byte| b", \t".contains(byte)).is_some() {}
    }
    Ok((names, !has_comma))
}

/// The first byte after a backslash and any white space, which may reach into the next line.
pub fn after_backslash(reader: &mut Reader) -> Result<u8, Failure> {
    loop {
        match reader.next() {
            Some(b'\n' | b' ' | b'\t') => {}
            Some(byte) => return Ok(byte),
            None => return Err(reader.report.failure("Premature EOF")),
        }
    }
}

/// A long name may hold commas, so a comma ends it only if a capability seems to follow.
fn starts_capability(rest: &[u8]) -> bool {
    let rest = rest.trim_ascii();
    if matches!(rest, [.., b':', _] | [.., b':' | b'\\']) {
        return false;
    }
    match span(rest, |byte| byte.is_ascii_alphanumeric()) {
        ([b'a'..=b'z', ..], [b'#' | b'=' | b'@', ..]) => true,
        (name @ [b'a'..=b'z', ..], [b',', ..]) => {
            Capability::find(Naming::Terminfo, name).is_some()
        }
        _ => false,
    }
}

/// Whether a name can be a file's name and the value of a `use=` field.
pub fn is_valid(name: &[u8]) -> bool {
    let is_allowed = |(at, byte): (usize, &u8)| {
        byte.is_ascii_graphic() && !b"/\\|=,:".contains(byte) && (at == 0 || !b"#@".contains(byte))
    };
    !name.is_empty() && name.iter().enumerate().all(is_allowed)
}

/// Warns of names that would trouble a shell, a file system or another `tic`.
pub fn check_fields(names: &[u8], report: &Report) {
    let split = names.iter().rposition(|&byte| byte == b'|');
    match split.map(|at| &names[at + 1..]) {
        Some([]) => report.warn("empty longname field"),
        Some(long) if !long.contains(&b' ') => {
            report.warn("older tic versions may treat the description field as an alias");
        }
        _ => {}
    }
    let cause = names[..split.unwrap_or(names.len())].iter().find_map(|&byte| match byte {
        _ if is_space(byte) => Some("whitespace in name or alias field".into()),
        b'/' => Some("slashes aren't allowed in names or aliases".into()),
        b'$' | b'[' | b']' | b'!' | b'*' | b'?' => {
            Some(format!("dubious character `{}' in name or alias field", char::from(byte)))
        }
        _ => None,
    });
    cause.inspect(|cause: &String| report.warn(cause));
}

pub fn check_lengths<'a>(aliases: impl Iterator<Item = &'a [u8]>, report: &Report) {
    for (place, alias) in aliases.enumerate().filter(|(_, alias)| alias.len() > MAX_ALIAS_LENGTH) {
        let what = if place == 0 { "primary name" } else { "alias" };
        report.warn(format!("{what} `{}' may be too long", shown(alias)));
    }
}
