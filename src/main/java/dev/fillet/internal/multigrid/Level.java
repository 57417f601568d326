package dev.fillet.internal.multigrid;

import dev.fillet.internal.kernels.Csr;

/** One matrix of a hierarchy, with its Gauss–Seidel sweeps. Each row stores the diagonal between its two triangles. */
final class Level {
    /** The matrix with every row of the finer levels switched on. */
    Csr matrix;

    /** What cycles use: the matrix's own values on the top level, the truncated product below it. */
    double[] values;

    /** Zero in the rows that are switched off, where every correction is zero too. */
    final double[] inverseDiagonal;

    /** Rows whose part in the next level's matrix has changed. */
    final boolean[] changed;

    final double[] residual;
    private final int[] diagonalAt;

    Level(Csr matrix) {
        this.matrix = matrix;
        values = matrix.value;
        int n = matrix.rows;
        inverseDiagonal = new double[n];
        changed = new boolean[n];
        residual = new double[n];
        diagonalAt = new int[n];
        for (int i = 0; i < n; i++) {
            int k = matrix.start[i];
            while (matrix.index[k] != i) {
                k++;
            }
            diagonalAt[i] = k;
        }
    }

    /** Switches a row on, unless truncation or cancellation has left it no diagonal. */
    void switchOn(int i) {
        double diagonal = values[diagonalAt[i]];
        inverseDiagonal[i] = diagonal > 1e-10 * Math.abs(matrix.value[diagonalAt[i]]) ? 1 / diagonal : 0;
    }

    /** Marks a row and, since the pattern is symmetric, the rows that have an entry in its column. */
    void markWithNeighbours(int i) {
        for (int k = matrix.start[i], end = matrix.start[i + 1]; k < end; k++) {
            changed[matrix.index[k]] = true;
        }
    }

    /** Solves (D + L)x = b: a forward sweep from x = 0. */
    void sweepForward(double[] b, double[] x) {
        int[] start = matrix.start;
        int[] index = matrix.index;
        double[] value = values;
        for (int i = 0; i < x.length; i++) {
            double inverse = inverseDiagonal[i];
            double sum = 0;
            if (inverse != 0) {
                sum = b[i];
                for (int k = start[i], end = diagonalAt[i]; k < end; k++) {
                    sum -= value[k] * x[index[k]];
                }
            }
            x[i] = sum * inverse;
        }
    }

    /** After {@link #sweepForward} the residual is −Ux, which costs half a product. */
    double residualAfterSweep(double[] x, int from, int to) {
        int[] start = matrix.start;
        int[] index = matrix.index;
        double[] value = values;
        for (int i = from; i < to; i++) {
            double sum = 0;
            if (inverseDiagonal[i] != 0) {
                for (int k = diagonalAt[i] + 1, end = start[i + 1]; k < end; k++) {
                    sum -= value[k] * x[index[k]];
                }
            }
            residual[i] = sum;
        }
        return 0;
    }

    void sweepBackward(double[] b, double[] x) {
        int[] start = matrix.start;
        int[] index = matrix.index;
        double[] value = values;
        for (int i = x.length - 1; i >= 0; i--) {
            double inverse = inverseDiagonal[i];
            if (inverse != 0) {
                double sum = b[i];
                for (int k = start[i], end = start[i + 1]; k < end; k++) {
                    sum -= value[k] * x[index[k]];
                }
                x[i] += sum * inverse;
            }
        }
    }

    /** Sets y = Ax on the rows that are switched on and 0 elsewhere, and returns xᵀy. */
    double multiply(double[] x, double[] y, int from, int to) {
        double product = 0;
        for (int i = from; i < to; i++) {
            y[i] = inverseDiagonal[i] == 0 ? 0 : matrix.rowTimes(i, x);
            product += x[i] * y[i];
        }
        return product;
    }
}
