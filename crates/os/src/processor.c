/* Asks libc what the processor has. The cpuid instruction is slow, above all in a virtual machine,
 * and libc has run it already. */
#if defined(__x86_64__) && __has_include(<sys/platform/x86.h>)
#include <sys/platform/x86.h>
#endif

/* Whether AVX2 and the bit instructions that came with it can be used; or -1 if libc does not say. */
int recurses_has_avx2(void)
{
#ifdef CPU_FEATURE_ACTIVE
    return CPU_FEATURE_ACTIVE(AVX2) && CPU_FEATURE_ACTIVE(BMI1) && CPU_FEATURE_ACTIVE(BMI2) &&
           CPU_FEATURE_ACTIVE(LZCNT) && CPU_FEATURE_ACTIVE(POPCNT);
#else
    return -1;
#endif
}
