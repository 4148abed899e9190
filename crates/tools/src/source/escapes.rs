//! Reads the value of a string capability, resolving `\E`, `^X` and the like.

use recurses_terminfo::MAX_ENTRY_SIZE;

use super::reader::Reader;
use crate::command::Failure;
use crate::text::{is_printable, visible};

/// Stands for a NUL, which would end the compiled string.
const NUL_STAND_IN: u8 = 0x80;

#[derive(Clone, Copy)]
pub struct Dialect {
    pub is_termcap: bool,
    /// With `-K`, termcap has only the escapes that BSD knew.
    pub is_strict: bool,
}

impl Dialect {
    pub fn separator(self) -> u8 {
        if self.is_termcap { b':' } else { b',' }
    }
}

/// Returns the value, and whether a separator ended it.
pub fn read_string(reader: &mut Reader, dialect: Dialect) -> Result<(Vec<u8>, bool), Failure> {
    let mut value = Vec::with_capacity(32);
    // In terminfo, `%^` is an operator and not the start of a control character.
    let mut follows_percent = false;
    while let Some(byte) = reader.next() {
        let mut is_percent = byte == b'%';
        match byte {
            _ if byte == dialect.separator() => return Ok((value, true)),
            b'\n' if dialect.is_termcap => break,
            b'\n' => is_percent = follows_percent,
            b'^' if !follows_percent => value.push(control(reader, dialect)?),
            b'\\' => value.extend(escaped(reader, dialect)?),
            _ => value.push(byte),
        }
        follows_percent = is_percent;
        if value.len() > MAX_ENTRY_SIZE {
            return Err(reader
                .report
                .failure(format!("a string is longer than {MAX_ENTRY_SIZE} bytes")));
        }
        // A line that is not indented starts another entry, so a separator must be missing.
        if reader.column() == 1 && byte != b'\n' {
            value.pop();
            reader.back();
            break;
        }
    }
    Ok((value, false))
}

fn required(reader: &mut Reader) -> Result<u8, Failure> {
    reader.next().ok_or_else(|| reader.report.failure("Premature EOF"))
}

fn control(reader: &mut Reader, dialect: Dialect) -> Result<u8, Failure> {
    let letter = required(reader)?;
    if !is_printable(letter) {
        reader.report.warn(format!("Illegal ^ character - '{}'", visible(letter)));
    }
    Ok(match letter & 0x1f {
        _ if letter == b'?' && !dialect.is_termcap => 0x7f,
        0 => NUL_STAND_IN,
        byte => byte,
    })
}

/// What follows a backslash. An escaped newline stands for nothing.
fn escaped(reader: &mut Reader, dialect: Dialect) -> Result<Option<u8>, Failure> {
    let is_bsd = dialect.is_termcap && dialect.is_strict;
    let letter = required(reader)?;
    Ok(Some(match letter {
        b'\n' => return Ok(None),
        b'0'..=b'7' => number(reader, letter, is_bsd)?,
        b'8' | b'9' if is_bsd => number(reader, letter, is_bsd)?,
        b'E' => 0x1b,
        b'n' => b'\n',
        b'r' => b'\r',
        b'b' => 0x08,
        b'f' => 0x0c,
        b't' => b'\t',
        b'\\' | b'^' | b',' | b'|' => letter,
        _ if is_bsd => letter,
        b'a' => 0x07,
        b'e' => 0x1b,
        b'l' => b'\n',
        b's' => b' ',
        b':' => letter,
        _ => {
            reader.report.warn(format!("Illegal character '{}' in \\ sequence", visible(letter)));
            letter
        }
    }))
}

/// Up to three octal digits. 8 and 9 are taken as digits too, with a warning.
fn number(reader: &mut Reader, first: u8, is_bsd: bool) -> Result<u8, Failure> {
    let mut value = first - b'0';
    for _ in 0..2 {
        let digit = required(reader)?;
        if !digit.is_ascii_digit() {
            reader.back();
            break;
        }
        if digit > b'7' && !is_bsd {
            reader.report.warn(format!("Non-octal digit `{}' in \\ sequence", char::from(digit)));
        }
        value = value.wrapping_mul(8).wrapping_add(digit - b'0');
    }
    Ok(if value == 0 && !is_bsd { NUL_STAND_IN } else { value })
}
