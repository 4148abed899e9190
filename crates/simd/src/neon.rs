//! [`Quad`] in two NEON registers, which every aarch64 processor has.

use std::arch::aarch64::*;
use std::mem::transmute;

use super::{Kernel, Quad};

#[derive(Clone, Copy)]
struct Neon([uint64x2_t; 2]);

/// Runs `kernel` on NEON.
#[inline]
pub fn run<K: Kernel>(kernel: K) -> K::Output {
    kernel.run::<Neon>()
}

/// Applies an instruction to both halves.
macro_rules! on_halves {
    ($instruction:expr, $($quad:expr),+) => {
        // SAFETY: NEON is part of the architecture, and no memory is touched.
        unsafe { Neon([$instruction($($quad.0[0]),+), $instruction($($quad.0[1]),+)]) }
    };
}

impl Neon {
    /// The low half of each lane.
    #[inline]
    fn low_words(self) -> uint32x4_t {
        // SAFETY: NEON is part of the architecture.
        unsafe { vuzp1q_u32(vreinterpretq_u32_u64(self.0[0]), vreinterpretq_u32_u64(self.0[1])) }
    }
}

impl Quad for Neon {
    #[inline]
    fn new(words: [u64; 4]) -> Self {
        // SAFETY: both are four plain 64-bit words.
        Self(unsafe { transmute::<[u64; 4], [uint64x2_t; 2]>(words) })
    }

    #[inline]
    fn splat(word: u64) -> Self {
        // SAFETY: NEON is part of the architecture.
        Self([unsafe { vdupq_n_u64(word) }; 2])
    }

    #[inline]
    fn narrow(quads: [Self; 4]) -> [u8; 16] {
        // SAFETY: NEON is part of the architecture, and a vector is sixteen plain bytes.
        unsafe {
            let [a, b, c, d] = quads.map(|quad| vreinterpretq_u16_u32(quad.low_words()));
            let [low, high] =
                [vuzp1q_u16(a, b), vuzp1q_u16(c, d)].map(|half| vreinterpretq_u8_u16(half));
            transmute::<uint8x16_t, [u8; 16]>(vuzp1q_u8(low, high))
        }
    }

    #[inline]
    fn words(self) -> [u64; 4] {
        // SAFETY: both are four plain 64-bit words.
        unsafe { transmute::<[uint64x2_t; 2], [u64; 4]>(self.0) }
    }

    #[inline]
    fn or(self, other: Self) -> Self {
        on_halves!(vorrq_u64, self, other)
    }

    #[inline]
    fn xor(self, other: Self) -> Self {
        on_halves!(veorq_u64, self, other)
    }

    #[inline]
    fn and(self, other: Self) -> Self {
        on_halves!(vandq_u64, self, other)
    }

    #[inline]
    fn add(self, other: Self) -> Self {
        on_halves!(vaddq_u64, self, other)
    }

    #[inline]
    fn is_zero(self) -> bool {
        // SAFETY: NEON is part of the architecture.
        unsafe { vmaxvq_u32(vreinterpretq_u32_u64(vorrq_u64(self.0[0], self.0[1]))) == 0 }
    }

    #[inline]
    fn equal(self, other: Self) -> u32 {
        let lanes = on_halves!(vceqq_u64, self, other).low_words();
        // SAFETY: NEON is part of the architecture, and the load reads the four words given.
        unsafe { vaddvq_u32(vandq_u32(lanes, vld1q_u32([1, 2, 4, 8].as_ptr()))) }
    }
}
