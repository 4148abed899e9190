//! The digits of numbers.

use std::hint::black_box;

/// Ten to this power fits in 64 bits.
const MAX_PRECISION: usize = 18;

/// How many digits `value` has. Zero has none.
#[inline(always)]
pub fn digit_count<const BASE: u64>(value: u64) -> usize {
    let highest =
        if BASE == 16 { value.checked_ilog2().map(|bit| bit / 4) } else { value.checked_ilog10() };
    highest.map_or(0, |place| place as usize + 1)
}

/// Takes the last digit off `value`. `case` is 0x20 for small letters, and zero for capitals.
#[inline(always)]
pub fn take_digit<const BASE: u64>(value: &mut u64, case: u8) -> u8 {
    let digit = (*value % BASE) as usize;
    *value /= BASE;
    if BASE == 10 { b'0' + digit as u8 } else { b"0123456789ABCDEF"[digit] | case }
}

/// Whether the program has left floating point rounding to nearest, which libc would notice.
fn rounds_to_nearest() -> bool {
    black_box(1.0) + f64::MIN_POSITIVE == 1.0 && black_box(1.0) - f64::MIN_POSITIVE == 1.0
}

/// `value`, which is not negative, times ten to the power of `precision` and correctly rounded;
/// unless it is too large, or not finite.
pub fn scaled(value: f64, precision: usize) -> Option<u64> {
    let (exponent, fraction) = (value.to_bits() >> 52, value.to_bits() & ((1 << 52) - 1));
    // The value is exactly `mantissa` over two to the power of `shift`.
    let shift = 1075_u64.checked_sub(exponent).filter(|&shift| shift > 0)?.min(127);
    let mantissa = if exponent == 0 { fraction } else { fraction | 1 << 52 };
    let scale = (precision <= MAX_PRECISION && rounds_to_nearest())
        .then(|| 10_u64.pow(precision as u32))?;
    let scaled = u128::from(mantissa) * u128::from(scale);
    let (whole, rest, half) = (scaled >> shift, scaled & ((1 << shift) - 1), 1 << (shift - 1));
    u64::try_from(whole + u128::from(rest > half || rest == half && whole & 1 == 1)).ok()
}
