//! Writes a string's bytes in the notation of a source file.

use crate::text::{c_number, is_printable};

/// How the constants in a parameterized string are written.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Constants {
    #[default]
    AsStored,
    /// `%{65}`
    Decimal,
    /// `%'A'`
    Quoted,
}

/// A string with this much plain text has its controls in octal, and a shorter one has `^X`.
const OCTAL_FROM_LENGTH: usize = 4;
const MAX_CARETS: usize = 10;

pub enum Piece {
    Plain(u8),
    Octal(u8),
}

/// The constant that `text`, which follows a `%`, starts with: rewritten, and its old length.
fn rewritten_constant(text: &[u8], constants: Constants) -> Option<(Vec<u8>, usize)> {
    match (constants, text) {
        (Constants::Decimal, &[b'\'', byte, b'\'', ..]) if is_printable(byte) && byte != b'\\' => {
            Some((format!("{{{byte}}}").into(), 3))
        }
        (Constants::Quoted, [b'{', digits @ ..]) if digits.first()?.is_ascii_digit() => {
            let (value, rest) = c_number(digits)?;
            let byte = u8::try_from(value)
                .ok()
                .filter(|&byte| is_printable(byte) && byte != b'\\' && rest.starts_with(b"}"))?;
            let guard = if byte == b'\'' { "\\" } else { "" };
            Some((bytes!["'", guard, [byte], "'"], text.len() - rest.len() + 1))
        }
        _ => None,
    }
}

/// With `is_termcap`, as comparisons by termcap name and listings by long name have it.
pub fn escape(text: &[u8], is_termcap: bool, constants: Constants) -> Vec<u8> {
    let mut pieces = Vec::with_capacity(text.len() + 8);
    let trailing_spaces = text.iter().rposition(|&byte| byte != b' ').map_or(0, |last| last + 1);
    let mut at = 0;
    while let Some(&byte) = text.get(at) {
        let next = text.get(at + 1).copied().unwrap_or(0);
        let mut plain = |text: &[u8]| pieces.extend(text.iter().map(|&byte| Piece::Plain(byte)));
        match byte {
            b'%' if is_printable(next) => {
                plain(b"%");
                let (code, length) =
                    rewritten_constant(&text[at + 1..], constants).unwrap_or_else(|| {
                        let is_guarded = next == b',' && constants == Constants::AsStored;
                        (if is_guarded { b"\\,".into() } else { vec![next] }, 1)
                    });
                plain(&code);
                at += length;
            }
            0x80 => plain(b"\\0"),
            0x1b => plain(b"\\E"),
            b'\r' => plain(b"\\r"),
            b'\n' => plain(b"\\n"),
            b'\\' if !is_termcap && (at == 0 || text[at - 1] != b'^') => plain(b"\\\\"),
            b' ' if !is_termcap && (at == 0 || at >= trailing_spaces) => plain(b"\\s"),
            b',' | b'^' if !is_termcap => plain(&[b'\\', byte]),
            b',' | b'^' | b':' | b'!' if is_termcap => pieces.push(Piece::Octal(byte)),
            _ if is_printable(byte) => plain(&[byte]),
            // In octal, a digit after it would be hard to read.
            0..0x20 if next.is_ascii_digit() => plain(&[b'^', byte ^ 0x40]),
            _ => pieces.push(Piece::Octal(byte)),
        }
        at += 1;
    }
    spell(&pieces, is_termcap, is_termcap)
}

/// Writes controls as `^X` if the string is short, or if it `prefers_carets`.
pub fn spell(pieces: &[Piece], is_termcap: bool, prefers_carets: bool) -> Vec<u8> {
    let has_caret_form = |byte: u8| byte < 0x20 || (byte == 0x7f && !is_termcap);
    let carets = pieces
        .iter()
        .filter(|piece| matches!(piece, Piece::Octal(byte) if has_caret_form(*byte)))
        .count();
    let widths = pieces.iter().map(|piece| if matches!(piece, Piece::Octal(_)) { 4 } else { 1 });
    let is_short = carets <= MAX_CARETS && widths.sum::<usize>() - 4 * carets < OCTAL_FROM_LENGTH;
    let mut carets_left = if is_short || prefers_carets { MAX_CARETS } else { 0 };
    let mut output = Vec::with_capacity(pieces.len());
    for piece in pieces {
        match *piece {
            Piece::Plain(byte) => output.push(byte),
            Piece::Octal(byte) if carets_left > 0 && has_caret_form(byte) => {
                carets_left -= 1;
                output.extend([b'^', byte ^ 0x40]);
            }
            Piece::Octal(byte) => output.extend(format!("\\{byte:03o}").bytes()),
        }
    }
    output
}
