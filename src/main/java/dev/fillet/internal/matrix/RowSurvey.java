package dev.fillet.internal.matrix;

import dev.fillet.internal.kernels.Vectors;
import dev.fillet.internal.kernels.Workers;

/** What one pass over the rows of M finds. */
public final class RowSurvey {

    /** The share of the rows that have some property is then known to about a sixteenth. */
    private static final int SAMPLED_ROWS = 64;

    public final Csr matrix;

    /** One over each row's 1-norm, or 0 for an empty row. */
    public final double[] inverseNorms;

    public final boolean hasPositiveDiagonal;

    public final Workers workers;

    /** Refuses a row whose norm, or one over it, is beyond doubles. */
    public RowSurvey(Csr matrix, Workers workers) {
        this.matrix = matrix;
        this.workers = workers;
        RowKernels kernels = RowKernels.suiting(matrix, workers);
        inverseNorms = new double[matrix.rows];
        hasPositiveDiagonal = matrix.rows
                == workers.sum(
                        matrix.rows,
                        (from, to) ->
                                kernels.invertNorms(matrix.start, matrix.index, matrix.value, inverseNorms, from, to));
        if (workers.maxNorm(inverseNorms) == Double.POSITIVE_INFINITY) {
            refuseFirstRow();
        }
    }

    private void refuseFirstRow() {
        int row = 0;
        while (inverseNorms[row] != Double.POSITIVE_INFINITY) {
            row++;
        }
        throw new BadRow("the entries in row " + (row + 1) + " of M add up to " + matrix.rowNorm(row)
                + ", which is beyond what doubles can work with: rescale the row");
    }

    /** Returns some rows of a matrix of this size, evenly spread. */
    public static int[] sample(int size) {
        return Vectors.sample(size, SAMPLED_ROWS);
    }

    public boolean storesDiagonal() {
        for (int i = 0; !hasPositiveDiagonal && i < matrix.rows; i++) {
            if (matrix.findDiagonal(i) < 0) {
                return false;
            }
        }
        return true;
    }
}
