package dev.fillet.internal.multigrid.classical;

import static dev.fillet.internal.multigrid.classical.SlicedEllpack.HEIGHT;

import org.jspecify.annotations.Nullable;

/** The products that take most of a solve on a mesh, when there is no C. The gathers bound them, so the Vector API gains nothing. */
final class SliceProducts {
    /** So many rows of a slice share one loop, which is too short to be worth its start for a single row. */
    static final int GROUP = 4;

    private SliceProducts() {}

    /** Sets out = Ax. What it sets in a fixed row, where the inverse is 0, is of no account. */
    static void multiply(
            int[] start,
            int[] index,
            float[] value,
            float[] sums,
            float[] x,
            float @Nullable [] inverse,
            float[] out,
            int from,
            int to) {
        int i = from;
        for (; i % GROUP == 0 && i + GROUP <= to; i += GROUP) {
            float x0 = x[i];
            float x1 = x[i + 1];
            float x2 = x[i + 2];
            float x3 = x[i + 3];
            float w0 = sums[i] * x0;
            float w1 = sums[i + 1] * x1;
            float w2 = sums[i + 2] * x2;
            float w3 = sums[i + 3] * x3;
            for (int k = firstSlot(start, i), end = endOfGroup(start, inverse, i); k < end; k += HEIGHT) {
                w0 += value[k] * (x[index[k]] - x0);
                w1 += value[k + 1] * (x[index[k + 1]] - x1);
                w2 += value[k + 2] * (x[index[k + 2]] - x2);
                w3 += value[k + 3] * (x[index[k + 3]] - x3);
            }
            out[i] = w0;
            out[i + 1] = w1;
            out[i + 2] = w2;
            out[i + 3] = w3;
        }
        for (; i < to; i++) {
            float own = x[i];
            float w = sums[i] * own;
            for (int k = firstSlot(start, i), end = endOfRow(start, inverse, i); k < end; k += HEIGHT) {
                w += value[k] * (x[index[k]] - own);
            }
            out[i] = w;
        }
    }

    static void multiply(
            int[] start,
            int[] index,
            double[] value,
            double[] sums,
            double[] x,
            float @Nullable [] inverse,
            double[] out,
            int from,
            int to) {
        int i = from;
        for (; i % GROUP == 0 && i + GROUP <= to; i += GROUP) {
            double x0 = x[i];
            double x1 = x[i + 1];
            double x2 = x[i + 2];
            double x3 = x[i + 3];
            double w0 = sums[i] * x0;
            double w1 = sums[i + 1] * x1;
            double w2 = sums[i + 2] * x2;
            double w3 = sums[i + 3] * x3;
            for (int k = firstSlot(start, i), end = endOfGroup(start, inverse, i); k < end; k += HEIGHT) {
                w0 += value[k] * (x[index[k]] - x0);
                w1 += value[k + 1] * (x[index[k + 1]] - x1);
                w2 += value[k + 2] * (x[index[k + 2]] - x2);
                w3 += value[k + 3] * (x[index[k + 3]] - x3);
            }
            out[i] = w0;
            out[i + 1] = w1;
            out[i + 2] = w2;
            out[i + 3] = w3;
        }
        for (; i < to; i++) {
            double own = x[i];
            double w = sums[i] * own;
            for (int k = firstSlot(start, i), end = endOfRow(start, inverse, i); k < end; k += HEIGHT) {
                w += value[k] * (x[index[k]] - own);
            }
            out[i] = w;
        }
    }

    static int firstSlot(int[] start, int row) {
        return start[row / HEIGHT] + row % HEIGHT;
    }

    static int endOfGroup(int[] start, float @Nullable [] inverse, int row) {
        boolean areFixed =
                inverse != null && inverse[row] + inverse[row + 1] + inverse[row + 2] + inverse[row + 3] == 0;
        return areFixed ? 0 : start[row / HEIGHT + 1];
    }

    /** A fixed row counts as empty, since its product would be multiplied by 0. */
    static int endOfRow(int[] start, float @Nullable [] inverse, int row) {
        return inverse != null && inverse[row] == 0 ? 0 : start[row / HEIGHT + 1];
    }
}
