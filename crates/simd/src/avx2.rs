//! [`Quad`] in AVX2.

use std::arch::x86_64::*;
use std::mem::transmute;
use std::sync::atomic::AtomicU8;
use std::sync::atomic::Ordering::Relaxed;

use super::{Kernel, Quad, run_portably};

const UNKNOWN: u8 = 0;
const ABSENT: u8 = 1;
const PRESENT: u8 = 2;

/// Whether the processor has AVX2, BMI1, BMI2, LZCNT and POPCNT.
static SUPPORT: AtomicU8 = AtomicU8::new(UNKNOWN);

/// The type is private, and only [`with_avx2`] hands it to a kernel. So its methods run only on a
/// processor that has AVX2.
#[derive(Clone, Copy)]
struct Avx2(__m256i);

/// Says whether to use AVX2, in place of asking the processor.
///
/// # Safety
/// If `has_avx2` is true, the processor has AVX2, BMI1, BMI2, LZCNT and POPCNT.
pub unsafe fn set_has_avx2(has_avx2: bool) {
    SUPPORT.store(if has_avx2 { PRESENT } else { ABSENT }, Relaxed);
}

/// Runs `kernel` on the best instructions that this processor has.
#[inline]
pub fn run<K: Kernel>(kernel: K) -> K::Output {
    if SUPPORT.load(Relaxed) == PRESENT {
        // SAFETY: `SUPPORT` is `PRESENT` only if the processor has the features that this enables.
        unsafe { with_avx2(kernel) }
    } else {
        run_after_asking(kernel)
    }
}

#[cold]
#[inline(never)]
fn run_after_asking<K: Kernel>(kernel: K) -> K::Output {
    if SUPPORT.load(Relaxed) != UNKNOWN {
        return run_portably(kernel);
    }
    let has_all = is_x86_feature_detected!("avx2")
        && is_x86_feature_detected!("bmi1")
        && is_x86_feature_detected!("bmi2")
        && is_x86_feature_detected!("lzcnt")
        && is_x86_feature_detected!("popcnt");
    SUPPORT.store(if has_all { PRESENT } else { ABSENT }, Relaxed);
    run(kernel)
}

#[target_feature(enable = "avx2,bmi1,bmi2,lzcnt,popcnt")]
fn with_avx2<K: Kernel>(kernel: K) -> K::Output {
    kernel.run::<Avx2>()
}

impl Quad for Avx2 {
    #[inline(always)]
    fn new(words: [u64; 4]) -> Self {
        // SAFETY: both types are 32 bytes, of which any value is valid.
        Self(unsafe { transmute::<[u64; 4], __m256i>(words) })
    }

    #[inline(always)]
    fn splat(word: u64) -> Self {
        // SAFETY: `Avx2` is used only on a processor that has AVX2.
        unsafe { Self(_mm256_set1_epi64x(word as i64)) }
    }

    #[inline(always)]
    fn narrow([a, b, c, d]: [Self; 4]) -> [u8; 16] {
        // SAFETY: `Avx2` is used only on a processor that has AVX2.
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
        // SAFETY: both types are 32 bytes, of which any value is valid.
        unsafe { transmute(self.0) }
    }

    #[inline(always)]
    fn or(self, other: Self) -> Self {
        // SAFETY: `Avx2` is used only on a processor that has AVX2.
        unsafe { Self(_mm256_or_si256(self.0, other.0)) }
    }

    #[inline(always)]
    fn xor(self, other: Self) -> Self {
        // SAFETY: `Avx2` is used only on a processor that has AVX2.
        unsafe { Self(_mm256_xor_si256(self.0, other.0)) }
    }

    #[inline(always)]
    fn and(self, other: Self) -> Self {
        // SAFETY: `Avx2` is used only on a processor that has AVX2.
        unsafe { Self(_mm256_and_si256(self.0, other.0)) }
    }

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        // SAFETY: `Avx2` is used only on a processor that has AVX2.
        unsafe { Self(_mm256_add_epi64(self.0, other.0)) }
    }

    #[inline(always)]
    fn is_zero(self) -> bool {
        // SAFETY: `Avx2` is used only on a processor that has AVX2.
        unsafe { _mm256_testz_si256(self.0, self.0) != 0 }
    }

    #[inline(always)]
    fn equal(self, other: Self) -> u32 {
        // SAFETY: `Avx2` is used only on a processor that has AVX2.
        unsafe {
            _mm256_movemask_pd(_mm256_castsi256_pd(_mm256_cmpeq_epi64(self.0, other.0))) as u32
        }
    }

    #[inline(always)]
    fn zeros([a, b, c, d, e, f, g, h]: [Self; 8]) -> u32 {
        // SAFETY: `Avx2` is used only on a processor that has AVX2.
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
