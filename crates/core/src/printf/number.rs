//! The digits of numbers.

use std::hint::black_box;

const POWERS_OF_TEN: [u64; 19] = {
    let (mut powers, mut exponent) = ([1; 19], 1);
    while exponent < powers.len() {
        powers[exponent] = 10 * powers[exponent - 1];
        exponent += 1;
    }
    powers
};

/// How many digits `value` has. Zero has none.
#[inline]
pub fn digit_count<const BASE: u64>(value: u64) -> usize {
    let highest =
        if BASE == 16 { value.checked_ilog2().map(|bit| bit / 4) } else { value.checked_ilog10() };
    highest.map_or(0, |place| place as usize + 1)
}

/// The eight decimal digits of `value` with zeros before them, the first in the low byte, and
/// [`digit_count`], if it has no more.
/// Halving every group of digits at once takes no branch on how many there are.
#[inline(always)]
pub fn eight_digits(value: u64) -> Option<(u64, usize)> {
    let value = u64::from(u32::try_from(value).ok().filter(|&value| value < 100_000_000)?);
    let fours = (value / 10_000) | ((value % 10_000) << 32);
    let hundreds = ((fours * 10_486) >> 20) & 0x7f_0000_007f;
    let twos = hundreds | (fours - 100 * hundreds) << 16;
    let tens = ((twos * 103) >> 10) & 0x000f_000f_000f_000f;
    let digits = tens | (twos - 10 * tens) << 8;
    Some((digits | 0x3030_3030_3030_3030, 8 - digits.trailing_zeros() as usize / 8))
}

/// Such `digits`, of which the first is a zero, with `point` before the last `precision`, if any.
#[inline]
pub fn with_point(digits: u64, precision: usize, point: u8) -> u64 {
    if precision == 0 {
        return digits;
    }
    let place = 8 * (7 - precision % 8);
    (digits >> 8) & !(u64::MAX << place) | u64::from(point) << place | digits & (!0xff << place)
}

/// Takes the last digit off `value`. `case` is 0x20 for small letters, and zero for capitals.
#[inline]
pub fn take_digit<const BASE: u64>(value: &mut u64, case: u8) -> u8 {
    let digit = (*value % BASE) as usize;
    *value /= BASE;
    if BASE == 10 { b'0' + digit as u8 } else { b"0123456789ABCDEF"[digit] | case }
}

/// `%02d`, `%02x` or `%02X`, if `value` has no more than two digits.
#[inline]
pub fn two_digits(letter: u8, value: u32) -> Option<[u8; 2]> {
    if letter == b'd' {
        return (value < 100).then(|| [value / 10, value % 10].map(|digit| b'0' + digit as u8));
    }
    let digit = |value: u32| b"0123456789ABCDEF"[value as usize % 16] | letter & 0x20;
    (value < 256).then(|| [digit(value / 16), digit(value)])
}

/// Whether the program has left floating point rounding to nearest, which libc would notice.
#[inline]
fn rounds_to_nearest() -> bool {
    black_box(1.0) + f64::MIN_POSITIVE == 1.0 && black_box(1.0) - f64::MIN_POSITIVE == 1.0
}

/// `value`, which is not negative, times ten to the power of `precision` and correctly rounded;
/// unless it is too large, or not finite.
#[inline(always)]
pub fn scaled(value: f64, precision: usize) -> Option<u64> {
    const WHOLE: f64 = (1_u64 << 52) as f64;
    let scale = *POWERS_OF_TEN.get(precision).filter(|_| rounds_to_nearest())?;
    // Adding that rounds to a whole number. A small product is so nearly exact that only a near tie
    // can come out wrong.
    let product = value * scale as i64 as f64;
    let rounded = product + WHOLE;
    if product < 1e8 && (product - (rounded - WHOLE)).abs() < 0.499_999 {
        return Some((rounded.to_bits() as u32).into());
    }
    exactly_scaled(value, scale)
}

#[inline(never)]
fn exactly_scaled(value: f64, scale: u64) -> Option<u64> {
    let (exponent, fraction) = (value.to_bits() >> 52, value.to_bits() & ((1 << 52) - 1));
    // The value is exactly `mantissa` over two to the power of `shift`.
    let shift = 1075_u64.checked_sub(exponent).filter(|&shift| shift > 0)?.min(127);
    let mantissa = if exponent == 0 { fraction } else { fraction | 1 << 52 };
    let scaled = u128::from(mantissa) * u128::from(scale);
    // Adding just under a half, and one more if that leaves it odd, rounds a tie to even.
    let is_odd = scaled >> shift & 1;
    u64::try_from((scaled + (1 << (shift - 1)) - 1 + is_odd) >> shift).ok()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_group_of_four_digits_is_right_in_both_places() {
        for value in (0..10_000).flat_map(|four| [four, four * 10_000 + 9_999 - four]) {
            let (digits, count) = eight_digits(value).unwrap();
            assert_eq!(digits.to_le_bytes(), format!("{value:08}").as_bytes());
            assert_eq!(count, digit_count::<10>(value));
        }
        assert_eq!(eight_digits(100_000_000), None);
    }
}
