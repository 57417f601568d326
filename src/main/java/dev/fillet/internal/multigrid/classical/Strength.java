package dev.fillet.internal.multigrid.classical;

import dev.fillet.internal.kernels.ArrayKernels;
import dev.fillet.internal.kernels.Workers;
import dev.fillet.internal.matrix.Csr;
import dev.fillet.internal.multigrid.ScalarLevel;

/** Which couplings are strong: the negative ones that come near their row's most negative. */
final class Strength {
    /** A stretched bilinear cell couples its corners by a quarter of the largest, which must count as weak. */
    private static final double SHARE = 0.3;

    /** A coupling is strong up to this negative value, which is −∞ in a row that needs no coarse points. */
    final double[] thresholds;

    Strength(Csr matrix, Workers workers) {

        thresholds = new double[matrix.rows];
        workers.loop(matrix.rows, (from, to) -> {
            for (int i = from; i < to; i++) {
                thresholds[i] = threshold(matrix, i);
            }
        });
    }

    private static double threshold(Csr matrix, int i) {
        double sum = 0;
        long strongest = 0;
        double twiceNegativeSum = 0;
        for (int k = matrix.start[i], end = matrix.start[i + 1]; k < end; k++) {
            // Without branches, which the signs of a mesh would defeat.
            double twiceNegative = Math.abs(matrix.value[k]) - matrix.value[k];
            sum += matrix.value[k];
            twiceNegativeSum += twiceNegative;
            strongest = ArrayKernels.larger(strongest, twiceNegative);
        }
        boolean needsPoints =
                strongest > 0 && twiceNegativeSum / 2 >= ScalarLevel.DOMINATED * (sum + twiceNegativeSum / 2);
        return needsPoints ? -SHARE * Double.longBitsToDouble(strongest) / 2 : Double.NEGATIVE_INFINITY;
    }

    boolean needsCoarsePoints(int row) {
        return thresholds[row] > Double.NEGATIVE_INFINITY;
    }
}
