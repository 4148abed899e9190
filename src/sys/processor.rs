//! Which vector instructions an x86-64 processor has.

use std::ffi::c_int;
use std::sync::atomic::AtomicU8;
use std::sync::atomic::Ordering::Relaxed;

unsafe extern "C" {
    safe fn recurses_vectors() -> c_int;
    safe fn recurses_is_under_valgrind() -> c_int;
}

/// The best set that can be used. Each includes those before it.
#[derive(Clone, Copy)]
enum Vectors {
    Baseline = 1,
    /// With BMI1, BMI2, LZCNT and POPCNT.
    Avx2,
    /// The same, and no memory checker would report a load that passes the end of a string.
    Peeking,
    /// With BW, DQ, VL and VBMI. The last rules out the first Xeons that had AVX-512, which lower
    /// their clock when it is used.
    Avx512,
}

/// A [`Vectors`], or zero before [`ask`].
static BEST: AtomicU8 = AtomicU8::new(0);

/// What [`ask`] has found, or nothing before that.
#[derive(Clone, Copy)]
pub struct Known(u8);

impl Known {
    #[inline(always)]
    pub fn now() -> Self {
        Self(BEST.load(Relaxed))
    }

    #[inline(always)]
    pub fn has_avx2(self) -> bool {
        self.0 >= Vectors::Avx2 as u8
    }
}

/// Defines a proof that the processor has a set of [`Vectors`], which needs these features.
macro_rules! proof {
    ($(#[$doc:meta])* $name:ident, $vectors:ident, $features:literal) => {
        $(#[$doc])*
        #[derive(Clone, Copy)]
        pub struct $name(());

        impl $name {
            #[inline(always)]
            pub fn among(known: Known) -> Option<Self> {
                (known.0 >= Vectors::$vectors as u8).then_some(Self(()))
            }

            /// Runs `work`, which must be `#[inline(always)]` and must not panic, compiled for these
            /// vectors. The arguments stay in registers, which the captures of a closure would not.
            #[inline(always)]
            pub fn run<A, B, C, R>(self, (a, b, c): (A, B, C), work: impl FnOnce(A, B, C) -> R) -> R {
                #[target_feature(enable = $features)]
                extern "C" fn compiled<A, B, C, R>(
                    a: A,
                    b: B,
                    c: C,
                    work: impl FnOnce(A, B, C) -> R,
                ) -> R {
                    work(a, b, c)
                }
                // SAFETY: `self` proves that the processor has all of those.
                unsafe { compiled(a, b, c, work) }
            }
        }
    };
}

proof!(
    /// Proof of AVX2, and that strings may be read as in [`peek`](super::peek).
    Peeking,
    Peeking,
    "avx2,bmi1,bmi2,lzcnt,popcnt"
);
proof!(
    /// Proof of AVX-512.
    Masked,
    Avx512,
    "avx512bw,avx512dq,avx512vl,avx512vbmi,bmi1,bmi2,lzcnt,popcnt"
);

impl Masked {
    /// # Safety
    /// Only code that runs on such a processor gets the result.
    pub const unsafe fn assumed() -> Self {
        Self(())
    }

    #[inline(always)]
    pub fn peeking(self) -> Peeking {
        Peeking(())
    }
}

#[inline]
pub fn ask() {
    if BEST.load(Relaxed) == 0 {
        BEST.store(detect(), Relaxed);
    }
}

#[cold]
fn detect() -> u8 {
    let best = match recurses_vectors() {
        0 => reported_by_processor() as u8,
        answer => answer as u8,
    };
    // valgrind replaces libc's own string functions for the same reason.
    if recurses_is_under_valgrind() != 0 { best.min(Vectors::Avx2 as u8) } else { best }
}

fn reported_by_processor() -> Vectors {
    macro_rules! has {
        ($($feature:tt)+) => { $(is_x86_feature_detected!($feature))&&+ };
    }
    if !has!("avx2" "bmi1" "bmi2" "lzcnt" "popcnt") {
        Vectors::Baseline
    } else if !has!("avx512f" "avx512bw" "avx512dq" "avx512vl" "avx512vbmi") {
        Vectors::Peeking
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
