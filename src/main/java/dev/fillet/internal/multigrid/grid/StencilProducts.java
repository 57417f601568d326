package dev.fillet.internal.multigrid.grid;

import static dev.fillet.internal.multigrid.grid.Stencil.COUNT;
import static dev.fillet.internal.multigrid.grid.Stencil.DIAGONALS;
import static dev.fillet.internal.multigrid.grid.Stencil.ROW_SUMS;

import dev.fillet.internal.kernels.WarmingTwin;
import dev.fillet.internal.structure.Shape;

/**
 * The products that take most of a solve on a grid, when there is no C. The JIT compiler vectorizes no loop whose arrays
 * are shifted against each other, so a subclass uses the Vector API.
 */
class StencilProducts {
    private static final class Choice {
        // A method reference would load the subclass even where the Vector API is missing.
        static final WarmingTwin<StencilProducts> TWIN = new WarmingTwin<>(
                new StencilProducts(), () -> VectorStencilProducts.create(), StencilProducts::exercise);
    }

    static StencilProducts forPass(long entries) {
        return Choice.TWIN.forPass(entries);
    }

    /** For the lesser passes, which need not be counted. */
    static StencilProducts fastest() {
        return Choice.TWIN.forPass(0);
    }

    /** Sets out = Ax in a block of rows of a {@link Stencil}'s matrix. */
    void multiply(float[] a, int[] layout, int n, float[] x, float[] out, int from, int to) {
        int count = layout[COUNT];
        for (int i = from, sums = layout[ROW_SUMS]; i < to; i++) {
            out[i] = a[sums + i] * x[i];
        }
        for (int k = DIAGONALS; k < DIAGONALS + count; k++) {
            int offset = layout[k];
            int base = layout[count + k];
            for (int i = Math.max(from, -offset), end = Math.min(to, n - offset); i < end; i++) {
                out[i] += a[base + i] * (x[offset + i] - x[i]);
            }
        }
    }

    void multiply(double[] a, int[] layout, int n, double[] x, double[] out, int from, int to) {
        int count = layout[COUNT];
        for (int i = from, sums = layout[ROW_SUMS]; i < to; i++) {
            out[i] = a[sums + i] * x[i];
        }
        for (int k = DIAGONALS; k < DIAGONALS + count; k++) {
            int offset = layout[k];
            int base = layout[count + k];
            for (int i = Math.max(from, -offset), end = Math.min(to, n - offset); i < end; i++) {
                out[i] += a[base + i] * (x[offset + i] - x[i]);
            }
        }
    }

    /** Sets a run of out to the products of a run of x with every element of y, or every other one; or adds those. */
    void multiplyRuns(float[] x, int xAt, float[] y, int yAt, int step, boolean add, float[] out, int at, int count) {
        // Only with a constant step does the compiler drop the range checks.
        for (int k = 0; step == 1 && k < count; k++) {
            out[at + k] = add ? out[at + k] + x[xAt + k] * y[yAt + k] : x[xAt + k] * y[yAt + k];
        }
        for (int k = 0; step == 2 && k < count; k++) {
            out[at + k] = add ? out[at + k] + x[xAt + k] * y[yAt + 2 * k] : x[xAt + k] * y[yAt + 2 * k];
        }
    }

    private void exercise() {
        int[] layout = Sample.STENCIL.layout;
        int n = Sample.STENCIL.shape.size;
        int[] cuts = {0, 5, 512, n};
        for (int k = 1; k < cuts.length; k++) {
            multiply(Sample.FLOATS, layout, n, Sample.FLOATS, Sample.FLOATS, cuts[k - 1], cuts[k]);
            multiply(Sample.DOUBLES, layout, n, Sample.DOUBLES, Sample.DOUBLES, cuts[k - 1], cuts[k]);
            for (int way = 0; way < 4; way++) {
                multiplyRuns(Sample.FLOATS, 0, Sample.FLOATS, 0, 1 + way / 2, way % 2 == 1, Sample.FLOATS, 0, cuts[k]);
            }
        }
    }

    /** All zeros, so that one array can be the matrix and both vectors. */
    private static final class Sample {
        static final Shape SHAPE = new Shape(15, 70, 1);
        static final Stencil STENCIL = new Stencil(SHAPE, SHAPE.neighbours(), false, true);
        static final float[] FLOATS = new float[STENCIL.length];
        static final double[] DOUBLES = new double[STENCIL.length];
    }
}
