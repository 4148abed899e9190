//! Loads a source file, however an editor has encoded it.

use std::fs::File;
use std::io::{self, Read};

use crate::command::{Command, Failure, cause, path};
use crate::text::shown;

/// ncurses' whole database is 2.3 MB with every `use=` written out.
const MAX_SOURCE_SIZE: u64 = 16 << 20;

pub struct Input {
    /// For messages.
    pub name: String,
    pub text: Vec<u8>,
}

/// Reads the file, or standard input for `-`.
pub fn load(command: &Command, file: &[u8]) -> Result<Input, Failure> {
    let name = if file == b"-" { "<stdin>".into() } else { shown(file) };
    let failure = |cause: &str| command.failure(1, format!("{name} {cause}"));
    if file != b"-" && path(file).is_dir() {
        return Err(failure("is not a file"));
    }
    let mut contents = Vec::new();
    let mut read = |from: &mut dyn Read| from.take(MAX_SOURCE_SIZE + 1).read_to_end(&mut contents);
    let size = match file {
        b"-" => read(&mut io::stdin()),
        _ => File::open(path(file)).and_then(|mut file| read(&mut file)),
    };
    if size.map_err(|error| failure(&cause(&error)))? as u64 > MAX_SOURCE_SIZE {
        return Err(failure("is larger than 16 MiB, the limit for a source file"));
    }
    Input::decode(name, contents)
}

impl Input {
    /// Turns UTF-16 into UTF-8, and every kind of line ending into a newline.
    pub fn decode(name: String, contents: Vec<u8>) -> Result<Self, Failure> {
        let refusal = |line: usize, column: usize, cause: &str| {
            Failure::new(1, format!("\"{name}\", line {line}, col {column}: {cause}"))
        };
        let from_utf16 = |unit: fn([u8; 2]) -> u16| {
            let (pairs, odd) = contents.as_chunks();
            let units: Vec<u16> = pairs.iter().copied().map(unit).collect();
            let text = String::from_utf16(&units).ok().filter(|_| odd.is_empty());
            text.map(String::into_bytes)
                .ok_or_else(|| refusal(1, 1, "This is damaged UTF-16; save the file as UTF-8"))
        };
        let mut text = match contents[..] {
            [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => {
                return Err(refusal(1, 1, "This is UTF-32; save the file as UTF-8"));
            }
            [0x1a, 0x01, ..] | [0x1e, 0x02, ..] => {
                return Err(refusal(
                    1,
                    1,
                    "This is a compiled description; infocmp prints its source",
                ));
            }
            [0xff, 0xfe, ..] | [1..0x7f, 0, 1..0x7f, 0, ..] => from_utf16(u16::from_le_bytes)?,
            [0xfe, 0xff, ..] | [0, 1..0x7f, 0, 1..0x7f, ..] => from_utf16(u16::from_be_bytes)?,
            _ => contents,
        };
        if let Some(at) = text.iter().position(|&byte| byte == 0) {
            let lines = text[..at].split(|&byte| byte == b'\n');
            let column = lines.clone().next_back().map_or(0, <[u8]>::len) + 1;
            return Err(refusal(lines.count(), column, "This is not a text-file"));
        }
        if !text.contains(&b'\n') {
            text.iter_mut().filter(|byte| **byte == b'\r').for_each(|byte| *byte = b'\n');
        }
        // DOS editors end a file with Ctrl-Z.
        text.pop_if(|byte| *byte == 0x1a);
        let mut clean = Vec::with_capacity(text.len() + 1);
        for line in text.split_inclusive(|&byte| byte == b'\n') {
            // A mark can be on any line, where files have been joined with cat.
            let line = line.strip_prefix("\u{feff}".as_bytes()).unwrap_or(line);
            let end = line.iter().rposition(|byte| !b"\r\n".contains(byte));
            clean.extend(&line[..end.map_or(0, |end| end + 1)]);
            clean.push(b'\n');
        }
        Ok(Self { name, text: clean })
    }
}
