package dev.fillet.internal.direct;

import dev.fillet.internal.matrix.Csr;
import java.util.Arrays;

/**
 * A' by columns, in LAPACK's band or full storage, whichever is smaller. The transpose is factored because its columns
 * are the rows at hand, and because each pivot is then chosen within a row of A, so that the scaling of the rows has
 * no effect. For Cholesky only the lower triangle is kept.
 */
final class BandStorage {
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

    /** Tells whether the storage fits both a Java array and LAPACK's 32-bit indices. */
    static boolean fits(Band band, boolean cholesky) {
        return Math.min(band.storageRows(cholesky), band.size()) * band.size() < Integer.MAX_VALUE - 8;
    }

    BandStorage(Csr pattern, Band band, boolean cholesky) {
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
