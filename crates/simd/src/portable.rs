//! [`Quad`] in plain words, for any processor.

use super::{Kernel, Quad};

#[derive(Clone, Copy)]
struct Portable([u64; 4]);

/// Runs `kernel` without any instruction that the target may lack.
#[inline(never)]
pub fn run<K: Kernel>(kernel: K) -> K::Output {
    kernel.run::<Portable>()
}

impl Portable {
    #[inline]
    fn zip(self, other: Self, combine: impl Fn(u64, u64) -> u64) -> Self {
        let (Self(a), Self(b)) = (self, other);
        Self([combine(a[0], b[0]), combine(a[1], b[1]), combine(a[2], b[2]), combine(a[3], b[3])])
    }
}

impl Quad for Portable {
    fn new(words: [u64; 4]) -> Self {
        Self(words)
    }

    fn splat(word: u64) -> Self {
        Self([word; 4])
    }

    fn words(self) -> [u64; 4] {
        self.0
    }

    fn narrow(quads: [Self; 4]) -> [u8; 16] {
        std::array::from_fn(|index| quads[index / 4].0[index % 4] as u8)
    }

    fn or(self, other: Self) -> Self {
        self.zip(other, |a, b| a | b)
    }

    fn xor(self, other: Self) -> Self {
        self.zip(other, |a, b| a ^ b)
    }

    fn and(self, other: Self) -> Self {
        self.zip(other, |a, b| a & b)
    }

    fn add(self, other: Self) -> Self {
        self.zip(other, u64::wrapping_add)
    }

    fn is_zero(self) -> bool {
        self.0 == [0; 4]
    }

    fn equal(self, other: Self) -> u32 {
        (0..4).fold(0, |bits, lane| bits | u32::from(self.0[lane] == other.0[lane]) << lane)
    }
}
