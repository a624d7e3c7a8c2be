/* Whether code compiled for AVX2 may run on this processor, for GCC, Clang and MSVC. */
#ifndef CTTP_CPU_H
#define CTTP_CPU_H

#include <stdint.h>

#if (defined(__x86_64__) || defined(_M_X64)) && !defined(_M_ARM64EC)
#define CTTP_X86_64

#if defined(_MSC_VER) && !defined(__clang__)
#include <intrin.h>

/* MSVC compiles only whole files for AVX2: setup.py gives /arch:AVX2 to those named *_avx2.c. */
#define CTTP_FOR_AVX2
typedef volatile int cttp_shared_int;

static inline void cttp_cpuid(uint32_t leaf, uint32_t found[4]) {
    __cpuidex((int *)found, (int)leaf, 0);
}

static inline uint32_t cttp_saved_registers(void) { return (uint32_t)_xgetbv(0); }
#else
#include <cpuid.h>

#if defined(_WIN32) && !defined(__clang__)
/* GCC doesn't align Windows' stack for 256-bit vectors (its bug 54412). */
#define CTTP_FOR_AVX2 __attribute__((target("popcnt,bmi,bmi2,avx2,prefer-vector-width=128")))
#else
#define CTTP_FOR_AVX2 __attribute__((target("popcnt,bmi,bmi2,avx2")))
#endif
typedef _Atomic int cttp_shared_int;

static inline void cttp_cpuid(uint32_t leaf, uint32_t found[4]) {
    __cpuid_count(leaf, 0, found[0], found[1], found[2], found[3]);
}

static inline uint32_t cttp_saved_registers(void) {
    uint32_t low, high;
    __asm__ volatile("xgetbv" : "=a"(low), "=d"(high) : "c"(0));
    return low;
}
#endif

/* MSVC's /arch:AVX2 may use FMA, MOVBE and LZCNT too, so they are asked for with the rest. */
static inline int cttp_probe_avx2(void) {
    enum { EAX, EBX, ECX, EDX };
    enum { FMA = 1 << 12, MOVBE = 1 << 22, POPCNT = 1 << 23, XGETBV = 1 << 27, AVX = 1 << 28 };
    enum { BMI = 1 << 3, AVX2 = 1 << 5, BMI2 = 1 << 8 };
    enum { LZCNT = 1 << 5, XMM_AND_YMM = 6 };
    const uint32_t basic = FMA | MOVBE | POPCNT | XGETBV | AVX, extended = BMI | AVX2 | BMI2;
    uint32_t found[4];
    cttp_cpuid(0, found);
    if (found[EAX] < 7) return 0;
    cttp_cpuid(1, found);
    if ((found[ECX] & basic) != basic) return 0;
    /* The operating system must save the wide registers when it switches threads. */
    if ((cttp_saved_registers() & XMM_AND_YMM) != XMM_AND_YMM) return 0;
    cttp_cpuid(7, found);
    if ((found[EBX] & extended) != extended) return 0;
    cttp_cpuid(0x80000001u, found);
    return (found[ECX] & LZCNT) != 0;
}

/* The answer is kept, because asking is slow in a virtual machine. */
static inline int cttp_has_avx2(void) {
    static cttp_shared_int answer = -1;
    if (answer < 0) answer = cttp_probe_avx2();
    return answer;
}
#endif

#endif
