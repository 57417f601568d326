// Java: dev.fillet.internal.matrix.NativeRowKernels
#include "bands.h"

KERNEL void multiplyAdd(const int *start HOLDS(to + 1), const int *index, const double *value, int columns,
                        const double *x HOLDS(columns), const double *b HOLDS(to), double *y MAY_HOLD(to),
                        double *restrict terms MAY_HOLD(to), int from, int to) {
  EACH_BAND_OR_ROW(
      {
        Doubles sum = {0};
        Doubles size = {0};
        for (int k = start[i]; k < start[i + 1]; k++) {
          Doubles term = strided(value + k, length) * DOUBLES(x + index[k]);
          sum += term;
          size += absolute(term);
        }
        if (terms) DOUBLES(terms + i) = size + absolute(DOUBLES(b + i));
        if (y) DOUBLES(y + i) = sum + DOUBLES(b + i);
      },
      {
        double sum = 0;
        double size = 0;
        for (int k = start[i]; k < start[i + 1]; k++) {
          double term = value[k] * x[index[k]];
          sum += term;
          size += fabs(term);
        }
        if (terms) terms[i] = size + fabs(b[i]);
        if (y) y[i] = sum + b[i];
      })
}

// Adds a·x to a sum that keeps what rounding takes from it, for doubles or vectors of them (Dekker, Knuth).
#define ADD_PRODUCT(sum, lost, size, a, x, abs)                                                           \
  do {                                                                                                    \
    __auto_type left = a;                                                                                 \
    __auto_type right = x;                                                                                \
    __auto_type term = left * right;                                                                      \
    __auto_type highLeft = UPPER_HALF(left);                                                              \
    __auto_type highRight = UPPER_HALF(right);                                                            \
    lost += LOST_IN_SUM(sum, term) +                                                                      \
            ((left - highLeft) * (right - highRight) -                                                    \
             (term - highLeft * highRight - (left - highLeft) * highRight - highLeft * (right - highRight))); \
    sum += term;                                                                                          \
    size += abs(term);                                                                                    \
  } while (0)
#define UPPER_HALF(x) ((0x1p27 + 1) * (x) - ((0x1p27 + 1) * (x) - (x)))

// A long row is summed in parts, side by side.
INLINE void sumRow(const int *index, const double *value, int k, int end, const double *x, double b, double *y,
                   double *terms) {
  double sum = b, lost = 0, size = 0;
  if (end - k >= 2 * PARTS) {
    double sums[PARTS] = {0}, losts[PARTS] = {0}, sizes[PARTS] = {0};
    for (; k + PARTS <= end; k += PARTS) {
      double picked[PARTS];
      if (index[k + PARTS - 1] - index[k] == PARTS - 1) {
        memcpy(picked, x + index[k], sizeof picked);
      } else {
#pragma GCC unroll 8
        for (int lane = 0; lane < PARTS; lane++) picked[lane] = x[index[k + lane]];
      }
#pragma GCC unroll 8
      for (int lane = 0; lane < PARTS; lane += BAND)
        ADD_PRODUCT(DOUBLES(sums + lane), DOUBLES(losts + lane), DOUBLES(sizes + lane), DOUBLES(value + k + lane),
                    DOUBLES(picked + lane), absolute);
    }
    for (int lane = 0; lane < PARTS; lane++) {
      lost += LOST_IN_SUM(sum, sums[lane]) + losts[lane];
      sum += sums[lane];
      size += sizes[lane];
    }
  }
  for (; k < end; k++) ADD_PRODUCT(sum, lost, size, value[k], x[index[k]], fabs);
  *y = isfinite(lost) ? sum + lost : sum;
  *terms = size + fabs(b);
}

KERNEL void multiplyAddCompensated(const int *start HOLDS(to + 1), const int *index, const double *value, int columns,
                                   const double *x HOLDS(columns), const double *b HOLDS(to), double *restrict y HOLDS(to),
                                   double *restrict terms HOLDS(to), int from, int to) {
  EACH_BAND_OR_ROW(
      {
        if (length >= 2 * PARTS) {
          for (int row = i; row < i + BAND; row++) sumRow(index, value, start[row], start[row + 1], x, b[row], y + row, terms + row);
        } else {
          Doubles sum = DOUBLES(b + i);
          Doubles lost = {0};
          Doubles size = {0};
          for (int k = start[i]; k < start[i + 1]; k++)
            ADD_PRODUCT(sum, lost, size, strided(value + k, length), DOUBLES(x + index[k]), absolute);
          Bits isFinite = absolute(lost) < INFINITY;
          DOUBLES(y + i) = (Doubles)(((Bits)(sum + lost) & isFinite) | ((Bits)sum & ~isFinite));
          DOUBLES(terms + i) = size + absolute(DOUBLES(b + i));
        }
      },
      sumRow(index, value, start[i], start[i + 1], x, b[i], y + i, terms + i))
}

KERNEL int invertNorms(const int *start HOLDS(to + 1), const int *index, const double *value, double *inverses HOLDS(to),
                       int from, int to) {
  int positive = 0;
  Bits positives = {0};
  EACH_BAND_OR_ROW(
      {
        Doubles norm = {0};
        for (int k = start[i]; k < start[i + 1]; k++) {
          Doubles entry = strided(value + k, length);
          norm += absolute(entry);
          if (index[k] == i) positives -= entry > 0;
        }
        DOUBLES(inverses + i) = norm;
      },
      {
        double norm = 0;
        for (int k = start[i]; k < start[i + 1]; k++) {
          norm += fabs(value[k]);
          positive += (index[k] == i) & (value[k] > 0);
        }
        inverses[i] = norm;
      })
  for (int i = from; i < to; i++) inverses[i] = inverses[i] == 0 ? 0 : inverses[i] == INFINITY ? INFINITY : 1 / inverses[i];
  for (int lane = 0; lane < BAND; lane++) positive += positives[lane];
  return positive;
}

KERNEL bool multiplyBothWays(const int *start HOLDS(rows + 1), const int *index, const double *value,
                             const double *x HOLDS(rows), double *product HOLDS(rows), double *terms HOLDS(rows),
                             double *restrict transposed HOLDS(rows), int rows) {
  uint64_t checksum = 0;
  for (int i = 0; i < rows; i++) {
    uint64_t own, other, keys = 0, shiftedKeys = 0;
    memcpy(&own, x + i, sizeof own);
    double sum = 0, size = 0;
    for (int k = start[i], end = start[i + 1]; k < end; k++) {
      int j = index[k];
      memcpy(&other, x + j, sizeof other);
      sum += value[k] * x[j];
      size += fabs(value[k] * x[j]);
      transposed[j] += value[k] * x[i];
      keys += other;
      shiftedKeys += other >> 16;
    }
    checksum += own * shiftedKeys - keys * (own >> 16);
    product[i] = sum;
    terms[i] = size;
  }
  return checksum == 0;
}

KERNEL double sweep(const int *start HOLDS(to + 1), const int *index, const double *value, int columns,
                    const double *b HOLDS(to), const double *lower HOLDS(to), const double *upper HOLDS(to),
                    const double *z HOLDS(columns), double *next HOLDS(to), int from, int to) {
  int64_t largest = 0;
  for (int i = from; i < to; i++) {
    double w = b[i], diagonal = 0;
    int k = start[i + 1] - 1, first = start[i];
    for (; k >= first && index[k] > i; k--) w += value[k] * z[index[k]];
    if (k >= first && index[k] == i) diagonal = value[k--];
    for (; first <= k && index[first] < from; first++) w += value[first] * z[index[first]];
    for (; first <= k; first++) w += value[first] * next[index[first]];
    next[i] = CLAMP(diagonal > 0 ? w * (-1 / diagonal) : z[i], lower[i], upper[i]);
  }
  // Apart, since each row above waits for the one before it.
  for (int i = from; i < to; i++) {
    next[i] += 0.0;
    largest = larger(largest, next[i] - z[i]);
  }
  return magnitude(largest);
}
