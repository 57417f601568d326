package dev.fillet.internal.multigrid;

import dev.fillet.internal.kernels.Csr;
import java.util.Arrays;

/** Computes single rows of PᵀAP, where A may have rows and columns switched off. */
final class Galerkin implements RowChunks.RowWriter {
    private final Csr prolongation;
    private final Csr restriction;
    private final Level fine;
    private final Accumulator restricted;
    private final Accumulator product;

    Galerkin(Level fine, Csr prolongation, Csr restriction) {
        this.fine = fine;
        this.prolongation = prolongation;
        this.restriction = restriction;
        restricted = new Accumulator(prolongation.rows);
        product = new Accumulator(prolongation.columns);
    }

    /** Writes a row of the whole product: columns below the diagonal, then the diagonal, then those above. */
    @Override
    public void write(int row, RowChunks out) {
        multiply(row, fine.matrix.value, false);
        int[] columns = product.columns;
        double[] sums = product.sums;
        for (int s = 0; s < product.count; s++) {
            if (columns[s] < row) {
                out.add(columns[s], sums[s]);
            }
        }
        out.add(row, product.get(row));
        for (int s = 0; s < product.count; s++) {
            if (columns[s] > row) {
                out.add(columns[s], sums[s]);
            }
        }
        product.clear();
    }

    /** Recomputes a row in the coarse pattern, from all of A or from what is switched on. */
    void refill(int row, Csr pattern, double[] target, boolean truncated) {
        multiply(row, truncated ? fine.values : fine.matrix.value, truncated);
        for (int k = pattern.start[row], end = pattern.start[row + 1]; k < end; k++) {
            target[k] = product.get(pattern.index[k]);
        }
        product.clear();
    }

    private void multiply(int row, double[] values, boolean truncated) {
        double[] switchedOn = fine.inverseDiagonal;
        Csr a = fine.matrix;
        for (int r = restriction.start[row], end = restriction.start[row + 1]; r < end; r++) {
            int i = restriction.index[r];
            if (!truncated || switchedOn[i] != 0) {
                restricted.addRow(restriction.value[r], a.index, values, a.start[i], a.start[i + 1]);
            }
        }
        Csr p = prolongation;
        for (int s = 0; s < restricted.count; s++) {
            int j = restricted.columns[s];
            if (!truncated || switchedOn[j] != 0) {
                product.addRow(restricted.sums[s], p.index, p.value, p.start[j], p.start[j + 1]);
            }
        }
        restricted.clear();
    }

    /** A sparse row that is being summed. */
    private static final class Accumulator {
        /** One more than each column's place in the row, or 0. */
        private final int[] slotOf;

        private int[] columns = new int[64];
        private double[] sums = new double[64];
        private int count;

        Accumulator(int width) {
            slotOf = new int[width];
        }

        void addRow(double factor, int[] index, double[] value, int from, int to) {
            if (count + to - from > columns.length) {
                columns = Arrays.copyOf(columns, 2 * (count + to - from));
                sums = Arrays.copyOf(sums, columns.length);
            }
            int size = count;
            for (int k = from; k < to; k++) {
                int column = index[k];
                int slot = slotOf[column];
                if (slot == 0) {
                    columns[size] = column;
                    sums[size] = factor * value[k];
                    slotOf[column] = ++size;
                } else {
                    sums[slot - 1] += factor * value[k];
                }
            }
            count = size;
        }

        double get(int column) {
            return slotOf[column] == 0 ? 0 : sums[slotOf[column] - 1];
        }

        void clear() {
            for (int s = 0; s < count; s++) {
                slotOf[columns[s]] = 0;
            }
            count = 0;
        }
    }
}
