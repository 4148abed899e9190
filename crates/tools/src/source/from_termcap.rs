//! Rewrites a termcap string's leading delay and `%` codes in terminfo's notation.

use recurses_terminfo::Naming;

use super::report::Report;
use crate::entry::{Capability, facts};
use crate::text::{shown, span, visible};

pub fn translate(capability: &Capability, text: &[u8], report: &Report) -> Vec<u8> {
    if facts::is_verbatim(capability) {
        return text.into();
    }
    let (delay, body) = match text {
        [b'0'..=b'9', ..] => span(text, |byte| byte.is_ascii_digit() || b".*".contains(&byte)),
        _ => (&[][..], text),
    };
    let mut output = body.to_vec();
    if facts::PARAMETERIZED.contains(capability) {
        let name = capability.name(Naming::Termcap);
        let mut translator = Translator { rest: body, parameter: 1, ..Translator::default() };
        translator.run(name, report);
        output = translator.output;
    }
    if delay.is_empty() { output } else { bytes![output, "$<", delay, "/>"] }
}

/// Termcap's codes take the parameters in turn, where terminfo's push each by number.
#[derive(Default)]
struct Translator<'a> {
    rest: &'a [u8],
    output: Vec<u8>,
    /// The parameter that the next code applies to.
    parameter: i32,
    /// The parameter that an earlier code has changed and left on the stack.
    on_stack: Option<i32>,
    is_reversed: bool,
    /// What `%n` and `%m` have asked the first two parameters to be XORed with.
    masks: [Option<u8>; 2],
}

impl Translator<'_> {
    fn emit(&mut self, text: impl AsRef<[u8]>) {
        self.output.extend(text.as_ref());
    }

    fn run(&mut self, name: &[u8], report: &Report) {
        while let Some(&byte) = self.rest.split_off_first() {
            if byte != b'%' {
                self.output.push(byte);
                continue;
            }
            let before = self.rest;
            let code = self.rest.split_off_first().copied().unwrap_or(0);
            if !self.translate_code(code) {
                self.rest = before;
                self.emit("%");
                report.warn(match code {
                    b'>' => "expected two characters after %>".into(),
                    _ => format!("unknown % code {} ({code:#x}) in {}", visible(code), shown(name)),
                });
            }
        }
    }

    /// Returns whether the code is one that termcap has.
    fn translate_code(&mut self, code: u8) -> bool {
        match (code, self.rest) {
            (b'%', _) => self.emit("%%"),
            (b'\\', _) => self.emit("%\\"),
            (b'i', _) => self.emit("%i"),
            (b'r', _) => self.is_reversed = true,
            (b'n', _) => self.masks[0] = Some(96),
            (b'm', _) => self.masks[1] = Some(127),
            (b'f', _) => self.parameter += 1,
            (b'b', _) => self.parameter -= 1,
            (b'd', _) => self.print("%d"),
            (b's', _) => self.print("%s"),
            (b'.', _) => self.print("%c"),
            (b'2', _) => self.print("%2d"),
            (b'3', _) => self.print("%3d"),
            (b'0', [width @ (b'2' | b'3'), rest @ ..]) => {
                self.rest = rest;
                self.translate_code(*width);
            }
            (b'+', _) => {
                self.push(self.parameter, 1);
                self.constant();
                self.finish("%+%c");
            }
            (b'-', _) => {
                self.constant();
                self.push(self.parameter, 1);
                self.finish("%-%c");
            }
            (b'>', [_, _, ..]) => {
                self.push(self.parameter, 2);
                self.emit("%?");
                self.constant();
                self.emit("%>%t");
                self.constant();
                self.emit("%+%;");
            }
            (b'B' | b'6', _) => {
                self.push(self.parameter, 1);
                self.emit("%{10}%/%{16}%*");
                self.push(self.parameter, 1);
                self.emit("%{10}%m%+");
            }
            (b'D' | b'8', _) => {
                self.push(self.parameter, 2);
                self.emit("%{2}%*%-");
            }
            (b'a', _) => self.arithmetic(),
            _ => return false,
        }
        true
    }

    fn print(&mut self, format: &str) {
        self.push(self.parameter, 1);
        self.finish(format);
    }

    fn finish(&mut self, format: &str) {
        self.emit(format);
        self.on_stack = None;
        self.parameter += 1;
    }

    fn push(&mut self, parameter: i32, copies: usize) {
        let parameter = if self.is_reversed && (1..=2).contains(&parameter) {
            3 - parameter
        } else {
            parameter
        };
        let digit = b'0'.wrapping_add(parameter as u8).max(1);
        self.emit([b'%', b'p', digit].repeat(copies));
        if self.on_stack == Some(parameter) {
            if copies > 1 {
                self.emit("%Pa%ga%ga");
            }
            return;
        }
        self.on_stack = Some(parameter);
        for mask in self.masks.into_iter().flatten().filter(|_| parameter < 3) {
            self.emit(format!("%{{{mask}}}%^"));
        }
    }

    /// Pushes the character that comes next in the string.
    fn constant(&mut self) {
        let (value, length) = match *self.rest {
            [] => return,
            [b'\\'] => (b'\\', 1),
            [b'\\', b'0'..=b'3', ..] => {
                let digits = span(&self.rest[1..], |byte| byte.is_ascii_digit()).0;
                let add = |value: u8, digit: &u8| value.wrapping_mul(8).wrapping_add(digit - b'0');
                (digits.iter().fold(0, add), 1 + digits.len())
            }
            [b'\\', byte, ..] => (byte, 2),
            [b'^', b'?', ..] => (0x7f, 2),
            [b'^', byte, ..] => (byte & 0x1f, 2),
            [byte, ..] => (byte, 1),
        };
        self.rest = &self.rest[length..];
        if value.is_ascii_graphic() && !b",'\\:".contains(&value) {
            self.emit([b'%', b'\'', value, b'\'']);
        } else if value != 0 {
            self.emit(format!("%{{{value}}}"));
        }
    }

    /// GNU's `%a`: an operator, then `c` and a character or `p` and a parameter's offset from `@`.
    fn arithmetic(&mut self) {
        let [operator @ (b'=' | b'+' | b'-' | b'*' | b'/'), form @ (b'p' | b'c'), operand, ..] =
            *self.rest
        else {
            self.push(self.parameter, 1);
            self.constant();
            return self.emit("%+");
        };
        if operator != b'=' {
            self.push(self.parameter, 1);
        }
        if form == b'p' {
            let changed = self.on_stack;
            self.push(self.parameter + i32::from(operand) - i32::from(b'@'), 1);
            self.on_stack = changed;
            self.rest = &self.rest[3..];
        } else {
            self.rest = &self.rest[2..];
            self.constant();
        }
        if operator == b'=' {
            self.on_stack = Some(self.parameter);
        } else {
            self.emit([b'%', operator]);
        }
    }
}
