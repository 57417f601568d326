package dev.fillet.internal.direct;

import dev.fillet.internal.matrix.Csr;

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

    int reach() {
        return Math.max(below, above);
    }

    /** Bounds the multiplications of an elimination without interchanges. */
    double work() {
        return size * (below + 1.0) * (above + 1.0);
    }

    FactorCost cost(double flopsPerSecond, boolean cholesky) {
        double share = cholesky ? 0.5 : 1;
        // The band narrows toward the end, by two thirds if it is the whole matrix.
        double tapered = work() * (1 - 2.0 / 3 * reach() / Math.max(1, size));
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
}
