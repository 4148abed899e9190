//! The common conversions of `printf`, several times faster than libc's. `printw` tries this first.
//!
//! The result is libc's, byte for byte, or there is none and the caller asks libc.

mod conversion;
mod number;
mod writer;

use self::conversion::Conversion;
pub use self::writer::Buffer;
use self::writer::Writer;

/// The arguments of one call, to be taken in order and by type.
pub trait Arguments {
    fn int(&mut self) -> i32;
    fn long(&mut self) -> i64;
    fn double(&mut self) -> f64;
    /// At most `limit` bytes of a string, unless the pointer is null.
    fn text(&mut self, limit: Option<usize>) -> Option<&[u8]>;
    /// The locale's decimal point, if that is one byte.
    fn decimal_point(&self) -> Option<u8>;
}

/// The text, unless it is long or the format is unusual.
#[inline(always)]
pub fn format<'a>(
    mut format: &'a [u8],
    arguments: &mut impl Arguments,
    buffer: &'a mut Buffer,
) -> Option<&'a [u8]> {
    if format.len() > 32 && !format.contains(&b'%') {
        return Some(format);
    }
    let mut writer = Writer::new(buffer);
    loop {
        // The commonest conversions have arms of their own, where most of the work compiles away.
        format = match *format {
            [] => return writer.into_text(),
            [byte, ref rest @ ..] if byte != b'%' => writer.push(byte).map(|()| rest)?,
            [_, letter @ (b'c' | b'd' | b's'), ref rest @ ..] => {
                Conversion::BARE.write(letter, arguments, &mut writer).map(|()| rest)?
            }
            [_, b'0', b'2', letter @ (b'd' | b'x' | b'X'), ref rest @ ..] => {
                writer.put(&number::two_digits(letter, arguments.int() as u32)?).map(|()| rest)?
            }
            [_, b'%', ref rest @ ..] => writer.push(b'%').map(|()| rest)?,
            [_, ref rest @ ..] => write_any(rest, arguments, &mut writer)?,
        };
    }
}

/// Writes the conversion that `format` starts with, and returns the rest of the format.
#[inline(never)]
fn write_any<'a>(
    mut format: &'a [u8],
    arguments: &mut impl Arguments,
    writer: &mut Writer,
) -> Option<&'a [u8]> {
    let conversion = Conversion::parse(&mut format, arguments)?;
    conversion.write(*format.split_off_first()?, arguments, writer).map(|()| format)
}
