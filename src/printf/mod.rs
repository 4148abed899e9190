//! The common conversions of `printf`, several times faster than libc's. `printw` tries this first.
//!
//! The result is libc's, byte for byte, or there is none and the caller asks libc.

mod conversion;
mod number;

use std::mem::MaybeUninit;

use self::conversion::Conversion;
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
                Conversion::BARE.write(letter, arguments, writer).map(|()| rest)?
            }
            [_, b'0', digit @ b'1'..=b'9', letter @ (b'd' | b'x' | b'X'), ref rest @ ..] => {
                let conversion = Conversion::zero_padded(digit - b'0');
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
