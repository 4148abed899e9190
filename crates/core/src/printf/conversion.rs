//! One conversion: its flags and sizes, and the text that it makes of an argument.

use super::number::{self, digit_count, eight_digits, take_digit};
use super::{Arguments, Writer};

const LEFT: u8 = 1;
/// Set only without [`LEFT`], which wins over it.
const ZEROS: u8 = 2;
const PLUS: u8 = 4;
const SPACE: u8 = 8;
const LONG: u8 = 16;

/// Larger sizes than this are left to libc.
const LARGEST_AMOUNT: u32 = 1 << 24;

#[derive(Clone, Copy)]
pub struct Conversion {
    flags: u8,
    width: u32,
    /// Negative if there is none.
    precision: i32,
}

/// A width or precision, which may be an argument.
#[inline]
fn amount(format: &mut &[u8], arguments: &mut impl Arguments) -> Option<i32> {
    if let [b'*', rest @ ..] = format {
        *format = rest;
        return Some(arguments.int());
    }
    let mut amount = 0_u32;
    while let [digit @ b'0'..=b'9', rest @ ..] = format {
        amount = Some(10 * amount + u32::from(digit - b'0')).filter(|&all| all < LARGEST_AMOUNT)?;
        *format = rest;
    }
    Some(amount as i32)
}

impl Conversion {
    pub const BARE: Self = Self { flags: 0, width: 0, precision: -1 };

    /// Reads up to the conversion's letter.
    #[inline]
    pub fn parse(format: &mut &[u8], arguments: &mut impl Arguments) -> Option<Self> {
        let mut conversion = Self::BARE;
        while let [flag @ ..=b'0', rest @ ..] = format {
            conversion.flags |= match flag {
                b'-' => LEFT,
                b'0' => ZEROS,
                b'+' => PLUS,
                b' ' => SPACE,
                _ => break,
            };
            *format = rest;
        }
        let width = amount(format, arguments)?;
        conversion.width = width.unsigned_abs();
        if width < 0 || conversion.has(LEFT) {
            conversion.flags = conversion.flags & !ZEROS | LEFT;
        }
        if let [b'.', rest @ ..] = format {
            *format = rest;
            conversion.precision = amount(format, arguments)?;
        }
        if let [b'l' | b'z', rest @ ..] = *format {
            // Where a long has 32 bits these differ in size, and libc sorts that out. To glibc, `llf`
            // is a `long double`.
            (usize::BITS == 64 && !format.starts_with(b"llf")).then_some(())?;
            conversion.flags |= LONG;
            *format = format.strip_prefix(b"ll").unwrap_or(rest);
        }
        Some(conversion)
    }

    #[inline]
    fn has(self, flags: u8) -> bool {
        self.flags & flags != 0
    }

    #[inline]
    fn precision(self) -> Option<usize> {
        self.precision.try_into().ok()
    }

    fn sign(self, is_negative: bool) -> Option<u8> {
        match is_negative {
            true => Some(b'-'),
            false if self.has(PLUS) => Some(b'+'),
            false => self.has(SPACE).then_some(b' '),
        }
    }

    /// Writes a sign and the `length` bytes that `body` writes, padded to the width.
    #[inline(always)]
    fn field(
        self,
        writer: &mut Writer,
        sign: Option<u8>,
        length: usize,
        body: impl FnOnce(&mut Writer) -> Option<()>,
    ) -> Option<()> {
        let spare = (self.width as usize).saturating_sub(sign.as_slice().len() + length);
        if self.width > 0 && !self.has(LEFT | ZEROS) {
            writer.repeat(b' ', spare)?;
        }
        sign.map_or(Some(()), |sign| writer.push(sign))?;
        if self.has(ZEROS) {
            writer.repeat(b'0', spare)?;
        }
        body(writer)?;
        if self.has(LEFT) { writer.repeat(b' ', spare) } else { Some(()) }
    }

    /// [`Self::field`] for a number without a sign, whose text is the last `length` of eight bytes.
    /// The others are zeros, and serve as padding.
    #[inline(always)]
    fn short_field(self, text: u64, length: usize, writer: &mut Writer) -> Option<()> {
        let width = self.width as usize;
        if self.has(LEFT) {
            writer.put_last(text.to_le_bytes(), length)?;
            return writer.repeat(b' ', width.saturating_sub(length));
        }
        let padding = if self.has(ZEROS) { b'0' } else { b' ' };
        if width > 8 {
            writer.repeat(padding, width - 8)?;
        }
        let change = u64::from_le_bytes([b'0' ^ padding; 8]).unbounded_shr(8 * length as u32);
        writer.put_last((text ^ change).to_le_bytes(), length.max(width.min(8)))
    }

    #[inline(always)]
    fn write_whole(self, is_negative: bool, value: u64, writer: &mut Writer) -> Option<()> {
        match eight_digits(value) {
            Some((digits, count))
                if !is_negative && !self.has(PLUS | SPACE) && self.precision < 0 =>
            {
                self.short_field(digits, count.max(1), writer)
            }
            _ => self.write_integer::<10>(self.sign(is_negative), value, 0, writer),
        }
    }

    #[inline(always)]
    fn write_integer<const BASE: u64>(
        mut self,
        sign: Option<u8>,
        mut value: u64,
        case: u8,
        writer: &mut Writer,
    ) -> Option<()> {
        if self.precision >= 0 {
            self.flags &= !ZEROS;
        }
        let length = digit_count::<BASE>(value).max(self.precision().unwrap_or(1));
        self.field(
            writer,
            sign,
            length,
            #[inline(always)]
            |writer| writer.put_backwards(length, || take_digit::<BASE>(&mut value, case)),
        )
    }

    #[inline(always)]
    fn write_decimal(self, value: f64, point: u8, writer: &mut Writer) -> Option<()> {
        let precision = self.precision().unwrap_or(6);
        let mut digits = number::scaled(value.abs(), precision)?;
        if let Some((digits, count @ ..8)) = eight_digits(digits)
            && precision < 7
            && value.is_sign_positive()
            && !self.has(PLUS | SPACE)
        {
            let length = count.max(precision + 1) + usize::from(precision > 0);
            return self.short_field(number::with_point(digits, precision, point), length, writer);
        }
        let length = digit_count::<10>(digits).max(precision + 1) + usize::from(precision > 0);
        let mut places = 0..;
        let next = || match places.next() {
            Some(place @ 1..) if place == precision => point,
            _ => take_digit::<10>(&mut digits, 0),
        };
        let sign = self.sign(value.is_sign_negative());
        self.field(writer, sign, length, |writer| writer.put_backwards(length, next))
    }

    #[inline]
    fn without(self, flags: u8) -> Self {
        Self { flags: self.flags & !flags, ..self }
    }

    #[inline(always)]
    pub fn write(
        self,
        letter: u8,
        arguments: &mut impl Arguments,
        writer: &mut Writer,
    ) -> Option<()> {
        let mut unsigned = || {
            if self.has(LONG) { arguments.long() as u64 } else { (arguments.int() as u32).into() }
        };
        match letter {
            b'd' | b'i' => {
                let value = if self.has(LONG) { arguments.long() } else { arguments.int().into() };
                self.write_whole(value < 0, value.unsigned_abs(), writer)
            }
            b's' if !self.has(LONG) => {
                let text = arguments.text(self.precision())?;
                self.without(ZEROS).field(
                    writer,
                    None,
                    text.len(),
                    #[inline(always)]
                    |writer| writer.put(text),
                )
            }
            b'u' => self.without(PLUS | SPACE).write_whole(false, unsigned(), writer),
            b'f' => self.write_decimal(arguments.double(), arguments.decimal_point()?, writer),
            b'x' | b'X' => {
                let value = unsigned();
                self.write_integer::<16>(None, value, letter & 0x20, writer)
            }
            b'c' if !self.has(LONG) => {
                // A NUL ends the text, which libc's way sees to.
                let byte = Some(arguments.int() as u8).filter(|&byte| byte != 0)?;
                self.without(ZEROS).field(writer, None, 1, |writer| writer.push(byte))
            }
            // This includes the `$` of a numbered argument.
            _ => None,
        }
    }
}
