package dev.fillet.internal.direct;

import dev.fillet.internal.matrix.Csr;
import dev.fillet.internal.matrix.Triplets;
import java.util.Arrays;

/** How far a pattern reaches below and above its diagonal. */
record Band(int size, int below, int above) {
    static Band of(Csr a) {
        int below = 0;
        int above = 0;
        for (int i = 0; i < a.rows; i++) {
            if (a.start[i] < a.start[i + 1]) {
                below = Math.max(below, i - a.index[a.start[i]]);
                above = Math.max(above, a.index[a.start[i + 1] - 1] - i);
            }
        }
        return new Band(a.rows, below, above);
    }

    int bandwidth() {
        return Math.max(below, above);
    }

    /** Bounds the multiplications of an elimination without interchanges. */
    double work() {
        return size * (below + 1.0) * (above + 1.0);
    }

    FactorCost cost(double flopsPerSecond, boolean cholesky) {
        double share = cholesky ? 0.5 : 1;
        // The band narrows toward the end, by two thirds if it is the whole matrix.
        double tapered = work() * (1 - 2.0 / 3 * bandwidth() / Math.max(1, size));
        return FactorCost.at(flopsPerSecond, share * (double) area(), share * 2 * tapered);
    }

    /** Counts the places inside the band. */
    long area() {
        return size * (below + above + 1L) - below * (below + 1L) / 2 - above * (above + 1L) / 2;
    }

    /** Counts the rows of LAPACK's band storage for the factors. Those of LU hold the fill of the interchanges too. */
    long storageRows(boolean cholesky) {
        return cholesky ? above + 1L : 2L * above + below + 1;
    }

    /** Tells whether the storage fits both a Java array and LAPACK's 32-bit indices. */
    boolean fits(boolean cholesky) {
        return Math.min(storageRows(cholesky), size) * size < Triplets.MAX_ENTRIES;
    }

    /**
     * Aᵀ by columns, in LAPACK's band or full storage, whichever is smaller. The transpose is factored because its columns
     * are the rows at hand, and because each pivot is then chosen within a row of A, so that the scaling of the rows has
     * no effect. For Cholesky only the lower triangle is kept.
     */
    static final class Storage {
        final int size;
        final int lowerWidth;
        final int upperWidth;
        final boolean full;
        final int leading;
        final double[] entries;
        private final Csr pattern;
        private final boolean cholesky;
        private final int firstDiagonal;
        private final int diagonalStep;

        Storage(Csr pattern, Band band, boolean cholesky) {
            this.pattern = pattern;
            this.cholesky = cholesky;
            size = pattern.rows;
            lowerWidth = band.above();
            upperWidth = band.below();
            full = band.storageRows(cholesky) >= size;
            leading = full ? size : (int) band.storageRows(cholesky);
            entries = new double[Math.multiplyExact(leading, size)];
            firstDiagonal = full || cholesky ? 0 : lowerWidth + upperWidth;
            diagonalStep = full ? leading + 1 : leading;
        }

        /** Returns where entry (j, j) is stored. The rest of column j lies around it in order. */
        int diagonal(int j) {
            return firstDiagonal + j * diagonalStep;
        }

        void fill(double[] values) {
            Arrays.fill(entries, 0);
            for (int j = 0; j < size; j++) {
                int origin = diagonal(j) - j;
                for (int k = pattern.start[j], end = pattern.start[j + 1]; k < end; k++) {
                    if (!cholesky || pattern.index[k] >= j) {
                        entries[origin + pattern.index[k]] = values[k];
                    }
                }
            }
        }
    }
}
