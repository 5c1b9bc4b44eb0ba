#include "base/cpu.h"

#include <sched.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

fcv_simd fcv_cpu_simd(void)
{
    const char *setting = getenv("FONTCURVE_SIMD");
    if (setting && strcmp(setting, "off") == 0)
        return FCV_SIMD_NONE;
#if defined(__x86_64__)
    return __builtin_cpu_supports("avx2") ? FCV_SIMD_AVX2 : FCV_SIMD_NONE;
#elif defined(__aarch64__)
    return FCV_SIMD_NEON;
#else
    return FCV_SIMD_NONE;
#endif
}

unsigned fcv_cpu_cores(void)
{
#ifdef CPU_COUNT
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0)
        return (unsigned)CPU_COUNT(&allowed);
#endif
    long online = sysconf(_SC_NPROCESSORS_ONLN);
    return online > 0 ? (unsigned)online : 1;
}
