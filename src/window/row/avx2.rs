//! [`Quad`] in AVX2.

use std::arch::x86_64::*;
use std::mem::transmute;

use super::{Kernel, Quad, run_portably};
use crate::sys::processor::{self, Known, Masked};
use crate::window::Cell;

/// Private, so that its methods run only inside [`run`], on a processor that has AVX2, and AVX-512
/// too if `IS_MASKED`.
#[derive(Clone, Copy)]
struct Avx2<const IS_MASKED: bool>(__m256i);

#[inline(always)]
pub fn run<K: Kernel>(kernel: K) -> K::Output {
    #[cold]
    #[inline(never)]
    fn after_asking<K: Kernel>(kernel: K) -> K::Output {
        processor::ask();
        run_if_known(kernel, run_portably)
    }
    run_if_known(kernel, after_asking)
}

#[inline(always)]
fn run_if_known<K: Kernel>(kernel: K, otherwise: fn(K) -> K::Output) -> K::Output {
    let known = Known::now();
    if K::HAS_MASKED_FORM && Masked::among(known).is_some() {
        // SAFETY: the processor has what that needs.
        unsafe { with_avx512(kernel) }
    } else if known.has_avx2() {
        // SAFETY: the same.
        unsafe { with_avx2(kernel) }
    } else {
        otherwise(kernel)
    }
}

/// Runs `kernel` without AVX-512, even if the processor has it.
#[cfg(test)]
pub fn run_unmasked<K: Kernel>(kernel: K) -> K::Output {
    processor::ask();
    // SAFETY: the processor has what that needs.
    if Known::now().has_avx2() { unsafe { with_avx2(kernel) } } else { run_portably(kernel) }
}

#[target_feature(enable = "avx2,bmi1,bmi2,lzcnt,popcnt")]
fn with_avx2<K: Kernel>(kernel: K) -> K::Output {
    kernel.run::<Avx2<false>>()
}

#[target_feature(enable = "avx512bw,avx512dq,avx512vl,avx512vbmi,bmi1,bmi2,lzcnt,popcnt")]
fn with_avx512<K: Kernel>(kernel: K) -> K::Output {
    kernel.run::<Avx2<true>>()
}

impl<const IS_MASKED: bool> Quad for Avx2<IS_MASKED> {
    const MASKED: Option<Masked> = match IS_MASKED {
        // SAFETY: see `Avx2`.
        true => Some(unsafe { Masked::assumed() }),
        false => None,
    };

    #[inline(always)]
    fn load(cells: &[Cell; 4]) -> Self {
        // SAFETY: four cells are one vector, and see `Avx2`.
        unsafe { Self(_mm256_loadu_si256(cells.as_ptr().cast())) }
    }

    #[inline(always)]
    fn store(self, cells: &mut [Cell; 4]) {
        // SAFETY: four cells are one vector, and see `Avx2`.
        unsafe { _mm256_storeu_si256(cells.as_mut_ptr().cast(), self.0) }
    }

    #[inline(always)]
    fn splat(word: u64) -> Self {
        // SAFETY: see `Avx2`.
        unsafe { Self(_mm256_set1_epi64x(word as i64)) }
    }

    #[inline(always)]
    fn narrow([a, b, c, d]: [Self; 4]) -> [u8; 16] {
        // SAFETY: see `Avx2`.
        unsafe {
            let low = _mm256_set1_epi64x(0xff);
            let ab = _mm256_packus_epi32(_mm256_and_si256(a.0, low), _mm256_and_si256(b.0, low));
            let cd = _mm256_packus_epi32(_mm256_and_si256(c.0, low), _mm256_and_si256(d.0, low));
            // Each half now has two lanes of every quad, which the last step interleaves.
            let pairs = _mm256_packus_epi32(ab, cd);
            let bytes = _mm256_packus_epi16(pairs, pairs);
            transmute(_mm_unpacklo_epi16(
                _mm256_castsi256_si128(bytes),
                _mm256_extracti128_si256::<1>(bytes),
            ))
        }
    }

    #[inline(always)]
    fn words(self) -> [u64; 4] {
        // SAFETY: see `Avx2`.
        unsafe { transmute(self.0) }
    }

    #[inline(always)]
    fn or(self, other: Self) -> Self {
        // SAFETY: see `Avx2`.
        unsafe { Self(_mm256_or_si256(self.0, other.0)) }
    }

    #[inline(always)]
    fn xor(self, other: Self) -> Self {
        // SAFETY: see `Avx2`.
        unsafe { Self(_mm256_xor_si256(self.0, other.0)) }
    }

    #[inline(always)]
    fn and(self, other: Self) -> Self {
        // SAFETY: see `Avx2`.
        unsafe { Self(_mm256_and_si256(self.0, other.0)) }
    }

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        // SAFETY: see `Avx2`.
        unsafe { Self(_mm256_add_epi64(self.0, other.0)) }
    }

    #[inline(always)]
    fn times_513(self) -> Self {
        // SAFETY: see `Avx2`.
        unsafe { Self(_mm256_add_epi64(_mm256_slli_epi64::<9>(self.0), self.0)) }
    }

    #[inline(always)]
    fn is_zero(self) -> bool {
        // SAFETY: see `Avx2`.
        unsafe { _mm256_testz_si256(self.0, self.0) != 0 }
    }

    #[inline(always)]
    fn equal(self, other: Self) -> u32 {
        // SAFETY: see `Avx2`.
        unsafe {
            _mm256_movemask_pd(_mm256_castsi256_pd(_mm256_cmpeq_epi64(self.0, other.0))) as u32
        }
    }

    #[inline(always)]
    fn zeros([a, b, c, d, e, f, g, h]: [Self; 8]) -> u32 {
        // SAFETY: see `Avx2`.
        unsafe {
            // Packing saturates, so what is not zero stays so.
            let low =
                _mm256_packs_epi32(_mm256_packs_epi32(a.0, b.0), _mm256_packs_epi32(c.0, d.0));
            let high =
                _mm256_packs_epi32(_mm256_packs_epi32(e.0, f.0), _mm256_packs_epi32(g.0, h.0));
            let bytes = _mm256_permute4x64_epi64::<0b11_01_10_00>(_mm256_packs_epi16(low, high));
            let order = _mm_setr_epi8(0, 1, 8, 9, 2, 3, 10, 11, 4, 5, 12, 13, 6, 7, 14, 15);
            let bytes = _mm256_shuffle_epi8(bytes, _mm256_broadcastsi128_si256(order));
            _mm256_movemask_epi8(_mm256_cmpeq_epi8(bytes, _mm256_setzero_si256())) as u32
        }
    }
}
