// Java: dev.fillet.internal.multigrid.grid.NativeSemicoarseningKernels
#include "lanes.h"

// The places in a Semicoarsening's geometry, and in each part of its plan for PᵀAP.
enum { LENGTH, INNER, BEFORE, OWN, AFTER };
enum { SHIFT, FINE_PLANES, COARSE_PLANES = FINE_PLANES + 3, PLAN = COARSE_PLANES + 3 };

// A run of coarse points. Along the first axis it is a whole line, with every other fine point; else it lies across.
typedef struct {
  ptrdiff_t fine, coarse, inner;
  int step, count;
  bool first, last, odd;
} Run;

INLINE Run runAt(const int *geometry, int number, int step) {
  ptrdiff_t length = geometry[LENGTH], inner = geometry[INNER], half = length / 2, along = number % half;
  if (step == 2) return (Run){number * length + 1, number * half, 1, 2, half, true, true, length % 2};
  return (Run){(number / half * length + 2 * along + 1) * inner, number * inner, inner, 1, inner, along == 0,
               along == half - 1, length % 2};
}

// Calls a function once for each run, with a step that the compiler knows.
#define EACH_RUN(function, ...)                                                     \
  for (int number = from; number < to; number++)                                    \
    if (geometry[INNER] == 1) function(runAt(geometry, number, 2), __VA_ARGS__);    \
    else function(runAt(geometry, number, 1), __VA_ARGS__)

// How many of the run's points have a fine point after them.
INLINE int followed(Run run) { return !run.last || run.odd ? run.count : run.step == 2 ? run.count - 1 : 0; }

INLINE void restrictRun(Run run, const int *geometry, const float *weights, const float *fine, float *coarse) {
  const float *before = weights + geometry[BEFORE] + run.coarse, *own = weights + geometry[OWN] + run.coarse,
              *after = weights + geometry[AFTER] + run.coarse, *r = fine + run.fine;
  float *out = coarse + run.coarse;
  int whole = followed(run);
#pragma omp simd
  for (ptrdiff_t c = 0; c < whole; c++)
    out[c] = before[c] * r[run.step * c - run.inner] + own[c] * r[run.step * c] + after[c] * r[run.step * c + run.inner];
#pragma omp simd
  for (ptrdiff_t c = whole; c < run.count; c++) out[c] = before[c] * r[run.step * c - run.inner] + own[c] * r[run.step * c];
}

KERNEL void restrictRuns(const int *geometry, const float *weights, const float *fine, float *coarse, int from, int to) {
  EACH_RUN(restrictRun, geometry, weights, fine, coarse);
}

INLINE void prolongRun(Run run, const int *geometry, const float *weights, const float *coarse, bool add, float *fine) {
  const float *before = weights + geometry[BEFORE] + run.coarse, *own = weights + geometry[OWN] + run.coarse,
              *after = weights + geometry[AFTER] + run.coarse, *e = coarse + run.coarse;
  float *x = fine + run.fine;
  ptrdiff_t inner = run.inner, step = run.step, leading = step == 2 ? 1 : run.first ? run.count : 0;
#define PUT(place, value) x[place] = add ? x[place] + (value) : (value)
#pragma omp simd
  for (ptrdiff_t c = 0; c < leading; c++) {
    PUT(step * c - inner, before[c] * e[c]);
    PUT(step * c, own[c] * e[c]);
  }
#pragma omp simd
  for (ptrdiff_t c = leading; c < run.count; c++) {
    PUT(step * c - inner, before[c] * e[c] + after[c - inner] * e[c - inner]);
    PUT(step * c, own[c] * e[c]);
  }
  if (run.last && run.odd) {
#pragma omp simd
    for (ptrdiff_t c = step == 2 ? run.count - 1 : 0; c < run.count; c++) PUT(step * c + inner, after[c] * e[c]);
  }
}

KERNEL void prolongRuns(const int *geometry, const float *weights, const float *coarse, bool add, float *fine, int from,
                        int to) {
  if (add) {
    EACH_RUN(prolongRun, geometry, weights, coarse, true, fine);
  } else {
    EACH_RUN(prolongRun, geometry, weights, coarse, false, fine);
  }
}

INLINE void pickRun(Run run, const float *fine, int side, const float *factors, float *coarse) {
  const float *source = fine + run.fine + side * run.inner;
  int count = side > 0 ? followed(run) : run.count;
  if (factors) {
#pragma omp simd
    for (ptrdiff_t c = 0; c < count; c++) {
      float factor = factors[run.coarse + c];
      coarse[run.coarse + c] = source[run.step * c] == 0 ? 0 : factor;
    }
  } else {
#pragma omp simd
    for (ptrdiff_t c = 0; c < count; c++) coarse[run.coarse + c] = source[run.step * c];
  }
}

KERNEL void pick(const int *geometry, const float *fine, int side, const float *factors, float *coarse, int base,
                 int from, int to) {
  EACH_RUN(pickRun, fine, side, factors ? factors + base : NULL, coarse + base);
}

INLINE void galerkinRun(Run run, const int *geometry, const int *plan, int parts, const float *a,
                        const float *weights, float *product) {
  ptrdiff_t inner = run.inner, step = run.step;
  const float *rowBefore = weights + geometry[BEFORE] + run.coarse, *rowOwn = weights + geometry[OWN] + run.coarse,
              *rowAfter = weights + geometry[AFTER] + run.coarse;
  for (const int *part = plan; part < plan + parts * PLAN; part += PLAN) {
    const float *columns = weights + run.coarse + part[SHIFT], *before = columns + geometry[BEFORE],
                *own = columns + geometry[OWN], *after = columns + geometry[AFTER];
    // A stencil's array begins with zeros, which stand in for a diagonal that it lacks.
#define PLANE(side) (part[FINE_PLANES + side] < 0 ? a + inner : a + part[FINE_PLANES + side] + run.fine)
    const float *back = PLANE(0), *level = PLANE(1), *ahead = PLANE(2);
    // The entries of Pᵀ·A, from two fine points before the coarse one to two after it.
#define BEFORE_2 (rowBefore[c] * back[step * c - inner])
#define BEFORE_1 (rowBefore[c] * level[step * c - inner] + rowOwn[c] * back[step * c])
#define HERE (rowBefore[c] * ahead[step * c - inner] + rowOwn[c] * level[step * c] + rowAfter[c] * back[step * c + inner])
#define AFTER_1 (rowOwn[c] * ahead[step * c] + rowAfter[c] * level[step * c + inner])
#define AFTER_2 (rowAfter[c] * ahead[step * c + inner])
    if (part[COARSE_PLANES] >= 0 && (step == 2 || !run.first)) {
      float *out = product + part[COARSE_PLANES] + run.coarse;
#pragma omp simd
      for (ptrdiff_t c = step - 1; c < run.count; c++) out[c] = BEFORE_2 * own[c - inner] + BEFORE_1 * after[c - inner];
    }
    if (part[COARSE_PLANES + 1] >= 0) {
      float *out = product + part[COARSE_PLANES + 1] + run.coarse;
#pragma omp simd
      for (ptrdiff_t c = 0; c < run.count; c++) out[c] = BEFORE_1 * before[c] + HERE * own[c] + AFTER_1 * after[c];
    }
    if (part[COARSE_PLANES + 2] >= 0 && (step == 2 || !run.last)) {
      float *out = product + part[COARSE_PLANES + 2] + run.coarse;
#pragma omp simd
      for (ptrdiff_t c = 0; c < run.count - (step - 1); c++) out[c] = AFTER_1 * before[c + inner] + AFTER_2 * own[c + inner];
    }
  }
}

KERNEL void galerkin(const int *geometry, const int *plan HOLDS(parts * 7), int parts, const float *a,
                     const float *weights, float *product, int from, int to) {
  EACH_RUN(galerkinRun, geometry, plan, parts, a, weights, product);
}

#define BLOCK 512

KERNEL void weigh(const float *a, const int *planes HOLDS(27), float *restrict toEarlier HOLDS(to),
                  float *restrict toLater HOLDS(to), int from, int to) {
  for (int first = from; first < to; first += BLOCK) {
    int length = to - first < BLOCK ? to - first : BLOCK;
    float sums[3][BLOCK];
    for (int side = 0; side < 3; side++) {
      float *restrict sum = sums[side];
      for (int i = 0; i < length; i++) sum[i] = 0;
      for (int k = 9 * side; k < 9 * side + 9; k++) {
        const float *restrict diagonal = a + planes[k] + first;
        if (planes[k] >= 0)
          for (int i = 0; i < length; i++) sum[i] += diagonal[i];
      }
    }
    for (int i = 0; i < length; i++) {
      float back = sums[0][i] < 0 ? -sums[0][i] : 0, ahead = sums[2][i] < 0 ? -sums[2][i] : 0, both = back + ahead;
      float level = sums[1][i], balanced = 2 * (back > ahead ? back : ahead);
      float weaker = back < ahead ? back : ahead, inside = balanced < level ? balanced : level;
      float total = weaker > 0 ? (level < 3 * both ? inside : level) : level;
      total = total > both ? total : both;
      float scale = total > 1e-30f ? 1 / total : 0;
      toEarlier[first + i] = back * scale;
      toLater[first + i] = ahead * scale;
    }
  }
}
