package dev.fillet.internal.direct;

import dev.fillet.internal.matrix.Csr;
import org.ejml.data.DMatrixSparseCSC;

/** The transpose of PAP' by columns, for a fill-reducing permutation P. */
final class Reordered {
    private final int[] order;
    /** Where each entry stands in the original. */
    private final int[] source;

    private final DMatrixSparseCSC matrix;
    private final double[] vector;

    Reordered(Csr pattern, int[] order) {
        int n = pattern.rows;
        this.order = order;
        int[] position = new int[n];
        for (int k = 0; k < n; k++) {
            position[order[k]] = k;
        }
        source = new int[pattern.entries()];
        matrix = new DMatrixSparseCSC(n, n, pattern.entries());
        for (int column = 0; column < n; column++) {
            for (int k = pattern.start[order[column]]; k < pattern.start[order[column] + 1]; k++) {
                source[matrix.nz_length] = k;
                matrix.nz_rows[matrix.nz_length++] = position[pattern.index[k]];
            }
            matrix.col_idx[column + 1] = matrix.nz_length;
        }
        vector = new double[n];
    }

    /** Returns the matrix, refilled with these values of the original. */
    DMatrixSparseCSC matrix(double[] values) {
        for (int k = 0; k < matrix.nz_length; k++) {
            matrix.nz_values[k] = values[source[k]];
        }
        return matrix;
    }

    /** Returns Pb, in an array that the next call reuses. */
    double[] permute(double[] b) {
        for (int k = 0; k < order.length; k++) {
            vector[k] = b[order[k]];
        }
        return vector;
    }

    /** Sets b = P'x. */
    void restore(double[] x, double[] b) {
        for (int k = 0; k < order.length; k++) {
            b[order[k]] = x[k];
        }
    }
}
