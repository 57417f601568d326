package dev.fillet.internal.direct;

import dev.fillet.internal.matrix.Csr;

/** LAPACK's Cholesky or LU factors of A'. */
final class LapackFactors implements Factorization {
    private static final double FLOPS_PER_SECOND = 30e9;

    private final Blas lapack;
    private final BandStorage storage;
    private final boolean cholesky;
    private final FactorCost cost;
    private final int n;
    private final int[] pivots;

    LapackFactors(Blas lapack, Csr pattern, Band band, boolean cholesky) {
        this.lapack = lapack;
        this.cholesky = cholesky;
        storage = new BandStorage(pattern, band, cholesky);
        cost = band.cost(FLOPS_PER_SECOND, cholesky);
        n = pattern.rows;
        pivots = new int[n];
    }

    @Override
    public boolean factor(double[] values, Supervisor supervisor) {
        storage.fill(values);
        // A pivot that has overflowed goes unreported.
        boolean sound = firstBadPivot() == 0;
        for (int j = 0; sound && j < n; j++) {
            sound = Double.isFinite(storage.entries[storage.diagonal(j)]);
        }
        return sound;
    }

    private int firstBadPivot() {
        double[] a = storage.entries;
        if (storage.full) {
            return cholesky
                    ? lapack.dpotrf("L", n, a, 0, storage.leading)
                    : lapack.dgetrf(n, n, a, 0, storage.leading, pivots);
        }
        return cholesky
                ? lapack.dpbtrf("L", n, storage.lowerWidth, a, storage.leading)
                : lapack.dgbtrf(n, storage.lowerWidth, storage.upperWidth, a, storage.leading, pivots);
    }

    @Override
    public void solve(double[] b) {
        double[] a = storage.entries;
        if (cholesky && storage.full) {
            lapack.dpotrs("L", n, 1, a, 0, storage.leading, b, 0, n);
        } else if (cholesky) {
            lapack.dpbtrs("L", n, storage.lowerWidth, a, storage.leading, b);
        } else if (storage.full) {
            lapack.dgetrs("T", n, 1, a, 0, storage.leading, pivots, b, 0, n);
        } else {
            lapack.dgbtrs("T", n, storage.lowerWidth, storage.upperWidth, a, storage.leading, pivots, b);
        }
    }

    @Override
    public FactorCost cost() {
        return cost;
    }

    @Override
    public String backend() {
        return "lapack";
    }
}
