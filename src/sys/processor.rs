//! Which vector instructions an x86-64 processor has.

use std::ffi::c_int;
use std::sync::atomic::AtomicU8;
use std::sync::atomic::Ordering::Relaxed;

unsafe extern "C" {
    safe fn recurses_vectors() -> c_int;
}

/// The best set that can be used. Each includes those before it.
#[derive(Clone, Copy)]
enum Vectors {
    Baseline = 1,
    /// With BMI1, BMI2, LZCNT and POPCNT.
    Avx2,
    /// With BW, DQ, VL and VBMI. The last rules out the first Xeons that had AVX-512, which lower
    /// their clock when it is used.
    Avx512,
}

/// A [`Vectors`], or zero before [`ask`].
static BEST: AtomicU8 = AtomicU8::new(0);

/// Proof that the processor has [`Vectors::Avx512`].
#[derive(Clone, Copy)]
pub struct Masked(());

impl Masked {
    /// # Safety
    /// Only code that runs on such a processor gets the result.
    pub const unsafe fn assumed() -> Self {
        Self(())
    }

    /// Takes one comparison, and gives `None` before [`ask`].
    #[inline(always)]
    pub fn known() -> Option<Self> {
        (BEST.load(Relaxed) == Vectors::Avx512 as u8).then_some(Self(()))
    }

    /// Runs `work`, which must be `#[inline(always)]` and must not panic, compiled for AVX-512. The
    /// arguments stay in registers, which the captures of a closure would not.
    #[inline(always)]
    pub fn run<A, B, C, R>(self, (a, b, c): (A, B, C), work: impl FnOnce(A, B, C) -> R) -> R {
        #[target_feature(enable = "avx512bw,avx512dq,avx512vl,avx512vbmi,bmi1,bmi2,lzcnt,popcnt")]
        extern "C" fn with_avx512<A, B, C, R>(
            a: A,
            b: B,
            c: C,
            work: impl FnOnce(A, B, C) -> R,
        ) -> R {
            work(a, b, c)
        }
        // SAFETY: `self` proves that the processor has all of those.
        unsafe { with_avx512(a, b, c, work) }
    }
}

/// Whether [`ask`] has found AVX2 or better.
#[inline(always)]
pub fn is_known_to_have_avx2() -> bool {
    BEST.load(Relaxed) >= Vectors::Avx2 as u8
}

#[inline]
pub fn ask() {
    if BEST.load(Relaxed) == 0 {
        BEST.store(detect(), Relaxed);
    }
}

#[cold]
fn detect() -> u8 {
    match recurses_vectors() {
        0 => reported_by_processor() as u8,
        answer => answer as u8,
    }
}

fn reported_by_processor() -> Vectors {
    macro_rules! has {
        ($($feature:tt)+) => { $(is_x86_feature_detected!($feature))&&+ };
    }
    if !has!("avx2" "bmi1" "bmi2" "lzcnt" "popcnt") {
        Vectors::Baseline
    } else if !has!("avx512f" "avx512bw" "avx512dq" "avx512vl" "avx512vbmi") {
        Vectors::Avx2
    } else {
        Vectors::Avx512
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn libc_and_the_processor_agree() {
        ask();
        assert_eq!(BEST.load(Relaxed), reported_by_processor() as u8);
    }
}
