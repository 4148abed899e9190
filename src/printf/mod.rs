//! The common conversions of `printf`, several times faster than libc's. `printw` tries this first.
//!
//! The result is libc's, byte for byte, or there is none and the caller asks libc.

mod number;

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

type Writer = Scratch<1024>;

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
        if let [b'l', b'l', rest @ ..] | [b'l' | b'z', rest @ ..] = format {
            // Where a long has 32 bits these differ in size, and libc sorts that out.
            (usize::BITS == 64).then_some(())?;
            (conversion.is_long, *format) = (true, rest);
        }
        Some(conversion)
    }

    /// Writes a sign, `zeros` and `body`, padded to the width.
    #[inline(always)]
    fn field(
        &self,
        writer: &mut Writer,
        sign: Option<u8>,
        zeros: usize,
        body: &[u8],
    ) -> Option<()> {
        let spare = self.width.saturating_sub(sign.as_slice().len() + zeros + body.len());
        let (before, filled, after) = match (self.is_left, self.pads_with_zeros) {
            (true, _) => (0, 0, spare),
            (false, true) => (0, spare, 0),
            (false, false) => (spare, 0, 0),
        };
        writer.repeat(b' ', before)?;
        sign.map_or(Some(()), |sign| writer.push(sign))?;
        writer.repeat(b'0', zeros + filled)?;
        writer.put(body)?;
        writer.repeat(b' ', after)
    }

    fn sign(&self, is_negative: bool) -> Option<u8> {
        if is_negative { Some(b'-') } else { self.plus }
    }

    #[inline(always)]
    fn write(
        mut self,
        letter: u8,
        arguments: &mut impl Arguments,
        writer: &mut Writer,
    ) -> Option<()> {
        let mut digits = number::Digits::new();
        if letter == b'f' {
            let value = arguments.double();
            digits.fixed(value.abs(), self.precision.unwrap_or(6), locale::decimal_point()?)?;
            return self.field(writer, self.sign(value.is_sign_negative()), 0, digits.bytes());
        }
        self.pads_with_zeros &= self.precision.is_none() && !matches!(letter, b's' | b'c');
        let (sign, magnitude) = match letter {
            b's' if !self.is_long => {
                return self.field(writer, None, 0, arguments.text(self.precision)?);
            }
            b'c' if !self.is_long => {
                // A NUL ends the text, which libc's way sees to.
                let byte = Some(arguments.int() as u8).filter(|&byte| byte != 0)?;
                return self.field(writer, None, 0, &[byte]);
            }
            b'd' | b'i' => {
                let value = if self.is_long { arguments.long() } else { arguments.int().into() };
                (self.sign(value < 0), value.unsigned_abs())
            }
            b'u' | b'x' | b'X' if self.is_long => (None, arguments.long() as u64),
            b'u' | b'x' | b'X' => (None, (arguments.int() as u32).into()),
            _ => return None,
        };
        match letter {
            b'x' => digits.integer::<16>(magnitude, b'a'),
            b'X' => digits.integer::<16>(magnitude, b'A'),
            _ => digits.integer::<10>(magnitude, 0),
        }
        let zeros = self.precision.unwrap_or(1).saturating_sub(digits.bytes().len());
        self.field(writer, sign, zeros, digits.bytes())
    }
}

/// Passes the text to `take`; unless it is long, or the format unusual.
#[inline(always)]
pub fn format<R>(
    format: &[u8],
    arguments: &mut impl Arguments,
    take: impl FnOnce(&[u8]) -> R,
) -> Option<R> {
    let mut writer;
    let text = match format {
        b"%s" => arguments.text(None)?,
        // A numbered argument may follow ones that would already have been taken as the wrong type.
        _ if format.iter().any(|&byte| byte == b'$') => return None,
        _ if format.iter().all(|&byte| byte != b'%') => format,
        _ => {
            writer = Writer::new();
            write_all(format, arguments, &mut writer)?;
            writer.text()
        }
    };
    Some(take(text))
}

#[inline(always)]
fn write_all(mut format: &[u8], arguments: &mut impl Arguments, writer: &mut Writer) -> Option<()> {
    loop {
        match *format {
            [] => return Some(()),
            [b'%', b'%', ref rest @ ..] => {
                writer.push(b'%')?;
                format = rest;
            }
            [b'%', ref rest @ ..] => {
                format = rest;
                let conversion = Conversion::parse(&mut format, arguments)?;
                conversion.write(*format.split_off_first()?, arguments, writer)?;
            }
            [byte, ref rest @ ..] => {
                writer.push(byte)?;
                format = rest;
            }
        }
    }
}
