// Java: dev.fillet.internal.multigrid.grid.NativeStencilKernels
#include "bands.h"

// The places in a Stencil's layout. From DIAGONALS on come the offsets, and then the bases.
enum { BANDWIDTH, COUNT, ROW_SUMS, MAIN_DIAGONAL, DIAGONALS };

#define REAL float
#define NAMED(name) name##Single
#include "stencil_product.h"
#define REAL double
#define NAMED(name) name##Double
#include "stencil_product.h"

// Rows that fit into the first cache, for loops that pass over them once for each diagonal.
#define BLOCK 512

KERNEL void relax(const float *a, const int *layout, int n, const float *x HOLDS(n), const float *b MAY_HOLD(to),
                  const float *inverse MAY_HOLD(to), float weight, const float *lower MAY_HOLD(to),
                  const float *upper MAY_HOLD(to), float *out HOLDS(to), int from, int to) {
  productSingle(a, layout, n, x, (EndingSingle){b, NULL, inverse, weight, lower, upper, out}, from, to);
}

KERNEL void relaxExactly(const double *a, const int *layout, int n, const double *x HOLDS(n), const double *b MAY_HOLD(to),
                         const float *inverse MAY_HOLD(to), double weight, const double *lower MAY_HOLD(to),
                         const double *upper MAY_HOLD(to), double *out HOLDS(to), int from, int to) {
  productDouble(a, layout, n, x, (EndingDouble){b, NULL, inverse, weight, lower, upper, out}, from, to);
}

// Loads the row i, or the band that begins there; FETCH reads an entry, and STORE writes to a place.
#define LOAD(Real, FETCH, STORE, isZero)                                        \
  do {                                                                          \
    int point = place ? place[i] : i, slot = 0;                                 \
    Real sum = {0};                                                             \
    Real lost = {0};                                                            \
    for (int k = start[i]; k < start[i + 1]; k++) {                             \
      int offset = (place ? place[index[k]] : index[k]) - point;                \
      Real entry = FETCH;                                                       \
      lost += LOST_IN_SUM(sum, entry);                                          \
      sum += entry;                                                             \
      if (offset == 0 || isZero(entry)) continue;                               \
      while (slot < count && offsets[slot] < offset) slot++;                    \
      if (slot == count || offsets[slot] != offset) return false;               \
      if (offset > 0 || !mirrored) STORE(a + bases[slot] + point) = entry;      \
      slot++;                                                                   \
    }                                                                           \
    STORE(a + layout[ROW_SUMS] + point) = sum + lost;                           \
  } while (0)

INLINE bool isZero(double x) { return x == 0; }

INLINE bool areZero(Doubles x) {
  for (int lane = 0; lane < BAND; lane++)
    if (x[lane] != 0) return false;
  return true;
}

KERNEL bool load(const int *restrict start HOLDS(to + 1), const int *restrict index, const double *restrict value,
                 const int *restrict place MAY_HOLD(to), const int *restrict layout, bool mirrored, double *restrict a,
                 int from, int to) {
  int count = layout[COUNT];
  const int *offsets = layout + DIAGONALS, *bases = offsets + count;
  if (place) {
    for (int i = from; i < to; i++) LOAD(double, value[k], *, isZero);
  } else {
    EACH_BAND_OR_ROW(LOAD(Doubles, strided(value + k, length), DOUBLES, areZero), LOAD(double, value[k], *, isZero))
  }
  return true;
}

KERNEL int invert(float *a, const int *restrict layout, float *restrict inverse HOLDS(to), int from, int to) {
  int count = layout[COUNT], sound = 0;
  for (int first = from; first < to; first += BLOCK) {
    int length = to - first < BLOCK ? to - first : BLOCK;
    float *restrict diagonal = a + layout[MAIN_DIAGONAL] + first, *restrict norm = inverse + first;
    memcpy(diagonal, a + layout[ROW_SUMS] + first, length * sizeof(float));
    memset(norm, 0, length * sizeof(float));
    for (int k = 0; k < count; k++) {
      const float *restrict coupling = a + layout[DIAGONALS + count + k] + first;
      for (int i = 0; i < length; i++) {
        diagonal[i] -= coupling[i];
        norm[i] += fabsf(coupling[i]);
      }
    }
    for (int i = 0; i < length; i++) norm[i] = diagonal[i] > 1e-30f ? 1 / (norm[i] + diagonal[i]) : 0;
    for (int i = 0; i < length; i++) sound += (norm[i] > 1e-20f) & (norm[i] < 1e20f);
  }
  return sound;
}
