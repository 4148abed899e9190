//! Which vector instructions the processor has.

/// Tells the vector code what libc knows of the processor, which spares it asking. It also lets
/// `GLIBC_TUNABLES` turn AVX2 off.
pub fn choose_vectors() {
    #[cfg(target_arch = "x86_64")]
    {
        unsafe extern "C" {
            safe fn recurses_has_avx2() -> std::ffi::c_int;
        }
        if let answer @ 0.. = recurses_has_avx2() {
            // SAFETY: `processor.c` says yes only if libc found every feature that this asks for.
            unsafe { recurses_simd::set_has_avx2(answer != 0) };
        }
    }
}
