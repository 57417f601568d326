package dev.fillet.internal.ordering;

import dev.fillet.internal.matrix.Csr;
import java.util.Optional;

/**
 * A diagonally dominant, very narrow band with a few long columns, as jumps to a few targets make in one dimension.
 * With those columns last it has next to no fill, and the frontal matrices of UMFPACK are mere overhead.
 */
public final class BorderedBand {
    /** That of the stencils of second order in one dimension, upwinded ones included. */
    private static final int BANDWIDTH = 2;

    /** Each may fill a column of the factors, so this many keep them within a few times the band. */
    private static final int MOST_LONG_COLUMNS = 8;

    /** Rows that sum to zero do so only up to rounding. */
    private static final double DOMINANCE_SLACK = 1.001;

    private BorderedBand() {}

    /** Returns the order of elimination, if the matrix is of this kind. */
    public static Optional<int[]> order(Csr a) {
        boolean[] isLong = new boolean[a.rows];
        int longColumns = 0;
        for (int i = 0; i < a.rows; i++) {
            double excess = 0;
            for (int k = a.start[i]; k < a.start[i + 1]; k++) {
                int j = a.index[k];
                excess += Math.abs(a.value[k]) * (j == i ? -DOMINANCE_SLACK : 1);
                if (Math.abs(j - i) > BANDWIDTH && !isLong[j]) {
                    isLong[j] = true;
                    longColumns++;
                }
            }
            if (excess > 0 || longColumns > MOST_LONG_COLUMNS) {
                return Optional.empty();
            }
        }
        if (longColumns == 0) {
            return Optional.empty();
        }
        int[] order = new int[a.rows];
        int nextShort = 0;
        int nextLong = a.rows - longColumns;
        for (int j = 0; j < a.rows; j++) {
            order[isLong[j] ? nextLong++ : nextShort++] = j;
        }
        return Optional.of(order);
    }
}
