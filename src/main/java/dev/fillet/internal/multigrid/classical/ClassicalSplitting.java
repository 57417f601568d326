package dev.fillet.internal.multigrid.classical;

import dev.fillet.internal.kernels.ArrayKernels;
import dev.fillet.internal.kernels.Workers;
import dev.fillet.internal.matrix.Csr;
import dev.fillet.internal.matrix.RowChunks;
import org.jspecify.annotations.Nullable;

/** Chooses coarse points so that strong negative couplings lead to one from every other point. */
final class ClassicalSplitting {
    static final int FINE = -1;
    static final int UNDECIDED = -2;

    /** A coupling is strong if it has this share of the row's most negative one. */
    private static final double STRENGTH = 0.3;

    /** On a five-point stencil a chequerboard of coarse points gives the sparsest levels, even if it is anisotropic. */
    private static final double FIVE_POINT_STRENGTH = 0.05;

    /** Smoothing alone solves a row whose couplings add up to less than this share of its diagonal. */
    private static final double DOMINATED = 0.5;

    /** The rows count as ordered like a grid if at most this share has no strong coupling to an earlier one. */
    private static final double SCATTERED = 0.03;

    /** A row with this many strong couplings has them in every direction, so a weak one to a coarse point will do. */
    private static final int SURROUNDED = 12;

    /** Entry k of the matrix is a strong coupling. */
    final boolean[] strong;

    /** The number of each coarse point before any thinning, or {@link #FINE}. */
    final int[] coarseIndex;

    final int coarseCount;

    private final @Nullable AggressiveCoarsening thinning;
    private final Csr matrix;
    private final double strength;

    ClassicalSplitting(Csr matrix, boolean symmetric, Workers workers) {
        this.matrix = matrix;
        int n = matrix.rows;
        strength = matrix.entries() <= 5L * n ? FIVE_POINT_STRENGTH : STRENGTH;
        strong = new boolean[matrix.entries()];
        coarseIndex = new int[n];
        boolean[] dominated = new boolean[n];
        double withoutPredecessor = workers.sum(n, (from, to) -> markStrong(dominated, from, to));
        int count = 0;
        if (withoutPredecessor > SCATTERED * n) {
            for (int i = 0; i < n; i++) {
                coarseIndex[i] = dominated[i] ? FINE : UNDECIDED;
            }
            count = new RugeStueben(matrix, strong, coarseIndex).decide();
            thinning = null;
        } else {
            // On a grid, taking the rows as they come costs a fraction of a priority queue, and is more regular.
            for (int i = 0; i < n; i++) {
                coarseIndex[i] = dominated[i] || isServed(i) ? FINE : count++;
            }
            // Strong drift needs the whole chequerboard.
            thinning = symmetric ? AggressiveCoarsening.of(matrix, coarseIndex, count, workers) : null;
        }
        coarseCount = thinning == null ? count : thinning.coarseCount;
    }

    /** Returns the fine row of each coarse point. */
    int[] coarsePoints() {
        int[] numbers = thinning == null ? coarseIndex : thinning.coarseIndex;
        int[] points = new int[coarseCount];
        for (int i = 0; i < numbers.length; i++) {
            if (numbers[i] != FINE) {
                points[numbers[i]] = i;
            }
        }
        return points;
    }

    /** Returns a writer of the rows of P, for one thread. */
    RowChunks.RowWriter interpolation() {
        return thinning == null ? new Interpolation(matrix, this) : new PathInterpolation(matrix, thinning);
    }

    /** Returns the negative value up to which a coupling is strong, or 0 if the row needs no coarse points. */
    private double strongThreshold(int i) {
        int[] index = matrix.index;
        double[] value = matrix.value;
        double diagonal = 0;
        long strongest = 0;
        double twiceNegativeSum = 0;
        for (int k = matrix.start[i], end = matrix.start[i + 1]; k < end; k++) {
            // Without branches, which the signs of a mesh would defeat.
            double twiceNegative = Math.abs(value[k]) - value[k];
            diagonal = index[k] == i ? value[k] : diagonal;
            twiceNegativeSum += twiceNegative;
            strongest = ArrayKernels.larger(strongest, twiceNegative);
        }
        boolean needsPoints = diagonal > 0 && twiceNegativeSum / 2 >= DOMINATED * diagonal;
        return needsPoints ? -strength * Double.longBitsToDouble(strongest) / 2 : 0;
    }

    /** Returns how many of these rows need coarse points and have no strong coupling to an earlier row. */
    private int markStrong(boolean[] dominated, int from, int to) {
        int withoutPredecessor = 0;
        for (int i = from; i < to; i++) {
            double threshold = strongThreshold(i);
            dominated[i] = threshold == 0;
            boolean hasPredecessor = dominated[i];
            for (int k = matrix.start[i], end = dominated[i] ? k : matrix.start[i + 1]; k < end; k++) {
                strong[k] = matrix.value[k] <= threshold;
                hasPredecessor |= strong[k] && matrix.index[k] < i;
            }
            withoutPredecessor += hasPredecessor ? 0 : 1;
        }
        return withoutPredecessor;
    }

    /** Tells whether an earlier coarse point serves this row. */
    private boolean isServed(int i) {
        int strongCount = 0;
        boolean touches = false;
        for (int k = matrix.start[i], end = matrix.start[i + 1]; k < end; k++) {
            if (matrix.index[k] < i && coarseIndex[matrix.index[k]] != FINE) {
                if (strong[k]) {
                    return true;
                }
                touches = true;
            }
            strongCount += strong[k] ? 1 : 0;
        }
        return touches && strongCount >= SURROUNDED;
    }
}
