//! Rewrites a string from terminfo's notation in termcap's, where termcap can express it.

use super::escape::{Piece, spell};
use crate::text::{c_number, is_printable, span};

/// `text` is as terminfo source has it. With `is_strict`, only BSD's escapes are used.
pub fn translate(mut text: &[u8], is_parameterized: bool, is_strict: bool) -> Option<Vec<u8>> {
    let mut translator = Translator { is_strict, ..Translator::default() };
    // Termcap has one delay, written first. Any others are dropped.
    if let Some(start) = text.strip_suffix(b">").and_then(|text| {
        text.iter()
            .rposition(|byte| !b"0123456789.*/".contains(byte))
            .filter(|&at| at > 0 && text[at] == b'<')
    }) {
        translator
            .output
            .extend(span(&text[start + 1..], |byte| b"0123456789.*".contains(&byte)).0);
        text = text[..start].strip_suffix(b"$").unwrap_or(text);
    }
    let mut rest = text;
    while let Some((&byte, after)) = rest.split_first() {
        rest = match (byte, after) {
            (b'^', [b'?', after @ ..]) => translator.emit("\\177", after),
            (b'^', [letter, after @ ..]) => translator.emit([b'^', *letter], after),
            (b'^', []) => translator.emit("\\136", after),
            (b':', _) => translator.emit("\\072", after),
            (b'\\', _) => translator.escape(after),
            (b'$', [b'<', after @ ..]) => span(after, |byte| b"0123456789.*/>".contains(&byte)).1,
            (b'%', [b'%', after @ ..]) => translator.emit("%%", after),
            (b'%', _) if is_parameterized => translator.code(rest)?,
            _ => translator.emit([byte], after),
        };
    }
    Some(with_carets_if_short(&translator.output))
}

/// Termcap's form may be short enough for `^X` where terminfo's was not.
fn with_carets_if_short(mut text: &[u8]) -> Vec<u8> {
    let mut pieces = Vec::new();
    loop {
        let length = match *text {
            [] => return spell(&pieces, true, false),
            [b'\\', b'0', high @ b'0'..=b'3', low @ b'0'..=b'7', ..] => {
                pieces.push(Piece::Octal((high & 3) << 3 | low & 7));
                text = &text[4..];
                continue;
            }
            [b'\\' | b'^', _, ..] => 2,
            _ => 1,
        };
        pieces.extend(text[..length].iter().map(|&byte| Piece::Plain(byte)));
        text = &text[length..];
    }
}

#[derive(Default)]
struct Translator {
    output: Vec<u8>,
    is_strict: bool,
    has_pushed_first: bool,
    has_pushed_second: bool,
    /// Whether `%n` and `%m` have been written. Each then covers both parameters.
    has_masked: [bool; 2],
}

/// Reads `%{65}` or `%'A'`.
fn constant(text: &[u8]) -> Option<(i64, &[u8])> {
    match text {
        [b'%', b'\'', byte, b'\'', rest @ ..] => Some(((*byte).into(), rest)),
        [b'%', b'{', rest @ ..] => {
            let (value, rest) = c_number(rest)?;
            Some((value, rest.strip_prefix(b"}")?))
        }
        _ => None,
    }
}

/// A character as the operand of a termcap code.
fn operand(value: i64) -> Vec<u8> {
    match value as u8 {
        byte @ (b':' | b'\\') => vec![b'\\', byte],
        byte if is_printable(byte) => vec![byte],
        byte @ 0..0x20 => vec![b'^', byte ^ 0x40],
        byte => format!("\\{byte:03o}").into(),
    }
}

impl Translator {
    fn emit<'a>(&mut self, text: impl AsRef<[u8]>, rest: &'a [u8]) -> &'a [u8] {
        self.output.extend(text.as_ref());
        rest
    }

    /// `text` follows a backslash.
    fn escape<'a>(&mut self, text: &'a [u8]) -> &'a [u8] {
        match text {
            [] => self.emit("\\134", text),
            [b'^', rest @ ..] => self.emit("\\136", rest),
            [b',', rest @ ..] => self.emit(",", rest),
            [b's', rest @ ..] if self.is_strict => self.emit("\\040", rest),
            [b'0', b'0'..=b'7', ..] => self.emit("\\", text),
            [b'0', rest @ ..] if self.is_strict => self.emit("\\200", rest),
            [letter, rest @ ..] => self.emit([b'\\', *letter], rest),
        }
    }

    /// The sequences of several terminfo codes that termcap has one code for.
    fn idiom<'a>(&mut self, text: &'a [u8]) -> Option<&'a [u8]> {
        let conditional = || {
            let (limit, rest) = constant(text.strip_prefix(b"%?")?)?;
            let (addend, rest) = constant(rest.strip_prefix(b"%>%t")?)?;
            Some((bytes!["%>", operand(limit), operand(addend)], rest.strip_prefix(b"%+%;")?))
        };
        let decimal_digits = || match text.strip_prefix(b"%{10}%/%{16}%*%p")? {
            [b'0'..=b'9', rest @ ..] => Some((b"%B".into(), rest.strip_prefix(b"%{10}%m%+")?)),
            _ => None,
        };
        let offset = || {
            let (addend, rest) = constant(text)?;
            Some((bytes!["%+", operand(addend)], rest.strip_prefix(b"%+%c")?))
        };
        // The usual choice among 8, 16 and 256 colours is only a shorter way to say its last case.
        let indexed_colour = || {
            text.strip_prefix(b"%?%p1%{8}")?;
            [("3", "9"), ("4", "10")].into_iter().find_map(|(low, high)| {
                let usual = |mark: char| {
                    let basic = format!("%?%p1%{{8}}%<%t{low}%p1%d");
                    let bright = format!("%e%p1%{{16}}%<%t{high}%p1%{{8}}%-%d");
                    format!("{basic}{bright}%e{low}8{mark}5{mark}%p1%d%;")
                };
                let rest = [';', ':']
                    .into_iter()
                    .find_map(|mark| text.strip_prefix(usual(mark).as_bytes()))?;
                Some((bytes![low, "8;5;%d"], rest))
            })
        };
        let delta = || Some((b"%D".into(), text.strip_prefix(b"%{2}%*%-")?));
        if let Some((code, rest)) = conditional()
            .or_else(decimal_digits)
            .or_else(offset)
            .or_else(delta)
            .or_else(indexed_colour)
        {
            return Some(self.emit(code, rest));
        }
        let mut masks = [("%{96}%^", "%n"), ("%{127}%^", "%m")].into_iter().enumerate();
        masks.find_map(|(which, (long, short))| {
            let rest = text.strip_prefix(long.as_bytes())?;
            let was_written = std::mem::replace(&mut self.has_masked[which], true);
            Some(self.emit(if was_written { "" } else { short }, rest))
        })
    }

    /// Translates the code that `text` starts with, and returns what follows it.
    fn code<'a>(&mut self, text: &'a [u8]) -> Option<&'a [u8]> {
        if let Some(rest) = self.idiom(text) {
            return Some(rest);
        }
        Some(match &text[1..] {
            [b'd', rest @ ..] => self.emit("%d", rest),
            [b'c', rest @ ..] => self.emit("%.", rest),
            [b'i', rest @ ..] => self.emit("%i", rest),
            [b's', rest @ ..] if !self.is_strict => self.emit("%s", rest),
            [b'p', b'1', rest @ ..] => {
                self.has_pushed_first = true;
                rest
            }
            [b'p', b'2', rest @ ..] => {
                let is_reversed = !self.has_pushed_first && !self.has_pushed_second;
                self.has_pushed_second = true;
                self.emit(if is_reversed { "%r" } else { "" }, rest)
            }
            [b'p', ..b'3', rest @ ..] => rest,
            format @ [b'0'..=b'9', ..] => {
                let (digits, rest) = span(format, |byte| byte.is_ascii_digit());
                let rest = rest.strip_prefix(b"d")?;
                match digits {
                    [b'0', width @ (b'2' | b'3')] => self.emit([b'%', *width], rest),
                    [b'2' | b'3'] => self.emit(bytes!["%", digits], rest),
                    _ if self.is_strict => return None,
                    _ => self.emit(bytes!["%", digits], rest),
                }
            }
            _ => return None,
        })
    }
}
