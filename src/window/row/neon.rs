//! [`Quad`] in two NEON registers, which every aarch64 processor has.

use std::arch::aarch64::*;
use std::mem::transmute;

use super::{Kernel, Quad};
use crate::window::Cell;

#[derive(Clone, Copy)]
struct Neon([uint64x2_t; 2]);

#[inline(always)]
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
    #[inline(always)]
    fn low_words(self) -> uint32x4_t {
        // SAFETY: NEON is part of the architecture.
        unsafe { vuzp1q_u32(vreinterpretq_u32_u64(self.0[0]), vreinterpretq_u32_u64(self.0[1])) }
    }
}

impl Quad for Neon {
    #[inline(always)]
    fn load(cells: &[Cell; 4]) -> Self {
        // SAFETY: both are four plain 64-bit words.
        Self(unsafe { transmute::<[Cell; 4], [uint64x2_t; 2]>(*cells) })
    }

    #[inline(always)]
    fn store(self, cells: &mut [Cell; 4]) {
        *cells = self.words().map(Cell);
    }

    #[inline(always)]
    fn splat(word: u64) -> Self {
        // SAFETY: NEON is part of the architecture.
        Self([unsafe { vdupq_n_u64(word) }; 2])
    }

    #[inline(always)]
    fn narrow(quads: [Self; 4]) -> [u8; 16] {
        // SAFETY: NEON is part of the architecture, and a vector is sixteen plain bytes.
        unsafe {
            let [a, b, c, d] = quads.map(|quad| vreinterpretq_u16_u32(quad.low_words()));
            let [low, high] =
                [vuzp1q_u16(a, b), vuzp1q_u16(c, d)].map(|half| vreinterpretq_u8_u16(half));
            transmute::<uint8x16_t, [u8; 16]>(vuzp1q_u8(low, high))
        }
    }

    #[inline(always)]
    fn words(self) -> [u64; 4] {
        // SAFETY: both are four plain 64-bit words.
        unsafe { transmute::<[uint64x2_t; 2], [u64; 4]>(self.0) }
    }

    #[inline(always)]
    fn or(self, other: Self) -> Self {
        on_halves!(vorrq_u64, self, other)
    }

    #[inline(always)]
    fn xor(self, other: Self) -> Self {
        on_halves!(veorq_u64, self, other)
    }

    #[inline(always)]
    fn and(self, other: Self) -> Self {
        on_halves!(vandq_u64, self, other)
    }

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        on_halves!(vaddq_u64, self, other)
    }

    #[inline(always)]
    fn times_513(self) -> Self {
        self.add(on_halves!(vshlq_n_u64::<9>, self))
    }

    #[inline(always)]
    fn is_zero(self) -> bool {
        // SAFETY: NEON is part of the architecture.
        unsafe { vmaxvq_u32(vreinterpretq_u32_u64(vorrq_u64(self.0[0], self.0[1]))) == 0 }
    }

    #[inline(always)]
    fn equal(self, other: Self) -> u32 {
        let lanes = on_halves!(vceqq_u64, self, other).low_words();
        // SAFETY: NEON is part of the architecture, and the load reads the four words given.
        unsafe { vaddvq_u32(vandq_u32(lanes, vld1q_u32([1, 2, 4, 8].as_ptr()))) }
    }
}
