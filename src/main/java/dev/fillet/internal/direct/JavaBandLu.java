package dev.fillet.internal.direct;

import dev.fillet.internal.kernels.WorkMeter;
import dev.fillet.internal.matrix.Csr;

/**
 * LU factors of Aᵀ with partial pivoting, for bands so narrow that a call of the BLAS costs more than its work (Golub and
 * Van Loan, Matrix Computations, 4th edition, 2013, section 4.3).
 */
final class JavaBandLu implements Factorization {
    /** The loops need no indices, but are too short for vectors. */
    private static final double FLOPS_PER_SECOND = 2 * FactorCost.INDEXED_FLOPS;

    private final Band.Storage storage;
    private final int[] pivotRows;
    private final FactorCost cost;

    /** The diagonals of U above the main one. Interchanges add to those of the matrix. */
    private int upperBandwidth;

    JavaBandLu(Csr pattern, Band band) {
        storage = new Band.Storage(pattern, band, false);
        cost = band.cost(FLOPS_PER_SECOND, false);
        pivotRows = new int[pattern.rows];
    }

    @Override
    public boolean factor(double[] values, Supervisor supervisor) {
        storage.fill(values);
        WorkMeter meter = new WorkMeter(supervisor::checkpoint);
        double[] lu = storage.entries;
        int last = storage.size - 1;
        upperBandwidth = storage.upperWidth;
        for (int j = 0; j <= last; j++) {
            int diagonal = storage.diagonal(j);
            int below = Math.min(storage.lowerWidth, last - j);
            meter.add((below + 1L) * (Math.min(upperBandwidth, last - j) + 1));
            int shift = 0;
            for (int i = 1; i <= below; i++) {
                if (Math.abs(lu[diagonal + i]) > Math.abs(lu[diagonal + shift])) {
                    shift = i;
                }
            }
            double pivot = lu[diagonal + shift];
            if (pivot == 0 || !Double.isFinite(pivot)) {
                return false;
            }
            pivotRows[j] = j + shift;
            upperBandwidth = Math.max(upperBandwidth, storage.upperWidth + shift);
            swap(lu, diagonal, diagonal + shift);
            for (int i = 1; i <= below; i++) {
                lu[diagonal + i] /= pivot;
            }
            for (int k = 1, right = Math.min(upperBandwidth, last - j); k <= right; k++) {
                // Column j + k, from row j down, loses its first entry times the column of L.
                int top = storage.diagonal(j + k) - k;
                swap(lu, top, top + shift);
                double multiple = lu[top];
                for (int i = 1; i <= below; i++) {
                    lu[top + i] -= multiple * lu[diagonal + i];
                }
            }
        }
        return true;
    }

    @Override
    public void solve(double[] b) {
        double[] lu = storage.entries;
        int last = storage.size - 1;
        // b = U' \ b
        for (int j = 0; j <= last; j++) {
            int diagonal = storage.diagonal(j);
            double sum = b[j];
            for (int i = Math.min(upperBandwidth, j); i > 0; i--) {
                sum -= lu[diagonal - i] * b[j - i];
            }
            b[j] = sum / lu[diagonal];
        }
        // b = L' \ b, undoing the interchanges
        for (int j = last; j >= 0; j--) {
            int diagonal = storage.diagonal(j);
            double sum = b[j];
            for (int i = Math.min(storage.lowerWidth, last - j); i > 0; i--) {
                sum -= lu[diagonal + i] * b[j + i];
            }
            b[j] = sum;
            swap(b, j, pivotRows[j]);
        }
    }

    private static void swap(double[] array, int first, int second) {
        if (first != second) {
            double kept = array[first];
            array[first] = array[second];
            array[second] = kept;
        }
    }

    @Override
    public FactorCost cost() {
        return cost;
    }
}
