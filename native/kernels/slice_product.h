// The product of slices.c, which includes this once for each REAL.
#include "precision.h"

INLINE VECTOR NAMED(gather)(const REAL *x, const int *index) {
#if defined __AVX512F__
  if (gathersWin && sizeof(REAL) == 4) return (VECTOR)_mm512_i32gather_ps(_mm512_loadu_si512(index), x, 4);
  if (gathersWin) return (VECTOR)_mm512_i32gather_pd(_mm256_loadu_si256((const void *)index), x, 8);
#elif defined __AVX2__
  if (gathersWin && sizeof(REAL) == 4)
    return (VECTOR)_mm256_i32gather_ps((const void *)x, _mm256_loadu_si256((const void *)index), 4);
  if (gathersWin) return (VECTOR)_mm256_i32gather_pd((const void *)x, _mm_loadu_si128((const void *)index), 8);
#endif
  VECTOR gathered;
#pragma GCC unroll 16
  for (int lane = 0; lane < LANES; lane++) gathered[lane] = x[index[lane]];
  return gathered;
}

// Where all rows of a vector are fixed, their products would be multiplied by 0.
INLINE bool NAMED(areFixed)(const float *inverse, ptrdiff_t i) {
  if (!inverse) return false;
  uint64_t words[LANES / 2], any = 0;
  memcpy(words, inverse + i, sizeof words);
  for (int word = 0; word < LANES / 2; word++) any |= words[word];
  return any == 0;
}

static void NAMED(product)(const int *start, const int *index, const REAL *value, const REAL *sums, const REAL *x,
                           NAMED(Ending) ending, int from, int to) {
  for (ptrdiff_t i = from; i < to;) {
    if (i % LANES == 0 && i + LANES <= to) {
      VECTOR own = AT(x + i), w = AT(sums + i) * own;
      if (!NAMED(areFixed)(ending.inverse, i)) EACH_ENTRY(i) w += AT(value + k) * (NAMED(gather)(x, index + k) - own);
      NAMED(endVector)(ending, i, own, w);
      i += LANES;
    } else {
      REAL w = sums[i] * x[i];
      EACH_ENTRY(i) w += value[k] * (x[index[k]] - x[i]);
      NAMED(endRow)(ending, i, x[i], w);
      i++;
    }
  }
}

#undef REAL
#undef NAMED
