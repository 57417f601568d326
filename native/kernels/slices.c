// Java: dev.fillet.internal.multigrid.classical.NativeSliceKernels
#ifdef __AVX2__
#include <immintrin.h>
#endif

#include "lanes.h"

#define HEIGHT 16
#define FIRST_SLOT(row) (start[(size_t)(row) / HEIGHT] + (ptrdiff_t)((size_t)(row) % HEIGHT))
#define END_SLOT(row) start[(size_t)(row) / HEIGHT + 1]
#define EACH_ENTRY(row) for (ptrdiff_t k = FIRST_SLOT(row), end = END_SLOT(row); k < end; k += HEIGHT)

#define REAL double
#define NAMED(name) name##Double
#include "slice_product.h"
#define REAL float
#define NAMED(name) name##Single
#include "slice_product.h"

KERNEL void relax(const int *start, const int *index, const float *value, const float *sums HOLDS(to), int columns,
                  const float *x HOLDS(columns), const float *b MAY_HOLD(to), const float *inverse MAY_HOLD(to),
                  float weight, const float *lower MAY_HOLD(to), const float *upper MAY_HOLD(to), float *out HOLDS(to),
                  int from, int to) {
  productSingle(start, index, value, sums, x, (EndingSingle){b, NULL, inverse, weight, lower, upper, out}, from, to);
}

KERNEL void relaxExactly(const int *start, const int *index, const double *value, const double *sums HOLDS(to),
                         const double *scales HOLDS(to), int columns, const double *x HOLDS(columns),
                         const double *b MAY_HOLD(to), const float *inverse MAY_HOLD(to), double weight,
                         const double *lower MAY_HOLD(to), const double *upper MAY_HOLD(to), double *out HOLDS(to),
                         int from, int to) {
  productDouble(start, index, value, sums, x, (EndingDouble){b, scales, inverse, weight, lower, upper, out}, from, to);
}

KERNEL void multiply(const int *start, const int *index, const float *value, int columns, const float *x HOLDS(columns),
                     const float *mask MAY_HOLD(to), bool add, float *out HOLDS(to), int from, int to) {
  typedef VectorSingle Floats;
  enum { COUNT = sizeof(Floats) / sizeof(float) };
  for (ptrdiff_t i = from; i < to;) {
    if (i % COUNT == 0 && i + COUNT <= to) {
      Floats sum = {0};
      if (!areFixedSingle(mask, i)) EACH_ENTRY(i) sum += *(Floats *)(value + k) * gatherSingle(x, index + k);
      if (mask) sum = (Floats)((*(Floats *)(mask + i) != 0) & (MaskSingle)sum);
      if (add) sum += *(Floats *)(out + i);
      *(Floats *)(out + i) = sum;
      i += COUNT;
    } else {
      float sum = 0;
      EACH_ENTRY(i) sum += value[k] * x[index[k]];
      if (mask && mask[i] == 0) sum = 0;
      out[i] = add ? out[i] + sum : sum;
      i++;
    }
  }
}

KERNEL void fill(const int *rowStart HOLDS(to + 1), const int *columns, const double *entries,
                 const double *rowScales MAY_HOLD(to), const double *columnScales, const int *start, int *index,
                 float *value, int from, int to) {
  for (int i = from; i < to; i++) {
    ptrdiff_t slot = FIRST_SLOT(i);
    for (int k = rowStart[i], end = rowStart[i + 1]; k < end; k++, slot += HEIGHT) {
      index[slot] = columns[k];
      value[slot] = rowScales && columnScales ? entries[k] * rowScales[i] / columnScales[columns[k]] : entries[k];
    }
  }
}

KERNEL void load(const int *rowStart HOLDS(to + 1), const int *columns, const double *entries,
                 const bool *only MAY_HOLD(to), double *scales HOLDS(to), const int *start, int *index, float *value,
                 float *sums HOLDS(to), float *inverse HOLDS(to), double *exact, double *exactSums MAY_HOLD(to), int from,
                 int to) {
  for (int i = from; i < to; i++) {
    if (only && !only[i]) continue;
    double sum = 0, lost = 0, norm = 0, diagonal = 0;
    int end = rowStart[i + 1];
    for (int k = rowStart[i]; k < end; k++) {
      lost += LOST_IN_SUM(sum, entries[k]);
      sum += entries[k];
      norm += fabs(entries[k]);
      diagonal = columns[k] == i ? entries[k] : diagonal;
    }
    if (!only) scales[i] = norm > 0 ? 1 / norm : 1;
    double scale = scales[i];
    ptrdiff_t slot = FIRST_SLOT(i), last = END_SLOT(i);
    for (int k = rowStart[i]; k < end && slot < last; k++) {
      if (columns[k] == i) continue;
      index[slot] = columns[k];
      value[slot] = entries[k] * scale;
      if (exact) exact[slot] = entries[k];
      slot += HEIGHT;
    }
    sums[i] = (sum + lost) * scale;
    inverse[i] = diagonal * scale > 1e-10 ? 1 / (norm * scale) : 0;
    if (exactSums) exactSums[i] = sum + lost;
  }
}
