package dev.fillet.internal.matrix;

import dev.fillet.internal.kernels.ErrorFreeTransforms;
import dev.fillet.internal.kernels.Workers;
import java.util.Arrays;

/**
 * Compressed sparse rows over shared arrays. Row i holds entries {@code start[i]} to {@code start[i + 1] - 1}, and
 * {@code index} and {@code value} are exactly as long as the entry count. Columns ascend within a row and do not
 * repeat, unless the producer says otherwise. Nothing is checked here.
 */
public final class Csr {
    public final int rows;
    public final int columns;
    public final int[] start;
    public final int[] index;
    public final double[] value;

    public Csr(int rows, int columns, int[] start, int[] index, double[] value) {
        this.rows = rows;
        this.columns = columns;
        this.start = start;
        this.index = index;
        this.value = value;
    }

    public int entries() {
        return start[rows];
    }

    /** Returns a matrix that shares this pattern. */
    public Csr withValues(double[] values) {
        return new Csr(rows, columns, start, index, values);
    }

    public boolean samePattern(Csr other) {
        return columns == other.columns && Arrays.equals(start, other.start) && Arrays.equals(index, other.index);
    }

    /** Returns where the entry is stored, or a negative number. */
    public int find(int row, int column) {
        return Arrays.binarySearch(index, start[row], start[row + 1], column);
    }

    /** Returns an entry, which is 0 if it is not stored. */
    public double get(int row, int column) {
        int k = find(row, column);
        return k < 0 ? 0 : value[k];
    }

    /** Returns this matrix with each row multiplied by its factor. */
    public Csr withRowsScaled(double[] factors) {
        double[] values = new double[entries()];
        for (int i = 0; i < rows; i++) {
            for (int k = start[i]; k < start[i + 1]; k++) {
                values[k] = value[k] * factors[i];
            }
        }
        return withValues(values);
    }

    /** Returns where a row's diagonal is stored, or −1. The row need not be sorted. */
    public int findDiagonal(int row) {
        for (int k = start[row], end = start[row + 1]; k < end; k++) {
            if (index[k] == row) {
                return k;
            }
        }
        return -1;
    }

    /** Returns row i of A times x. */
    public double rowTimes(int row, double[] x) {
        double sum = 0;
        for (int k = start[row], end = start[row + 1]; k < end; k++) {
            sum += value[k] * x[index[k]];
        }
        return sum;
    }

    /** Returns Σ|aᵢⱼxⱼ| for row i. */
    public double rowMagnitudes(int row, double[] x) {
        double sum = 0;
        for (int k = start[row], end = start[row + 1]; k < end; k++) {
            sum += Math.abs(value[k] * x[index[k]]);
        }
        return sum;
    }

    /** Returns row i of A times x, plus b, as if computed with twice the digits (Ogita, Rump and Oishi). */
    public double rowTimesCompensated(int row, double[] x, double b) {
        double sum = b;
        double lost = 0;
        for (int k = start[row], end = start[row + 1]; k < end; k++) {
            double term = value[k] * x[index[k]];
            double next = sum + term;
            lost += ErrorFreeTransforms.sumError(sum, term, next)
                    + ErrorFreeTransforms.productError(value[k], x[index[k]], term);
            sum = next;
        }
        return Double.isFinite(lost) ? sum + lost : sum;
    }

    /** Returns this square matrix with zeros stored on its diagonal and opposite each entry, where it has none. */
    public Csr withSymmetricPattern() {
        Csr mirror = transpose();
        int[] newStart = new int[rows + 1];
        int[] newIndex = new int[(int) Math.min(Triplets.MAX_ENTRIES, 2L * entries() + rows)];
        double[] newValue = new double[newIndex.length];
        for (int i = 0, count = 0; i < rows; newStart[++i] = count) {
            for (int k = start[i], m = mirror.start[i], last = -1; ; count++) {
                int own = k < start[i + 1] ? index[k] : rows;
                int opposite = m < mirror.start[i + 1] ? mirror.index[m] : rows;
                last = Math.min(Math.min(own, opposite), last < i ? i : rows);
                if (last == rows) {
                    break;
                }
                newIndex[count] = last;
                newValue[count] = own == last ? value[k++] : 0;
                m += opposite == last ? 1 : 0;
            }
        }
        return new Csr(
                rows, rows, newStart, Arrays.copyOf(newIndex, newStart[rows]), Arrays.copyOf(newValue, newStart[rows]));
    }

    /** Sets y = Ax. */
    public void multiply(double[] x, double[] y) {
        for (int i = 0; i < rows; i++) {
            y[i] = rowTimes(i, x);
        }
    }

    /** Sets y = Ax + b; y may be b. */
    public void multiplyAdd(double[] x, double[] b, double[] y, Workers workers) {
        RowKernels kernels = RowKernels.suiting(this, workers);
        workers.loop(rows, (from, to) -> kernels.multiplyAdd(start, index, value, columns, x, b, y, null, from, to));
    }

    /** Sets y = Ax + b as {@link #rowTimesCompensated} does, and terms = |A||x| + |b|. */
    public void multiplyAddCompensated(double[] x, double[] b, double[] y, double[] terms, Workers workers) {
        RowKernels kernels = RowKernels.suiting(this, workers);
        workers.loop(
                rows,
                (from, to) -> kernels.multiplyAddCompensated(start, index, value, columns, x, b, y, terms, from, to));
    }

    /** Sets y = Ax + b in the rows from {@code from} below {@code to}. */
    public void multiplyAdd(double[] x, double[] b, double[] y, int from, int to) {
        for (int i = from; i < to; i++) {
            y[i] = rowTimes(i, x) + b[i];
        }
    }

    /** Returns a row's 1-norm. */
    public double rowNorm(int row) {
        double norm = 0;
        for (int k = start[row], end = start[row + 1]; k < end; k++) {
            norm += Math.abs(value[k]);
        }
        return norm;
    }

    /** Returns the transpose, whose rows are sorted even if these are not. */
    public Csr transpose() {
        int[] newStart = new int[columns + 1];
        for (int column : index) {
            newStart[column + 1]++;
        }
        for (int j = 0; j < columns; j++) {
            newStart[j + 1] += newStart[j];
        }
        int[] next = Arrays.copyOf(newStart, columns);
        int[] newIndex = new int[index.length];
        double[] newValue = new double[index.length];
        for (int i = 0; i < rows; i++) {
            for (int k = start[i]; k < start[i + 1]; k++) {
                int slot = next[index[k]]++;
                newIndex[slot] = i;
                newValue[slot] = value[k];
            }
        }
        return new Csr(columns, rows, newStart, newIndex, newValue);
    }

    /** Tells whether pattern and values equal the transpose's exactly. */
    public boolean isSymmetric() {
        if (rows != columns) {
            return false;
        }
        // Rows are visited in order, so the mirror of each entry is the next unread one of its row.
        int[] next = Arrays.copyOf(start, rows);
        for (int i = 0; i < rows; i++) {
            for (int k = start[i]; k < start[i + 1]; k++) {
                int j = index[k];
                int mirror = next[j]++;
                if (mirror >= start[j + 1] || index[mirror] != i || value[mirror] != value[k]) {
                    return false;
                }
            }
        }
        return true;
    }
}
