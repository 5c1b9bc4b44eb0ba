/* What the processor offers. Ask once, when an object is made, and keep the answer there. */
#ifndef FCV_BASE_CPU_H
#define FCV_BASE_CPU_H

typedef enum fcv_simd { FCV_SIMD_NONE, FCV_SIMD_AVX2, FCV_SIMD_NEON } fcv_simd;

/* The best vector instructions that can run; none when the environment has FONTCURVE_SIMD=off. */
fcv_simd fcv_cpu_simd(void);

/* The cores that this process may use. */
unsigned fcv_cpu_cores(void);

#endif
