// Java: dev.fillet.internal.verdict.NativeErrorKernels
#include <float.h>

#include "lanes.h"

enum { BLOCK = 256, FREE = 0, LOWER = 1, UPPER = 2 };

#define TINY (DBL_MIN / DBL_EPSILON)

KERNEL double rowErrors(const double *z HOLDS(to), const double *gaps MAY_HOLD(to), const double *lower HOLDS(to),
                        const double *upper HOLDS(to), const double *w HOLDS(to), const double *terms HOLDS(to),
                        const double *wide HOLDS(to), double share, const double *lengths HOLDS(to), double tolerance,
                        double *restrict errors HOLDS(to), int8_t *restrict contacts HOLDS(to), int from, int to) {
  int64_t largest = 0;
  for (int first = from; first < to; first += BLOCK) {
    int end = to - first < BLOCK ? to : first + BLOCK;
    // As doubles, since bytes among them would keep the loop from being vectorized.
    double sides[BLOCK];
    for (int i = first; i < end; i++) {
      double gap = gapAt(gaps, z, lower, i), perLength = 1 / (fabs(lengths[i]) + TINY);
      double slack = w[i] / (terms[i] + share * wide[i] + TINY);
      double below = gap * perLength, above = (z[i] - upper[i]) * perLength;
      double natural = most(fabs(least(below, most(slack, above))), above) + 0 * z[i] + 0 * terms[i];
      double error = gap == gap ? natural : gap, unlessLower = above >= -tolerance ? UPPER : FREE;
      errors[i] = error;
      largest = larger(largest, error);
      sides[i - first] = below <= tolerance ? (slack < 0 ? most(unlessLower, LOWER) : LOWER) : unlessLower;
    }
    for (int i = first; i < end; i++) contacts[i] = (int)sides[i - first];
  }
  return magnitude(largest);
}

KERNEL double largestRatio(const double *x HOLDS(to), const double *scales HOLDS(to), int from, int to) {
  int64_t largest = 0;
  for (int i = from; i < to; i++) largest = larger(largest, x[i] / scales[i]);
  return magnitude(largest);
}

#define RESTS (gapAt(gaps, z, lower, i) == 0 ? 1.0 : z[i] == upper[i] ? 1.0 : 0.0)

KERNEL void split(const double *z HOLDS(to), const double *gaps MAY_HOLD(to), const double *lower HOLDS(to),
                  const double *upper HOLDS(to), double *restrict resting HOLDS(to), double *restrict free HOLDS(to), int from,
                  int to) {
  for (int i = from; i < to; i++) {
    resting[i] = RESTS * z[i];
    free[i] = z[i] - resting[i];
  }
}

KERNEL double scaleOneBlock(const double *z HOLDS(to), const double *w HOLDS(to), const double *terms HOLDS(to),
                            const double *units HOLDS(to), const double *diagonal HOLDS(to), double equilibrated, double given,
                            double allowance, double *restrict magnitudes HOLDS(to), double *restrict scales HOLDS(to), int from,
                            int to) {
  int64_t feeds = 0;
  for (int i = from; i < to; i++) {
    double size = least(equilibrated * units[i], given), own = most(fabs(z[i]), size);
    magnitudes[i] = own + TINY;
    scales[i] = own + allowance * size + TINY;
    feeds = larger(feeds, 0.1 * (terms[i] - 2 * fabs(w[i])) > diagonal[i] * size ? 1 : 0);
  }
  return magnitude(feeds);
}

// Both factors are at hand before either is chosen, so that the loop has no branch.
INLINE double shareOf(double x, double wide, double rests, double force, double width) {
  double isHeld = force > 8 * DBL_EPSILON * wide ? rests : width == 0 ? rests : 0, share = fabs(x) / (wide + DBL_MIN);
  return isHeld > 0 ? 0 : share;
}

KERNEL double sumShares(const double *x HOLDS(to), const double *wide HOLDS(to), const double *z HOLDS(to),
                        const double *gaps MAY_HOLD(to), const double *lower HOLDS(to), const double *upper HOLDS(to),
                        const double *w HOLDS(to), int from, int to) {
  double total;
  SUM(total, from, to, shareOf(x[i], wide[i], RESTS, z[i] == upper[i] ? -w[i] : w[i], upper[i] - lower[i]));
  return total;
}
