package dev.fillet.internal.multigrid.classical;

import static dev.fillet.internal.multigrid.classical.SliceProducts.GROUP;
import static dev.fillet.internal.multigrid.classical.SliceProducts.endOfGroup;
import static dev.fillet.internal.multigrid.classical.SliceProducts.endOfRow;
import static dev.fillet.internal.multigrid.classical.SliceProducts.firstSlot;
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
        SliceProducts.multiply(start, index, value, sums, x, inverse, out, from, to);
        ElementKernels.finish(x, b, inverse, weight, lower, upper, out, from, to);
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
        SliceProducts.multiply(start, index, value, sums, x, inverse, out, from, to);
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
        int i = from;
        for (; i % GROUP == 0 && i + GROUP <= to; i += GROUP) {
            float s0 = 0;
            float s1 = 0;
            float s2 = 0;
            float s3 = 0;
            for (int k = firstSlot(start, i), end = endOfGroup(start, mask, i); k < end; k += HEIGHT) {
                s0 += value[k] * x[index[k]];
                s1 += value[k + 1] * x[index[k + 1]];
                s2 += value[k + 2] * x[index[k + 2]];
                s3 += value[k + 3] * x[index[k + 3]];
            }
            put(s0, mask, add, out, i);
            put(s1, mask, add, out, i + 1);
            put(s2, mask, add, out, i + 2);
            put(s3, mask, add, out, i + 3);
        }
        for (; i < to; i++) {
            float sum = 0;
            for (int k = firstSlot(start, i), end = endOfRow(start, mask, i); k < end; k += HEIGHT) {
                sum += value[k] * x[index[k]];
            }
            put(sum, mask, add, out, i);
        }
    }

    private static void put(float sum, float @Nullable [] mask, boolean add, float[] out, int i) {
        float kept = mask != null && mask[i] == 0 ? 0 : sum;
        out[i] = add ? out[i] + kept : kept;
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
