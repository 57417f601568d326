// Java: dev.fillet.internal.multigrid.aggregation.NativeBlockKernels
#include "lanes.h"

// Each loop is written once and inlined for both block sizes, so that the loops over a block unroll.
#define BY_SIZE(loop, ...) (size == 2 ? loop(2, __VA_ARGS__) : loop(3, __VA_ARGS__))
#define EACH(c) _Pragma("GCC unroll 3") for (int c = 0; c < size; c++)

// A sweep waits for memory unless it asks for its blocks this many elements early.
#define AHEAD 512

// The product of x with a block's row (stride 1) or column (stride size).
INLINE double line(const int size, const double *block, int stride, const double *x) {
  double sum = block[0] * x[0] + block[stride] * x[1];
  return size == 2 ? sum : sum + block[2 * stride] * x[2];
}

INLINE void gatherRow(const int size, const int *start, const int *index, const double *blocks, int node, double sign,
                      int ahead, const double *x, double *restrict sums) {
  for (ptrdiff_t k = start[node]; k < start[node + 1]; k++) {
    const double *block = blocks + size * size * k, *part = x + size * index[k];
    __builtin_prefetch(block + ahead);
    EACH(c) sums[c] += sign * line(size, block + size * c, 1, part);
  }
}

INLINE void scatterRow(const int size, const int *start, const int *index, const double *restrict blocks, int node,
                       double sign, const double *restrict values, double *restrict y) {
  for (ptrdiff_t k = start[node]; k < start[node + 1]; k++) {
    double *part = y + size * index[k];
    EACH(c) part[c] += sign * line(size, blocks + size * size * k + c, size, values);
  }
}

INLINE void forwardOf(const int size, const int *order, const int *start, const int *index, const double *blocks,
                      const double *inverse, double omega, const double *b, double *x, double *r, int from, int to) {
  for (int place = from; place < to; place++) {
    int node = order[place], i = size * node;
    double sums[3], values[3];
    EACH(c) sums[c] = b[i + c];
    gatherRow(size, start, index, blocks, node, -1, AHEAD, x, sums);
    EACH(c) values[c] = omega * line(size, inverse + size * (i + c), 1, sums);
    EACH(c) x[i + c] = values[c];
    EACH(c) r[i + c] = (1 - omega) * sums[c];
    scatterRow(size, start, index, blocks, node, -1, values, r);
  }
}

INLINE void backwardOf(const int size, const int *order, const int *start, const int *index, const double *blocks,
                       const double *inverse, double omega, const double *b, double *x, double *upper, int from,
                       int to) {
  for (int place = to - 1; place >= from; place--) {
    int node = order[place], i = size * node;
    double sums[3], values[3];
    EACH(c) sums[c] = b[i + c];
    gatherRow(size, start, index, blocks, node, -1, -AHEAD, x, sums);
    EACH(c) sums[c] -= upper[i + c];
    EACH(c) values[c] = (1 - omega) * x[i + c] + omega * line(size, inverse + size * (i + c), 1, sums);
    EACH(c) x[i + c] = values[c];
    scatterRow(size, start, index, blocks, node, 1, values, upper);
  }
}

INLINE void gatherOf(const int size, const int *start, const int *index, const double *blocks, const double *x,
                     double *y, int from, int to) {
  for (int node = from; node < to; node++) {
    double sums[3];
    EACH(c) sums[c] = y[size * node + c];
    gatherRow(size, start, index, blocks, node, 1, AHEAD, x, sums);
    EACH(c) y[size * node + c] = sums[c];
  }
}

INLINE void scatterOf(const int size, const int *start, const int *index, const double *blocks, const double *x,
                      double *y, int from, int to) {
  for (int node = from; node < to; node++) {
    double values[3];
    EACH(c) values[c] = x[size * node + c];
    scatterRow(size, start, index, blocks, node, 1, values, y);
  }
}

KERNEL void forwardInC(int size, const int *order HOLDS(to), const int *start, const int *index, const double *blocks,
                       const double *inverse, double omega, const double *b, double *x, double *r, int from, int to) {
  BY_SIZE(forwardOf, order, start, index, blocks, inverse, omega, b, x, r, from, to);
}

KERNEL void backwardInC(int size, const int *order HOLDS(to), const int *start, const int *index, const double *blocks,
                        const double *inverse, double omega, const double *b, double *x, double *upper, int from,
                        int to) {
  BY_SIZE(backwardOf, order, start, index, blocks, inverse, omega, b, x, upper, from, to);
}

KERNEL void gatherInC(int size, const int *start HOLDS(to + 1), const int *index, const double *blocks, const double *x,
                      double *y HOLDS(size * to), int from, int to) {
  BY_SIZE(gatherOf, start, index, blocks, x, y, from, to);
}

KERNEL void scatterInC(int size, const int *start HOLDS(to + 1), const int *index, const double *blocks,
                       const double *x HOLDS(size * to), double *y, int from, int to) {
  BY_SIZE(scatterOf, start, index, blocks, x, y, from, to);
}
