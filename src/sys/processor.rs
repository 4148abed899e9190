//! Which vector instructions an x86-64 processor has.

use std::ffi::c_int;
use std::sync::atomic::AtomicU8;
use std::sync::atomic::Ordering::Relaxed;

unsafe extern "C" {
    safe fn recurses_has_avx2() -> c_int;
}

const UNKNOWN: u8 = 0;
const PRESENT: u8 = 1;
const ABSENT: u8 = 2;

static AVX2: AtomicU8 = AtomicU8::new(UNKNOWN);

/// Whether [`has_avx2`] has said yes before, which takes one comparison.
#[inline(always)]
pub fn is_known_to_have_avx2() -> bool {
    AVX2.load(Relaxed) == PRESENT
}

/// Whether AVX2, BMI1, BMI2, LZCNT and POPCNT can all be used.
#[inline]
pub fn has_avx2() -> bool {
    if AVX2.load(Relaxed) == UNKNOWN {
        AVX2.store(if detect_avx2() { PRESENT } else { ABSENT }, Relaxed);
    }
    is_known_to_have_avx2()
}

#[cold]
fn detect_avx2() -> bool {
    match recurses_has_avx2() {
        -1 => processor_reports_avx2(),
        answer => answer != 0,
    }
}

fn processor_reports_avx2() -> bool {
    is_x86_feature_detected!("avx2")
        && is_x86_feature_detected!("bmi1")
        && is_x86_feature_detected!("bmi2")
        && is_x86_feature_detected!("lzcnt")
        && is_x86_feature_detected!("popcnt")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn libc_and_the_processor_agree() {
        assert_eq!(has_avx2(), processor_reports_avx2());
    }
}
