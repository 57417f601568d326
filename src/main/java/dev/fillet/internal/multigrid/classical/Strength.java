package dev.fillet.internal.multigrid.classical;

import dev.fillet.internal.kernels.ArrayKernels;
import dev.fillet.internal.kernels.Workers;
import dev.fillet.internal.matrix.Csr;
import dev.fillet.internal.multigrid.ScalarLevel;

/** Which couplings are strong: the negative ones that come near their row's most negative. */
final class Strength {
    /** A stretched bilinear cell couples its corners by a quarter of the largest, which must count as weak. */
    private static final double SHARE = 0.3;

    /** Upwinding makes all other couplings of a row look small, yet a vortex takes four times the cycles without them. */
    private static final double SHARE_WITH_DRIFT = 0.15;

    /** A coupling is strong up to this negative value, which is −∞ in a row that needs no coarse points. */
    final double[] thresholds;

    Strength(Csr matrix, boolean symmetric, Workers workers) {
        thresholds = new double[matrix.rows];
        workers.loop(matrix.rows, (from, to) -> {
            for (int i = from; i < to; i++) {
                thresholds[i] = threshold(matrix, symmetric, i);
            }
        });
    }

    private static double threshold(Csr matrix, boolean symmetric, int i) {
        double twiceNegatives = 0;
        double twicePositives = 0;
        long mostNegative = 0;
        int positiveEntries = 0;
        for (int k = matrix.start[i], end = matrix.start[i + 1]; k < end; k++) {
            // Without branches, which the signs of a mesh would defeat.
            double twiceNegative = Math.abs(matrix.value[k]) - matrix.value[k];
            double twicePositive = Math.abs(matrix.value[k]) + matrix.value[k];
            twiceNegatives += twiceNegative;
            twicePositives += twicePositive;
            mostNegative = ArrayKernels.larger(mostNegative, twiceNegative);
            positiveEntries += matrix.value[k] > 0 ? 1 : 0;
        }
        double negative = Double.longBitsToDouble(mostNegative) / 2;
        // Such cells show in positive entries beside the diagonal.
        double share = symmetric || positiveEntries > 1 ? SHARE : SHARE_WITH_DRIFT;
        return negative > 0 && twiceNegatives >= ScalarLevel.DOMINATED * twicePositives
                ? -share * negative
                : Double.NEGATIVE_INFINITY;
    }

    boolean needsCoarsePoints(int row) {
        return thresholds[row] > Double.NEGATIVE_INFINITY;
    }
}
