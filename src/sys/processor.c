/* Asks libc what the processor has. The cpuid instruction is slow, above all in a virtual machine,
 * and libc has run it already. */
#if defined(__x86_64__) && __has_include(<sys/platform/x86.h>)
#include <sys/platform/x86.h>
#endif

/* A value of `Vectors` in processor.rs, which lists the same features; or 0 if libc does not say. */
int recurses_vectors(void)
{
#ifdef CPU_FEATURE_ACTIVE
    if (!(CPU_FEATURE_ACTIVE(AVX2) && CPU_FEATURE_ACTIVE(BMI1) && CPU_FEATURE_ACTIVE(BMI2) &&
          CPU_FEATURE_ACTIVE(LZCNT) && CPU_FEATURE_ACTIVE(POPCNT)))
        return 1;
    if (!(CPU_FEATURE_ACTIVE(AVX512F) && CPU_FEATURE_ACTIVE(AVX512BW) && CPU_FEATURE_ACTIVE(AVX512DQ) &&
          CPU_FEATURE_ACTIVE(AVX512VL) && CPU_FEATURE_ACTIVE(AVX512_VBMI)))
        return 3;
    return 4;
#else
    return 0;
#endif
}

#ifdef __x86_64__
/* These instructions change nothing on a processor. valgrind takes them for a request, and answers. */
int recurses_is_under_valgrind(void)
{
    enum { RUNNING_ON_VALGRIND = 0x1001 };
    volatile unsigned long request[6] = {RUNNING_ON_VALGRIND};
    unsigned long answer = 0;
    __asm__ volatile("rolq $3, %%rdi; rolq $13, %%rdi; rolq $61, %%rdi; rolq $51, %%rdi;"
                     "xchgq %%rbx, %%rbx"
                     : "+d"(answer) : "a"(request) : "cc", "memory");
    return answer != 0;
}
#endif
