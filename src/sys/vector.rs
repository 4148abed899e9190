//! Runs a loop on the widest vector instructions that this processor has.

/// Calls `kernel`, compiled for AVX2 where the processor has it. The closure and all that it
/// calls must be `#[inline(always)]`, or they keep the baseline instructions.
#[inline(always)]
pub fn vectorized<R>(kernel: impl FnOnce() -> R) -> R {
    #[cfg(target_arch = "x86_64")]
    if std::arch::is_x86_feature_detected!("avx2") {
        #[target_feature(enable = "avx2")]
        fn with_avx2<R>(kernel: impl FnOnce() -> R) -> R {
            kernel()
        }
        // SAFETY: the processor was just seen to have AVX2.
        return unsafe { with_avx2(kernel) };
    }
    kernel()
}
