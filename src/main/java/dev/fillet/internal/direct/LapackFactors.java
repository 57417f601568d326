package dev.fillet.internal.direct;

import dev.fillet.internal.direct.Lapack.Routine;
import dev.fillet.internal.matrix.Csr;

/** LAPACK's Cholesky or LU factors of Aᵀ. */
final class LapackFactors implements Factorization {
    private final Blas lapack;
    private final Band.Storage storage;
    private final boolean cholesky;
    private final Band band;
    private final int n;
    private final int[] pivots;

    LapackFactors(Blas lapack, Csr pattern, Band band, boolean cholesky) {
        this.lapack = lapack;
        this.cholesky = cholesky;
        storage = new Band.Storage(pattern, band, cholesky);
        this.band = band;
        n = pattern.rows;
        pivots = new int[n];
    }

    @Override
    public boolean factor(double[] values, Supervisor supervisor) {
        storage.fill(values);
        boolean sound = new Lapack(lapack, band, storage.entries, storage.leading).run(routine(), pivots, supervisor);
        // A pivot that has overflowed goes unreported.
        for (int j = 0; sound && j < n; j++) {
            sound = Double.isFinite(storage.entries[storage.diagonal(j)]);
        }
        return sound;
    }

    private Routine routine() {
        if (storage.full) {
            return cholesky ? Routine.DPOTRF : Routine.DGETRF;
        }
        return cholesky ? Routine.DPBTRF : Routine.DGBTRF;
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
        return band.cost(FactorCost.BLAS_FLOPS, cholesky);
    }

    @Override
    public String backend() {
        return "lapack";
    }
}
