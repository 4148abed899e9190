//! Four cells at a time, in vector registers: AVX2 where an x86-64 processor has it, and NEON on
//! aarch64. With AVX-512, the busiest kernels hand over to `masked.rs`.

use crate::window::Cell;

/// A kernel that is written once, for any kind of [`Quad`].
pub trait Kernel {
    type Output;
    /// Whether it makes use of AVX-512, through [`prefer_masked`] or the kernels that it runs.
    #[cfg_attr(not(target_arch = "x86_64"), allow(dead_code))]
    const HAS_MASKED_FORM: bool = false;

    /// Must be `#[inline(always)]`, with all that it calls, to get the vector instructions.
    fn run<Q: Quad>(self) -> Self::Output;
}

/// In a kernel, returns the result of that method of `Masked`, if `Q` allows it.
macro_rules! prefer_masked {
    ($Q:ident, $($call:tt)+) => {
        #[cfg(target_arch = "x86_64")]
        if let Some(masked) = $Q::MASKED {
            return masked.$($call)+;
        }
    };
}
pub(super) use prefer_masked;

pub trait Quad: Copy {
    #[cfg(target_arch = "x86_64")]
    const MASKED: Option<crate::sys::processor::Masked> = None;

    fn load(cells: &[Cell; 4]) -> Self;
    fn store(self, cells: &mut [Cell; 4]);
    fn splat(word: u64) -> Self;
    /// The low byte of each lane of four quads.
    fn narrow(quads: [Self; 4]) -> [u8; 16];
    fn words(self) -> [u64; 4];
    fn or(self, other: Self) -> Self;
    fn xor(self, other: Self) -> Self;
    fn and(self, other: Self) -> Self;
    fn add(self, other: Self) -> Self;
    fn times_513(self) -> Self;
    fn is_zero(self) -> bool;
    /// A bit for each lane that is the same in both.
    fn equal(self, other: Self) -> u32;

    /// A bit for each lane of eight quads that is zero.
    #[inline(always)]
    fn zeros(quads: [Self; 8]) -> u32 {
        let mut bits = 0;
        for (index, quad) in quads.into_iter().enumerate() {
            bits |= quad.equal(Self::splat(0)) << (4 * index);
        }
        bits
    }
}

/// Runs a plain loop where the compiler may vectorize it with the best instructions that this
/// processor has. `work` must be `#[inline(always)]`.
#[inline(always)]
pub fn vectorized<R>(work: impl FnOnce() -> R) -> R {
    struct Plain<F>(F);
    impl<R, F: FnOnce() -> R> Kernel for Plain<F> {
        type Output = R;

        #[inline(always)]
        fn run<Q: Quad>(self) -> R {
            self.0()
        }
    }
    run(Plain(work))
}

/// Runs `kernel` on the best instructions that this processor has.
#[inline(always)]
pub fn run<K: Kernel>(kernel: K) -> K::Output {
    #[cfg(target_arch = "x86_64")]
    return avx2::run(kernel);
    #[cfg(target_arch = "aarch64")]
    return neon::run(kernel);
    #[cfg(not(any(target_arch = "x86_64", target_arch = "aarch64")))]
    run_portably(kernel)
}

#[inline(never)]
#[cfg_attr(target_arch = "aarch64", allow(dead_code))]
pub fn run_portably<K: Kernel>(kernel: K) -> K::Output {
    kernel.run::<Portable>()
}

/// Each way to run a kernel on this processor.
#[cfg(test)]
pub fn runners<K: Kernel>() -> Vec<fn(K) -> K::Output> {
    vec![
        run,
        run_portably,
        #[cfg(target_arch = "x86_64")]
        avx2::run_unmasked,
    ]
}

#[derive(Clone, Copy)]
struct Portable([u64; 4]);

impl Portable {
    #[inline(always)]
    fn zip(self, other: Self, combine: fn(u64, u64) -> u64) -> Self {
        let (Self(a), Self(b)) = (self, other);
        Self([combine(a[0], b[0]), combine(a[1], b[1]), combine(a[2], b[2]), combine(a[3], b[3])])
    }
}

impl Quad for Portable {
    fn load(cells: &[Cell; 4]) -> Self {
        Self(cells.map(|cell| cell.0))
    }

    fn store(self, cells: &mut [Cell; 4]) {
        *cells = self.0.map(Cell);
    }

    fn splat(word: u64) -> Self {
        Self([word; 4])
    }

    fn narrow(quads: [Self; 4]) -> [u8; 16] {
        std::array::from_fn(|index| quads[index / 4].0[index % 4] as u8)
    }

    fn words(self) -> [u64; 4] {
        self.0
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

    fn times_513(self) -> Self {
        self.zip(Self::splat(513), u64::wrapping_mul)
    }

    fn is_zero(self) -> bool {
        self.0 == [0; 4]
    }

    fn equal(self, other: Self) -> u32 {
        (0..4).fold(0, |bits, lane| bits | u32::from(self.0[lane] == other.0[lane]) << lane)
    }
}

#[cfg(target_arch = "x86_64")]
#[allow(unsafe_code)]
#[path = "avx2.rs"]
mod avx2;

#[cfg(target_arch = "aarch64")]
#[allow(unsafe_code)]
#[path = "neon.rs"]
mod neon;
