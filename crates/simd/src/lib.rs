//! Four 64-bit words at a time, in vector registers: AVX2 where an x86-64 processor has it, NEON on
//! aarch64, and plain words elsewhere.
//!
//! A loop is written once, in safe code, as a [`Kernel`] over any [`Quad`]. [`run`] picks the
//! instructions.
//!
//! ```
//! use recurses_simd::{Kernel, Quad, run};
//!
//! struct EqualLanes([u64; 4], [u64; 4]);
//!
//! impl Kernel for EqualLanes {
//!     type Output = u32;
//!
//!     fn run<Q: Quad>(self) -> u32 {
//!         Q::new(self.0).equal(Q::new(self.1))
//!     }
//! }
//!
//! assert_eq!(run(EqualLanes([1, 2, 3, 4], [1, 0, 3, 0])), 0b0101);
//! ```

#[cfg(target_arch = "x86_64")]
mod avx2;
#[cfg(target_arch = "aarch64")]
mod neon;
mod portable;

#[cfg(target_arch = "x86_64")]
pub use avx2::{run, set_has_avx2};
#[cfg(target_arch = "aarch64")]
pub use neon::run;
#[cfg(not(any(target_arch = "x86_64", target_arch = "aarch64")))]
pub use portable::run;
pub use portable::run as run_portably;

/// A loop that is written once, for any kind of [`Quad`].
pub trait Kernel {
    type Output;

    /// Gets the vector instructions only as far as it is inlined into [`run`]. So it must always be
    /// inlined, and so must each function that it hands a `Q`.
    fn run<Q: Quad>(self) -> Self::Output;
}

/// Four lanes of 64 bits.
pub trait Quad: Copy {
    fn new(words: [u64; 4]) -> Self;
    fn splat(word: u64) -> Self;
    fn words(self) -> [u64; 4];
    /// The low byte of each lane of four quads.
    fn narrow(quads: [Self; 4]) -> [u8; 16];
    fn or(self, other: Self) -> Self;
    fn xor(self, other: Self) -> Self;
    fn and(self, other: Self) -> Self;
    /// Wraps round on overflow.
    fn add(self, other: Self) -> Self;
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
/// processor has. That holds only as far as `work` is inlined.
#[inline]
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
