package dev.fillet.internal.matrix;

import dev.fillet.internal.kernels.ArrayKernels;
import dev.fillet.internal.kernels.ErrorFreeTransforms;
import dev.fillet.internal.kernels.Vectors;
import dev.fillet.internal.kernels.Workers;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Loops over the rows of a {@link Csr}, from {@code from} below {@code to}. A subclass runs them in C, with the same
 * bits, and takes rows that repeat each other's offsets a vector at a time.
 */
public class RowKernels {
    /** A long row is summed in this many parts, which fill the widest vector. */
    private static final int PARTS = 8;

    RowKernels() {}

    public static RowKernels of(boolean inC) {
        return inC ? new NativeRowKernels() : new RowKernels();
    }

    public static RowKernels suiting(Csr matrix, Workers workers) {
        return of(workers.usesNativeKernels(matrix.rows));
    }

    /** Sets y = Ax + b, where y may be b, and terms = |A||x| + |b|. */
    public void multiplyAdd(
            int[] start,
            int[] index,
            double[] value,
            int columns,
            double[] x,
            double[] b,
            double @Nullable [] y,
            double @Nullable [] terms,
            int from,
            int to) {
        for (int i = from; i < to; i++) {
            double sum = 0;
            double size = 0;
            for (int k = start[i], end = start[i + 1]; k < end; k++) {
                double term = value[k] * x[index[k]];
                sum += term;
                size += Math.abs(term);
            }
            if (terms != null) {
                terms[i] = size + Math.abs(b[i]);
            }
            if (y != null) {
                y[i] = sum + b[i];
            }
        }
    }

    /** As {@link #multiplyAdd}, with y as if it were summed with twice the digits(Ogita, Rump and Oishi). Rows must be sorted. */
    public void multiplyAddCompensated(
            int[] start,
            int[] index,
            double[] value,
            int columns,
            double[] x,
            double[] b,
            double[] y,
            double[] terms,
            int from,
            int to) {
        // The sum, what rounding took from it, and its terms: of the row, and of each part of a long one.
        double[] sums = new double[3 * (PARTS + 1)];
        for (int i = from; i < to; i++) {
            int k = start[i];
            int end = start[i + 1];
            sums[0] = b[i];
            sums[1] = 0;
            sums[2] = 0;
            if (end - k >= 2 * PARTS) {
                Arrays.fill(sums, 3, sums.length, 0);
                for (int first = k, last = end - (end - k) % PARTS; k < last; k++) {
                    addProduct(sums, 3 + 3 * ((k - first) % PARTS), value[k], x[index[k]]);
                }
                for (int part = 3; part < sums.length; part += 3) {
                    double next = sums[0] + sums[part];
                    sums[1] += ErrorFreeTransforms.sumError(sums[0], sums[part], next) + sums[part + 1];
                    sums[0] = next;
                    sums[2] += sums[part + 2];
                }
            }
            for (; k < end; k++) {
                addProduct(sums, 0, value[k], x[index[k]]);
            }
            y[i] = Double.isFinite(sums[1]) ? sums[0] + sums[1] : sums[0];
            terms[i] = sums[2] + Math.abs(b[i]);
        }
    }

    private static void addProduct(double[] sums, int place, double a, double x) {
        double term = a * x;
        double next = sums[place] + term;
        sums[place + 1] +=
                ErrorFreeTransforms.sumError(sums[place], term, next) + ErrorFreeTransforms.productError(a, x, term);
        sums[place] = next;
        sums[place + 2] += Math.abs(term);
    }

    /**
     * Sets one over each row's 1-norm: 0 for an empty row, and infinity for one that is beyond doubles. Returns how many
     * rows have a positive diagonal.
     */
    public int invertNorms(int[] start, int[] index, double[] value, double[] inverses, int from, int to) {
        int positive = 0;
        for (int i = from; i < to; i++) {
            double norm = 0;
            for (int k = start[i], end = start[i + 1]; k < end; k++) {
                norm += Math.abs(value[k]);
                positive += index[k] == i && value[k] > 0 ? 1 : 0;
            }
            inverses[i] = norm == 0 || norm == Double.POSITIVE_INFINITY ? norm : 1 / norm;
        }
        return positive;
    }

    /**
     * Sets product = Ax and terms = |A||x| for a square matrix, and adds Aᵀx to {@code transposed}. Tells whether the
     * pattern is symmetric, by a checksum that changes sign with the order of a row and a column. It takes the bits of
     * x as their keys, so x must be random.
     */
    public boolean multiplyBothWays(
            int[] start,
            int[] index,
            double[] value,
            double[] x,
            double[] product,
            double[] terms,
            double[] transposed,
            int rows) {
        long checksum = 0;
        for (int i = 0; i < rows; i++) {
            long own = Double.doubleToRawLongBits(x[i]);
            double sum = 0;
            double size = 0;
            for (int k = start[i], end = start[i + 1]; k < end; k++) {
                int j = index[k];
                long other = Double.doubleToRawLongBits(x[j]);
                sum += value[k] * x[j];
                size += Math.abs(value[k] * x[j]);
                transposed[j] += value[k] * x[i];
                checksum += own * (other >>> 16) - other * (own >>> 16);
            }
            product[i] = sum;
            terms[i] = size;
        }
        return checksum == 0;
    }

    /**
     * Takes a projected Gauss–Seidel sweep for w = Az + b from z into {@code next}, and returns the largest change. Rows
     * outside the range count with their old values, and rows without a positive diagonal rest.
     */
    public double sweep(
            int[] start,
            int[] index,
            double[] value,
            int columns,
            double[] b,
            double[] lower,
            double[] upper,
            double[] z,
            double[] next,
            int from,
            int to) {
        long largest = 0;
        for (int i = from; i < to; i++) {
            double w = b[i];
            int last = start[i + 1] - 1;
            // In an order that needs the element just written last.
            for (; last >= start[i] && index[last] > i; last--) {
                w += value[last] * z[index[last]];
            }
            double diagonal = last >= start[i] && index[last] == i ? value[last--] : 0;
            for (int k = start[i]; k <= last; k++) {
                w += value[k] * (index[k] < from ? z : next)[index[k]];
            }
            // Adding 0 keeps −0.0 out of users' files.
            next[i] = Vectors.clamp(diagonal > 0 ? w * (-1 / diagonal) : z[i], lower[i], upper[i]) + 0.0;
            largest = ArrayKernels.larger(largest, next[i] - z[i]);
        }
        return Double.longBitsToDouble(largest);
    }
}
