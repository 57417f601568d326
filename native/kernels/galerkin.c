// Java: dev.fillet.internal.multigrid.classical.NativeGalerkinKernels
#include "lanes.h"

// Lists new columns without a branch, which could not be predicted.
INLINE int addRow(double factor, const int *restrict start, const int *restrict index, const double *restrict value,
                  int row, double *restrict sums, int8_t *restrict listed, int *restrict list, int count) {
  for (int k = start[row], end = start[row + 1]; k < end; k++) {
    int column = index[k];
    sums[column] += factor * value[k];
    list[count] = column;
    count += 1 - listed[column];
    listed[column] = 1;
  }
  return count;
}

KERNEL int multiplyRows(const int *rStart, const int *rIndex, const double *rValue, const int *aStart, const int *aIndex,
                        const double *aValue, const int *pStart, const int *pIndex, const double *pValue, int fineRows,
                        const bool *fixed MAY_HOLD(fineRows), double *restrict sums HOLDS(fineRows), int8_t *restrict listed HOLDS(fineRows),
                        int *restrict list HOLDS(fineRows), const int *rows HOLDS(to), int *outStart, int *outIndex HOLDS(capacity),
                        double *outValue HOLDS(capacity), int capacity, int from, int to) {
  double *coarseSums = sums + fineRows;
  for (int at = from; at < to; at++) {
    int row = rows[at], count = 0, length = 0;
    for (int r = rStart[row]; r < rStart[row + 1]; r++)
      if (!fixed || !fixed[rIndex[r]]) count = addRow(rValue[r], aStart, aIndex, aValue, rIndex[r], sums, listed, list, count);
    for (int s = 0; s < count; s++) {
      int column = list[s];
      double sum = sums[column];
      sums[column] = 0;
      listed[column] = 0;
      if (!fixed) length = addRow(sum, pStart, pIndex, pValue, column, coarseSums, listed + fineRows, list + count, length);
      else if (!fixed[column])
        for (int k = pStart[column], end = pStart[column + 1]; k < end; k++) coarseSums[pIndex[k]] += sum * pValue[k];
    }
    int first = outStart[fixed ? row : at];
    const int *columns = fixed ? outIndex + first : list + count;
    if (fixed) length = outStart[row + 1] - first;
    bool fits = length <= capacity - first;
    for (int s = 0; s < length; s++) {
      int column = columns[s];
      if (fits) outIndex[first + s] = column, outValue[first + s] = coarseSums[column];
      coarseSums[column] = 0;
      listed[fineRows + column] = 0;
    }
    if (!fits) return at;
    if (!fixed) outStart[at + 1] = first + length;
  }
  return to;
}
