package dev.fillet.internal.multigrid.grid;

import static dev.fillet.internal.multigrid.grid.Stencil.COUNT;
import static dev.fillet.internal.multigrid.grid.Stencil.DIAGONALS;
import static dev.fillet.internal.multigrid.grid.Stencil.MAIN_DIAGONAL;
import static dev.fillet.internal.multigrid.grid.Stencil.ROW_SUMS;

import dev.fillet.internal.kernels.Vectors;
import dev.fillet.internal.multigrid.ElementKernels;
import org.jspecify.annotations.Nullable;

/**
 * Loops over the rows of one level, from {@code from} below {@code to}; {@code a} and {@code layout} belong to a
 * {@link Stencil}. A subclass runs them in C, with the same bits.
 */
class StencilKernels {
    /** A row's norm may be this far from 1 and leave its products room in single precision. */
    private static final float WIDEST = 1e20f;

    /** Rows that fit into the first cache, for loops that pass over them once for each diagonal. */
    private static final int BLOCK = 512;

    static StencilKernels of(boolean inC) {
        return inC ? new NativeStencilKernels() : new StencilKernels();
    }

    /** As {@link GridLevel#apply}, for a level of n rows. */
    void relax(
            float[] a,
            int[] layout,
            int n,
            float[] x,
            float @Nullable [] b,
            float @Nullable [] inverse,
            float weight,
            float @Nullable [] lower,
            float @Nullable [] upper,
            float[] out,
            int from,
            int to) {
        StencilProducts products = StencilProducts.forPass((layout[COUNT] + 1L) * (to - from));
        for (int first = from; first < to; first += BLOCK) {
            int last = Math.min(to, first + BLOCK);
            products.multiply(a, layout, n, x, out, first, last);
            ElementKernels.finish(x, b, inverse, weight, lower, upper, out, first, last);
        }
    }

    /** The same in double precision. */
    void relaxExactly(
            double[] a,
            int[] layout,
            int n,
            double[] x,
            double @Nullable [] b,
            float @Nullable [] inverse,
            double weight,
            double @Nullable [] lower,
            double @Nullable [] upper,
            double[] out,
            int from,
            int to) {
        StencilProducts products = StencilProducts.forPass((layout[COUNT] + 1L) * (to - from));
        for (int first = from; first < to; first += BLOCK) {
            int last = Math.min(to, first + BLOCK);
            products.multiply(a, layout, n, x, out, first, last);
            ElementKernels.finishExactly(x, b, null, inverse, weight, lower, upper, out, first, last);
        }
    }

    /**
     * Puts sorted rows onto the diagonals, each at its place in the grid, and tells whether every entry had one. The
     * row sums are compensated, since a bias of one rounding would grow with the condition number.
     */
    boolean load(
            int[] start,
            int[] index,
            double[] value,
            int @Nullable [] place,
            int[] layout,
            boolean mirrored,
            double[] a,
            int from,
            int to) {
        int count = layout[COUNT];
        for (int row = from; row < to; row++) {
            int i = place == null ? row : place[row];
            double sum = 0;
            double lost = 0;
            for (int k = start[row], slot = DIAGONALS; k < start[row + 1]; k++) {
                int offset = (place == null ? index[k] : place[index[k]]) - i;
                lost += Vectors.lostInSum(sum, value[k]);
                sum += value[k];
                if (offset == 0 || value[k] == 0) {
                    continue;
                }
                while (slot < DIAGONALS + count && layout[slot] < offset) {
                    slot++;
                }
                if (slot == DIAGONALS + count || layout[slot] != offset) {
                    return false;
                }
                if (offset > 0 || !mirrored) {
                    a[layout[count + slot] + i] = value[k];
                }
                slot++;
            }
            a[layout[ROW_SUMS] + i] = sum + lost;
        }
        return true;
    }

    /**
     * Sets the main diagonal from the row sums, and {@code inverse} to one over each row's 1-norm, or to 0 where the
     * diagonal is not positive. Returns how many rows have a norm that single precision can work with.
     */
    int invert(float[] a, int[] layout, float[] inverse, int from, int to) {
        int count = layout[COUNT];
        int sound = 0;
        for (int i = from; i < to; i++) {
            float diagonal = a[layout[ROW_SUMS] + i];
            float norm = 0;
            for (int k = DIAGONALS + count; k < DIAGONALS + 2 * count; k++) {
                diagonal -= a[layout[k] + i];
                norm += Math.abs(a[layout[k] + i]);
            }
            a[layout[MAIN_DIAGONAL] + i] = diagonal;
            inverse[i] = diagonal > ElementKernels.TINY ? 1 / (norm + diagonal) : 0;
            sound += inverse[i] > 1 / WIDEST && inverse[i] < WIDEST ? 1 : 0;
        }
        return sound;
    }
}
