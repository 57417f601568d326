// Java: dev.fillet.internal.structure.TiedGroups
#include <float.h>

#include "lanes.h"

// Returns |a_ij|, or 0 if it is not stored.
INLINE double entry(const int *start, const int *index, const double *value, int i, int j) {
  int place = start[i], count = start[i + 1] - place;
  if (count == 0) return 0;
  for (; count > 1; count -= count / 2) place += index[place + count / 2] <= j ? count / 2 : 0;
  return index[place] == j ? fabs(value[place]) : 0;
}

KERNEL int spreadFromFirstRow(const int *start HOLDS(rows + 1), const int *index, const double *value,
                              double *diagonal HOLDS(rows), double *units HOLDS(rows), int *queue HOLDS(rows),
                              double *ranges HOLDS(2), int rows) {
  const double widest = sqrt(DBL_MIN / DBL_EPSILON);
  for (int i = 0; i < rows; i++) diagonal[i] = entry(start, index, value, i, i);
  double leastUnit = 1, mostUnit = 1, leastDiagonal = diagonal[0], mostDiagonal = diagonal[0];
  int size = 1;
  queue[0] = 0;
  units[0] = 1;
  for (int next = 0; next < size && size < rows; next++) {
    int i = queue[next];
    for (int k = start[i]; k < start[i + 1] && diagonal[i] > 0; k++) {
      int j = index[k];
      if (units[j] != 0 || !(diagonal[j] > 0)) continue;
      double forth = fabs(value[k]) / diagonal[i], back = entry(start, index, value, j, i) / diagonal[j];
      if (!(forth * back > DBL_EPSILON)) continue;
      units[j] = CLAMP(units[i] * (back == forth ? 1 : sqrt(back / forth)), widest, 1 / widest);
      queue[size++] = j;
      leastUnit = least(leastUnit, units[j]);
      mostUnit = most(mostUnit, units[j]);
      leastDiagonal = least(leastDiagonal, diagonal[j]);
      mostDiagonal = most(mostDiagonal, diagonal[j]);
    }
  }
  ranges[0] = mostUnit / leastUnit;
  ranges[1] = mostDiagonal / leastDiagonal;
  return size;
}
