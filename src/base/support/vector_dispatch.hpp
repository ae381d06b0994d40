// Run-time choice among the Highway targets that a source file was compiled for.
//
// Highway's own dispatcher lives in libhwy.so, which calibrates a timer for 4 ms whenever it is
// loaded and keeps the choice in a global. Its headers alone need neither.
#pragma once

// clang-format off
#if defined(__x86_64__)
#define HWY_COMPILE_ALL_ATTAINABLE
#define HWY_DISABLED_TARGETS (HWY_SSSE3 | HWY_AVX3_DL)

/// Calls ADD(name, namespace) for each target that this processor has, the best first.
#define RCG_FOR_EACH_VECTOR_TARGET(ADD)                                                           \
  {                                                                                               \
    const bool sse4 = __builtin_cpu_supports("sse4.2") && __builtin_cpu_supports("pclmul") &&     \
                      __builtin_cpu_supports("aes");                                              \
    const bool avx2 = sse4 && __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi2") && \
                      __builtin_cpu_supports("fma");                                              \
    if (avx2 && __builtin_cpu_supports("avx512vl") && __builtin_cpu_supports("avx512dq") &&       \
        __builtin_cpu_supports("avx512bw")) ADD("AVX-512", N_AVX3);                               \
    if (avx2) ADD("AVX2", N_AVX2);                                                                \
    if (sse4) ADD("SSE4", N_SSE4);                                                                \
  }
#else
#define HWY_COMPILE_ONLY_STATIC
#define RCG_FOR_EACH_VECTOR_TARGET(ADD) ADD("baseline", HWY_NAMESPACE)
#endif
// clang-format on
