//! Small helpers for byte strings.

/// Whether the byte is printable ASCII, a space included.
pub fn is_printable(byte: u8) -> bool {
    (b' '..=b'~').contains(&byte)
}

/// Whether C's `isspace` holds.
pub fn is_space(byte: u8) -> bool {
    byte.is_ascii_whitespace() || byte == 0x0b
}

/// The position of the first `part` in `text`.
pub fn find(text: &[u8], part: impl AsRef<[u8]>) -> Option<usize> {
    let part = part.as_ref();
    (0..=text.len().checked_sub(part.len())?).find(|&at| text[at..].starts_with(part))
}

/// Splits `text` after its longest prefix of bytes that pass `test`.
pub fn span(text: &[u8], test: impl Fn(u8) -> bool) -> (&[u8], &[u8]) {
    text.split_at(text.iter().take_while(|&&byte| test(byte)).count())
}

/// Reads a number as C's `strtol` does with base 0, and returns it with the text that follows.
pub fn c_number(text: &[u8]) -> Option<(i64, &[u8])> {
    let (sign, text) = match text.trim_ascii_start() {
        [b'-', rest @ ..] => (-1, rest),
        [b'+', rest @ ..] | rest => (1, rest),
    };
    let (radix, text) = match text {
        [b'0', b'x' | b'X', digit, ..] if digit.is_ascii_hexdigit() => (16, &text[2..]),
        [b'0', ..] => (8, text),
        _ => (10, text),
    };
    let (digits, rest) = span(text, |byte| char::from(byte).is_digit(radix));
    let values = digits.iter().filter_map(|&digit| char::from(digit).to_digit(radix));
    let value = values.fold(0_i64, |value, digit| {
        value.saturating_mul(radix.into()).saturating_add(digit.into())
    });
    (!digits.is_empty()).then_some((sign * value, rest))
}

/// The value of the decimal digits that `text` starts with, or zero.
pub fn decimal(text: &[u8]) -> i32 {
    let digits = span(text, |byte| byte.is_ascii_digit()).0.iter();
    digits
        .fold(0, |value: i32, digit| value.saturating_mul(10).saturating_add((digit - b'0').into()))
}

/// A byte as `unctrl` writes it: `a`, `^J` or `M-C`.
pub fn visible(byte: u8) -> String {
    match byte {
        0..0x20 | 0x7f => format!("^{}", char::from(byte ^ 0x40)),
        0x80..0xa0 | 0xff => format!("~{}", char::from(byte & 0x7f ^ 0x40)),
        0xa0.. => format!("M-{}", char::from(byte & 0x7f)),
        _ => char::from(byte).into(),
    }
}

/// Text from a file or an argument, made safe to put in a message for the terminal.
pub fn shown(text: &[u8]) -> String {
    let text = String::from_utf8_lossy(text);
    let safe = |c: char| if c.is_control() { visible(c as u8) } else { c.into() };
    text.chars().map(safe).collect()
}

/// Text without the control characters that a terminal would act on. Tabs and newlines stay.
pub fn defused(text: &[u8]) -> Vec<u8> {
    let mut safe = Vec::with_capacity(text.len());
    for chunk in text.utf8_chunks() {
        for c in chunk.valid().chars() {
            if c.is_control() && !matches!(c, '\t' | '\n' | '\x0c') {
                safe.extend(visible(c as u8).bytes());
            } else {
                safe.extend(c.encode_utf8(&mut [0; 4]).bytes());
            }
        }
        for &byte in chunk.invalid() {
            if byte < 0xa0 { safe.extend(visible(byte).bytes()) } else { safe.push(byte) }
        }
    }
    safe
}
