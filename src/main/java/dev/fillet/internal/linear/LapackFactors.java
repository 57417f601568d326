package dev.fillet.internal.linear;

import dev.fillet.internal.kernels.Csr;
import dev.ludovic.netlib.lapack.LAPACK;
import java.util.Arrays;
import org.netlib.util.intW;

/**
 * LAPACK's Cholesky or LU factors of A', in band or full storage, whichever is smaller. The transpose is factored
 * because its columns are the rows at hand, and because each pivot is then chosen within a row of A, so that the
 * scaling of the rows has no effect.
 */
final class LapackFactors implements Factorization {
    private final LAPACK lapack;
    private final Csr pattern;
    private final boolean cholesky;
    private final int n;
    private final int lowerWidth;
    private final int upperWidth;
    private final boolean full;
    private final int leading;
    private final double[] factors;
    private final int[] pivots;
    private final intW info = new intW(0);

    /** Tells whether the storage fits both a Java array and LAPACK's 32-bit indices. */
    static boolean fits(Band band, boolean cholesky) {
        return Math.min(band.storageRows(cholesky), band.size()) * band.size() < Integer.MAX_VALUE - 8;
    }

    LapackFactors(LAPACK lapack, Csr pattern, Band band, boolean cholesky) {
        this.lapack = lapack;
        this.pattern = pattern;
        this.cholesky = cholesky;
        n = pattern.rows;
        lowerWidth = band.above();
        upperWidth = band.below();
        full = band.storageRows(cholesky) >= n;
        leading = full ? n : (int) band.storageRows(cholesky);
        factors = new double[Math.multiplyExact(leading, n)];
        pivots = new int[n];
    }

    /** Returns where entry (j, j) is stored. The rest of column j lies around it in order. */
    private int diagonal(int j) {
        return j * leading + (full ? j : cholesky ? 0 : lowerWidth + upperWidth);
    }

    @Override
    public boolean factor(double[] values) {
        Arrays.fill(factors, 0);
        for (int j = 0; j < n; j++) {
            int origin = diagonal(j) - j;
            for (int k = pattern.start[j]; k < pattern.start[j + 1]; k++) {
                if (!cholesky || pattern.index[k] >= j) {
                    factors[origin + pattern.index[k]] = values[k];
                }
            }
        }
        enterBlas();
        try {
            if (cholesky && full) {
                lapack.dpotrf("L", n, factors, leading, info);
            } else if (cholesky) {
                lapack.dpbtrf("L", n, lowerWidth, factors, leading, info);
            } else if (full) {
                lapack.dgetrf(n, n, factors, leading, pivots, info);
            } else {
                lapack.dgbtrf(n, n, lowerWidth, upperWidth, factors, leading, pivots, info);
            }
        } finally {
            SuiteSparse.leaveBlas();
        }
        // A positive info is the number of the first bad pivot. One that has overflowed goes unreported.
        boolean sound = checkedInfo() == 0;
        for (int j = 0; sound && j < n; j++) {
            sound = Double.isFinite(factors[diagonal(j)]);
        }
        return sound;
    }

    @Override
    public void solve(double[] b) {
        enterBlas();
        try {
            if (cholesky && full) {
                lapack.dpotrs("L", n, 1, factors, leading, b, n, info);
            } else if (cholesky) {
                lapack.dpbtrs("L", n, lowerWidth, 1, factors, leading, b, n, info);
            } else if (full) {
                lapack.dgetrs("T", n, 1, factors, leading, pivots, b, n, info);
            } else {
                lapack.dgbtrs("T", n, lowerWidth, upperWidth, 1, factors, leading, pivots, b, n, info);
            }
        } finally {
            SuiteSparse.leaveBlas();
        }
        checkedInfo();
    }

    private void enterBlas() {
        if (!SuiteSparse.enterBlas()) {
            throw NativeFactors.failure(backend(), n, SuiteSparse.OUT_OF_MEMORY);
        }
    }

    private int checkedInfo() {
        if (info.val < 0) {
            throw new IllegalStateException("LAPACK refused argument " + -info.val);
        }
        return info.val;
    }

    @Override
    public String backend() {
        return "lapack";
    }
}
