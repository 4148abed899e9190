//! Splits source text into fields. After a mistake it warns, and goes on at the next field.

use std::ops::Range;

use super::escapes::{Dialect, read_string};
use super::names::{after_backslash, check_fields, read_names};
use super::reader::Reader;
use crate::command::Failure;
use crate::entry::Value;
use crate::text::{c_number, shown, visible};

/// The marks that may start a name, as termcap's `@7` does.
const NAME_MARKS: &[u8] = b"@%&*!#";

pub enum Field {
    /// Starts an entry. The range holds the comments and blank lines before it.
    Names(Vec<u8>, Range<usize>),
    /// The value is `Absent` where the field is malformed.
    Capability(Vec<u8>, Value),
}

pub struct Scanner<'a> {
    pub reader: Reader<'a>,
    pub dialect: Dialect,
    /// With `-a`, a leading period is part of a name, and does not comment the field out.
    keeps_commented: bool,
    /// Where the line of the last field ends.
    pub field_end: usize,
}

impl<'a> Scanner<'a> {
    pub fn new(reader: Reader<'a>, is_strict: bool, keeps_commented: bool) -> Self {
        let dialect = Dialect { is_termcap: false, is_strict };
        Self { reader, dialect, keeps_commented, field_end: 0 }
    }

    pub fn next(&mut self) -> Result<Option<Field>, Failure> {
        while let Some(mut first) = self.field_start() {
            let is_commented = first == b'.' && !self.keeps_commented;
            if is_commented {
                let mut bytes = std::iter::from_fn(|| self.reader.next());
                let Some(byte) = bytes.find(|byte| !b". \t".contains(byte)) else { break };
                first = byte;
            }
            if !first.is_ascii_alphanumeric() && first != b'.' && !NAME_MARKS.contains(&first) {
                self.skip_field(first);
                continue;
            }
            let field = if self.reader.column() == 1 {
                self.names(first)?
            } else {
                self.capability(first)?
            };
            // A field that lacks its separator may have run up to the next entry's line.
            let has_run_on = self.reader.column() == 0;
            self.field_end =
                if has_run_on { self.reader.line_start } else { self.reader.content_end };
            if !is_commented {
                return Ok(Some(field));
            }
        }
        Ok(None)
    }

    /// Skips white space, escaped newlines, stray backslashes, and the colon that starts a termcap line.
    fn field_start(&mut self) -> Option<u8> {
        loop {
            match self.reader.next()? {
                b'\n' | b' ' | b'\t' => {}
                b':' if self.dialect.is_termcap => self.field_end = self.reader.content_end,
                b'\\' if self.reader.rest_of_line().trim_ascii().is_empty() => {}
                b'\\' => match after_backslash(&mut self.reader).ok()? {
                    byte if byte == self.dialect.separator() => {}
                    byte => return Some(byte),
                },
                byte => return Some(byte),
            }
        }
    }

    fn skip_field(&mut self, first: u8) {
        self.reader.report.warn(format!(
            "Illegal character (expected alphanumeric or @%&*!#) - '{}'",
            visible(first)
        ));
        while self.reader.next().is_some_and(|byte| byte != self.dialect.separator()) {}
    }

    fn names(&mut self, first: u8) -> Result<Field, Failure> {
        let comments = self.field_end.min(self.reader.line_start)..self.reader.line_start;
        let names;
        (names, self.dialect.is_termcap) = read_names(&mut self.reader, first)?;
        if let Some(end) = names.iter().position(|&byte| byte == b'|') {
            self.reader.report.terminal = names[..end].into();
        }
        check_fields(&names, &self.reader.report);
        Ok(Field::Names(names, comments))
    }

    fn capability(&mut self, first: u8) -> Result<Field, Failure> {
        let separator = self.dialect.separator();
        let mut name = Vec::with_capacity(8);
        name.push(first);
        let mark = loop {
            // The one other name with a mark after its first byte is termcap's `k;`.
            let also_allowed = if self.dialect.is_termcap { b';' } else { b'_' };
            match self.reader.next() {
                Some(byte) if byte.is_ascii_alphanumeric() || byte == also_allowed => {
                    name.push(byte)
                }
                Some(byte) => break byte,
                None => return Err(self.reader.report.failure("Premature EOF")),
            }
        };
        let value = match mark {
            _ if mark == separator => Value::True,
            b',' | b':' => {
                return Err(self.reader.report.failure("Separator inconsistent with syntax"));
            }
            b'@' => {
                let next = self.reader.next().unwrap_or(b'\n');
                if next != separator {
                    let (name, next) = (shown(&name), visible(next));
                    self.reader
                        .report
                        .warn(format!("Missing separator after `{name}', have {next}"));
                }
                Value::Cancelled
            }
            b'#' => Value::Number(self.number(&name)),
            b'=' => {
                let (mut text, is_ended) = read_string(&mut self.reader, self.dialect)?;
                // In BSD's termcap `\0` is a true NUL, which ends the string.
                text.truncate(text.iter().position(|&byte| byte == 0).unwrap_or(text.len()));
                if !is_ended {
                    self.reader.report.warn("Missing separator");
                }
                Value::Text(text.into())
            }
            _ => {
                self.reader.report.warn(format!("Illegal character - '{}'", visible(mark)));
                Value::Absent
            }
        };
        Ok(Field::Capability(name, value))
    }

    fn number(&mut self, name: &[u8]) -> i32 {
        let mut digits = Vec::new();
        let next = loop {
            match self.reader.next() {
                Some(byte) if byte.is_ascii_alphanumeric() => digits.push(byte),
                other => break other,
            }
        };
        let (report, name) = (&self.reader.report, shown(name));
        let (number, rest) = c_number(&digits).unwrap_or_else(|| {
            report.warn(format!("no value given for `{name}'"));
            (0, &digits)
        });
        if !rest.is_empty() || next != Some(self.dialect.separator()) {
            report.warn(format!("Missing separator for `{name}'"));
        }
        number.try_into().unwrap_or_else(|_| {
            report.warn(format!("limiting value of `{name}' from {number:#x} to {:#x}", i32::MAX));
            i32::MAX
        })
    }
}
