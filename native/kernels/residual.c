// Java: dev.fillet.internal.subproblem.NativeResidualKernels
#include "lanes.h"

INLINE double slack(double w, double inverse, double data) { return inverse == 0 ? (w > 0 ? data : w < 0 ? -data : w) : w * inverse; }

KERNEL double largestAtZero(const double *gaps MAY_HOLD(to), const double *lower HOLDS(to),
                            const double *upper HOLDS(to), const double *q HOLDS(to), const double *inverses HOLDS(to),
                            int from, int to) {
  int64_t largest = 0;
  for (int i = from; i < to; i++) {
    double gap = gaps ? gaps[i] : -lower[i], residual = fabs(least(gap, most(q[i] * inverses[i], -upper[i])));
    largest = larger(largest, residual < INFINITY ? residual : 0);
  }
  return magnitude(largest);
}

KERNEL double totalLoad(const double *q HOLDS(to), const double *inverses HOLDS(to), int from, int to) {
  double total;
  SUM(total, from, to, fabs(q[i] * inverses[i]));
  return total;
}

#define GAP gapAt(gaps, z, lower, i)
#define NATURAL fabs(least(GAP, most(slack(w[i], inverses[i], data), z[i] - upper[i])))

KERNEL double sumRoots(const double *z HOLDS(to), const double *gaps MAY_HOLD(to), const double *lower HOLDS(to),
                       const double *upper HOLDS(to), const double *q HOLDS(to), const double *w HOLDS(to),
                       const double *inverses HOLDS(to), double data, double *restrict sizes HOLDS(to),
                       double *restrict largest HOLDS(1), int from, int to) {
  enum { BLOCK = 256 };
  double total = 0;
  int64_t bits = 0;
  for (int first = from; first < to; first += BLOCK) {
    int end = to - first < BLOCK ? to : first + BLOCK;
    double roots[BLOCK], sum;
    for (int i = first; i < end; i++) {
      double residual = NATURAL;
      bits = larger(bits, residual);
      sizes[i] = sizes[i] * inverses[i] + residual;
      roots[i - first] = sqrt(fabs(w[i] - q[i]) * inverses[i] + residual);
    }
    SUM(sum, 0, end - first, roots[i]);
    total += sum;
  }
  *largest = magnitude(bits);
  return total;
}

INLINE double nearerGap(double below, double above) { return fabs(above) < fabs(below) ? above : below; }

INLINE double finiteProduct(double gap, double w) { return fabs(gap) == INFINITY ? 0 : gap * w; }

KERNEL double complementarity(const double *z HOLDS(to), const double *bound HOLDS(to), const double *upper HOLDS(to),
                              const double *w HOLDS(to), int from, int to) {
  double total;
  SUM(total, from, to, finiteProduct(nearerGap(z[i] - bound[i], z[i] - upper[i]), w[i]));
  return total;
}

KERNEL double residuals(const double *z HOLDS(to), const double *gaps MAY_HOLD(to), const double *lower HOLDS(to),
                        const double *upper HOLDS(to), const double *w HOLDS(to), const double *inverses HOLDS(to),
                        double data, double smallRow, double load, double floor, double reach,
                        const double *sizes HOLDS(to), int from, int to) {
  int64_t largest = 0;
  for (int i = from; i < to; i++) {
    double slackScale = least(sizes[i] * smallRow, load) + floor, gap = GAP;
    double perGap = 1 / (least(fabs(z[i]) * smallRow, reach) + slackScale), excess = (z[i] - upper[i]) * perGap;
    double residual = most(fabs(least(gap * perGap, most(slack(w[i], inverses[i], data) / slackScale, excess))), excess);
    largest = larger(largest, gap == gap ? residual : gap);
  }
  return magnitude(largest);
}
