package dev.fillet.internal.multigrid.grid;

import static dev.fillet.internal.multigrid.grid.Stencil.BANDWIDTH;
import static dev.fillet.internal.multigrid.grid.Stencil.COUNT;
import static dev.fillet.internal.multigrid.grid.Stencil.DIAGONALS;
import static dev.fillet.internal.multigrid.grid.Stencil.ROW_SUMS;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorShuffle;
import jdk.incubator.vector.VectorSpecies;

/**
 * The products on the Vector API, with the same bits. The scalar loops take the rows near the ends of x, and the
 * rare stencil with an odd number of diagonals.
 */
final class VectorStencilProducts extends StencilProducts {
    private static final VectorSpecies<Float> FLOATS = FloatVector.SPECIES_PREFERRED;
    private static final VectorSpecies<Double> DOUBLES = DoubleVector.SPECIES_PREFERRED;

    private static final VectorShuffle<Float> EVEN = FLOATS.shuffleFromOp(lane -> 2 * lane % FLOATS.length());
    private static final VectorMask<Float> UPPER_HALF =
            FLOATS.indexInRange(0, FLOATS.length() / 2).not();

    private VectorStencilProducts() {}

    /** Returns the supertype, so that verifying a caller does not load this class. */
    static StencilProducts create() {
        return new VectorStencilProducts();
    }

    @Override
    void multiply(float[] a, int[] layout, int n, float[] x, float[] out, int from, int to) {
        int count = layout[COUNT];
        int first = Math.min(to, Math.max(from, layout[BANDWIDTH]));
        int inside = count == 0 || count % 2 == 1 ? 0 : Math.min(to, n - layout[BANDWIDTH]) - first;
        int last = first + FLOATS.loopBound(Math.max(0, inside));
        for (int k = DIAGONALS; first < last && k < DIAGONALS + count; k += 2) {
            addTwoDiagonals(a, layout, k, x, out, first, last);
        }
        super.multiply(a, layout, n, x, out, from, first);
        super.multiply(a, layout, n, x, out, last, to);
    }

    private static void addTwoDiagonals(float[] a, int[] layout, int k, float[] x, float[] out, int from, int to) {
        int sums = layout[ROW_SUMS];
        int offset = layout[k];
        int nextOffset = layout[k + 1];
        int base = layout[layout[COUNT] + k];
        int nextBase = layout[layout[COUNT] + k + 1];
        for (int i = from; i < to; i += FLOATS.length()) {
            FloatVector own = at(x, i);
            FloatVector w = k == DIAGONALS ? at(a, sums + i).mul(own) : at(out, i);
            w.add(at(a, base + i).mul(at(x, offset + i).sub(own)))
                    .add(at(a, nextBase + i).mul(at(x, nextOffset + i).sub(own)))
                    .intoArray(out, i);
        }
    }

    private static FloatVector at(float[] array, int i) {
        return FloatVector.fromArray(FLOATS, array, i);
    }

    @Override
    void multiply(double[] a, int[] layout, int n, double[] x, double[] out, int from, int to) {
        int count = layout[COUNT];
        int first = Math.min(to, Math.max(from, layout[BANDWIDTH]));
        int inside = count == 0 || count % 2 == 1 ? 0 : Math.min(to, n - layout[BANDWIDTH]) - first;
        int last = first + DOUBLES.loopBound(Math.max(0, inside));
        for (int k = DIAGONALS; first < last && k < DIAGONALS + count; k += 2) {
            addTwoDiagonals(a, layout, k, x, out, first, last);
        }
        super.multiply(a, layout, n, x, out, from, first);
        super.multiply(a, layout, n, x, out, last, to);
    }

    private static void addTwoDiagonals(double[] a, int[] layout, int k, double[] x, double[] out, int from, int to) {
        int sums = layout[ROW_SUMS];
        int offset = layout[k];
        int nextOffset = layout[k + 1];
        int base = layout[layout[COUNT] + k];
        int nextBase = layout[layout[COUNT] + k + 1];
        for (int i = from; i < to; i += DOUBLES.length()) {
            DoubleVector own = at(x, i);
            DoubleVector w = k == DIAGONALS ? at(a, sums + i).mul(own) : at(out, i);
            w.add(at(a, base + i).mul(at(x, offset + i).sub(own)))
                    .add(at(a, nextBase + i).mul(at(x, nextOffset + i).sub(own)))
                    .intoArray(out, i);
        }
    }

    private static DoubleVector at(double[] array, int i) {
        return DoubleVector.fromArray(DOUBLES, array, i);
    }

    @Override
    void multiplyRuns(float[] x, int xAt, float[] y, int yAt, int step, boolean add, float[] out, int at, int count) {
        // With every other element, the last vector would read one too many.
        int whole = FLOATS.loopBound(Math.max(0, count + 1 - step));
        for (int k = 0; k < whole; k += FLOATS.length()) {
            FloatVector product = at(x, xAt + k).mul(step == 1 ? at(y, yAt + k) : everyOther(y, yAt + 2 * k));
            (add ? at(out, at + k).add(product) : product).intoArray(out, at + k);
        }
        super.multiplyRuns(x, xAt + whole, y, yAt + step * whole, step, add, out, at + whole, count - whole);
    }

    private static FloatVector everyOther(float[] array, int i) {
        return at(array, i).rearrange(EVEN).blend(at(array, i + FLOATS.length()).rearrange(EVEN), UPPER_HALF);
    }
}
