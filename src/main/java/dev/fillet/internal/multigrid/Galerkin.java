package dev.fillet.internal.multigrid;

import dev.fillet.internal.kernels.Csr;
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
            product.addRow(restricted.sums[s], prolongation, restricted.columns[s]);
        }
        out.addAll(product.columns, product.sums, product.count);
        restricted.clear();
        product.clear();
    }

    /** Recomputes a coarse row from the fine rows that are switched on. */
    void refill(int row, Level fine, Level coarse) {
        double[] switchedOn = fine.inverseDiagonal;
        for (int r = restriction.start[row], end = restriction.start[row + 1]; r < end; r++) {
            int i = restriction.index[r];
            if (switchedOn[i] != 0) {
                restricted.addRow(restriction.value[r], fine.earlier, fine.order.place[i]);
                restricted.addRow(restriction.value[r], fine.later, fine.order.place[i]);
                product.addRow(restriction.value[r] * fine.diagonal[i], prolongation, i);
            }
        }
        for (int s = 0; s < restricted.count; s++) {
            if (switchedOn[restricted.columns[s]] != 0) {
                product.addRow(restricted.sums[s], prolongation, restricted.columns[s]);
            }
        }
        product.copyTo(coarse.earlier, coarse.order.place[row]);
        product.copyTo(coarse.later, coarse.order.place[row]);
        coarse.setDiagonal(row, product.get(row));
        restricted.clear();
        product.clear();
    }

    /** A sparse row that is being summed. */
    private static final class Accumulator extends Padded {
        /** One more than each column's place in the row, or 0. */
        private final int[] slotOf;

        private int[] columns = new int[SCRATCH];
        private double[] sums = new double[SCRATCH];
        private int count;

        Accumulator(int width) {
            slotOf = new int[width];
        }

        void addRow(double factor, Csr matrix, int row) {
            int[] index = matrix.index;
            double[] value = matrix.value;
            int from = matrix.start[row];
            int to = matrix.start[row + 1];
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

        void copyTo(Csr matrix, int row) {
            for (int k = matrix.start[row], end = matrix.start[row + 1]; k < end; k++) {
                matrix.value[k] = get(matrix.index[k]);
            }
        }

        void clear() {
            for (int s = 0; s < count; s++) {
                slotOf[columns[s]] = 0;
            }
            count = 0;
        }
    }
}
