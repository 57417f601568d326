// The product of stencil.c, which includes this once for each REAL.
#include "precision.h"

// Beyond the ends of x the couplings are zero, so any number will do there.
INLINE VECTOR NAMED(nearEnds)(const REAL *x, ptrdiff_t j, int n) {
  if (j >= 0 && j + LANES <= n) return AT(x + j);
  REAL part[LANES] = {0};
  for (ptrdiff_t k = j < 0 ? 0 : j; k < j + LANES && k < n; k++) part[k - j] = x[k];
  return AT(part);
}

INLINE void NAMED(vectors)(int count, const REAL *a, const int *layout, int n, const REAL *x, NAMED(Ending) ending,
                           int from, int to) {
  // Copies, which no store can be taken to change.
  const REAL *sums = a + layout[ROW_SUMS], *diagonals[26];
  ptrdiff_t bandwidth = layout[BANDWIDTH], offsets[26];
  for (int k = 0; k < count; k++) offsets[k] = layout[DIAGONALS + k], diagonals[k] = a + layout[DIAGONALS + count + k];
  for (ptrdiff_t next = from; next < to; next += LANES) {
    // The last vector overlaps the one before it.
    ptrdiff_t i = next + LANES <= to ? next : to - LANES;
    VECTOR own = AT(x + i), w = AT(sums + i) * own;
    if (__builtin_expect(i >= bandwidth && i + LANES + bandwidth <= n, true)) {
#pragma GCC unroll 8
      for (int k = 0; k < count; k++) w += AT(diagonals[k] + i) * (AT(x + offsets[k] + i) - own);
    } else {
#pragma GCC unroll 1
      for (int k = 0; k < count; k++)
        w += AT(a + layout[DIAGONALS + count + k] + i) * (NAMED(nearEnds)(x, layout[DIAGONALS + k] + i, n) - own);
    }
    NAMED(endVector)(ending, i, own, w);
  }
}

static void NAMED(product)(const REAL *a, const int *layout, int n, const REAL *x, NAMED(Ending) ending, int from, int to) {
  int count = layout[COUNT];
  if (to - from < LANES) {
    for (int i = from; i < to; i++) {
      REAL w = a[layout[ROW_SUMS] + i] * x[i];
      for (int k = 0; k < count; k++) {
        int j = i + layout[DIAGONALS + k];
        if (j >= 0 && j < n) w += a[layout[DIAGONALS + count + k] + i] * (x[j] - x[i]);
      }
      NAMED(endRow)(ending, i, x[i], w);
    }
  } else if (count == 4) {
    NAMED(vectors)(4, a, layout, n, x, ending, from, to);
  } else if (count == 6) {
    NAMED(vectors)(6, a, layout, n, x, ending, from, to);
  } else if (count == 8) {
    NAMED(vectors)(8, a, layout, n, x, ending, from, to);
  } else {
    NAMED(vectors)(count, a, layout, n, x, ending, from, to);
  }
}

#undef REAL
#undef NAMED
