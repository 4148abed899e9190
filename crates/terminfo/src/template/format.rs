//! The printf-like conversions: `%d`, `%2.2X`, `%:-16s`.

/// A greater width or precision voids the format.
const MAX_WIDTH: u16 = 10_000;

const LEFT: u8 = 1;
const ZEROS: u8 = 2;
const SPACE: u8 = 4;
const ALTERNATE: u8 = 8;
const HAS_PRECISION: u8 = 16;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Format {
    conversion: u8,
    flags: u8,
    width: u16,
    precision: u16,
}

impl Format {
    pub const DECIMAL: Self = Self { conversion: b'd', flags: 0, width: 0, precision: 0 };

    /// Takes the flags, width and precision off the front of `rest`.
    pub fn parse(rest: &mut &[u8]) -> Self {
        let mut format = Self::DECIMAL;
        let (mut minus_is_flag, mut is_void) = (false, false);
        while let Some((&byte, after)) = rest.split_first() {
            let has_precision = format.has(HAS_PRECISION);
            match byte {
                b':' => minus_is_flag = true,
                b'-' if minus_is_flag => format.flags |= LEFT,
                b'#' => format.flags |= ALTERNATE,
                b' ' => format.flags |= SPACE,
                b'.' => {
                    is_void |= has_precision;
                    format.flags |= HAS_PRECISION;
                }
                b'0' if format.width == 0 && !has_precision => format.flags |= ZEROS,
                b'0'..=b'9' => {
                    let size =
                        if has_precision { &mut format.precision } else { &mut format.width };
                    *size = size.saturating_mul(10).saturating_add((byte - b'0').into());
                    is_void |= *size > MAX_WIDTH;
                }
                _ => break,
            }
            *rest = after;
        }
        if is_void { Self::DECIMAL } else { format }
    }

    pub fn with(self, conversion: u8) -> Self {
        Self { conversion, ..self }
    }

    /// Takes its width from `allowance`, or if that is too little, does without one.
    pub fn within(self, allowance: &mut u16) -> Self {
        match allowance.checked_sub(self.width.max(self.precision)) {
            Some(left) => {
                *allowance = left;
                self
            }
            None => Self::DECIMAL,
        }
    }

    fn has(self, flag: u8) -> bool {
        self.flags & flag != 0
    }

    #[inline(never)]
    pub fn print_number(self, number: i32, output: &mut Vec<u8>) {
        let (mut magnitude, radix) = match self.conversion {
            b'd' => (number.unsigned_abs(), 10),
            b'o' => (number.cast_unsigned(), 8),
            _ => (number.cast_unsigned(), 16),
        };
        let prefix: &[u8] = match self.conversion {
            b'd' if number < 0 => b"-",
            b'd' if self.has(SPACE) => b" ",
            b'x' if self.has(ALTERNATE) && number != 0 => b"0x",
            b'X' if self.has(ALTERNATE) && number != 0 => b"0X",
            _ => b"",
        };
        let alphabet =
            if self.conversion == b'X' { b"0123456789ABCDEF" } else { b"0123456789abcdef" };
        let mut buffer = [0; 11];
        let mut start = buffer.len();
        while magnitude != 0 {
            start -= 1;
            buffer[start] = alphabet[(magnitude % radix) as usize];
            magnitude /= radix;
        }
        let digits = &buffer[start..];
        let least_digits = if self.has(HAS_PRECISION) {
            self.precision.into()
        } else if self.has(ZEROS) && !self.has(LEFT) {
            usize::from(self.width).saturating_sub(prefix.len()).max(1)
        } else {
            1
        };
        let octal_mark = usize::from(self.conversion == b'o' && self.has(ALTERNATE));
        let zeros = least_digits.saturating_sub(digits.len()).max(octal_mark);
        self.justify(prefix, zeros, digits, output);
    }

    pub fn print_text(self, text: &[u8], output: &mut Vec<u8>) {
        let limit = if self.has(HAS_PRECISION) { self.precision.into() } else { usize::MAX };
        self.justify(b"", 0, &text[..text.len().min(limit)], output);
    }

    fn justify(self, prefix: &[u8], zeros: usize, body: &[u8], output: &mut Vec<u8>) {
        let blanks = usize::from(self.width).saturating_sub(prefix.len() + zeros + body.len());
        let (before, after) = if self.has(LEFT) { (0, blanks) } else { (blanks, 0) };
        output.resize(output.len() + before, b' ');
        output.extend_from_slice(prefix);
        output.resize(output.len() + zeros, b'0');
        output.extend_from_slice(body);
        output.resize(output.len() + after, b' ');
    }
}

/// The digits of a number below 1000, as nearly all rows, columns and colours are. The last byte
/// holds how many there are.
#[inline]
fn small_decimal(number: i32) -> Option<[u8; 4]> {
    static DIGITS: [[u8; 4]; 1000] = {
        let mut table = [[0; 4]; 1000];
        let mut number = 0;
        while number < table.len() {
            let [a, b, c] = [number / 100, number / 10 % 10, number % 10];
            let [a, b, c] = [b'0' + a as u8, b'0' + b as u8, b'0' + c as u8];
            table[number] = match number {
                0..10 => [c, 0, 0, 1],
                10..100 => [b, c, 0, 2],
                _ => [a, b, c, 3],
            };
            number += 1;
        }
        table
    };
    DIGITS.get(number as usize).copied()
}

#[inline]
pub(super) fn print_decimal(number: i32, output: &mut Vec<u8>) {
    match small_decimal(number) {
        Some(digits) => append_prefix(digits, digits[3].into(), output),
        None => Format::DECIMAL.print_number(number, output),
    }
}

/// Appends the first `length` of `bytes` without a call to `memcpy`.
#[inline]
pub(super) fn append_prefix<const N: usize>(bytes: [u8; N], length: usize, output: &mut Vec<u8>) {
    let end = output.len() + length;
    output.extend_from_slice(&bytes);
    output.truncate(end);
}
