//! The digits of numbers.

use std::hint::black_box;

const CAPACITY: usize = 48;
/// Ten to this power fits in 64 bits.
const MAX_PRECISION: usize = 18;

/// Filled from the end.
pub struct Digits {
    buffer: [u8; CAPACITY],
    start: usize,
}

/// Whether the program has left floating point rounding to nearest, which libc would notice.
fn rounds_to_nearest() -> bool {
    black_box(1.0) + f64::MIN_POSITIVE == 1.0 && black_box(1.0) - f64::MIN_POSITIVE == 1.0
}

impl Digits {
    pub fn new() -> Self {
        Self { buffer: [b'0'; CAPACITY], start: CAPACITY }
    }

    pub fn bytes(&self) -> &[u8] {
        &self.buffer[self.start..]
    }

    /// Puts `value` in front; zero has no digits. `ten` is the digit after nine.
    #[inline(always)]
    pub fn integer<const BASE: u64>(&mut self, mut value: u64, ten: u8) {
        while value != 0 {
            let digit = (value % BASE) as u8;
            self.start -= 1;
            self.buffer[self.start] = if digit < 10 { b'0' + digit } else { ten + digit - 10 };
            value /= BASE;
        }
    }

    /// `value`, which is not negative, correctly rounded; unless it is too large, or not finite.
    pub fn fixed(&mut self, value: f64, precision: usize, point: u8) -> Option<()> {
        let (exponent, fraction) = (value.to_bits() >> 52, value.to_bits() & ((1 << 52) - 1));
        // The value is exactly `mantissa` over two to the power of `shift`.
        let shift = 1075_u64.checked_sub(exponent).filter(|&shift| shift > 0)?.min(127);
        let mantissa = if exponent == 0 { fraction } else { fraction | 1 << 52 };
        let scale = (precision <= MAX_PRECISION && rounds_to_nearest())
            .then(|| 10_u64.pow(precision as u32))?;
        let scaled = u128::from(mantissa) * u128::from(scale);
        let (whole, rest, half) = (scaled >> shift, scaled & ((1 << shift) - 1), 1 << (shift - 1));
        let rounded =
            u64::try_from(whole + u128::from(rest > half || rest == half && whole & 1 == 1))
                .ok()?;

        if precision > 0 {
            self.integer::<10>(rounded % scale, 0);
            self.start = CAPACITY - precision - 1;
            self.buffer[self.start] = point;
        }
        let end = self.start;
        self.integer::<10>(rounded / scale, 0);
        self.start = self.start.min(end - 1);
        Some(())
    }
}
