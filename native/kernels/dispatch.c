// Chooses the instruction set. The compiler's test also asks whether the system saves the wide registers.
#include "dispatch.h"

#ifdef __aarch64__
// Every arm64 processor has NEON.
JNIEXPORT jint Java_dev_fillet_internal_kernels_KernelLibrary_select(JNIEnv *env, jclass library, jint widest) { return 0; }
#else
#include <x86intrin.h>

enum InstructionSet instructionSet = SSE2;
bool gathersWin;

// Returns the least time of a few runs of loads from scattered places.
__attribute__((target("avx2"))) static uint64_t timeLoads(bool byGather) {
  enum { COUNT = 512, RUNS = 8 };
  float x[COUNT] = {0};
  int index[COUNT];
  for (int k = 0; k < COUNT; k++) index[k] = 37 * k % COUNT;
  uint64_t least = UINT64_MAX;
  for (int run = 0; run < RUNS; run++) {
    _mm_lfence();
    uint64_t began = __rdtsc();
    // The empty statements keep the compiler from knowing the arrays, and from dropping the loads.
    __asm__ volatile("" : : "r"(x), "r"(index) : "memory");
    for (const int *at = index; at < index + COUNT; at += 8) {
      __m256 loaded = byGather ? _mm256_i32gather_ps(x, _mm256_loadu_si256((const void *)at), 4)
                               : (__m256){x[at[0]], x[at[1]], x[at[2]], x[at[3]], x[at[4]], x[at[5]], x[at[6]], x[at[7]]};
      __asm__ volatile("" : : "x"(loaded));
    }
    _mm_lfence();
    uint64_t spent = __rdtsc() - began;
    least = spent < least ? spent : least;
  }
  return least;
}

JNIEXPORT jint Java_dev_fillet_internal_kernels_KernelLibrary_select(JNIEnv *env, jclass library, jint widest) {
  __builtin_cpu_init();
  if (widest > WIDEST_BUILT) widest = WIDEST_BUILT;
  bool hasAvx512 = __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512vl") &&
                   __builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512bw");
  instructionSet = widest >= AVX512 && hasAvx512 ? AVX512 : widest >= AVX2 && __builtin_cpu_supports("avx2") ? AVX2 : SSE2;
  // Microcode makes gathers several times slower on some processors, and no flag tells of it.
  gathersWin = instructionSet != SSE2 && timeLoads(true) < timeLoads(false);
  return instructionSet;
}
#endif
