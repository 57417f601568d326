package dev.fillet.internal.multigrid.classical;

import dev.fillet.internal.matrix.Csr;
import dev.fillet.internal.matrix.Padded;
import dev.fillet.internal.matrix.RowChunks;
import java.util.Arrays;

/** Computes single rows of PᵀAP, where A may have rows and columns switched off. */
final class Galerkin implements RowChunks.RowWriter {
    private final Csr whole;
    private final Csr prolongation;
    private final Csr restriction;
    private final Accumulator restricted;
    private final Accumulator product;

    Galerkin(Csr whole, Csr prolongation, Csr restriction) {
        this.whole = whole;
        this.prolongation = prolongation;
        this.restriction = restriction;
        restricted = new Accumulator(prolongation.rows);
        product = new Accumulator(prolongation.columns);
    }

    @Override
    public void write(int row, RowChunks.Chunk out) {
        for (int r = restriction.start[row], end = restriction.start[row + 1]; r < end; r++) {
            restricted.addRow(restriction.value[r], whole, restriction.index[r]);
        }
        for (int s = 0; s < restricted.count; s++) {
            int column = restricted.columns[s];
            product.addRow(restricted.take(column), prolongation, column);
        }
        for (int s = 0; s < product.count; s++) {
            out.add(product.columns[s], product.take(product.columns[s]));
        }
        restricted.count = 0;
        product.count = 0;
    }

    /** Recomputes a row of the coarse matrix from the rows of the fine one that are not off. */
    void refill(int row, Csr fine, boolean[] off, Csr coarse) {
        for (int r = restriction.start[row], end = restriction.start[row + 1]; r < end; r++) {
            if (!off[restriction.index[r]]) {
                restricted.addRow(restriction.value[r], fine, restriction.index[r]);
            }
        }
        for (int s = 0; s < restricted.count; s++) {
            int column = restricted.columns[s];
            double sum = restricted.take(column);
            if (!off[column]) {
                product.addUnlisted(sum, prolongation, column);
            }
        }
        restricted.count = 0;
        product.moveTo(coarse, row);
    }

    /** A sparse row that is being summed. It lists new columns without a branch, which could not be predicted. */
    private static final class Accumulator extends Padded {
        private final double[] sums;

        /** 1 for a column that is listed, else 0. */
        private final byte[] listed;

        private int[] columns = new int[SCRATCH];
        private int count;

        Accumulator(int width) {
            sums = new double[width];
            listed = new byte[width];
        }

        void addRow(double factor, Csr matrix, int row) {
            int from = matrix.start[row];
            int to = matrix.start[row + 1];
            if (count + to - from > columns.length) {
                columns = Arrays.copyOf(columns, 2 * (count + to - from));
            }
            int size = count;
            for (int k = from; k < to; k++) {
                int column = matrix.index[k];
                sums[column] += factor * matrix.value[k];
                columns[size] = column;
                size += 1 - listed[column];
                listed[column] = 1;
            }
            count = size;
        }

        /** For a caller that knows the pattern, and will take every column of it. */
        void addUnlisted(double factor, Csr matrix, int row) {
            for (int k = matrix.start[row], end = matrix.start[row + 1]; k < end; k++) {
                sums[matrix.index[k]] += factor * matrix.value[k];
            }
        }

        /** Returns a column's sum and clears it. */
        double take(int column) {
            double sum = sums[column];
            sums[column] = 0;
            listed[column] = 0;
            return sum;
        }

        void moveTo(Csr matrix, int row) {
            for (int k = matrix.start[row], end = matrix.start[row + 1]; k < end; k++) {
                matrix.value[k] = take(matrix.index[k]);
            }
        }
    }
}
