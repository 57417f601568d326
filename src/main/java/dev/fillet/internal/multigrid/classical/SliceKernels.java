package dev.fillet.internal.multigrid.classical;

import static dev.fillet.internal.multigrid.classical.SlicedEllpack.HEIGHT;

import dev.fillet.internal.kernels.Vectors;
import dev.fillet.internal.multigrid.ElementKernels;
import dev.fillet.internal.multigrid.ExactRows;
import dev.fillet.internal.multigrid.ScalarLevel;
import org.jspecify.annotations.Nullable;

/** Loops over the rows of {@link SlicedEllpack}, from {@code from} below {@code to}. A subclass runs them in C, with the same bits. */
class SliceKernels {
    /** A truncated row with less than this share of its whole diagonal is dead. */
    private static final double DEAD = 1e-10;

    /** So many rows of a slice share one loop, which is too short to be worth its start for a single row. */
    private static final int GROUP = 4;

    static SliceKernels of(boolean inC) {
        return inC ? new NativeSliceKernels() : new SliceKernels();
    }

    /** As {@link ScalarLevel#apply}. */
    void relax(
            int[] start,
            int[] index,
            float[] value,
            float[] sums,
            int columns,
            float[] x,
            float @Nullable [] b,
            float @Nullable [] inverse,
            float weight,
            float @Nullable [] lower,
            float @Nullable [] upper,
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
        ElementKernels.finish(x, b, inverse, weight, lower, upper, out, from, to);
    }

    private static int firstSlot(int[] start, int row) {
        return start[row / HEIGHT] + row % HEIGHT;
    }

    private static int endOfGroup(int[] start, float @Nullable [] inverse, int row) {
        boolean areFixed =
                inverse != null && inverse[row] + inverse[row + 1] + inverse[row + 2] + inverse[row + 3] == 0;
        return areFixed ? 0 : start[row / HEIGHT + 1];
    }

    /** A fixed row counts as empty, since its product would be multiplied by 0. */
    private static int endOfRow(int[] start, float @Nullable [] inverse, int row) {
        return inverse != null && inverse[row] == 0 ? 0 : start[row / HEIGHT + 1];
    }

    /** As {@link ExactRows#apply}. */
    void relaxExactly(
            int[] start,
            int[] index,
            double[] value,
            double[] sums,
            double[] scales,
            int columns,
            double[] x,
            double @Nullable [] b,
            float @Nullable [] inverse,
            double weight,
            double @Nullable [] lower,
            double @Nullable [] upper,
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
        ElementKernels.finishExactly(x, b, scales, inverse, weight, lower, upper, out, from, to);
    }

    /** Sets out = Ax, or adds that; but a row where the mask is 0 counts as empty. */
    void multiply(
            int[] start,
            int[] index,
            float[] value,
            int columns,
            float[] x,
            float @Nullable [] mask,
            boolean add,
            float[] out,
            int from,
            int to) {
        for (int i = from; i < to; i++) {
            float sum = 0;
            for (int k = firstSlot(start, i), end = endOfRow(start, mask, i); k < end; k += HEIGHT) {
                sum += value[k] * x[index[k]];
            }
            out[i] = add ? out[i] + sum : sum;
        }
    }

    /** Stores the rows of a CSR matrix, with each entry times its row's scale and over its column's, if there are any. */
    void fill(
            int[] rowStart,
            int[] columns,
            double[] entries,
            double @Nullable [] rowScales,
            double @Nullable [] columnScales,
            int[] start,
            int[] index,
            float[] value,
            int from,
            int to) {
        for (int i = from; i < to; i++) {
            for (int k = rowStart[i], slot = firstSlot(start, i); k < rowStart[i + 1]; k++, slot += HEIGHT) {
                index[slot] = columns[k];
                value[slot] = (float)
                        (rowScales == null || columnScales == null
                                ? entries[k]
                                : entries[k] * rowScales[i] / columnScales[columns[k]]);
            }
        }
    }

    /**
     * Stores the scaled couplings, sums and inverse norms of the rows of a level, and the unscaled ones too if there is
     * room for them. With {@code only}, it stores those rows again; without, it first sets the scales.
     */
    void load(
            int[] rowStart,
            int[] columns,
            double[] entries,
            boolean @Nullable [] only,
            double[] scales,
            int[] start,
            int[] index,
            float[] value,
            float[] sums,
            float[] inverse,
            double @Nullable [] exact,
            double @Nullable [] exactSums,
            int from,
            int to) {
        for (int i = from; i < to; i++) {
            if (only != null && !only[i]) {
                continue;
            }
            double sum = 0;
            double lost = 0;
            double norm = 0;
            double diagonal = 0;
            for (int k = rowStart[i]; k < rowStart[i + 1]; k++) {
                lost += Vectors.lostInSum(sum, entries[k]);
                sum += entries[k];
                norm += Math.abs(entries[k]);
                diagonal = columns[k] == i ? entries[k] : diagonal;
            }
            if (only == null) {
                scales[i] = norm > 0 ? 1 / norm : 1;
            }
            for (int k = rowStart[i], slot = firstSlot(start, i);
                    k < rowStart[i + 1] && slot < start[i / HEIGHT + 1];
                    k++) {
                if (columns[k] != i) {
                    index[slot] = columns[k];
                    value[slot] = (float) (entries[k] * scales[i]);
                    if (exact != null) {
                        exact[slot] = entries[k];
                    }
                    slot += HEIGHT;
                }
            }
            sums[i] = (float) ((sum + lost) * scales[i]);
            inverse[i] = diagonal * scales[i] > DEAD ? (float) (1 / (norm * scales[i])) : 0;
            if (exactSums != null) {
                exactSums[i] = sum + lost;
            }
        }
    }
}
