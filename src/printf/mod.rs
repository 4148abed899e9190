//! The common conversions of `printf`, several times faster than libc's. `printw` tries this first.
//!
//! The result is libc's, byte for byte, or there is none and the caller asks libc.

mod number;

use std::mem::MaybeUninit;

use self::number::{eight_digits, long_digit_count, take_digit};
use crate::sys::locale;
use crate::sys::scratch::Scratch;

/// The arguments of one call, to be taken in order and by type.
pub trait Arguments {
    fn int(&mut self) -> i32;
    fn long(&mut self) -> i64;
    fn double(&mut self) -> f64;
    /// At most `limit` bytes of a string, unless the pointer is null.
    fn text(&mut self, limit: Option<usize>) -> Option<&[u8]>;
}

type Writer<'a> = Scratch<'a, 1024>;

#[derive(Default)]
struct Conversion {
    is_left: bool,
    pads_with_zeros: bool,
    /// What goes before a number that is not negative.
    plus: Option<u8>,
    width: usize,
    precision: Option<usize>,
    is_long: bool,
}

/// A width or precision, which may be an argument.
#[inline(always)]
fn amount(format: &mut &[u8], arguments: &mut impl Arguments) -> Option<i32> {
    if let [b'*', rest @ ..] = format {
        *format = rest;
        return Some(arguments.int());
    }
    let mut amount = 0_i32;
    while let [digit @ b'0'..=b'9', rest @ ..] = format {
        amount = amount.checked_mul(10)?.checked_add((digit - b'0').into())?;
        *format = rest;
    }
    Some(amount)
}

impl Conversion {
    /// Reads up to the conversion's letter.
    #[inline(always)]
    fn parse(format: &mut &[u8], arguments: &mut impl Arguments) -> Option<Self> {
        let mut conversion = Self::default();
        while let [flag @ (b'-' | b'0' | b'+' | b' '), rest @ ..] = format {
            match flag {
                b'-' => conversion.is_left = true,
                b'0' => conversion.pads_with_zeros = true,
                _ => conversion.plus = conversion.plus.max(Some(*flag)),
            }
            *format = rest;
        }
        let width = amount(format, arguments)?;
        conversion.is_left |= width < 0;
        conversion.width = width.unsigned_abs() as usize;
        if let [b'.', rest @ ..] = format {
            *format = rest;
            conversion.precision = amount(format, arguments)?.try_into().ok();
        }
        // To glibc, this is a `long double`.
        (!format.starts_with(b"llf")).then_some(())?;
        if let [b'l', b'l', rest @ ..] | [b'l' | b'z', rest @ ..] = format {
            // Where a long has 32 bits these differ in size, and libc sorts that out.
            (usize::BITS == 64).then_some(())?;
            (conversion.is_long, *format) = (true, rest);
        }
        Some(conversion)
    }

    /// Writes a sign and the `length` bytes that `body` writes, padded to the width.
    #[inline(always)]
    fn field(
        &self,
        writer: &mut Writer,
        sign: Option<u8>,
        length: usize,
        body: impl FnOnce(&mut Writer) -> Option<()>,
    ) -> Option<()> {
        let spare = self.width.saturating_sub(sign.as_slice().len() + length);
        if self.width > 0 && !self.is_left && !self.pads_with_zeros {
            writer.repeat(b' ', spare)?;
        }
        sign.map_or(Some(()), |sign| writer.push(sign))?;
        if spare > 0 && !self.is_left && self.pads_with_zeros {
            writer.repeat(b'0', spare)?;
        }
        body(writer)?;
        if self.is_left { writer.repeat(b' ', spare) } else { Some(()) }
    }

    fn sign(&self, is_negative: bool) -> Option<u8> {
        if is_negative { Some(b'-') } else { self.plus }
    }

    #[inline(always)]
    fn write_integer<const BASE: u64>(
        mut self,
        sign: Option<u8>,
        mut value: u64,
        case: u8,
        writer: &mut Writer,
    ) -> Option<()> {
        self.pads_with_zeros &= self.precision.is_none();
        let short = if BASE == 10 { eight_digits(value) } else { None };
        let count = short.map_or_else(|| long_digit_count::<BASE>(value), |(_, count)| count);
        let mut length = count.max(self.precision.unwrap_or(1));
        if self.pads_with_zeros && !self.is_left {
            // Leading zeros are digits like the others.
            length = length.max(self.width.saturating_sub(sign.as_slice().len()));
            self.width = 0;
        }
        self.field(
            writer,
            sign,
            length,
            #[inline(always)]
            |writer| match short {
                Some((digits, _)) if length <= 8 => writer.put_last(digits, length),
                _ => writer.put_backwards(length, || take_digit::<BASE>(&mut value, case)),
            },
        )
    }

    #[inline(always)]
    fn write_decimal(self, value: f64, writer: &mut Writer) -> Option<()> {
        let (precision, point) = (self.precision.unwrap_or(6), locale::decimal_point()?);
        let mut digits = number::scaled(value.abs(), precision)?;
        let short = eight_digits(digits).filter(|_| precision < 8);
        let count = short.map_or_else(|| long_digit_count::<10>(digits), |(_, count)| count);
        let length = count.max(precision + 1) + usize::from(precision > 0);
        let mut places = 0..;
        let next = || match places.next() {
            Some(place @ 1..) if place == precision => point,
            _ => take_digit::<10>(&mut digits, 0),
        };
        self.field(
            writer,
            self.sign(value.is_sign_negative()),
            length,
            #[inline(always)]
            |writer| match short {
                Some((digits, _)) if precision > 0 => {
                    let whole = u64::from_le_bytes(digits) << (8 * precision);
                    writer.put_last(whole.to_le_bytes(), length - 1 - precision)?;
                    writer.push(point)?;
                    writer.put_last(digits, precision)
                }
                _ => writer.put_backwards(length, next),
            },
        )
    }

    #[inline(always)]
    fn write(
        mut self,
        letter: u8,
        arguments: &mut impl Arguments,
        writer: &mut Writer,
    ) -> Option<()> {
        let mut unsigned =
            || if self.is_long { arguments.long() as u64 } else { (arguments.int() as u32).into() };
        match letter {
            b'x' | b'X' => {
                let value = unsigned();
                self.write_integer::<16>(None, value, letter & 0x20, writer)
            }
            b'u' | b'd' | b'i' => {
                let (mut sign, mut value) = (None, unsigned());
                if letter != b'u' {
                    let signed = if self.is_long { value as i64 } else { (value as i32).into() };
                    (sign, value) = (self.sign(signed < 0), signed.unsigned_abs());
                }
                self.write_integer::<10>(sign, value, 0, writer)
            }
            b'f' => self.write_decimal(arguments.double(), writer),
            b's' if !self.is_long => {
                let text = arguments.text(self.precision)?;
                self.pads_with_zeros = false;
                self.field(
                    writer,
                    None,
                    text.len(),
                    #[inline(always)]
                    |writer| writer.put(text),
                )
            }
            b'c' if !self.is_long => {
                // A NUL ends the text, which libc's way sees to.
                let byte = Some(arguments.int() as u8).filter(|&byte| byte != 0)?;
                self.pads_with_zeros = false;
                self.field(writer, None, 1, |writer| writer.push(byte))
            }
            // This includes the `$` of a numbered argument.
            _ => None,
        }
    }
}

/// What `%02` and `letter` make of `value`, if that is two digits, as in a clock or a dump of bytes.
#[inline(always)]
pub fn two_digits(letter: u8, value: impl FnOnce() -> u32) -> Option<[u8; 2]> {
    const fn pairs<const COUNT: usize>(digits: &[u8]) -> [[u8; 2]; COUNT] {
        let (mut pairs, mut value) = ([[0; 2]; COUNT], 0);
        while value < COUNT {
            pairs[value] = [digits[value / digits.len()], digits[value % digits.len()]];
            value += 1;
        }
        pairs
    }
    let pairs: &[[u8; 2]] = match letter {
        b'X' => &const { pairs::<256>(b"0123456789ABCDEF") },
        b'x' => &const { pairs::<256>(b"0123456789abcdef") },
        b'd' => &const { pairs::<100>(b"0123456789") },
        _ => return None,
    };
    pairs.get(value() as usize).copied()
}

/// Passes the text to `take`, unless it is long, or the format unusual.
#[inline(always)]
pub fn format<R>(
    format: &[u8],
    arguments: &mut impl Arguments,
    take: impl FnOnce(&[u8]) -> R,
) -> Option<R> {
    let mut buffer = [const { MaybeUninit::uninit() }; _];
    let mut writer = Writer::new(&mut buffer);
    let text = match format {
        _ if format.len() > 32 && !format.contains(&b'%') => format,
        _ => {
            let rest = write_simple(format, arguments, &mut writer)?;
            if !rest.is_empty() {
                writer = write_any(rest, arguments, writer)?;
            }
            writer.text()
        }
    };
    Some(take(text))
}

/// Writes text and the commonest conversions, and returns the format from the first other one on.
/// [`write_any`] would give the same, but with the flags known, most of the work compiles away.
#[inline(always)]
fn write_simple<'a>(
    mut format: &'a [u8],
    arguments: &mut impl Arguments,
    writer: &mut Writer,
) -> Option<&'a [u8]> {
    loop {
        format = match *format {
            [byte, ref rest @ ..] if byte != b'%' => writer.push(byte).map(|()| rest)?,
            [_, letter @ (b'c' | b'd' | b's'), ref rest @ ..] => {
                Conversion::default().write(letter, arguments, writer).map(|()| rest)?
            }
            [_, b'0', digit @ b'1'..=b'9', letter @ (b'd' | b'x' | b'X'), ref rest @ ..] => {
                let width = (digit - b'0').into();
                let conversion =
                    Conversion { pads_with_zeros: true, width, ..Conversion::default() };
                conversion.write(letter, arguments, writer).map(|()| rest)?
            }
            _ => return Some(format),
        };
    }
}

#[inline(never)]
fn write_any<'a>(
    mut format: &[u8],
    arguments: &mut impl Arguments,
    mut writer: Writer<'a>,
) -> Option<Writer<'a>> {
    while let [_, ref rest @ ..] = *format {
        format = rest;
        if let [b'%', ref rest @ ..] = *format {
            writer.push(b'%')?;
            format = rest;
        } else {
            let conversion = Conversion::parse(&mut format, arguments)?;
            conversion.write(*format.split_off_first()?, arguments, &mut writer)?;
        }
        format = write_simple(format, arguments, &mut writer)?;
    }
    Some(writer)
}
